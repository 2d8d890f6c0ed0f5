#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "timetable/timetable.hpp"

namespace airsched {

inline constexpr AirportId max_generated_airports = 1'000'000;

/// The traffic of an airport that is as busy as its family would have it.
inline constexpr int full_traffic = 1000;

/// All that an instance depends on. A recipe gives the same flights in every release.
struct Recipe {
  std::string family = "rotations";
  FlightId flights = 500;
  AirportId airports = 10;
  Minutes horizon = 1440;
  std::uint64_t seed = 1;
  int pilots = 0;  ///< For `planted` only.
  /// `planted` and `trap` keep their promise for any turnaround up to this, or up to 15.
  Minutes turnaround = Rules{}.turnaround;
  /// From 0 to full_traffic. A quieter last airport gives a density between those of two counts.
  int last_airport_traffic = full_traffic;
};

std::vector<std::string> family_names();

/// Throws InputError if the family cannot make what the recipe asks for.
void validate(const Recipe& recipe);

/// O(n log n) at most. Throws as validate does.
Timetable generate(const Recipe& recipe);

/// The airport count that brings the recipe's density within 10% of the target.
/// If there is none, throws InputError with the densities that can be reached.
/// It generates the instance a few dozen times.
AirportId airports_for_density(const Recipe& recipe, double target);

/// The recipe with that airport count. Where there is none, the last airport is made quieter until
/// the density is within 10%. Throws as airports_for_density does if that does not help either.
Recipe with_density(Recipe recipe, double target);

}  // namespace airsched
