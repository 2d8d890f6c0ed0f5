#include "timetable/timetable.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/input_error.hpp"

namespace airsched {

std::string_view name_of(Reach reach) {
  return reach == Reach::v1 ? "v1" : "v2";
}

const char* flight_fault(const Flight& flight, Minutes turnaround) {
  if (flight.departure < 0 || flight.arrival > max_time) {
    return "times must be from 0 to 1000000000 minutes";
  }
  if (flight.arrival < flight.departure) return "the flight lands before it takes off";
  if (flight.arrival == flight.departure && turnaround == 0) {
    return "a 0-minute flight with a turnaround of 0 would let pilots fly in circles; "
           "use a turnaround of 1 or more";
  }
  return nullptr;
}

void validate(const Timetable& timetable, const Rules& rules) {
  if (rules.turnaround < 0 || rules.turnaround > max_turnaround) {
    throw InputError(fmt::format("the turnaround must be from 0 to {} minutes", max_turnaround));
  }
  if (timetable.flights.size() > std::size_t{max_flights}) {
    throw InputError(fmt::format("a timetable holds at most {} flights", max_flights));
  }
  const auto known = [&](AirportId id) { return id >= 0 && id < timetable.airport_count(); };
  for (FlightId id = 0; id < timetable.flight_count(); ++id) {
    const Flight& flight = timetable.flights[id];
    const char* fault = known(flight.origin) && known(flight.destination)
                            ? flight_fault(flight, rules.turnaround)
                            : "an airport is not in the timetable's list of airports";
    if (fault != nullptr) throw InputError(fmt::format("flight {}: {}", id + 1, fault));
  }
}

Minutes span(const Timetable& timetable) {
  if (timetable.flights.empty()) return 0;
  return std::ranges::max(timetable.flights, {}, &Flight::arrival).arrival -
         std::ranges::min(timetable.flights, {}, &Flight::departure).departure;
}

std::int64_t chainable_pairs(const Timetable& timetable, Minutes turnaround) {
  std::vector<std::vector<Minutes>> departures(timetable.airports.size());
  for (const Flight& flight : timetable.flights) {
    departures[flight.origin].push_back(flight.departure);
  }
  for (auto& times : departures) std::ranges::sort(times);
  std::int64_t pairs = 0;
  for (const Flight& flight : timetable.flights) {
    const auto& times = departures[flight.destination];
    pairs += times.end() - std::ranges::lower_bound(times, flight.arrival + turnaround);
  }
  return pairs;
}

double density(const Timetable& timetable, Minutes turnaround) {
  const double flights = timetable.flight_count();
  if (flights < 2) return 0;
  return static_cast<double>(chainable_pairs(timetable, turnaround)) /
         (flights * (flights - 1) / 2);
}

void drop_unused_airports(Timetable& timetable) {
  std::vector<AirportId> new_id(timetable.airports.size(), -1);
  std::vector<std::string> names;
  for (Flight& flight : timetable.flights) {
    for (AirportId* airport : {&flight.origin, &flight.destination}) {
      if (new_id[*airport] < 0) {
        new_id[*airport] = static_cast<AirportId>(names.size());
        names.push_back(std::move(timetable.airports[*airport]));
      }
      *airport = new_id[*airport];
    }
  }
  timetable.airports = std::move(names);
}

}  // namespace airsched
