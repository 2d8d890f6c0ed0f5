#pragma once

#include <vector>

#include "bench/analysis/statistics.hpp"
#include "bench/compare/time_ratios.hpp"

namespace airsched {

/// A change of time that the data shows, or one that it cannot rule out.
struct TimeFinding {
  enum class Kind { slower, faster, noisy, machine_or_build };

  Kind kind;
  SeriesKey subject;  ///< A contender. A part that is empty stands for all its values.
  Ratio factor;       ///< The new time divided by the old, against the reference loop.
};

/// `tolerance` is the factor up to which a change is of no interest. docs/campaigns.md gives the
/// rule.
std::vector<TimeFinding> time_findings(const std::vector<TimedSeries>& all, TimedSpan span,
                                       double tolerance);

}  // namespace airsched
