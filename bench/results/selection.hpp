#pragma once

#include "bench/results/stored_run.hpp"

namespace airsched {

/// The rows that a user asks for. A row must meet a condition on each column that is named.
struct Selection {
  std::vector<std::string> algorithms;  ///< Each may be a list with commas.
  std::vector<std::string> conditions;  ///< Such as "density=0.1,0.2" or "n=100..500".
  std::string order;  ///< An algorithm that lacks this arc order stays, in its nearest one.
};

/// Reads the files, and marks the rows that are chosen. A file that is named twice is read once.
/// Throws InputError for a file that does not read, has no runs or cannot join the others, and
/// for a condition that no row meets.
std::vector<StoredRun> read_runs(const std::vector<std::string>& paths, const Selection& selection);

}  // namespace airsched
