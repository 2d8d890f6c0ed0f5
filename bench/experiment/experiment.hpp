#pragma once

#include "bench/experiment/design.hpp"

namespace airsched {

/// Runs it, writes the CSV, prints a table for each instance, and returns the exit status.
int run_experiment(const ExperimentOptions& options);

}  // namespace airsched
