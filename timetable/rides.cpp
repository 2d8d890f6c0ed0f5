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
  for (const Leg leg : roster.legs) {
    if (!leg.passenger) continue;
    ++count.legs;
    count.minutes +=
        timetable.flights[leg.flight].arrival - timetable.flights[leg.flight].departure;
  }
  return count;
}

}  // namespace airsched
