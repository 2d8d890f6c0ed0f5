#pragma once

#include <span>
#include <string>

#include "solvers/algorithms.hpp"
#include "solvers/reductions/ride_network.hpp"

// The algorithms for the fewest rides. They have a table of their own, since they solve another
// problem than those of algorithms.def.
namespace airsched {

struct NamedRideAlgorithm {
  std::string_view name;
  RideAlgorithm* function;
  unsigned traits;
};

/// All that this build has.
std::span<const NamedRideAlgorithm> ride_algorithms();

/// Takes any letter case. Throws InputError with the names that exist.
const NamedRideAlgorithm& find_ride_algorithm(std::string_view name);

RideAlgorithm tuned_rides;

}  // namespace airsched
