#pragma once

#include <map>
#include <optional>

#include "bench/experiment/design.hpp"
#include "bench/outside/outside_solver.hpp"

namespace airsched {

/// Outside programs' start-up costs in one version, by name. Each is measured once.
using Startups = std::map<std::string, std::optional<Elapsed>>;

/// Makes one run at a time on one problem, of one of our solvers or of an outside program.
class ProblemRunner {
 public:
  /// Keeps references to all that it is given. `version` is a place among the design's.
  ProblemRunner(const ExperimentOptions& options, const Design& design, const Instance& instance,
                std::size_t version, const Problem& problem, Startups& startups);

  Outcome run(const Contender& contender, const WhileWaiting& while_waiting);

 private:
  Outcome run_outside(const Contender& contender, const WhileWaiting& while_waiting);

  const ExperimentOptions& options_;
  const Design& design_;
  const Instance& instance_;
  std::size_t version_;
  const Problem& problem_;
  Startups& startups_;
  std::optional<OutsideRunner> outside_;
};

}  // namespace airsched
