#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "solvers/flow/observer.hpp"
#include "solvers/maxflow/max_flow.hpp"

namespace airsched {

/// The nodes that a search has reached, and by which arc. Ford-Fulkerson and Edmonds-Karp share
/// it, so that they differ only in the order of their search and the amount that they send.
class SearchTree {
 public:
  /// Keeps references to the graph, and to the work that it counts in.
  SearchTree(ResidualGraph& graph, NodeId source, NodeId sink, Work& work)
      : graph_(graph), source_(source), sink_(sink), work_(work), reached_by_(graph.node_count()) {
    assert_flow_problem(graph, source, sink);
  }

  /// Forgets every node but the source.
  void clear() {
    std::fill(reached_by_.begin(), reached_by_.end(), unreached);
    reached_by_[source_] = root;
  }

  /// The node's first arc, from `from` on, that has residual capacity and leads to a new node;
  /// `no_arc` if there is none. Nearly all the time goes here.
  ArcId next_open_arc(NodeId node, ArcId from) {
    const ArcId end = graph_.end(node);
    ArcId arc = from;
    while (arc < end && (graph_[arc].residual == 0 || reached_by_[graph_[arc].head] != unreached)) {
      ++arc;
    }
    count(work_.arc_scans, arc - from);
    if (arc == end) return no_arc;
    count(work_.arc_scans);
    return arc;
  }

  /// Adds the arc to the tree, and returns the node that it reaches.
  NodeId follow(ArcId arc) {
    const NodeId head = graph_[arc].head;
    reached_by_[head] = arc;
    AIRSCHED_OBSERVE(visit(head));
    return head;
  }

  bool has(NodeId node) const { return reached_by_[node] != unreached; }
  ArcId reached_by(NodeId node) const { return reached_by_[node]; }

  /// The least residual capacity on the path to the sink. Requires that the tree has the sink.
  Flow bottleneck() const {
    assert(has(sink_));
    Flow least = std::numeric_limits<Flow>::max();
    for (NodeId node = sink_; node != source_; node = graph_.tail(reached_by_[node])) {
      least = std::min(least, graph_[reached_by_[node]].residual);
    }
    return least;
  }

  /// Sends this much along the path to the sink, and returns it. Requires at most the bottleneck.
  Flow augment(Flow amount) {
    int length = 0;
    for (NodeId node = sink_; node != source_; node = graph_.tail(reached_by_[node]), ++length) {
      graph_.push(reached_by_[node], amount);
      AIRSCHED_OBSERVE(push(reached_by_[node], amount));
    }
    count_path(work_, length);
    AIRSCHED_OBSERVE(end_path(work_));
    return amount;
  }

 private:
  static constexpr ArcId unreached = -1;
  static constexpr ArcId root = -2;

  ResidualGraph& graph_;
  NodeId source_;
  NodeId sink_;
  Work& work_;
  std::vector<ArcId> reached_by_;
};

}  // namespace airsched
