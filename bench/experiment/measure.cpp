#include "bench/experiment/measure.hpp"

#include "solvers/algorithms.hpp"
#include "timetable/checker.hpp"

namespace airsched {
namespace {

Measurement measurement_of(const Solution& solution, const Algorithm& algorithm) {
  const Statistics& statistics = solution.statistics;
  const Work& work = statistics.work;
  const auto if_counted = [&](unsigned traits, std::int64_t value) {
    return algorithm.has(traits) ? Measurement::Count(value) : std::nullopt;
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
  run.build_ms = statistics.build.wall_ms;
  run.solve_ms = statistics.solve.wall_ms;
  run.cpu_ms = statistics.solve.cpu_ms;
  return run;
}

}  // namespace

Outcome measure(const Timetable& timetable, const Rules& rules, const SolveOptions& options) {
  const Solution solution = solve_unchecked(timetable, rules, options);
  Outcome outcome{measurement_of(solution, find_algorithm(options.algorithm)), {}};
  if (const Fault fault = proof_fault(timetable, rules, solution.roster, solution.certificate)) {
    outcome.measurement.status = Status::wrong;
    outcome.cause = *fault;
  }
  return outcome;
}

}  // namespace airsched
