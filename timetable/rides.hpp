#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "timetable/roster.hpp"

namespace airsched {

/// Which of the v2 rosters is wanted: any, one with the fewest passenger legs, or one with the
/// fewest minutes ridden.
enum class Rides { any, fewest, shortest };

std::string_view name_of(Rides rides);
/// "legs" or "minutes".
std::string_view unit_of(Rides rides);

struct RideCount {
  std::int64_t legs = 0;
  std::int64_t minutes = 0;

  std::int64_t cost(Rides rides) const { return rides == Rides::shortest ? minutes : legs; }
  bool operator==(const RideCount&) const = default;
};

/// Of the passenger legs that the roster lists. Its flights must be in the timetable.
RideCount count_rides(const Timetable& timetable, const Roster& roster);

/// The proof that no roster with so many pilots rides less. The potential at an airport and a
/// minute says how much riding one more pilot there would save.
struct RideProof {
  struct Step {
    Minutes from;
    std::int64_t potential;
  };

  Rides rides = Rides::fewest;
  int allowed_pilots = 0;
  std::int64_t pilot_price = 0;          ///< The potential before an airport's first step.
  std::vector<std::vector<Step>> steps;  ///< For each airport, in order of time.
};

}  // namespace airsched
