#pragma once

#include <functional>
#include <optional>
#include <string>

#include "bench/process/watcher.hpp"
#include "bench/results/row.hpp"
#include "solvers/solution.hpp"

namespace airsched {

struct Outcome {
  Measurement measurement;
  std::string cause;  ///< Why the status is not ok.
};

Outcome failure(Status status, std::string cause);

/// The outcome of a child that did not exit with status 0, if it did not.
std::optional<Outcome> bad_ending(const ChildReport& report, const Limits& limits);

/// One run of a solver that is part of this program: timed in a process of its own, in a batch if
/// it is short, and then checked. `traits` says which counters it fills.
Outcome measure(const Timetable& timetable, const Rules& rules,
                const std::function<Solution()>& solver, unsigned traits, const Limits& limits);

}  // namespace airsched
