#pragma once

#include <optional>
#include <string>

#include "bench/analysis/clock.hpp"

namespace airsched {

struct SummaryOptions {
  std::string baseline;
  std::optional<Clock> clock;
  bool detail = false;        ///< A table for each size, in place of one for the whole sweep.
  bool per_instance = false;  ///< The same, and one for each instance too.
};

}  // namespace airsched
