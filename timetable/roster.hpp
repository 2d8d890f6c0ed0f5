#pragma once

#include <cstdint>
#include <span>
#include <tuple>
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
  /// Where the passenger legs would far outnumber the flights, a solver lists none, and this has
  /// how many pilots ride each flight. Otherwise it is empty. Those who wait at an airport form a
  /// stack, of which the top one flies and the next ones ride; they land in the same order. At the
  /// same minute, the flight with the lower number goes first. with_riders_listed() gives the legs.
  std::vector<int> riders = {};

  int pilots() const { return static_cast<int>(first_leg.size()) - 1; }
  std::span<const Leg> route(int pilot) const {
    return {legs.data() + first_leg[pilot], legs.data() + first_leg[pilot + 1]};
  }
  /// Makes the legs added since the last call one pilot's route.
  void end_route() { first_leg.push_back(legs.size()); }
  /// Earlier releases had two fields, and `auto [legs, first_leg]` still gives those.
  template <std::size_t Place>
  auto& get() {
    return std::get<Place>(std::tie(legs, first_leg));
  }
  template <std::size_t Place>
  const auto& get() const {
    return std::get<Place>(std::tie(legs, first_leg));
  }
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

template <>
struct std::tuple_size<airsched::Roster> : std::integral_constant<std::size_t, 2> {};

template <std::size_t Place>
struct std::tuple_element<Place, airsched::Roster> {
  using type = std::remove_reference_t<decltype(airsched::Roster().get<Place>())>;
};
