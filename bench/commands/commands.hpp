#pragma once

#include <string>
#include <vector>

#include "bench/experiment/instances.hpp"
#include "bench/process/watcher.hpp"
#include "solvers/solve.hpp"

// The subcommands of bench. Each returns the exit status.
namespace airsched {

/// What a command needs to read a timetable and solve it.
struct Problem {
  ReadOptions read;
  Reach reach = Reach::v1;
  SolveOptions solve;

  Rules rules() const { return {reach, read.turnaround}; }
};

int generate_command(const InstanceOptions& options, const std::string& out_folder);
int solve_command(const std::string& path, const Problem& problem, const std::string& format);
int answers_command(const std::vector<std::string>& paths, const Problem& problem);
int check_command(const std::string& timetable_path, const std::string& roster_path,
                  const Problem& problem);
int convert_command(const std::vector<std::string>& paths, const ReadOptions& options,
                    const std::string& legend_path);
int network_command(const std::string& path, const Problem& problem, const std::string& format,
                    const std::string& stage);
int maxflow_command(const std::string& path, const std::string& algorithm_name,
                    double timeout_seconds);

int shrink_command(const std::string& path, const Problem& problem, const std::string& solver,
                   const Limits& limits);
int merge_command(const std::vector<std::string>& paths, const std::string& out, bool overwrite);
int compare_command(const std::string& old_path, const std::string& new_path,
                    double tolerance_percent);

}  // namespace airsched
