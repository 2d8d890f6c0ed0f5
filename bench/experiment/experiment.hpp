#pragma once

#include <string>
#include <vector>

#include "bench/experiment/instances.hpp"

namespace airsched {

struct ExperimentOptions {
  InstanceOptions instances;
  std::vector<std::string> reaches{"all"};
  std::vector<std::string> algorithms{"all"};
  std::vector<std::string> methods{"reduce"};
  int reps = 10;
  int warmup = 1;
  std::string out;
  bool overwrite = false;
};

/// Runs it, writes the CSV, prints a table for each instance, and returns the exit status.
int run_experiment(const ExperimentOptions& options);

}  // namespace airsched
