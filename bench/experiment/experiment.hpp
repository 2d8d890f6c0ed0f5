#pragma once

#include "bench/experiment/design.hpp"

namespace airsched {

/// Runs it, writes the CSV, prints its summary, and returns the exit status.
/// On Ctrl-C it prints what is done, and ends the process by that signal.
int run_experiment(const ExperimentOptions& options);

}  // namespace airsched
