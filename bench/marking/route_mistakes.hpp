#pragma once

#include "bench/marking/misreadings.hpp"
#include "bench/marking/trial.hpp"

namespace airsched {

/// How a program prints its routes. Once we allow for that, we can see what else is wrong with
/// them.
struct RouteTheory {
  /// Empty if unknown. A route is then at fault only if it breaks the rules under every reading.
  std::optional<RuleReading> reading;
  bool counts_from_zero = false;
  bool lists_rides = false;

  /// What is still wrong with the trial's routes under this theory, as in "repeat flight 7".
  Fault fault(const Examiner& examiner, const Trial& trial) const;
};

/// Assumes a mistake in printing, such as counting from 0, only if the trials as a whole show it.
RouteTheory find_route_theory(const Examiner& examiner, const std::vector<Trial>& trials,
                              const std::optional<RuleReading>& reading);

}  // namespace airsched
