#pragma once

#include "bench/summary/study.hpp"

// A study for programs to read. docs/summary.md lists the fields.
namespace airsched {

/// A row for each size, version and contender.
std::string records_as_csv(const Study& study);

/// Those rows, with the legend and the verdict.
std::string study_as_json(const Study& study);

}  // namespace airsched
