#pragma once

#include <map>
#include <tuple>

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
  bool is_a_table = false;        ///< It is JSON or CSV, which leave no doubt about the count.
};

/// Where a number stands in an output, in terms that hold for other outputs of the same program.
struct CountPlace {
  std::string before;  ///< The word before it on its line, if there is one.
  std::string after;   ///< The word right after it, if there is one.
  /// Which of the numbers between these words it is: 0 for the first, and -1 for the last. Nothing
  /// stands for a count that is not printed, and is the number of routes.
  std::optional<int> index;

  bool operator==(const CountPlace&) const = default;
  /// An optional has no <=> in libc++ 16.
  bool operator<(const CountPlace& other) const {
    return std::tie(before, after, index) < std::tie(other.before, other.after, other.index);
  }
};

/// A number that may be that of the pilots.
struct PossibleCount {
  std::int64_t value = 0;
  std::size_t line = 0;         ///< Among the lines that have a digit.
  bool is_named = false;        ///< Its label calls it the pilots or the answer.
  bool matches_routes = false;  ///< So many routes stand beside it.
  bool is_in_a_series = false;  ///< Its label counts up, as in "Duty 1" and "Duty 2".
};

/// The numbers that may be the count, whatever their labels.
std::map<CountPlace, PossibleCount> possible_counts(const std::string& output, FlightId flights);

/// Reads the formats of `bench solve`, and also finds the number of pilots among prompts, labels
/// and timings, and routes that have labels, arrows or brackets. It never goes by the right answer.
/// Throws InputError, with what it looked for, if it finds no number.
/// If the output has a number at `place`, that is the count.
PrintedAnswer read_printed_answer(const std::string& output, FlightId flights,
                                  const std::optional<CountPlace>& place = {});

}  // namespace airsched
