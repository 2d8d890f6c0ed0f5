#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace airsched {

enum class Status { ok, wrong, timeout, memory, crash };

inline constexpr std::string_view status_names[] = {"ok", "wrong", "timeout", "memory", "crash"};

inline std::string_view name_of(Status status) {
  return status_names[static_cast<int>(status)];
}

/// A fault makes the exit status 1. A run that hits a limit is only a result.
inline bool is_fault(Status status) {
  return status == Status::wrong || status == Status::crash;
}

/// Such a run is its contender's last on that problem.
inline bool hit_a_limit(Status status) {
  return status == Status::timeout || status == Status::memory;
}

/// How much of an answer was checked. Ours come with a proof. An outside program gives a roster or
/// only its count, and on a network a flow or only its value.
enum class Checked { nothing, proof, routes, count, flow, value };

inline constexpr std::string_view checked_names[] = {"",      "proof", "routes",
                                                     "count", "flow",  "value"};

/// What a run's `solve_ms` spans. The last two are for outside programs.
enum class Timing { in_process, self_reported, whole_process };

inline constexpr std::string_view timing_names[] = {"in-process", "self-reported", "whole-process"};

inline std::string_view name_of(Timing timing) {
  return timing_names[static_cast<int>(timing)];
}

/// Which of its times an outside program reported itself. The others are of its whole process.
enum class Reported { nothing, wall, cpu, both, impossible };

inline constexpr std::string_view reported_names[] = {"", "wall", "cpu", "both", "impossible"};

/// The way of measuring, which a file keeps when it is resumed. In 1, only our general algorithms
/// had shuffled arcs, and no program timed itself. In 2, none reported its CPU time.
inline constexpr int latest_protocol = 3;

/// Which solve was timed. The first in a process finds the caches cold. A repeat is quicker than a
/// new input would be, since the processor learns its branches. One after other inputs is neither.
enum class TimedSolve { none, first, repeat, after_others };

inline constexpr std::string_view timed_solve_names[] = {"", "first", "repeat", "after-others"};

/// The rounds that a problem can get under `--reps auto`.
inline constexpr int fewest_auto_rounds = 3;
inline constexpr int most_auto_rounds = 10;

/// The seeds that a size can get under `--seed auto`.
inline constexpr int fewest_auto_seeds = 3;
inline constexpr int most_auto_seeds = 30;

/// What one run gave. What does not apply is absent.
struct Measurement {
  using Count = std::optional<std::int64_t>;

  Status status = Status::ok;
  Checked checked = Checked::nothing;
  Count pilots, first_pass_pilots, nodes, arcs;
  Count augmentations, arc_scans, phases, pushes, relabels;
  std::optional<double> build_ms, solve_ms, cpu_ms;
  std::optional<double> reference_ms;  ///< Of a fixed loop, just after the run.
  Count peak_kib;
  Count batch;          ///< The times are medians over this many solves.
  Count flow;           ///< The answer on a network, as `pilots` is on a timetable.
  Count threads;        ///< Unknown for an outside program.
  Count legs, minutes;  ///< Ridden, under --rides.
  Timing timing = Timing::in_process;
  TimedSolve timed_solve = TimedSolve::none;
  /// Of a program that is timed as a whole process: the same on an input of one flight or arc.
  std::optional<double> startup_ms, startup_cpu_ms;
  Reported reported = Reported::nothing;
  std::optional<double> process_ms, process_cpu_ms;  ///< Of an outside program's whole process.
  /// The times of the solve, and of such a process, on the clock that is judged by. No column has
  /// them: put_on_clock sets them.
  std::optional<double> time_ms, process_time_ms;
};

/// One contender's counted runs on one problem, by round from 1.
using Runs = std::map<int, Measurement>;

/// The counts that are the same in every round, by column.
inline constexpr std::pair<const char*, Measurement::Count Measurement::*> exact_counts[] = {
    {"pilots", &Measurement::pilots},
    {"flow", &Measurement::flow},
    {"legs", &Measurement::legs},
    {"minutes", &Measurement::minutes},
    {"first_pass_pilots", &Measurement::first_pass_pilots},
    {"nodes", &Measurement::nodes},
    {"arcs", &Measurement::arcs},
    {"augmentations", &Measurement::augmentations},
    {"arc_scans", &Measurement::arc_scans},
    {"phases", &Measurement::phases},
    {"pushes", &Measurement::pushes},
    {"relabels", &Measurement::relabels},
    {"threads", &Measurement::threads},
};

/// Requires the name of one of those columns.
Measurement::Count Measurement::*count_in_column(std::string_view name);

/// An algorithm or an outside program in one setting, which is its network, method and order.
struct Contender {
  std::string algo;
  std::string network;  ///< Empty where it does not apply, as is the method.
  std::string method;
  std::string command;  ///< Of an outside program that is to run. Rows do not keep it.
  std::string order;    ///< Of the arcs. Empty where it does not apply.
  Timing timing = Timing::in_process;
  std::string like;  ///< The algorithm of ours that an outside program implements, if it says so.

  bool is_outside() const { return timing != Timing::in_process; }
  /// The algorithm whose place it takes in the verdict. Empty for most outside programs.
  const std::string& role() const { return is_outside() ? like : algo; }
  bool operator==(const Contender&) const = default;
};

struct InstanceFacts {
  std::string name;
  std::string family;  ///< Empty for a file.
  int n = 0;
  std::optional<int> airports;
  std::optional<int> horizon;
  std::optional<std::uint64_t> seed;
  std::optional<double> density;
  Measurement::Count nodes, arcs;  ///< Of a network. With a timetable they depend on the contender.
  /// What was asked of the generator of timetables. `density` and `horizon` are what it made.
  std::optional<double> asked_density;
  std::optional<int> asked_pilots, asked_horizon;
};

/// The rules under which an instance is solved, as the CSV has them. Empty for a network.
struct Version {
  std::string reach;
  std::optional<int> turnaround;
  std::string rides;  ///< Empty for any.

  bool operator==(const Version&) const = default;
};

struct Row {
  const InstanceFacts& instance;
  const Version& version;
  const Contender& contender;
  int rep;
  const Measurement& measurement;
  double timeout_seconds;
  int planned_rounds;  ///< For this problem, as far as is known when the row is written.
};

/// The CSV's columns, in order.
std::vector<std::string> result_columns();

/// The row's cells, in that order, ready to be joined by commas.
std::vector<std::string> result_cells(const Row& row);

std::string csv_line(const std::vector<std::string>& cells);

}  // namespace airsched
