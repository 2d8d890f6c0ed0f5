#pragma once

#include "bench/summary/markup.hpp"
#include "bench/summary/study.hpp"

namespace airsched {

struct SweepTable {
  Table table;
  std::string key;  ///< Sentences for the legend: what its marks mean, and whom it leaves out.
};

/// A row for each size and setting, with the versions side by side. It drops its least useful
/// columns until it fits the screen.
SweepTable sweep_table(const Study& study);

}  // namespace airsched
