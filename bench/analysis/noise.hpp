#pragma once

#include "bench/analysis/analysis.hpp"

namespace airsched {

/// A contender's times that spread widely from round to round, and so may hide a difference.
struct Noise {
  const Point* point;
  std::size_t contender;
  double spread;  ///< As relative_spread gives it.
};

/// The widest behind an unclear verdict. An interval over instances already takes such noise in, so
/// only points of one instance count.
std::optional<Noise> worst_noise(const Analysis& analysis);

}  // namespace airsched
