#pragma once

#include <optional>
#include <string>

#include "bench/process/watcher.hpp"
#include "bench/results/row.hpp"

namespace airsched {

/// How one run ended, of our own solver or of an outside program.
struct Outcome {
  Measurement measurement;
  std::string cause;  ///< Why the status is not ok.
  /// The kind of failure, without details of the instance, so that failures on different instances
  /// can be compared. Empty if the status is ok.
  std::string symptom;
  /// The price of one more solve: the CPU time of our build and solve, or all of a program's time.
  double cost_ms = 0;
  std::string warning;  ///< For the user, about a run that is ok.
};

Outcome failure(Status status, std::string cause);

/// The outcome of a child that did not exit with status 0, if it did not.
std::optional<Outcome> bad_ending(const ChildReport& report, const Limits& limits);

}  // namespace airsched
