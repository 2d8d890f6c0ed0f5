#pragma once

#include "formats/read/roster_reader.hpp"

namespace airsched {

/// What someone's program printed for a timetable.
struct PrintedAnswer {
  ClaimedRoster claim;
  bool is_exact = false;  ///< The count and the routes are in a format of `bench solve`.
  bool starts_with_lone_count = false;  ///< The bare number comes first, and no route next.
  /// The routes' numbers are no higher than the flights', and take in most of them or never repeat.
  /// So they are not airports or times.
  bool lists_the_flights = false;
  bool has_more_numbers = false;  ///< Besides the count, it printed what may be routes.
};

/// Reads the formats of `bench solve`, and also finds the number of pilots among prompts, labels
/// and timings, and routes that have labels, arrows or brackets. It never goes by the right answer.
/// Throws InputError, with what it looked for, if it finds no number.
PrintedAnswer read_printed_answer(const std::string& output, FlightId flights);

}  // namespace airsched
