#pragma once

#include <vector>

#include "network/flow_network.hpp"
#include "solvers/flow/work.hpp"

namespace airsched {

using Cost = std::int64_t;

/// Asks for `amount` from the source to the sink at the least cost.
struct CostNetwork {
  FlowNetwork network;      ///< Its arcs are in the order of their tails.
  std::vector<Cost> costs;  ///< For each arc. None is negative.
  Flow amount = 0;
  std::vector<int> supplies;  ///< Empty, or what each node puts in besides; a demand is negative.
};

/// It is the cheapest if no residual arc has a negative reduced cost, which is its cost plus the
/// potential of its tail less that of its head.
struct CostFlow {
  std::vector<Flow> flows;
  std::vector<Cost> potentials;
};

/// Requires a network that has such a flow.
using MinCostAlgorithm = CostFlow(const CostNetwork& problem, Work& work);

/// This one also requires that there are no supplies.
MinCostAlgorithm successive_shortest_paths;

// The rivals. The simplex has LEMON's two best rules for choosing a pivot.
MinCostAlgorithm lemon_simplex_by_blocks;
MinCostAlgorithm lemon_simplex_by_list;
MinCostAlgorithm lemon_cost_scaling;

}  // namespace airsched
