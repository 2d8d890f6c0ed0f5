#include "solvers/flow/residual_graph.hpp"

#include <numeric>

namespace airsched {

ResidualGraph::ResidualGraph(const FlowNetwork& network)
    : first_arc_(network.nodes + 1), arcs_(2 * network.arcs.size()) {
  for (const Arc& arc : network.arcs) {
    ++first_arc_[arc.tail + 1];
    ++first_arc_[arc.head + 1];
  }
  std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());
  std::vector<ArcId> next_place = first_arc_;
  forward_.reserve(network.arcs.size());
  for (const Arc& arc : network.arcs) forward_.push_back(next_place[arc.tail]++);
  for (ArcId id = 0; id < network_arc_count(); ++id) {
    const Arc& arc = network.arcs[id];
    const ArcId backward = next_place[arc.head]++;
    arcs_[forward_[id]] = {arc.head, backward, arc.capacity};
    arcs_[backward] = {arc.tail, forward_[id], 0};
  }
}

void ResidualGraph::set_capacity(ArcId network_arc, Flow capacity) {
  ResidualArc& forward = arcs_[forward_[network_arc]];
  forward.residual = capacity;
  arcs_[forward.reverse].residual = 0;
}

void ResidualGraph::reset() {
  for (ArcId arc = 0; arc < network_arc_count(); ++arc) add_flow(arc, -flow(arc));
}

std::vector<bool> ResidualGraph::reachable_from(NodeId start) const {
  std::vector<bool> reached(node_count());
  reached[start] = true;
  for (std::vector<NodeId> open{start}; !open.empty();) {
    const NodeId node = open.back();
    open.pop_back();
    for (ArcId arc = begin(node); arc < end(node); ++arc) {
      if (arcs_[arc].residual == 0 || reached[arcs_[arc].head]) continue;
      reached[arcs_[arc].head] = true;
      open.push_back(arcs_[arc].head);
    }
  }
  return reached;
}

}  // namespace airsched
