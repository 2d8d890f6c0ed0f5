#pragma once

#include "bench/analysis/analysis.hpp"

// The summary for programs to read. docs/summary.md lists the fields.
namespace airsched {

/// A row for each size, version and contender.
std::string records_as_csv(const Analysis& analysis);

/// Those rows, with the legend, the verdict, and the same rows for each setting against another.
std::string records_as_json(const Analysis& analysis);

/// A row for each line of the ranking.
std::string ranking_as_csv(const Analysis& analysis);

}  // namespace airsched
