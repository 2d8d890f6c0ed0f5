#include "bench/experiment/rounds.hpp"

#include <algorithm>

namespace airsched {
namespace {

bool hit_a_limit(const Measurement& run) {
  return run.status == Status::timeout || run.status == Status::memory;
}

}  // namespace

int runs_left(const Runs& runs, int reps) {
  // Nothing runs after a limit is hit, so that run is the last.
  if (!runs.empty() && hit_a_limit(runs.rbegin()->second)) return 0;
  return std::max(0, reps - static_cast<int>(runs.size()));
}

void play_rounds(
    std::vector<Runs>& runs, Schedule schedule,
    const std::function<Outcome(std::size_t contender)>& run,
    const std::function<void(std::size_t contender, int rep, const Outcome&)>& record) {
  for (int round = 1 - schedule.warmup; round <= schedule.reps; ++round) {
    for (std::size_t turn = 0; turn < runs.size(); ++turn) {
      const std::size_t contender = (round + schedule.warmup - 1 + turn) % runs.size();
      Runs& done = runs[contender];
      if (done.contains(round) || runs_left(done, schedule.reps) == 0) continue;
      const Outcome outcome = run(contender);
      if (round < 1 && outcome.measurement.status == Status::ok) continue;
      int rep = std::max(round, 1);
      while (done.contains(rep)) ++rep;
      done[rep] = outcome.measurement;
      record(contender, rep, outcome);
    }
  }
}

}  // namespace airsched
