#pragma once

#include <functional>
#include <optional>
#include <string>

#include "bench/problems/problem.hpp"
#include "bench/process/watcher.hpp"

namespace airsched {

struct Outcome {
  Measurement measurement;
  std::string cause;  ///< Why the status is not ok.
  /// Tells one way of failing from another, whatever the instance. Empty if the status is ok.
  std::string symptom;
};

Outcome failure(Status status, std::string cause);

/// The outcome of a child that did not exit with status 0, if it did not.
std::optional<Outcome> bad_ending(const ChildReport& report, const Limits& limits);

/// A short solve is repeated for at least this long, so that the clock's grain does not matter.
inline constexpr double batch_ms = 5;

/// One of our solvers, ready to solve one problem.
struct Solver {
  std::function<Answer()> solve;
  Measurement::Count Measurement::*value = &Measurement::pilots;  ///< Where its answer goes.
  std::size_t problem_bytes = 0;  ///< Already in memory, and charged to the run.
};

/// One run, in a process of its own. It solves once under the limits, has that answer checked, and
/// solves again on the clock. So it costs at least two solves.
Outcome measure(const Solver& solver, const Limits& limits, const WhileWaiting& while_waiting = {});

}  // namespace airsched
