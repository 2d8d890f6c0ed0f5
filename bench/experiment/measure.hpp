#pragma once

#include <string>

#include "bench/results/row.hpp"
#include "solvers/solve.hpp"

namespace airsched {

struct Outcome {
  Measurement measurement;
  std::string cause;  ///< Why the status is not ok.
};

/// Times one of our algorithms in this process, and then checks its answer.
Outcome measure(const Timetable& timetable, const Rules& rules, const SolveOptions& options);

}  // namespace airsched
