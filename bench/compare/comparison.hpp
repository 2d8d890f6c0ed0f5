#pragma once

#include <string>
#include <vector>

#include "bench/results/result_table.hpp"

namespace airsched {

/// The rows of an old run and of a new one.
struct RunPair {
  std::vector<StoredRow> before;
  std::vector<StoredRow> after;
  bool only_one_is_cold = false;  ///< One ran with --cold, and the other without.
};

struct RunComparison {
  std::string text;        ///< The findings, their counts, and what only one file has.
  std::string advice;      ///< What to run where the data cannot tell.
  std::size_t series = 0;  ///< Those that an old run and its new one both have.
  std::size_t regressions = 0;
  bool has_times = false;  ///< Whether any times could be compared.
};

RunComparison compare_runs(const std::vector<RunPair>& pairs, double tolerance_percent);

}  // namespace airsched
