#pragma once

#include <string>

#include "network/max_flow.hpp"
#include "solvers/flow/arc_order.hpp"
#include "solvers/maxflow/max_flow.hpp"
#include "solvers/solution.hpp"

namespace airsched {

struct NetworkOptions {
  std::string algorithm = "tuned";
  /// Making it counts as building. `tuned` and the libraries follow only `shuffled`.
  Ordering ordering = {};
};

struct NetworkSolution : MaxFlow {
  /// `build` is making the residual graph. `solve` ends when that graph holds a max flow.
  /// `tuned` has only `solve`, from the network to the flows and the cut.
  Statistics statistics;
};

/// A max flow and a minimum cut that the checker has accepted. It costs what the algorithm does.
/// Throws InputError for a network that does not validate, an algorithm that needs a timetable, or
/// a value past 2^63 - 1. Throws WrongAnswer if the check fails.
NetworkSolution solve_network(const FlowNetwork& network, const NetworkOptions& options = {});

/// For those who time it and then check for themselves. Requires a network that validates.
NetworkSolution solve_network_unchecked(const FlowNetwork& network, const NetworkOptions& options);

/// The same, for an algorithm that need not be in the table. `work` is what it starts to count
/// from.
NetworkSolution run_max_flow(const FlowNetwork& network, MaxFlowAlgorithm* algorithm,
                             Ordering ordering = {}, const Work& work = {});

}  // namespace airsched
