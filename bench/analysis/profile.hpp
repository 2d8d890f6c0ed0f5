#pragma once

#include "bench/analysis/analysis.hpp"

namespace airsched {

/// A value of Dolan and More's performance profile.
struct ProfileEntry {
  std::string order;  ///< Each arc order has a profile of its own.
  std::string instance;
  Version version;
  std::size_t contender;
  std::optional<double>
      ratio;  ///< Its time to build and solve, over the best. Nothing if it failed.
};

/// For the problems on which the most contenders met, so that all are judged on the same ones.
/// Empty unless two did.
std::vector<ProfileEntry> performance_profile(const Analysis& analysis);

}  // namespace airsched
