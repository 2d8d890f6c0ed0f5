#pragma once

#include "bench/analysis/analysis.hpp"

namespace airsched {

/// Paragraphs on what the tables' numbers mean. They speak only of what ran. `key` is a table's own
/// sentences, or empty.
std::vector<std::string> legend(const Analysis& analysis, const std::string& key);

/// For the noise that worst_noise finds, if it finds any.
std::optional<std::string> noise_warning(const Analysis& analysis);

}  // namespace airsched
