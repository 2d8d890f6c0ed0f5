#pragma once

#include "bench/analysis/analysis.hpp"
#include "bench/summary/markup.hpp"

namespace airsched {

/// A block for each version, and in it a row for each contender, with its counters and its ratio.
Table size_table(const Analysis& analysis, const InstanceGroup& size);

}  // namespace airsched
