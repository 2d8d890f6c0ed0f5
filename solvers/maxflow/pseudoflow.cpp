// Hochbaum's pseudoflow (2008), highest label first, as in Chandran and Hochbaum (2009).
// O(n m log n) with dynamic trees, and O(n^3) here.
//
// It starts by filling the arcs of both terminals, which leaves excesses and deficits. The nodes
// form a forest in which only roots have either. A tree whose root has excess is strong. It looks
// for a merger arc, to a node one label lower, hangs itself from that arc, and pushes its excess to
// the other tree's root. An arc that cannot take it all splits off a new strong tree.
//
// Invariants: a label is at most the node's residual distance to a deficit, and labels never fall
// on the way from a root to a leaf. So a merger arc always leads out of its own tree.

#include <algorithm>
#include <utility>

#include "solvers/maxflow/highest_label.hpp"

namespace airsched {
namespace {

class Pseudoflow {
 public:
  Pseudoflow(ResidualGraph& graph, NodeId source, NodeId sink, Work& work)
      : graph_(graph),
        source_(source),
        sink_(sink),
        work_(work),
        cut_off_(graph.node_count()),
        nodes_(cut_off_),
        label_(cut_off_),
        excess_(cut_off_),
        buckets_(cut_off_ + 1) {}

  Flow run() {
    flood_source_arcs(graph_, source_, excess_, work_);
    const std::vector<Flow> promised = promise_to_sink();
    for (NodeId node = 0; node < cut_off_; ++node) {
      nodes_[node].current = graph_.begin(node);
      label_[node] = node == source_ || node == sink_ ? cut_off_ : excess_[node] > 0 ? 1 : 0;
      ++buckets_[label_[node]].nodes;
      if (excess_[node] > 0) add_strong_root(node);
    }
    while (highest_ >= 0) {
      const NodeId root = buckets_[highest_].first_root;
      if (root == none) {
        --highest_;
        continue;
      }
      buckets_[highest_].first_root = nodes_[root].next;
      const bool is_above_a_gap = highest_ > 0 && buckets_[highest_ - 1].nodes == 0;
      is_above_a_gap ? cut_off_tree(root) : merge_or_relabel(root);
    }
    const Flow value = excess_[sink_] + deliver_to_sink(promised);
    restore_flow(graph_, source_, sink_, excess_, work_);
    return value;
  }

 private:
  static constexpr NodeId none = -1;

  struct Node {
    NodeId parent = none;
    ArcId to_parent = no_arc;
    NodeId first_child = none;
    NodeId previous = none;    ///< Among its siblings.
    NodeId next = none;        ///< Among its siblings, or among the strong roots of its label.
    NodeId next_child = none;  ///< Where the walk of its tree goes on.
    ArcId current = 0;         ///< No arc before this is a merger arc.
  };

  /// The strong roots of one label wait first in, first out.
  struct Bucket {
    NodeId first_root = none;
    NodeId last_root = none;
    int nodes = 0;  ///< All that have the label.
  };

  /// Gives each node the deficit that filling its arcs to the sink would, and returns those
  /// amounts. The arcs get their flow only at the end, since a deficit never moves.
  std::vector<Flow> promise_to_sink() {
    std::vector<Flow> promised(cut_off_);
    for (ArcId arc = graph_.begin(sink_); arc < graph_.end(sink_); ++arc) {
      const NodeId node = graph_[arc].head;
      if (node == sink_ || node == source_) continue;
      const Flow room = std::numeric_limits<Flow>::max() - promised[node];
      const Flow amount = std::min(graph_[graph_[arc].reverse].residual, room);
      promised[node] += amount;
      excess_[node] -= amount;
    }
    return promised;
  }

  Flow deliver_to_sink(const std::vector<Flow>& promised) {
    for (NodeId node = 0; node < cut_off_; ++node) excess_[node] += promised[node];
    Flow total = 0;
    for (ArcId arc = graph_.begin(sink_); arc < graph_.end(sink_); ++arc) {
      const auto [node, to_sink, unused] = graph_[arc];
      if (node == sink_) continue;
      const Flow amount = std::min(excess_[node], graph_[to_sink].residual);
      graph_.push(to_sink, amount);
      excess_[node] -= amount;
      total += amount;
    }
    return total;
  }

  void add_strong_root(NodeId root) {
    if (label_[root] == cut_off_) return;
    Bucket& bucket = buckets_[label_[root]];
    (bucket.first_root == none ? bucket.first_root : nodes_[bucket.last_root].next) = root;
    bucket.last_root = root;
    nodes_[root].next = none;
    highest_ = std::max(highest_, label_[root]);
  }

  void link(NodeId child, NodeId parent, ArcId arc) {
    const NodeId sibling = std::exchange(nodes_[parent].first_child, child);
    if (sibling != none) nodes_[sibling].previous = child;
    Node& node = nodes_[child];
    node.parent = parent;
    node.to_parent = arc;
    node.previous = none;
    node.next = sibling;
  }

  void unlink(NodeId child) {
    Node& node = nodes_[child];
    (node.previous == none ? nodes_[node.parent].first_child : nodes_[node.previous].next) =
        node.next;
    if (node.next != none) nodes_[node.next].previous = node.previous;
    node.parent = none;
  }

  /// Walks the nodes of the tree that have the root's label, depth first, until one has a merger
  /// arc. A node that has none, and no child left with that label, is relabelled.
  void merge_or_relabel(NodeId root) {
    const int label = label_[root];
    nodes_[root].next_child = nodes_[root].first_child;
    for (NodeId node = root; node != none;) {
      if (const ArcId arc = find_merger_arc(node); arc != no_arc) {
        hang_from(node, arc);
        push_towards_root(root);
        return;
      }
      NodeId child = nodes_[node].next_child;
      while (child != none && label_[child] != label) child = nodes_[child].next;
      if (child != none) {
        nodes_[node].next_child = nodes_[child].next;
        nodes_[child].next_child = nodes_[child].first_child;
        node = child;
      } else {
        set_label(node, label + 1);
        count(work_.relabels);
        node = nodes_[node].parent;
      }
    }
    add_strong_root(root);
  }

  ArcId find_merger_arc(NodeId node) {
    const ArcId from = nodes_[node].current;
    const ArcId end = graph_.end(node);
    const int below = label_[node] - 1;
    ArcId arc = from;
    while (arc < end && (graph_[arc].residual == 0 || label_[graph_[arc].head] != below)) ++arc;
    count(work_.arc_scans, std::min(arc + 1, end) - from);
    nodes_[node].current = arc;
    return arc < end ? arc : no_arc;
  }

  void set_label(NodeId node, int label) {
    --buckets_[label_[node]].nodes;
    ++buckets_[label].nodes;
    label_[node] = label;
    nodes_[node].current = graph_.begin(node);
  }

  /// Turns the path from the node to its root around, and makes the arc's head the node's parent.
  void hang_from(NodeId node, ArcId arc) {
    count(work_.phases);
    for (NodeId parent = graph_[arc].head; nodes_[node].parent != none;) {
      const NodeId old_parent = nodes_[node].parent;
      const ArcId back = graph_[nodes_[node].to_parent].reverse;
      unlink(node);
      link(node, parent, arc);
      parent = std::exchange(node, old_parent);
      arc = back;
    }
    link(node, graph_[arc].head, arc);
  }

  void push_towards_root(NodeId node) {
    for (NodeId parent = nodes_[node].parent; parent != none; parent = nodes_[node].parent) {
      const ArcId arc = nodes_[node].to_parent;
      const Flow amount = std::min(excess_[node], graph_[arc].residual);
      graph_.push(arc, amount);
      count(work_.pushes);
      excess_[node] -= amount;
      if (excess_[node] > 0) {
        unlink(node);
        add_strong_root(node);
      }
      if (amount == 0) return;
      const bool was_strong = excess_[parent] > 0;
      excess_[parent] += amount;
      if (nodes_[parent].parent == none && !was_strong && excess_[parent] > 0)
        add_strong_root(parent);
      node = parent;
    }
  }

  /// No node of this tree can reach a deficit any more.
  void cut_off_tree(NodeId root) {
    for (stack_.assign(1, root); !stack_.empty();) {
      const NodeId node = stack_.back();
      stack_.pop_back();
      set_label(node, cut_off_);
      for (NodeId child = nodes_[node].first_child; child != none; child = nodes_[child].next)
        stack_.push_back(child);
    }
  }

  ResidualGraph& graph_;
  NodeId source_;
  NodeId sink_;
  Work& work_;
  int cut_off_;
  std::vector<Node> nodes_;
  std::vector<int> label_;
  std::vector<Flow> excess_;  // A deficit is negative.
  std::vector<Bucket> buckets_;
  int highest_ = -1;  // No strong root has a higher label.
  std::vector<NodeId> stack_;
};

}  // namespace

Flow pseudoflow(ResidualGraph& graph, NodeId source, NodeId sink, Work& work) {
  assert_flow_problem(graph, source, sink);
  return Pseudoflow(graph, source, sink, work).run();
}

}  // namespace airsched
