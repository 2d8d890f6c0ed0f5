#pragma once

#include <algorithm>
#include <cassert>
#include <limits>

#include "solvers/flow/residual_graph.hpp"
#include "solvers/flow/work.hpp"

namespace airsched {

/// Sends all the flow it can from source to sink, on top of what the graph holds, and returns the
/// amount. It leaves a flow, never a preflow.
/// Requires source != sink, and that the residuals out of the source add up within a Flow.
using MaxFlowAlgorithm = Flow(ResidualGraph& graph, NodeId source, NodeId sink, Work& work);

/// In a debug build, stops the program unless those requirements hold.
inline void assert_flow_problem([[maybe_unused]] const ResidualGraph& graph,
                                [[maybe_unused]] NodeId source, [[maybe_unused]] NodeId sink) {
#ifndef NDEBUG
  assert(source != sink);
  assert(0 <= std::min(source, sink) && std::max(source, sink) < graph.node_count());
  Flow room = std::numeric_limits<Flow>::max();
  for (ArcId arc = graph.begin(source); arc < graph.end(source); ++arc) {
    if (graph[arc].head == source) continue;
    assert(graph[arc].residual <= room);
    room -= graph[arc].residual;
  }
#endif
}

}  // namespace airsched
