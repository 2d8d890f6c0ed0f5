#pragma once

#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "bench/experiment/measure.hpp"

namespace airsched {

struct Schedule {
  int warmup = 1;
  std::optional<int> reps;  ///< Nothing for `auto`.
  bool cold = false;
  /// The instance is one of several seeds. A round on a new seed tells more than another on this
  /// one, so `auto` then gives it a single round.
  bool is_over_seeds = false;

  int most_rounds() const { return reps.value_or(is_over_seeds ? 1 : most_auto_rounds); }
  /// For a problem whose slowest contender has this cost. The number never depends on who is ahead:
  /// to stop as soon as a difference shows would find many that are not there.
  int rounds_for(double cost_ms) const;
  SolveToTime solve_to_time() const;
};

/// All contenders' runs on one problem.
struct Race {
  std::vector<Runs> runs;
  int rounds;  ///< As planned so far. Under `auto`, each contender's first run can lower it.

  std::size_t first_turn = 0;  ///< Who starts the first round, modulo the number of contenders.
  std::set<std::size_t> skipped = {};  ///< Contenders that are not to run here.

  /// The counted runs that this contender still has to make. None after a run that hit a limit.
  int owed(std::size_t contender) const;
  /// The same for each.
  std::vector<int> owed() const;
};

/// Fills in the runs that are owed. In each round every contender runs once, and each round starts
/// one contender further on. A failure or a long solve while warming up counts as the next run.
void play_rounds(Race& race, Schedule schedule,
                 const std::function<Outcome(std::size_t contender)>& run,
                 const std::function<void(std::size_t contender, int rep, const Outcome&)>& record);

}  // namespace airsched
