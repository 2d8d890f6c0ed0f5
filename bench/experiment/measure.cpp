#include "bench/experiment/measure.hpp"

#include <fmt/core.h>
#include <malloc.h>
#include <unistd.h>

#include <algorithm>

#include "bench/process/isolation.hpp"
#include "bench/process/process_tree.hpp"
#include "bench/results/statistics.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/networks/connections.hpp"
#include "timetable/checker.hpp"
#include "timetable/text/words.hpp"

namespace airsched {
namespace {

/// A solve shorter than this only warms the process up, since a cold start would decide its time.
constexpr double cold_start_matters_ms = 50;
/// It is then repeated for at least this long.
constexpr double batch_ms = 10;

Measurement measurement_of(const Solution& solution, unsigned traits) {
  const Statistics& statistics = solution.statistics;
  const Work& work = statistics.work;
  const auto if_counted = [&](unsigned needed, std::int64_t value) {
    return (traits & needed) != 0 ? Measurement::Count(value) : std::nullopt;
  };
  Measurement run;
  run.pilots = solution.pilots();
  run.first_pass_pilots = statistics.first_pass_pilots;
  if (statistics.nodes > 0) {
    run.nodes = statistics.nodes;
    run.arcs = statistics.arcs;
  }
  run.augmentations = if_counted(counts_paths, work.augmentations);
  run.arc_scans = if_counted(counts_paths | counts_pushes, work.arc_scans);
  run.phases = if_counted(counts_phases, work.phases);
  run.pushes = if_counted(counts_pushes, work.pushes);
  run.relabels = if_counted(counts_pushes, work.relabels);
  return run;
}

std::int64_t timetable_kib(const Timetable& timetable) {
  return static_cast<std::int64_t>(timetable.flights.size() * sizeof(Flight) / 1024);
}

/// What the process had before the run, but for the timetable, which the run is charged for.
std::int64_t inherited_kib(const Timetable& timetable) {
  return std::max<std::int64_t>(0, status_field(getpid(), "RssAnon:") - timetable_kib(timetable));
}

void send(const Outcome& outcome) {
  write_fully(STDOUT_FILENO, std::string(bytes_of(outcome.measurement)) + outcome.cause);
}

// Sends the measurement, which lifts the limits, and then the checker's verdict.
void measure_here(const Timetable& timetable, const Rules& rules,
                  const std::function<Solution()>& solver, unsigned traits, const Limits& limits) {
  // Freed memory stays with the process, so that repeats do not pay for its pages again.
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  const std::int64_t inherited = inherited_kib(timetable);
  const Stopwatch whole;
  const Solution solution = solver();
  const double first_ms = whole.elapsed().wall_ms;
  Measurement run = measurement_of(solution, traits);
  run.peak_kib = status_field(getpid(), "VmHWM:") - inherited;
  if (1024 * *run.peak_kib > limits.memory_bytes) {
    return send(failure(Status::memory, fmt::format("it needed {} MiB", *run.peak_kib / 1024 + 1)));
  }

  std::vector<Statistics> batch;
  bool repeatable = true;
  const double spare_ms = 250 * limits.seconds;  // Repeats must not cause a timeout.
  const bool repeat = first_ms < std::min(cold_start_matters_ms, spare_ms);
  for (const Stopwatch watch;
       repeat && (batch.empty() || watch.elapsed().wall_ms < std::min(batch_ms, spare_ms));) {
    const Solution again = solver();
    repeatable &= again.pilots() == solution.pilots();
    batch.push_back(again.statistics);
  }
  if (batch.empty()) batch.push_back(solution.statistics);
  const auto median_of = [&](Elapsed Statistics::*part, double Elapsed::*clock) {
    std::vector<double> times(batch.size());
    std::ranges::transform(batch, times.begin(),
                           [&](const Statistics& each) { return each.*part.*clock; });
    return median(times);
  };
  run.build_ms = median_of(&Statistics::build, &Elapsed::wall_ms);
  run.solve_ms = median_of(&Statistics::solve, &Elapsed::wall_ms);
  run.cpu_ms = median_of(&Statistics::solve, &Elapsed::cpu_ms);
  run.batch = std::ssize(batch);
  send({run, {}});

  const Fault fault = proof_fault(timetable, rules, solution.roster, solution.certificate);
  write_fully(STDOUT_FILENO,
              fault.value_or(repeatable ? "" : "its answer changes from run to run"));
}

}  // namespace

Outcome failure(Status status, std::string cause) {
  Outcome outcome{{}, std::move(cause)};
  outcome.measurement.status = status;
  return outcome;
}

std::optional<Outcome> bad_ending(const ChildReport& report, const Limits& limits) {
  const Ending& ending = report.ending;
  if (ending.cause == Ending::Cause::exited && ending.code == 0) return {};
  Outcome outcome;
  if (ending.cause == Ending::Cause::timeout) {
    outcome = failure(Status::timeout, fmt::format("it ran past {} s", limits.seconds));
  } else if (ending.cause == Ending::Cause::memory) {
    outcome = failure(Status::memory, fmt::format("it outgrew {} MiB", limits.memory_bytes >> 20));
  } else {
    outcome = failure(Status::crash, ending.cause == Ending::Cause::exited
                                         ? fmt::format("it exited with status {}", ending.code)
                                         : fmt::format("it died of signal {} ({})", ending.code,
                                                       strsignal(ending.code)));
    const std::string_view errors = trimmed(report.last_errors);
    if (!errors.empty())
      outcome.cause += "; its last words: " + in_quotes(errors.substr(errors.rfind('\n') + 1), 300);
  }
  if (ending.peak_kib > 0) outcome.measurement.peak_kib = ending.peak_kib;
  return outcome;
}

Outcome measure(const Timetable& timetable, const Rules& rules,
                const std::function<Solution()>& solver, unsigned traits, const Limits& limits) {
  const auto job = [&] {
    try {
      measure_here(timetable, rules, solver, traits, limits);
    } catch (const NetworkTooLarge& refusal) {
      send(failure(Status::memory, refusal.what()));
    } catch (const std::bad_alloc&) {
      send(failure(Status::memory, "the machine refused it memory"));
    }
  };
  const ChildReport report = run_isolated(job, {limits, 1 << 16, inherited_kib(timetable), true});
  if (auto outcome = bad_ending(report, limits)) return *outcome;
  Outcome outcome;
  std::string_view rest = report.output;
  if (!take_bytes(rest, outcome.measurement)) return failure(Status::crash, "it gave no answer");
  outcome.cause = rest;
  if (outcome.measurement.status == Status::ok && !rest.empty())
    outcome.measurement.status = Status::wrong;
  return outcome;
}

}  // namespace airsched
