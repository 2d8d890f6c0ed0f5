#pragma once

#include "bench/analysis/point.hpp"

namespace airsched {

/// What ratios and verdicts are about. Unlike times, the counters are the same on every machine.
enum class Measure { time, scans, augmentations };

inline constexpr Measure measures[] = {Measure::time, Measure::scans, Measure::augmentations};

inline std::string_view name_of(Measure measure) {
  constexpr std::string_view names[] = {"time", "scans", "augmentations"};
  return names[static_cast<int>(measure)];
}

inline std::optional<Measure> measure_called(std::string_view name) {
  for (const Measure measure : measures) {
    if (name_of(measure) == name) return measure;
  }
  return {};
}

inline const Quantity& quantity_of(Measure measure) {
  return measure == Measure::time    ? quantity::time_ms
         : measure == Measure::scans ? quantity::arc_scans
                                     : quantity::augmentations;
}

}  // namespace airsched
