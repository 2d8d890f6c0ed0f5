#pragma once

#include "bench/summary/markup.hpp"
#include "bench/summary/study.hpp"

namespace airsched {

/// A block for each version, and in it a row for each contender, with its counters and its ratio.
Table size_table(const Study& study, const Size& size);

}  // namespace airsched
