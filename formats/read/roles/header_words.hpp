#pragma once

#include <cstdint>
#include <string_view>

namespace airsched {

/// What the words of a column's name say, as a set of the bits below.
using Meanings = std::uint64_t;

namespace word {

// Which end of a flight.
inline constexpr Meanings departs = 1ULL << 0, arrives = 1ULL << 1;
inline constexpr Meanings starts = 1ULL << 2, ends = 1ULL << 3;
inline constexpr Meanings origin = 1ULL << 4, destination = 1ULL << 5;
inline constexpr Meanings from = 1ULL << 6, to = 1ULL << 7;
inline constexpr Meanings source = 1ULL << 8, target = 1ULL << 9;
// Places. The words for a code, an id, a city or a name also mean `place`.
inline constexpr Meanings place = 1ULL << 10, code = 1ULL << 11, icao = 1ULL << 12;
inline constexpr Meanings id = 1ULL << 13, city = 1ULL << 14, name = 1ULL << 15;
// Times. A `stamp` is a date with a time.
inline constexpr Meanings time = 1ULL << 16, hour = 1ULL << 17, stamp = 1ULL << 18;
inline constexpr Meanings scheduled = 1ULL << 19, actual = 1ULL << 20, runway = 1ULL << 21;
inline constexpr Meanings duration = 1ULL << 22, elapsed = 1ULL << 23;
inline constexpr Meanings minutes = 1ULL << 24, hhmm = 1ULL << 25, utc = 1ULL << 26;
inline constexpr Meanings offset = 1ULL << 27, zone = 1ULL << 28;
// Dates.
inline constexpr Meanings date = 1ULL << 29, year = 1ULL << 30, month = 1ULL << 31;
inline constexpr Meanings day = 1ULL << 32, days = 1ULL << 33, week = 1ULL << 34;
inline constexpr Meanings season = 1ULL << 35, first = 1ULL << 36, last = 1ULL << 37;
// The flight itself.
inline constexpr Meanings flight = 1ULL << 38, operating = 1ULL << 39, number = 1ULL << 40;
inline constexpr Meanings airline = 1ULL << 41;
/// A word that we know to be about something else, such as "delay".
inline constexpr Meanings other = 1ULL << 42;
/// One that dates the record or the aircraft, such as "booking" or "built". It also means `other`.
inline constexpr Meanings clerical = 1ULL << 43;
inline constexpr Meanings gate = 1ULL << 44, local = 1ULL << 45, frequency = 1ULL << 46;
inline constexpr Meanings unknown = 1ULL << 47;

}  // namespace word

struct HeaderWords {
  Meanings meanings = 0;
  /// Of two names that mean the same, the one with the more usual words has less of this.
  int rarity = 0;

  bool has_any(Meanings wanted) const { return (meanings & wanted) != 0; }
};

/// Reads a name in any style: planned_time_of_arrival, DepStn, opDayOfMonth or CRSDEPTIME.
HeaderWords header_words(std::string_view name);

}  // namespace airsched
