#pragma once

#include <string>

#include "bench/analysis/clock.hpp"

namespace airsched {

inline std::string_view title_of(Clock clock) {
  return clock == Clock::cpu ? "CPU time" : "wall-clock time";
}

/// For a program that put_on_clock has named.
inline std::string mixed_timing_warning(const std::string& program) {
  return program +
         " reported a usable time in only some runs, so those count with the CPU time of their "
         "whole process too";
}

}  // namespace airsched
