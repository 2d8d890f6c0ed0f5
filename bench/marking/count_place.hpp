#pragma once

#include "bench/marking/trial.hpp"

namespace airsched {

/// Where a program prints its count.
struct CountReading {
  std::optional<CountPlace> place;  ///< Nothing if each output is best read by itself.
  std::string doubt;                ///< A sentence, if the trials leave the place uncertain.
};

/// One output may have several numbers and an odd label, but a program prints its count in the same
/// place every time. So this looks for that place in all the trials together. Requires trials whose
/// outputs were each read by themselves.
CountReading find_count_place(const std::vector<Trial>& trials);

}  // namespace airsched
