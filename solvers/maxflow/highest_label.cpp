// Push-relabel that always takes the active node with the highest label, with the gap rule and
// global relabelling (Cherkassky and Goldberg, 1997). Excess then gathers on its way down, and
// moves in few large pushes. O(n^2 sqrt(m)).
//
// Invariant: a label is at most the node's residual distance to a deficit. A node that has the
// label `cut_off_` cannot reach one at all.

#include "solvers/maxflow/highest_label.hpp"

#include <algorithm>

#include "solvers/maxflow/label_buckets.hpp"

namespace airsched {
namespace {

/// Moves excess to deficits, until none of what is left can reach one.
class HighestLabel {
 public:
  HighestLabel(ResidualGraph& graph, std::vector<Flow>& excess, Work& work)
      : graph_(graph),
        excess_(excess),
        work_(work),
        cut_off_(graph.node_count()),
        label_(cut_off_),
        current_(cut_off_),
        buckets_(cut_off_),
        first_active_(cut_off_),
        next_active_(cut_off_) {}

  void run() {
    const std::int64_t budget = 12 * std::int64_t{cut_off_} + graph_.arc_count();
    relabel_globally();
    while (highest_ >= 0) {
      const NodeId node = first_active_[highest_];
      if (node == none) {
        --highest_;
        continue;
      }
      first_active_[highest_] = next_active_[node];
      discharge(node);
      if (relabel_cost_ > budget) relabel_globally();
    }
  }

 private:
  static constexpr NodeId none = -1;

  void activate(NodeId node) {
    next_active_[node] = first_active_[label_[node]];
    first_active_[label_[node]] = node;
    highest_ = std::max(highest_, label_[node]);
  }

  /// Makes every label exact, by a search back from the deficits.
  void relabel_globally() {
    count(work_.phases);
    relabel_cost_ = 0;
    highest_ = -1;
    std::ranges::fill(label_, cut_off_);
    std::ranges::fill(first_active_, none);
    buckets_.clear();
    queue_.clear();
    for (NodeId node = 0; node < cut_off_; ++node) {
      if (excess_[node] < 0) give_label(node, 0);
    }
    for (std::size_t front = 0; front < queue_.size();) {
      const NodeId node = queue_[front++];
      for (ArcId arc = graph_.begin(node), end = graph_.end(node); arc < end; ++arc) {
        if (label_[graph_[arc].head] == cut_off_ && graph_[graph_[arc].reverse].residual > 0)
          give_label(graph_[arc].head, label_[node] + 1);
      }
      count(work_.arc_scans, graph_.degree(node));
    }
  }

  void give_label(NodeId node, int label) {
    label_[node] = label;
    current_[node] = graph_.begin(node);
    buckets_.insert(node, label);
    queue_.push_back(node);
    if (excess_[node] > 0) activate(node);
  }

  void discharge(NodeId node) {
    for (const ArcId end = graph_.end(node); label_[node] < cut_off_; relabel(node)) {
      const int below = label_[node] - 1;
      for (ArcId arc = current_[node]; arc < end; ++arc) {
        if (graph_[arc].residual == 0 || label_[graph_[arc].head] != below) continue;
        push(node, arc);
        if (excess_[node] > 0) continue;
        count(work_.arc_scans, arc + 1 - current_[node]);
        current_[node] = arc;
        return;
      }
      count(work_.arc_scans, end - current_[node]);
    }
  }

  void push(NodeId node, ArcId arc) {
    const NodeId head = graph_[arc].head;
    const Flow amount = std::min(excess_[node], graph_[arc].residual);
    if (excess_[head] <= 0 && excess_[head] + amount > 0) activate(head);
    graph_.push(arc, amount);
    excess_[node] -= amount;
    excess_[head] += amount;
    count(work_.pushes);
  }

  void relabel(NodeId node) {
    count(work_.relabels);
    // At a gap no node above is active, as this was the highest.
    if (buckets_.lift_out(node, label_)) return;
    int lowest = cut_off_ - 1;
    for (ArcId arc = graph_.begin(node), end = graph_.end(node); arc < end; ++arc) {
      if (graph_[arc].residual == 0 || label_[graph_[arc].head] >= lowest) continue;
      lowest = label_[graph_[arc].head];
      current_[node] = arc;
    }
    count(work_.arc_scans, graph_.degree(node));
    relabel_cost_ += 12 + graph_.degree(node);
    label_[node] = lowest + 1;
    if (label_[node] < cut_off_) buckets_.insert(node, label_[node]);
  }

  ResidualGraph& graph_;
  std::vector<Flow>& excess_;  // A deficit is negative.
  Work& work_;
  int cut_off_;
  std::vector<int> label_;
  std::vector<ArcId> current_;
  LabelBuckets buckets_;
  std::vector<NodeId> first_active_;  // For each label, a stack of the nodes that have excess.
  std::vector<NodeId> next_active_;
  int highest_ = -1;  // No active node has a higher label.
  std::vector<NodeId> queue_;
  std::int64_t relabel_cost_ = 0;  // Since the last global relabelling, which it pays for.
};

}  // namespace

Flow flood_source_arcs(ResidualGraph& graph, NodeId source, std::vector<Flow>& excess, Work& work) {
  Flow total = 0;
  for (ArcId arc = graph.begin(source); arc < graph.end(source); ++arc) {
    const Flow amount = graph[arc].residual;
    if (amount == 0 || graph[arc].head == source) continue;
    graph.push(arc, amount);
    excess[graph[arc].head] += amount;
    total += amount;
    count(work.pushes);
  }
  return total;
}

void restore_flow(ResidualGraph& graph, NodeId source, NodeId sink, std::vector<Flow>& excess,
                  Work& work) {
  excess[source] = excess[sink] = 0;
  Flow excesses = 0;
  Flow deficits = 0;
  for (const Flow amount : excess) (amount > 0 ? excesses : deficits) += amount;
  // In two steps, or the sink might send across the cut to the source.
  excess[source] = -excesses;
  if (excesses > 0) HighestLabel(graph, excess, work).run();
  excess[sink] = -deficits;
  if (deficits < 0) HighestLabel(graph, excess, work).run();
}

Flow highest_label(ResidualGraph& graph, NodeId source, NodeId sink, Work& work) {
  assert_flow_problem(graph, source, sink);
  std::vector<Flow> excess(graph.node_count());
  const Flow flooded = flood_source_arcs(graph, source, excess, work);
  excess[sink] -= flooded;  // So it takes all that comes.
  HighestLabel(graph, excess, work).run();
  const Flow value = flooded + excess[sink];
  restore_flow(graph, source, sink, excess, work);
  return value;
}

}  // namespace airsched
