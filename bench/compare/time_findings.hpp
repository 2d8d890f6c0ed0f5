#pragma once

#include <string>
#include <vector>

#include "bench/compare/time_shifts.hpp"

namespace airsched {

/// A change of time that the data shows, or one that it hints at and cannot show.
struct TimeFinding {
  enum class Kind { slower, faster, noisy, machine_or_build };

  Kind kind;
  SeriesKey subject;   ///< A part that is empty stands for all its values.
  std::string detail;  ///< Such as "takes 1.30 times as long (1.21 to 1.39)".
};

/// `pairs` has the shifts of each pair of files. `margin` is the factor up to which a change is of
/// no interest. docs/campaigns.md gives the method, and how often it errs.
std::vector<TimeFinding> time_findings(const std::vector<std::vector<TimeShift>>& pairs,
                                       double margin);

}  // namespace airsched
