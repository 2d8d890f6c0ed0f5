#include "timetable/rides.hpp"

namespace airsched {

std::string_view name_of(Rides rides) {
  return rides == Rides::any ? "any" : rides == Rides::fewest ? "fewest" : "shortest";
}

std::string_view unit_of(Rides rides) {
  return rides == Rides::shortest ? "minutes" : "legs";
}

RideCount count_rides(const Timetable& timetable, const Roster& roster) {
  RideCount count;
  const auto add = [&](FlightId id, std::int64_t riders) {
    count.legs += riders;
    count.minutes += riders * (timetable.flights[id].arrival - timetable.flights[id].departure);
  };
  for (const Leg leg : roster.legs) {
    if (leg.passenger) add(leg.flight, 1);
  }
  for (FlightId id = 0; id < std::ssize(roster.riders); ++id) add(id, roster.riders[id]);
  return count;
}

}  // namespace airsched
