#pragma once

#include <cstdint>

namespace airsched {

/// Which of `count` nodes or arcs to look at for this sample. Requires a count above 0.
inline std::int64_t place_of_sample(std::int64_t sample, std::int64_t count) {
  constexpr std::int64_t stride = 2'654'435'761;  // A prime, so that the samples fit no pattern.
  return sample * stride % count;
}

}  // namespace airsched
