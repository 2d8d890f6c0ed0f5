#include "bench/results/clock.hpp"

#include <algorithm>
#include <set>

#include "text/input_error.hpp"

namespace airsched {
namespace {

bool has_two_clocks(const Measurement& run) {
  return run.status == Status::ok && run.timing != Timing::self_reported;
}

bool lacks_cpu_time(const Measurement& run) {
  return has_two_clocks(run) && run.cpu_ms.value_or(0) <= 0;
}

/// An outside program does not say, but one thread cannot use more CPU time than has passed.
bool used_several_threads(const Measurement& run) {
  constexpr double slack_ms = 2;
  return run.threads > 1 || (run.timing == Timing::whole_process &&
                             run.cpu_ms > 1.2 * run.solve_ms.value_or(0) + slack_ms);
}

}  // namespace

std::string_view title_of(Clock clock) {
  return clock == Clock::cpu ? "CPU time" : "wall-clock time";
}

Clock fitting_clock(const std::vector<StoredRow>& rows) {
  const auto needs_wall = [](const StoredRow& row) {
    return lacks_cpu_time(row.measurement) || used_several_threads(row.measurement);
  };
  return std::ranges::any_of(rows, needs_wall) ? Clock::wall : Clock::cpu;
}

std::vector<std::string> unify_timings(std::vector<StoredRow>& rows) {
  std::set<std::string> with_whole;
  for (const StoredRow& row : rows) {
    if (row.measurement.status == Status::ok && row.measurement.timing == Timing::whole_process)
      with_whole.insert(row.key.algo);
  }
  std::set<std::string> mixed;
  for (StoredRow& row : rows) {
    Measurement& run = row.measurement;
    if (run.timing != Timing::self_reported || !with_whole.contains(row.key.algo)) continue;
    run.timing = Timing::whole_process;
    if (run.cpu_ms > 0) run.solve_ms = run.cpu_ms;
    mixed.insert(row.key.algo);
  }
  std::vector<std::string> warnings;
  warnings.reserve(mixed.size());
  for (const std::string& name : mixed) {
    warnings.push_back(name +
                       " reported a usable time in only some runs, so those count with the "
                       "CPU time of their whole process too");
  }
  return warnings;
}

void put_on_clock(std::vector<StoredRow>& rows, Clock clock, std::string_view file) {
  if (clock == Clock::wall) return;
  for (StoredRow& row : rows) {
    Measurement& run = row.measurement;
    if (lacks_cpu_time(run))
      throw InputError(file, row.line, "this run has no cpu_ms; try --clock wall");
    if (has_two_clocks(run)) run.solve_ms = run.cpu_ms;
    run.startup_ms = run.startup_cpu_ms;
  }
}

}  // namespace airsched
