#pragma once

#include "bench/analysis/findings.hpp"

namespace airsched {

/// The whole analysis as values with ids, which is what the plots draw. docs/development.md lists
/// its parts. Each of `pairs`, such as "ford/edmonds", asks for the ratios of those two as well.
/// Throws InputError for a pair in another form.
std::string analysis_as_json(const Analysis& analysis, const std::vector<std::string>& pairs);

}  // namespace airsched
