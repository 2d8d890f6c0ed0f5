#pragma once

#include "bench/analysis/analysis.hpp"
#include "bench/summary/markup.hpp"

namespace airsched {

struct SweepTable {
  Table table;
  std::string key;  ///< Sentences for the legend: what its marks mean, and whom it leaves out.
};

/// A row for each size and setting, with the versions side by side. It drops its least useful
/// columns until it fits the screen.
SweepTable sweep_table(const Analysis& analysis);

}  // namespace airsched
