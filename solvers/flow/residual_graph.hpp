#pragma once

#include <cassert>
#include <vector>

#include "network/flow_network.hpp"
#include "solvers/flow/arc_order.hpp"

namespace airsched {

struct ResidualArc {
  NodeId head;
  ArcId reverse;
  Flow residual;
};

/// The one graph that all max-flow algorithms work on: a flat array of arcs, grouped by tail, in
/// which each arc of the network has a reverse of its own. By default a node lists its own arcs
/// first and the reverses last, so that a search tries to go on before it tries to undo.
class ResidualGraph {
 public:
  /// Needs a network that validates, and starts with no flow. O(V + E), and 36 bytes an arc.
  explicit ResidualGraph(const FlowNetwork& network, Ordering ordering = {});

  // For algorithms. These take and give places in the flat array.
  NodeId node_count() const { return static_cast<NodeId>(first_arc_.size()) - 1; }
  ArcId arc_count() const { return static_cast<ArcId>(arcs_.size()); }
  ArcId begin(NodeId node) const { return first_arc_[node]; }
  ArcId end(NodeId node) const { return first_arc_[node + 1]; }
  ArcId degree(NodeId node) const { return end(node) - begin(node); }
  const ResidualArc& operator[](ArcId arc) const { return arcs_[arc]; }
  NodeId tail(ArcId arc) const { return arcs_[arcs_[arc].reverse].head; }
  void push(ArcId arc, Flow amount) {
    assert(amount <= arcs_[arc].residual && -amount <= arcs_[arcs_[arc].reverse].residual);
    arcs_[arc].residual -= amount;
    arcs_[arcs_[arc].reverse].residual += amount;
  }

  // For whoever built the network. These take an arc's number in it.
  ArcId network_arc_count() const { return static_cast<ArcId>(forward_.size()); }
  ArcId place_of(ArcId network_arc) const { return forward_[network_arc]; }
  Flow flow(ArcId network_arc) const {
    return arcs_[arcs_[forward_[network_arc]].reverse].residual;
  }
  Flow spare(ArcId network_arc) const { return arcs_[forward_[network_arc]].residual; }
  void add_flow(ArcId network_arc, Flow amount) { push(forward_[network_arc], amount); }
  /// Forgets the arc's flow too, so a capacity of 0 sets it aside in both directions.
  void set_capacity(ArcId network_arc, Flow capacity);
  /// Takes all flow off.
  void reset();

  /// After a max flow from `start`, this is the source side of a minimum cut. O(V + E).
  std::vector<bool> reachable_from(NodeId start) const;

 private:
  void reorder(Ordering ordering);

  std::vector<ArcId> first_arc_;
  std::vector<ResidualArc> arcs_;
  std::vector<ArcId> forward_;
};

}  // namespace airsched
