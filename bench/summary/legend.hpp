#pragma once

#include "bench/summary/study.hpp"

namespace airsched {

/// Paragraphs on what the tables' numbers mean. They speak only of what ran. `key` is a table's own
/// sentences, or empty.
std::vector<std::string> legend(const Study& study, const std::string& key);

/// A warning if times spread widely from round to round, and a verdict is unclear. An interval over
/// instances already takes such noise in, so only samples of one instance count.
std::optional<std::string> noise_warning(const Study& study);

}  // namespace airsched
