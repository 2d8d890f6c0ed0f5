#include "timetable/passenger_legs.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace airsched {
namespace {

/// Finds the earliest way between two airports by scanning flights in order of departure.
class JourneyPlanner {
 public:
  JourneyPlanner(const Timetable& timetable, Minutes turnaround)
      : flights_(timetable.flights),
        turnaround_(turnaround),
        by_departure_(flights_.size()),
        reached_by_(timetable.airports.size(), unreached) {
    std::iota(by_departure_.begin(), by_departure_.end(), 0);
    std::ranges::stable_sort(by_departure_, {},
                             [&](FlightId id) { return flights_[id].departure; });
  }

  std::vector<Leg> rides_between(FlightId from, FlightId to) {
    std::vector<AirportId> reached{flights_[from].destination};
    reached_by_[reached[0]] = from;
    const auto departure = [&](FlightId id) { return flights_[id].departure; };
    auto next = std::ranges::lower_bound(by_departure_, flights_[from].arrival, {}, departure);
    for (; !ready_for(flights_[to]); ++next) {
      if (next == by_departure_.end()) throw std::logic_error("the roster is not valid");
      const Flight& flight = flights_[*next];
      FlightId& best = reached_by_[flight.destination];
      if (!ready_for(flight)) continue;
      if (best == unreached) reached.push_back(flight.destination);
      if (best == unreached || flight.arrival < flights_[best].arrival) best = *next;
    }
    std::vector<Leg> rides;
    for (FlightId id = reached_by_[flights_[to].origin]; id != from;
         id = reached_by_[flights_[id].origin]) {
      rides.push_back({id, true});
    }
    std::reverse(rides.begin(), rides.end());
    for (const AirportId airport : reached) reached_by_[airport] = unreached;
    return rides;
  }

 private:
  static constexpr FlightId unreached = -1;

  bool ready_for(const Flight& flight) const {
    const FlightId inbound = reached_by_[flight.origin];
    return inbound != unreached && flights_[inbound].arrival + turnaround_ <= flight.departure;
  }

  const std::vector<Flight>& flights_;
  Minutes turnaround_;
  std::vector<FlightId> by_departure_;
  std::vector<FlightId> reached_by_;
};

/// Adds the rides to the route, without those that only lead back to an airport on the way.
/// `last_leaving` has room for each airport.
void add_without_round_trips(const Timetable& timetable, std::span<const Leg> rides,
                             std::vector<std::size_t>& last_leaving, std::vector<Leg>& route) {
  const auto flight = [&](std::size_t ride) { return timetable.flights[rides[ride].flight]; };
  for (std::size_t ride = 0; ride < rides.size(); ++ride) last_leaving[flight(ride).origin] = ride;
  const AirportId goal = flight(rides.size() - 1).destination;
  for (AirportId at = flight(0).origin; at != goal; at = flight(last_leaving[at]).destination)
    route.push_back(rides[last_leaving[at]]);
}

}  // namespace

Roster with_passenger_legs(const Timetable& timetable, Minutes turnaround, const Roster& roster) {
  JourneyPlanner planner(timetable, turnaround);
  std::vector<std::size_t> last_leaving(timetable.airports.size());
  Roster result;
  for (int pilot = 0; pilot < roster.pilots(); ++pilot) {
    const Leg* last_flown = nullptr;
    for (const Leg& leg : roster.route(pilot)) {
      if (leg.passenger) continue;
      if (last_flown != nullptr && timetable.flights[last_flown->flight].destination !=
                                       timetable.flights[leg.flight].origin) {
        std::vector<Leg> rides(last_flown + 1, &leg);
        if (rides.empty()) rides = planner.rides_between(last_flown->flight, leg.flight);
        add_without_round_trips(timetable, rides, last_leaving, result.legs);
      }
      result.legs.push_back(leg);
      last_flown = &leg;
    }
    result.end_route();
  }
  return result;
}

}  // namespace airsched
