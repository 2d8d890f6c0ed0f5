#pragma once

#include "bench/marking/misreadings.hpp"
#include "bench/marking/trial.hpp"

namespace airsched {

/// How a program may have come by its numbers of pilots.
struct CountTheory {
  /// How far above the reading's fewest pilots it may end.
  enum class Waste { none, greedy, any };

  RuleReading reading;
  Waste waste = Waste::none;
  /// It holds only for flights in order of this time.
  Minutes Flight::*sorted_by = nullptr;

  /// Whether the trial's count fits. One that has no count does.
  bool fits(const Trial& trial) const;
  CountTheory without(MistakeId mistake, const Rules& rules) const;
  CountTheory only(MistakeId mistake, const Rules& rules) const;
};

struct CountMistakes {
  /// Those that all fitting theories share, and then `unknown` if they do not explain everything.
  std::vector<MistakeId> ids;
  std::optional<CountTheory> theory;  ///< One that fits, if any does.
};

/// Tries the known mistakes alone and then in pairs, on the trials that have a count. It may run
/// the program again.
CountMistakes find_count_mistakes(const Examiner& examiner, const std::vector<Trial>& trials);

/// The trial again, with its flights in order of this time.
Trial run_sorted(const Examiner& examiner, const Trial& trial, Minutes Flight::*time);

}  // namespace airsched
