#include "bench/experiment/problem_runner.hpp"

#include "bench/experiment/reference_loop.hpp"
#include "platform/platform.hpp"

namespace airsched {

ProblemRunner::ProblemRunner(const ExperimentOptions& options, const Design& design,
                             const Instance& instance, const Version& version,
                             const Problem& problem, Startups& startups)
    : options_(options),
      design_(design),
      instance_(instance),
      problem_(problem),
      startups_(startups) {
  if (!options.solvers.empty())
    outside_.emplace(problem, version, design.kind->terms(), design.meaning.protocol > 1);
  // A run that reused our freed memory would seem to need less.
  platform::release_freed_memory();
}

Outcome ProblemRunner::run(const Contender& contender, const WhileWaiting& while_waiting) {
  if (contender.is_outside()) return run_outside(contender, while_waiting);
  const Limits limits = options_.limits();
  const RunSettings settings{ordering_of(contender, instance_), limits.memory_bytes,
                             options_.threads};
  return measure({[&] { return problem_.solve(contender, settings); }, design_.kind->terms().value,
                  problem_.bytes(), design_.schedule.solve_to_time()},
                 limits, while_waiting);
}

Outcome ProblemRunner::run_outside(const Contender& contender, const WhileWaiting& while_waiting) {
  const OutsideRunner& runner = outside_.value();
  Outcome outcome = runner.run(contender, options_.limits(), while_waiting);
  Measurement& run = outcome.measurement;
  if (run.solve_ms) run.reference_ms = time_reference_loop();
  if (run.status != Status::ok || run.timing != Timing::whole_process) return outcome;
  const auto [known, is_new] = startups_.try_emplace(contender.algo);
  std::optional<Elapsed>& startup = known->second;
  if (is_new) startup = runner.startup(contender, run, options_.limits(), while_waiting);
  if (startup) {
    run.startup_ms = startup->wall_ms;
    run.startup_cpu_ms = startup->cpu_ms;
  }
  return outcome;
}

}  // namespace airsched
