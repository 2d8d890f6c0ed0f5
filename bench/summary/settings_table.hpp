#pragma once

#include "bench/analysis/analysis.hpp"
#include "bench/summary/markup.hpp"

namespace airsched {

/// A row for each algorithm in each setting but its default, with the versions side by side.
/// Nothing unless a setting varies, and some algorithm ran in both of its values at this size.
std::optional<Table> settings_table(const Analysis& analysis, const InstanceGroup& size);

}  // namespace airsched
