#pragma once

#include <string>

#include "bench/analysis/analysis.hpp"

// What the medians and intervals are over, and how to get them over more.
namespace airsched {

/// For the legend. Empty if no run finished.
std::string about_intervals(const Analysis& analysis);

/// Where a point has one generated instance, this offers the command that adds more to the file.
/// `program` is how bench was started. Empty if the provenance does not give such a command.
std::string offer_of_more_seeds(const Analysis& analysis, const std::string& program,
                                const std::string& file, const Json& meta);

}  // namespace airsched
