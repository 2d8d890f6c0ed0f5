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

}  // namespace

Roster with_passenger_legs(const Timetable& timetable, Minutes turnaround, const Roster& roster) {
  JourneyPlanner planner(timetable, turnaround);
  Roster result;
  for (int pilot = 0; pilot < roster.pilots(); ++pilot) {
    const Leg* last_flown = nullptr;
    for (const Leg& leg : roster.route(pilot)) {
      if (leg.passenger) continue;
      if (last_flown != nullptr && timetable.flights[last_flown->flight].destination !=
                                       timetable.flights[leg.flight].origin) {
        std::vector<Leg> rides(last_flown + 1, &leg);
        if (rides.empty()) rides = planner.rides_between(last_flown->flight, leg.flight);
        result.legs.insert(result.legs.end(), rides.begin(), rides.end());
      }
      result.legs.push_back(leg);
      last_flown = &leg;
    }
    result.end_route();
  }
  return result;
}

}  // namespace airsched
