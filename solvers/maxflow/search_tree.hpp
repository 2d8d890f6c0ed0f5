#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "solvers/maxflow/max_flow.hpp"

namespace airsched {

/// The nodes that a search has reached, and by which arc. Ford-Fulkerson and Edmonds-Karp share
/// it, so that they differ only in the order of their search and the amount that they send.
class SearchTree {
 public:
  SearchTree(const ResidualGraph& graph, NodeId source)
      : source_(source), reached_by_(graph.node_count()) {}

  void clear() {
    std::fill(reached_by_.begin(), reached_by_.end(), unreached);
    reached_by_[source_] = root;
  }

  /// The first arc from `arc` up to `end` that has residual capacity and leads to a new node;
  /// `end` if there is none. Nearly all the time goes here.
  ArcId next_open_arc(const ResidualGraph& graph, ArcId arc, ArcId end) const {
    while (arc < end && (graph[arc].residual == 0 || reached_by_[graph[arc].head] != unreached)) {
      ++arc;
    }
    return arc;
  }

  void reach(NodeId node, ArcId by) { reached_by_[node] = by; }
  ArcId reached_by(NodeId node) const { return reached_by_[node]; }

  Flow bottleneck(const ResidualGraph& graph, NodeId sink) const {
    Flow least = std::numeric_limits<Flow>::max();
    for (NodeId node = sink; node != source_; node = graph.tail(reached_by_[node])) {
      least = std::min(least, graph[reached_by_[node]].residual);
    }
    return least;
  }

  /// Returns the path's length.
  int augment(ResidualGraph& graph, NodeId sink, Flow amount) const {
    int length = 0;
    for (NodeId node = sink; node != source_; node = graph.tail(reached_by_[node]), ++length) {
      graph.push(reached_by_[node], amount);
    }
    return length;
  }

 private:
  static constexpr ArcId unreached = -1;
  static constexpr ArcId root = -2;

  NodeId source_;
  std::vector<ArcId> reached_by_;
};

}  // namespace airsched
