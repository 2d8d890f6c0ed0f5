#include "bench/experiment/rounds.hpp"

#include <algorithm>

namespace airsched {

namespace {

/// What `auto` spends on the slowest contender of a problem, where that buys 3 to 10 rounds.
constexpr double auto_budget_ms = 600;

/// Each run is a new process, so a warm-up round does little for a long solve. It does more for an
/// outside program, whose first start may load much from the disk. With a number for --reps, only a
/// solve of ours that takes a second is kept.
bool is_worth_keeping(const Outcome& warm_up, const Schedule& schedule) {
  const Measurement& run = warm_up.measurement;
  const bool is_ours = run.timing == Timing::in_process;
  if (run.status != Status::ok) return true;
  if (schedule.reps) return is_ours && run.solve_ms >= 1000;
  return warm_up.cost_ms > (is_ours ? auto_budget_ms / most_auto_rounds : 1000);
}

}  // namespace

int Schedule::rounds_for(double cost_ms) const {
  const double affordable = auto_budget_ms / std::max(cost_ms, 1.0);
  return reps.value_or(
      std::min(most_rounds(), std::max(static_cast<int>(affordable), fewest_auto_rounds)));
}

SolveToTime Schedule::solve_to_time() const {
  return cold ? SolveToTime::first : reps ? SolveToTime::repeat : SolveToTime::first_if_long;
}

int Race::owed(std::size_t contender) const {
  if (skipped.contains(contender)) return 0;
  const Runs& done = runs[contender];
  // Nothing runs after a limit is hit, so that run is the last.
  if (!done.empty() && hit_a_limit(done.rbegin()->second.status)) return 0;
  return std::max(0, rounds - static_cast<int>(done.size()));
}

std::vector<int> Race::owed() const {
  std::vector<int> counts(runs.size());
  for (std::size_t contender = 0; contender < runs.size(); ++contender)
    counts[contender] = owed(contender);
  return counts;
}

void play_rounds(
    Race& race, Schedule schedule, const std::function<Outcome(std::size_t contender)>& run,
    const std::function<void(std::size_t contender, int rep, const Outcome&)>& record) {
  for (int round = 1 - schedule.warmup; round <= race.rounds; ++round) {
    for (std::size_t turn = 0; turn < race.runs.size(); ++turn) {
      const std::size_t contender =
          (race.first_turn + round + schedule.warmup - 1 + turn) % race.runs.size();
      Runs& done = race.runs[contender];
      if (done.contains(round) || race.owed(contender) == 0) continue;
      const Outcome outcome = run(contender);
      if (round < 1 && !is_worth_keeping(outcome, schedule)) continue;
      if (done.empty()) race.rounds = std::min(race.rounds, schedule.rounds_for(outcome.cost_ms));
      int rep = std::max(round, 1);
      while (done.contains(rep)) ++rep;
      done[rep] = outcome.measurement;
      record(contender, rep, outcome);
    }
  }
}

}  // namespace airsched
