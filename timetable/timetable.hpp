#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace airsched {

using Minutes = std::int32_t;
using AirportId = std::int32_t;  ///< An index into Timetable::airports.
using FlightId = std::int32_t;   ///< An index into Timetable::flights. Files count from 1.

/// With these limits an arrival plus a turnaround, doubled, still fits in 32 bits.
inline constexpr FlightId max_flights = 50'000'000;
inline constexpr Minutes max_time = 1'000'000'000;
inline constexpr Minutes max_turnaround = 1'000'000;

struct Flight {
  AirportId origin;
  AirportId destination;
  Minutes departure;
  Minutes arrival;

  bool operator==(const Flight&) const = default;
};

struct Timetable {
  std::vector<Flight> flights;
  std::vector<std::string> airports;  ///< Names, as the user wrote them.

  FlightId flight_count() const { return static_cast<FlightId>(flights.size()); }
  AirportId airport_count() const { return static_cast<AirportId>(airports.size()); }
};

/// How a pilot gets to the next flight: by waiting (v1), or also as a passenger (v2).
enum class Reach { v1, v2 };

struct Rules {
  Reach reach = Reach::v1;
  Minutes turnaround = 15;
};

std::string_view name_of(Reach reach);

/// Why no solver can take this flight, or nullptr if it is valid.
const char* flight_fault(const Flight& flight, Minutes turnaround);

/// Throws InputError, naming the first flight that breaks a limit or a rule.
void validate(const Timetable& timetable, const Rules& rules);

/// Minutes from the first departure to the last arrival.
Minutes span(const Timetable& timetable);

/// The number of flight pairs that v1 can chain. O(n log n).
std::int64_t chainable_pairs(const Timetable& timetable, Minutes turnaround);

/// chainable_pairs as a share of all n(n - 1)/2 pairs.
double density(const Timetable& timetable, Minutes turnaround);

/// Numbers the airports again as they appear, without those that no flight has.
void drop_unused_airports(Timetable& timetable);

}  // namespace airsched
