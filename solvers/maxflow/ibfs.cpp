// Excesses incremental breadth-first search (Goldberg, Hed, Kaplan, Kohli, Tarjan and Werneck,
// 2015). O(n^2 m).
//
// Two forests grow level by level: one from the source and every excess, and one towards the sink
// and every deficit. Where an arc leads from the first to the second, flow crosses it, and the
// imbalance at its two ends moves along the trees to their roots. A node whose tree arc fills is an
// orphan: it finds a new parent, or leaves its forest. So the trees are mended, and never searched
// anew.
//
// Invariant: in a forest, a residual arc goes at most one level further from the roots, and each
// tree arc goes exactly one. Only the last level can have residual arcs that leave the forest.

#include <algorithm>
#include <queue>

#include "solvers/maxflow/highest_label.hpp"

namespace airsched {
namespace {

/// A side is also the sign of its roots' excess.
enum Side : int { source_side = 1, no_side = 0, sink_side = -1 };

constexpr Side other(Side side) {
  return static_cast<Side>(-side);
}

class Ibfs {
 public:
  Ibfs(ResidualGraph& graph, NodeId source, NodeId sink, Work& work)
      : graph_(graph),
        source_(source),
        sink_(sink),
        work_(work),
        nodes_(graph.node_count()),
        excess_(graph.node_count()) {}

  Flow run() {
    const Flow supply = residual_out_of_source();
    join<source_side>(source_, root);
    join<sink_side>(sink_, root);
    while (grow<source_side>() && grow<sink_side>()) {
    }
    restore_flow(graph_, source_, sink_, excess_, work_);
    return supply - residual_out_of_source();
  }

 private:
  static constexpr ArcId root = -1;
  static constexpr ArcId orphan = -2;

  struct Node {
    Side side = no_side;
    int level = 0;
    ArcId to_parent = orphan;
    ArcId current = 0;  ///< No arc before this leads to a possible parent.
  };

  struct Forest {
    int last_level = 0;
    std::vector<NodeId> unscanned;  ///< Those that came to the last level. Some have left again.
  };

  Forest& forest(Side side) { return forests_[side == source_side ? 0 : 1]; }

  Flow residual_out_of_source() const {
    Flow total = 0;
    for (ArcId arc = graph_.begin(source_); arc < graph_.end(source_); ++arc)
      total += graph_[arc].head == source_ ? 0 : graph_[arc].residual;
    return total;
  }

  /// Flow runs from parent to child on the source's side, and from child to parent on the sink's.
  /// Of an arc to a parent and its reverse, this gives the one that flow takes.
  template <Side side>
  ArcId with_flow(ArcId to_parent) const {
    return side == source_side ? graph_[to_parent].reverse : to_parent;
  }

  template <Side side>
  void join(NodeId node, ArcId to_parent) {
    nodes_[node] = {side, forest(side).last_level, to_parent, graph_.begin(node)};
    forest(side).unscanned.push_back(node);
  }

  /// Adds one level. False if there is none to scan: the forest is then one side of a full cut.
  template <Side side>
  bool grow() {
    scanning_.clear();
    std::swap(scanning_, forest(side).unscanned);
    if (scanning_.empty()) return false;
    count(work_.phases);
    const int level = forest(side).last_level++;
    for (const NodeId node : scanning_) {
      const auto is_still_there = [&] {
        return nodes_[node].side == side && nodes_[node].level == level;
      };
      ArcId arc = graph_.begin(node);
      for (const ArcId end = graph_.end(node); arc < end && is_still_there();) {
        const NodeId neighbour = graph_[arc].head;
        const ArcId outward = with_flow<other(side)>(arc);
        if (nodes_[neighbour].side == side || graph_[outward].residual == 0) {
          ++arc;
        } else if (nodes_[neighbour].side == no_side) {
          join<side>(neighbour, graph_[arc].reverse);
        } else {
          augment(outward);
        }
      }
      count(work_.arc_scans, arc - graph_.begin(node));
    }
    return true;
  }

  /// The root of a node's tree, and what the path between them can carry.
  template <Side side>
  std::pair<NodeId, Flow> path_to_root(NodeId node) const {
    Flow least = std::numeric_limits<Flow>::max();
    for (ArcId arc = 0; (arc = nodes_[node].to_parent) != root; node = graph_[arc].head)
      least = std::min(least, graph_[with_flow<side>(arc)].residual);
    return {node, node == source_ || node == sink_ ? least : std::min(least, side * excess_[node])};
  }

  /// More may cross than the whole path can carry, and the rest then makes new roots. A new excess
  /// is allowed if the path starts at the source, and a new deficit if it ends at the sink.
  void augment(ArcId bridge) {
    constexpr Flow most_beyond_a_path = Flow{1} << 30;  // So that no excess can overflow.
    const NodeId tail = graph_.tail(bridge);
    const NodeId head = graph_[bridge].head;
    const auto [first, supply] = path_to_root<source_side>(tail);
    const auto [last, demand] = path_to_root<sink_side>(head);
    Flow amount = std::max(std::min(supply, demand), most_beyond_a_path);
    if (last != sink_) amount = std::min(amount, supply);
    if (first != source_) amount = std::min(amount, demand);
    amount = std::min(amount, graph_[bridge].residual);
    graph_.push(bridge, amount);
    count(work_.augmentations);
    excess_[tail] -= amount;
    excess_[head] += amount;
    rebalance<sink_side>(head);
    rebalance<source_side>(tail);
  }

  /// What a node of this side must pass towards its root: a deficit on the source's side, and an
  /// excess on the sink's. It is negative at a root that can take more.
  template <Side side>
  Flow imbalance(NodeId node) const {
    return -side * excess_[node];
  }

  /// Ends with no orphan on this side, and no imbalance. The farthest from the roots move first.
  template <Side side>
  void rebalance(NodeId start) {
    for (unbalanced_.emplace(0, start); !unbalanced_.empty();) {
      const NodeId node = unbalanced_.top().second;
      unbalanced_.pop();
      if (nodes_[node].side != side) continue;
      pass_towards_root<side>(node);
      for (std::size_t front = 0; front < orphans_.size();) adopt<side>(orphans_[front++]);
      orphans_.clear();
    }
  }

  template <Side side>
  void pass_towards_root(NodeId node) {
    while (nodes_[node].to_parent != root) {
      if (imbalance<side>(node) == 0) return;
      const NodeId parent = graph_[nodes_[node].to_parent].head;
      const ArcId arc = with_flow<side>(nodes_[node].to_parent);
      const Flow amount = std::min(imbalance<side>(node), graph_[arc].residual);
      graph_.push(arc, amount);
      count(work_.pushes);
      excess_[node] += side * amount;
      excess_[parent] -= side * amount;
      if (graph_[arc].residual == 0) make_orphan<side>(node);
      node = parent;
    }
    if (node == source_ || node == sink_) {
      excess_[node] = 0;  // A terminal takes any amount.
    } else if (imbalance<side>(node) >= 0) {
      make_orphan<side>(node);
    }
  }

  template <Side side>
  void make_orphan(NodeId node) {
    nodes_[node].to_parent = orphan;
    orphans_.push_back(node);
    if (imbalance<side>(node) > 0) unbalanced_.emplace(nodes_[node].level, node);
  }

  template <Side side>
  bool could_be_parent(ArcId arc) const {
    return nodes_[graph_[arc].head].side == side && graph_[with_flow<side>(arc)].residual > 0;
  }

  /// Looks for a parent that leaves the orphan on its level.
  template <Side side>
  void adopt(NodeId node) {
    Node& self = nodes_[node];
    const ArcId end = graph_.end(node);
    ArcId arc = self.current;
    while (arc < end &&
           !(nodes_[graph_[arc].head].level == self.level - 1 && could_be_parent<side>(arc)))
      ++arc;
    count(work_.arc_scans, std::min(arc + 1, end) - self.current);
    if (arc == end) return relabel<side>(node);
    self.to_parent = self.current = arc;
  }

  /// Moves an orphan below its lowest possible parent, or out of the forest. Its children are
  /// orphans then. If it leaves with an imbalance, it is a root of the other forest.
  template <Side side>
  void relabel(NodeId node) {
    count(work_.relabels);
    count(work_.arc_scans, graph_.degree(node));
    nodes_[node].side = no_side;
    ArcId best = orphan;
    int lowest = forest(side).last_level;
    for (ArcId arc = graph_.begin(node), end = graph_.end(node); arc < end; ++arc) {
      const Node& neighbour = nodes_[graph_[arc].head];
      if (neighbour.side != side) continue;
      if (neighbour.to_parent == graph_[arc].reverse) make_orphan<side>(graph_[arc].head);
      if (neighbour.level >= lowest || !could_be_parent<side>(arc)) continue;
      lowest = neighbour.level;
      best = arc;
    }
    if (best != orphan) {
      nodes_[node] = {side, lowest + 1, best, best};
      if (lowest + 1 == forest(side).last_level) forest(side).unscanned.push_back(node);
    } else if (excess_[node] != 0) {
      join<other(side)>(node, root);
    }
  }

  ResidualGraph& graph_;
  NodeId source_;
  NodeId sink_;
  Work& work_;
  std::vector<Node> nodes_;
  std::vector<Flow> excess_;  // A deficit is negative.
  Forest forests_[2];
  std::vector<NodeId> scanning_;
  std::vector<NodeId> orphans_;
  std::priority_queue<std::pair<int, NodeId>> unbalanced_;  // By level.
};

}  // namespace

Flow ibfs(ResidualGraph& graph, NodeId source, NodeId sink, Work& work) {
  assert_flow_problem(graph, source, sink);
  return Ibfs(graph, source, sink, work).run();
}

}  // namespace airsched
