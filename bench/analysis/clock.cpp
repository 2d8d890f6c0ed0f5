#include "bench/analysis/clock.hpp"

#include <algorithm>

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

Clock fitting_clock(const std::vector<StoredRow>& rows) {
  const auto needs_wall = [](const StoredRow& row) {
    return lacks_cpu_time(row.measurement) || used_several_threads(row.measurement);
  };
  return std::ranges::any_of(rows, needs_wall) ? Clock::wall : Clock::cpu;
}

std::set<std::string> put_on_clock(std::vector<StoredRow>& rows, Clock clock,
                                   const std::vector<std::string>& files) {
  std::set<std::string> with_whole;
  for (const StoredRow& row : rows) {
    if (row.measurement.status == Status::ok && row.measurement.timing == Timing::whole_process)
      with_whole.insert(row.key.algo);
  }
  std::set<std::string> mixed;
  for (StoredRow& row : rows) {
    Measurement& run = row.measurement;
    const bool is_mixed = run.timing == Timing::self_reported && with_whole.contains(row.key.algo);
    if (is_mixed) {
      run.timing = Timing::whole_process;
      mixed.insert(row.key.algo);
    }
    if (clock == Clock::cpu && lacks_cpu_time(run))
      throw InputError(files.at(row.file), row.line, "this run has no cpu_ms; try --clock wall");
    // Of a mixed run's whole process, only the CPU time was recorded.
    const bool takes_cpu_time =
        is_mixed ? run.cpu_ms > 0 : clock == Clock::cpu && has_two_clocks(run);
    run.time_ms = takes_cpu_time ? run.cpu_ms : run.solve_ms;
  }
  return mixed;
}

}  // namespace airsched
