#pragma once

#include <compare>
#include <optional>
#include <vector>

#include "timetable/checker.hpp"

namespace airsched {

/// The rules as a program may have understood them.
struct RuleReading {
  static constexpr int any_number = -1;

  Minutes turnaround;
  Minutes turnaround_of_rides;    ///< Before and after a leg that is ridden.
  int most_rides;                 ///< Between two flights.
  bool follows_the_list = false;  ///< A flight may only follow one that is listed before it.

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy takes the 0 within <=> for a pointer.
  auto operator<=>(const RuleReading&) const = default;
};

RuleReading right_reading(const Rules& rules);

/// The mistakes that a diagnosis can name. diagnosis.cpp has the name and the sentence of each.
enum class MistakeId {
  strict_turnaround,
  no_turnaround,
  needs_sorted_input,
  no_passengers,
  passengers_in_v1,
  one_ride_only,
  not_minimal,
  numbers_from_zero,
  rides_listed,
  unknown
};

/// A wrong reading, and the mistakes in it.
struct Misreading {
  std::vector<MistakeId> mistakes;
  RuleReading reading;
};

/// The readings with exactly this many mistakes, each about a different rule. One mistake may give
/// several readings. Odd readings, such as a turnaround 5 minutes too long, are listed as `unknown`
/// so that they are not taken for a named mistake.
std::vector<Misreading> misreadings_of(const Rules& rules, std::size_t mistakes);

/// The reading, with the rule that this mistake is about corrected.
RuleReading without_mistake(RuleReading reading, MistakeId mistake, const Rules& rules);

/// Which flight may follow which under a reading, worked out pair by pair.
class Successors {
 public:
  static constexpr int most_flights_for_greed = 12;

  /// Nothing if the timetable is too large to list its pairs, or if flights of 0 minutes could
  /// follow each other in a circle.
  static std::optional<Successors> of(const Timetable& timetable, const RuleReading& reading);

  bool may_follow(FlightId first, FlightId then) const { return may_follow_[first][then]; }
  int fewest_pilots() const;
  /// The most pilots of a roster in which no two routes could be joined. A greedy program needs no
  /// more. Nothing for over a dozen flights, since it tries all such rosters.
  std::optional<int> most_greedy_pilots() const;
  /// Whether a valid roster has a route that another could be joined to.
  bool can_join(const Roster& roster) const;
  /// What is wrong with the routes, as in "repeat flight 7". With `may_repeat`, a flight may be in
  /// several.
  Fault routes_fault(const Roster& roster, bool may_repeat) const;

 private:
  std::vector<std::vector<bool>> may_follow_;
};

}  // namespace airsched
