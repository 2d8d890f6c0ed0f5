#pragma once

#include <vector>

#include "solvers/tuned/network/arc_spans.hpp"
#include "solvers/tuned/network/neighbour.hpp"

namespace airsched {

/// A residual graph for dense networks, where copying the arcs would cost more than solving. It
/// reads them where they are. Few ever carry flow, so an arc gets its reverse only when it first
/// does. Arc i has the slots 2i and 2i + 1. See neighbour.hpp for the calls.
///
/// A cursor runs through the network's arcs, and then on through the node's list of reverse arcs.
class InPlaceGraph {
 public:
  /// Keeps references to both.
  InPlaceGraph(const FlowNetwork& network, const ArcSpans& spans)
      : arcs_(network.arcs.data()),
        heads_(spans.heads.get()),
        spans_(spans.spans.data()),
        flows_(network.arcs.size()),
        has_reverse_(network.arcs.size()),
        reverses_(network.nodes) {}

  NodeId node_count() const { return static_cast<NodeId>(reverses_.size()); }
  ArcId slot_count() const { return static_cast<ArcId>(flows_.size()); }  // Few have a reverse.
  Flow residual(ArcId slot) const {
    return slot % 2 == 0 ? arcs_[slot / 2].capacity - flows_[slot / 2] : flows_[slot / 2];
  }
  void push(ArcId slot, Flow amount) {
    const ArcId id = slot / 2;
    flows_[id] += slot % 2 == 0 ? amount : -amount;
    if (has_reverse_[id]) return;
    has_reverse_[id] = true;
    reverses_[arcs_[id].head].push_back({arcs_[id].tail, slot | 1});
  }

  int first(NodeId node) const { return spans_[node].begin; }
  bool find(NodeId node, int& cursor, auto test) const {
    const int end = spans_[node].end;
    int at = cursor;
    while (at < end && !test(heads_[at], 2 * at)) ++at;
    cursor = at;
    if (at < end) return true;
    const std::vector<Neighbour>& reverses = reverses_[node];
    for (; cursor - end < std::ssize(reverses); ++cursor) {
      if (test(reverses[cursor - end].head, reverses[cursor - end].slot)) return true;
    }
    return false;
  }
  Neighbour at(NodeId node, int cursor) const {
    const int end = spans_[node].end;
    return cursor < end ? Neighbour{heads_[cursor], 2 * cursor} : reverses_[node][cursor - end];
  }
  void prefetch(NodeId node) const {
    __builtin_prefetch(heads_ + first(node));
    __builtin_prefetch(&reverses_[node]);
  }

  void keep_only_flows() {}  // It holds nothing else.
  int first_inflow(NodeId node) const { return spans_[node].end; }
  Flow inflow(ArcId slot) const { return flows_[slot / 2]; }
  std::vector<Flow> take_flows() { return std::move(flows_); }

 private:
  const Arc* arcs_;
  const NodeId* heads_;
  const ArcSpans::Span* spans_;
  std::vector<Flow> flows_;
  std::vector<bool> has_reverse_;
  std::vector<std::vector<Neighbour>> reverses_;  // By node.
};

}  // namespace airsched
