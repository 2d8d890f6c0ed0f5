#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "timetable/timetable.hpp"

namespace airsched {

/// One flight on a pilot's route, flown or ridden.
struct Leg {
  FlightId flight : 31;
  bool passenger : 1;
};

/// Every pilot's route. Passenger legs are optional: the checker finds those left out.
struct Roster {
  std::vector<Leg> legs;                  ///< All routes, one after another.
  std::vector<std::size_t> first_leg{0};  ///< Where each route starts, then legs.size().

  int pilots() const { return static_cast<int>(first_leg.size()) - 1; }
  std::span<const Leg> route(int pilot) const {
    return {legs.data() + first_leg[pilot], legs.data() + first_leg[pilot + 1]};
  }
  /// Makes the legs added since the last call one pilot's route.
  void end_route() { first_leg.push_back(legs.size()); }
};

/// Before any flight: the deficit at this moment is 0.
inline constexpr Minutes no_moment = -1;

/// The proof that fewer pilots cannot do.
struct Certificate {
  /// v1: a moment for each airport. Its deficit is the departures up to that moment, less the
  /// pilots who have landed there and are ready by then. The deficits add up to the pilots.
  std::vector<Minutes> moments;
  /// v2: as many flights as pilots, of which no pilot could fly any two.
  std::vector<FlightId> antichain;
};

}  // namespace airsched
