#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "timetable/roster.hpp"

namespace airsched {

/// The rules as a program may have understood them.
struct RuleReading {
  static constexpr int any_number = -1;

  Minutes turnaround;
  Minutes turnaround_of_rides;    ///< Before and after a leg that is ridden.
  int most_rides;                 ///< Between two flights.
  bool follows_the_list = false;  ///< A flight may only follow one that is listed before it.
};

RuleReading right_reading(const Rules& rules);

struct Misreading {
  std::string_view diagnosis;
  RuleReading reading;
};

/// The known ones. A diagnosis may have several.
std::vector<Misreading> misreadings_of(const Rules& rules);

/// Which flight may follow which under a reading, worked out pair by pair.
class Successors {
 public:
  /// Nothing where the reading has no one meaning, as with flights that could follow each other for
  /// ever, or where the timetable is too large for pairs.
  static std::optional<Successors> of(const Timetable& timetable, const RuleReading& reading);

  int fewest_pilots() const;
  /// The most pilots of a roster in which no two routes could be joined. A greedy program needs no
  /// more. Nothing for over a dozen flights, since it tries all such rosters.
  std::optional<int> most_greedy_pilots() const;
  /// Can each route be followed, and is each flight in one? With `may_repeat`, in several too.
  bool allows(const Roster& roster, bool may_repeat = false) const;

 private:
  std::vector<std::vector<bool>> may_follow_;
};

}  // namespace airsched
