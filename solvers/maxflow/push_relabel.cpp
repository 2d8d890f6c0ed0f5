// Goldberg and Tarjan (1988): flood the source's arcs, then let each node with excess push it to a
// neighbour one label lower, or raise its label. Nodes take turns first in, first out: O(n^3).
// Gap and global relabelling are as in Cherkassky and Goldberg (1997).
//
// Invariant: a label is at most the node's residual distance to the target. A node that has the
// label `cut_off_` cannot reach the target at all.

#include <algorithm>

#include "solvers/maxflow/highest_label.hpp"
#include "solvers/maxflow/label_buckets.hpp"

namespace airsched {
namespace {

class PushRelabel {
 public:
  PushRelabel(ResidualGraph& graph, NodeId source, NodeId sink, Work& work)
      : graph_(graph),
        source_(source),
        sink_(sink),
        work_(work),
        cut_off_(graph.node_count()),
        label_(cut_off_),
        current_(cut_off_),
        excess_(cut_off_),
        buckets_(cut_off_) {}

  Flow run() {
    const Flow flooded = flood_source_arcs(graph_, source_, excess_, work_);
    drain_to(sink_);
    if (excess_[sink_] < flooded) drain_to(source_);  // What is stranded goes back.
    return excess_[sink_];
  }

 private:
  void drain_to(NodeId target) {
    target_ = target;
    relabel_globally();
    const std::int64_t budget = 6 * std::int64_t{cut_off_} + graph_.arc_count();
    while (!next_turn_.empty()) {
      std::swap(turn_, next_turn_);
      next_turn_.clear();
      for (const NodeId node : turn_) discharge(node);
      if (relabel_cost_ > budget && !next_turn_.empty()) relabel_globally();
    }
  }

  /// Makes every label exact, by a search back from the target that never crosses a terminal.
  void relabel_globally() {
    count(work_.phases);
    relabel_cost_ = 0;
    std::ranges::fill(label_, cut_off_);
    const NodeId other_terminal = target_ == sink_ ? source_ : sink_;
    label_[target_] = 0;
    label_[other_terminal] = -1;
    buckets_.clear();
    next_turn_.clear();
    found_.assign(1, target_);
    std::int64_t unlabelled_arcs = graph_.arc_count();
    for (std::size_t level = 0; level < found_.size();) {
      const std::size_t next_level = found_.size();
      std::int64_t level_arcs = 0;
      for (std::size_t at = level; at < next_level; ++at) level_arcs += graph_.degree(found_[at]);
      unlabelled_arcs -= level_arcs;
      // Looking at a reverse arc costs a cache miss, so a wide level is cheaper from the far side.
      if (unlabelled_arcs + cut_off_ < 4 * level_arcs) {
        label_all_that_lead_to(label_[found_[level]]);
      } else {
        for (std::size_t at = level; at < next_level; ++at) label_neighbours_of(found_[at]);
      }
      level = next_level;
    }
    label_[other_terminal] = cut_off_;
    // The farthest go first, so that their excess joins that of the nodes on its way.
    std::reverse(next_turn_.begin(), next_turn_.end());
  }

  void label_neighbours_of(NodeId node) {
    for (ArcId arc = graph_.begin(node), end = graph_.end(node); arc < end; ++arc) {
      if (label_[graph_[arc].head] != cut_off_ || graph_[graph_[arc].reverse].residual == 0)
        continue;
      give_label(graph_[arc].head, label_[node] + 1);
    }
    count(work_.arc_scans, graph_.degree(node));
  }

  void label_all_that_lead_to(int label) {
    for (NodeId node = 0; node < cut_off_; ++node) {
      if (label_[node] != cut_off_) continue;
      if (next_arc_to(label, graph_.begin(node), graph_.end(node)) < graph_.end(node))
        give_label(node, label + 1);
    }
  }

  void give_label(NodeId node, int label) {
    label_[node] = label;
    current_[node] = graph_.begin(node);
    buckets_.insert(node, label);
    found_.push_back(node);
    if (excess_[node] > 0) next_turn_.push_back(node);
  }

  /// The first arc from `from` on with residual capacity and a head of this label, or else `end`.
  ArcId next_arc_to(int label, ArcId from, ArcId end) {
    ArcId arc = from;
    while (arc < end && (graph_[arc].residual == 0 || label_[graph_[arc].head] != label)) ++arc;
    count(work_.arc_scans, std::min(arc + 1, end) - from);
    return arc;
  }

  void discharge(NodeId node) {
    while (excess_[node] > 0 && label_[node] < cut_off_) {
      current_[node] = next_arc_to(label_[node] - 1, current_[node], graph_.end(node));
      if (current_[node] < graph_.end(node)) {
        push(node, current_[node]);
      } else {
        relabel(node);
      }
    }
  }

  void push(NodeId node, ArcId arc) {
    const NodeId head = graph_[arc].head;
    const Flow amount = std::min(excess_[node], graph_[arc].residual);
    if (excess_[head] == 0 && head != target_) next_turn_.push_back(head);
    graph_.push(arc, amount);
    excess_[node] -= amount;
    excess_[head] += amount;
    count(work_.pushes);
  }

  void relabel(NodeId node) {
    count(work_.relabels);
    const int old_label = label_[node];
    if (buckets_.lift_out(node, label_)) return;
    int lowest = cut_off_ - 1;
    ArcId arc = graph_.begin(node);
    // No neighbour is below the old label, so one that has it ends the scan.
    for (const ArcId end = graph_.end(node); arc < end && lowest > old_label; ++arc) {
      if (graph_[arc].residual == 0 || label_[graph_[arc].head] >= lowest) continue;
      lowest = label_[graph_[arc].head];
      current_[node] = arc;
    }
    count(work_.arc_scans, arc - graph_.begin(node));
    relabel_cost_ += 12 + graph_.degree(node);
    label_[node] = lowest + 1;
    if (label_[node] < cut_off_) buckets_.insert(node, label_[node]);
  }

  ResidualGraph& graph_;
  NodeId source_;
  NodeId sink_;
  NodeId target_ = 0;
  Work& work_;
  int cut_off_;
  std::vector<int> label_;
  std::vector<ArcId> current_;
  std::vector<Flow> excess_;
  LabelBuckets buckets_;
  std::vector<NodeId> found_;  // By the global search, nearest first.
  std::vector<NodeId> turn_;
  std::vector<NodeId> next_turn_;
  std::int64_t relabel_cost_ = 0;  // Since the last global relabelling, which it pays for.
};

}  // namespace

Flow push_relabel(ResidualGraph& graph, NodeId source, NodeId sink, Work& work) {
  assert_flow_problem(graph, source, sink);
  return PushRelabel(graph, source, sink, work).run();
}

}  // namespace airsched
