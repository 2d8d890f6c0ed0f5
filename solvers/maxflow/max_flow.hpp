#pragma once

#include "solvers/flow/residual_graph.hpp"
#include "solvers/flow/work.hpp"

namespace airsched {

/// Sends all the flow it can from source to sink, on top of what the graph holds, and returns the
/// amount. It leaves a flow, never a preflow.
/// Requires source != sink, and that the residuals out of the source add up within a Flow.
using MaxFlowAlgorithm = Flow(ResidualGraph& graph, NodeId source, NodeId sink, Work& work);

}  // namespace airsched
