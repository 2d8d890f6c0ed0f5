#pragma once

#include "bench/marking/misreadings.hpp"
#include "bench/marking/trial.hpp"

namespace airsched {

/// A possible explanation of the numbers of pilots that a program printed.
struct CountTheory {
  /// How many more pilots it may use than the fewest under its reading.
  enum class Waste { none, greedy, any };

  RuleReading reading;
  Waste waste = Waste::none;
  /// If set, the theory covers only timetables whose flights are sorted by this time.
  Minutes Flight::*sorted_by = nullptr;

  /// Whether the theory allows the trial's count. True if the trial has no count.
  bool fits(const Trial& trial) const;
  /// The theory with this mistake corrected.
  CountTheory without(MistakeId mistake, const Rules& rules) const;
  /// The theory with every other mistake corrected.
  CountTheory only(MistakeId mistake, const Rules& rules) const;
};

struct CountMistakes {
  /// The mistakes that all fitting theories share, and then `unknown` if those do not explain
  /// everything.
  std::vector<MistakeId> ids;
  std::optional<CountTheory> theory;  ///< One that fits, if any does.
};

/// Tries the known mistakes alone and then in pairs, on the trials that have a count. It may run
/// the program again.
CountMistakes find_count_mistakes(const Examiner& examiner, const std::vector<Trial>& trials);

/// The trial again, with its flights in order of this time.
Trial run_sorted(const Examiner& examiner, const Trial& trial, Minutes Flight::*time);

}  // namespace airsched
