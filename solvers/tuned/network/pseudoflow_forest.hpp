#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "solvers/flow/work.hpp"
#include "solvers/tuned/network/neighbour.hpp"

namespace airsched {

/// Pseudoflow, with the terms and invariants of solvers/maxflow/pseudoflow.cpp. It differs in this:
///   - A tree is searched breadth first, so the merger arc is the nearest to the root. Trees then
///     stay shallow, and pushes short.
///   - A node takes half a cache line, and is fetched before its turn.
///   - Above a gap, all that the root can reach is cut off. That ends as the minimum cut.
template <class Graph>
class PseudoflowForest {
 public:
  /// Every node starts as a tree of its own. Keeps references to the graph and the work.
  PseudoflowForest(Graph& graph, std::vector<Flow> excess, NodeId source, NodeId sink, Work& work)
      : graph_(graph), work_(work), cut_off_(graph.node_count()), label_(cut_off_), buckets_(2) {
    nodes_.reserve(cut_off_);
    for (NodeId node = 0; node < cut_off_; ++node)
      nodes_.push_back({.excess = excess[node], .current = graph.first(node)});
    label_[source] = label_[sink] = cut_off_;  // So that no search enters them.
  }

  /// A child has its parent's label or the next. From now on, those with the same come first, so
  /// that a search does not pass a hub's other children again and again. It costs a few percent.
  void sort_children() { sorts_children_ = true; }

  /// Among roots of one label the oldest goes first, unless this is called before the labels are
  /// given. The newest takes one excess all the way, which suits long chains and little else.
  void take_newest_root_first() { takes_newest_root_ = true; }

  /// Gives the label 1 to each excess, and 0 to all other nodes.
  void label_roughly() {
    cut_off_seeds();
    for (NodeId node = 0; node < cut_off_; ++node) {
      if (!is_cut_off(node)) give_label(node, nodes_[node].excess > 0 ? 1 : 0);
    }
  }

  /// By a search back from the deficits. Requires a graph with every reverse arc.
  void label_exactly() {
    constexpr int unreached = -1;
    std::vector<NodeId> queue;
    const auto reach = [&](NodeId node, int label) {
      give_label(node, label);
      queue.push_back(node);
    };
    for (NodeId node = 0; node < cut_off_; ++node) {
      if (is_cut_off(node)) continue;
      label_[node] = unreached;
      if (nodes_[node].excess < 0) reach(node, 0);
    }
    for (std::size_t front = 0; front < queue.size();) {
      const NodeId node = queue[front++];
      int cursor = graph_.first(node);
      graph_.find(node, cursor, [&](NodeId head, ArcId slot) {
        if (label_[head] == unreached && graph_.residual(slot ^ 1) > 0)
          reach(head, label_[node] + 1);
        return false;
      });
      count(work_.arc_scans, cursor - graph_.first(node));
    }
    std::ranges::replace(label_, unreached, cut_off_);
  }

  /// Moves excess to deficits, until none of what is left can reach one. Requires labels. False if
  /// its work passes the budget first.
  [[nodiscard]] bool run(std::int64_t budget) {
    // A push costs about a quarter of an arc scan, since it needs no label.
    const auto spent = [&] { return work_.arc_scans + work_.relabels + work_.pushes / 4; };
    const std::int64_t most = spent() + budget;
    while (highest_ >= 0) {
      if (spent() > most) return false;
      const NodeId root = buckets_[highest_].first_root;
      if (root == none) {
        --highest_;
        continue;
      }
      fetch(buckets_[highest_].first_root = nodes_[root].next);
      if (is_cut_off(root)) continue;
      const bool is_above_a_gap = highest_ > 0 && buckets_[highest_ - 1].nodes == 0;
      if (is_above_a_gap || highest_ + 1 == cut_off_) {
        cut_off_from(root, is_above_a_gap);
      } else {
        merge_or_relabel(root);
      }
    }
    return true;
  }

  std::vector<Flow> excesses() const {
    std::vector<Flow> excess(cut_off_);
    std::ranges::transform(nodes_, excess.begin(), &Node::excess);
    return excess;
  }
  bool is_cut_off(NodeId node) const { return label_[node] == cut_off_; }

 private:
  static constexpr NodeId none = -1;

  struct Node {
    Flow excess = 0;  ///< A deficit is negative. Only roots have either.
    NodeId parent = none;
    ArcId to_parent = no_arc;  ///< A slot.
    int current = 0;           ///< A cursor. No arc before this gives a merger arc.
    NodeId first_child = none;
    NodeId previous = none;  ///< Among its siblings. The first has the last.
    NodeId next = none;      ///< Among its siblings, or among the strong roots of its label.
  };

  struct Bucket {
    NodeId first_root = none;
    NodeId last_root = none;
    int nodes = 0;
  };

  /// A node that the search of a tree has scanned without finding a merger arc.
  struct Visit {
    NodeId node;
    int parent;        ///< Its parent's visit.
    bool keeps_label;  ///< A node below it still has the old label.
  };

  void fetch(NodeId node) const {
    if (node == none) return;
    __builtin_prefetch(&nodes_[node]);
    graph_.prefetch(node);
  }

  /// A node with more excess than its arcs can carry is on the source's side of the cut, as the
  /// seeds of a segmentation are. Its arcs are filled at once, so it need not climb the labels.
  void cut_off_seeds() {
    std::vector<NodeId> seeds;
    for (NodeId node = 0; node < cut_off_; ++node) {
      Flow left = nodes_[node].excess;
      const auto uses_it_up = [&](NodeId /*head*/, ArcId slot) {
        return (left -= std::min(left, graph_.residual(slot))) == 0;
      };
      int cursor = graph_.first(node);
      if (left <= 0 || graph_.find(node, cursor, uses_it_up)) continue;
      label_[node] = cut_off_;
      seeds.push_back(node);
    }
    const auto leaves_seeds = [&](NodeId head, ArcId slot) {
      return !is_cut_off(head) && graph_.residual(slot) > 0;
    };
    for (const NodeId seed : seeds) {
      int cursor = graph_.first(seed);
      while (graph_.find(seed, cursor, leaves_seeds)) {
        const auto [head, slot] = graph_.at(seed, cursor++);
        nodes_[seed].excess -= graph_.residual(slot);
        nodes_[head].excess += graph_.residual(slot);
        graph_.push(slot, graph_.residual(slot));
        count(work_.pushes);
      }
      count(work_.arc_scans, 2 * (cursor - graph_.first(seed)));
    }
  }

  void give_label(NodeId node, int label) {
    if (label == std::ssize(buckets_)) buckets_.emplace_back();
    label_[node] = label;
    ++buckets_[label].nodes;
    if (nodes_[node].excess > 0) add_strong_root(node);
  }

  void add_strong_root(NodeId root) {
    Bucket& bucket = buckets_[label_[root]];
    highest_ = std::max(highest_, label_[root]);
    if (takes_newest_root_) {
      nodes_[root].next = std::exchange(bucket.first_root, root);
      return;
    }
    (bucket.first_root == none ? bucket.first_root : nodes_[bucket.last_root].next) = root;
    bucket.last_root = root;
    nodes_[root].next = none;
  }

  void link(NodeId child, NodeId parent, ArcId slot) {
    Node& node = nodes_[child];
    NodeId& first = nodes_[parent].first_child;
    node.parent = parent;
    node.to_parent = slot;
    node.next = none;
    if (first == none) {
      node.previous = first = child;
      return;
    }
    node.previous = std::exchange(nodes_[first].previous, child);
    if (!sorts_children_ || label_[child] == label_[parent]) {
      node.next = std::exchange(first, child);
    } else {
      nodes_[node.previous].next = child;
    }
  }

  void unlink(NodeId child) {
    Node& node = nodes_[child];
    NodeId& first = nodes_[node.parent].first_child;
    nodes_[node.next != none ? node.next : first].previous = node.previous;
    (first == child ? first : nodes_[node.previous].next) = node.next;
    node.parent = none;
  }

  /// Moves the node's cursor on to a merger arc. False if there is none.
  bool has_merger_arc(NodeId node, int below) {
    if (below < 0) return false;
    const int* const labels = label_.data();
    int& cursor = nodes_[node].current;
    const int from = cursor;
    const bool found = graph_.find(node, cursor, [&](NodeId head, ArcId slot) {
      return labels[head] == below && graph_.residual(slot) > 0;
    });
    count(work_.arc_scans, cursor - from + (found ? 1 : 0));
    return found;
  }

  /// Searches the nodes of the tree that have the root's label, and returns the first that has a
  /// merger arc. The visits whose children it has not all tried keep their label.
  NodeId find_merger(NodeId root, int label) {
    visits_.clear();
    if (has_merger_arc(root, label - 1)) return root;
    visits_.push_back({root, 0, false});
    for (int front = 0; front < std::ssize(visits_); ++front) {
      for (NodeId child = nodes_[visits_[front].node].first_child; child != none;
           child = nodes_[child].next) {
        fetch(nodes_[child].next);
        if (label_[child] != label) {
          if (sorts_children_) break;
          count(work_.arc_scans);
          continue;
        }
        fetch(nodes_[child].first_child);
        if (has_merger_arc(child, label - 1)) {
          for (; front < std::ssize(visits_); ++front)
            visits_[front].keeps_label = nodes_[visits_[front].node].first_child != none;
          return child;
        }
        visits_.push_back({child, front, false});
      }
    }
    return none;
  }

  void merge_or_relabel(NodeId root) {
    const int label = label_[root];
    if (label + 1 == std::ssize(buckets_)) buckets_.emplace_back();
    const NodeId merger = find_merger(root, label);
    int relabelled = 0;
    for (auto visit = visits_.rbegin(); visit != visits_.rend(); ++visit) {
      visits_[visit->parent].keeps_label |= visit->keeps_label;
      if (visit->keeps_label) continue;
      label_[visit->node] = label + 1;
      nodes_[visit->node].current = graph_.first(visit->node);
      ++relabelled;
    }
    // A child whose label has passed its parent's goes behind its siblings.
    for (std::size_t at = 1; sorts_children_ && merger != none && at < visits_.size(); ++at) {
      const auto [node, parent, keeps_label] = visits_[at];
      if (keeps_label || !visits_[parent].keeps_label || nodes_[node].next == none) continue;
      unlink(node);
      link(node, visits_[parent].node, nodes_[node].to_parent);
    }
    buckets_[label].nodes -= relabelled;
    buckets_[label + 1].nodes += relabelled;
    count(work_.relabels, relabelled);
    if (merger == none) return add_strong_root(root);
    hang_from(merger);
    push_towards_root(root);
  }

  /// Turns the path from the node to its root around, and hangs it from the node's merger arc.
  void hang_from(NodeId node) {
    count(work_.phases);
    auto [parent, slot] = graph_.at(node, nodes_[node].current);
    while (nodes_[node].parent != none) {
      const NodeId old_parent = nodes_[node].parent;
      const ArcId back = nodes_[node].to_parent ^ 1;
      unlink(node);
      link(node, parent, slot);
      parent = std::exchange(node, old_parent);
      slot = back;
    }
    link(node, parent, slot);
  }

  void push_towards_root(NodeId node) {
    Flow moving = std::exchange(nodes_[node].excess, 0);
    std::int64_t pushes = 0;
    for (NodeId parent = nodes_[node].parent; parent != none; parent = nodes_[node].parent) {
      const ArcId slot = nodes_[node].to_parent;
      if (const Flow room = graph_.residual(slot); moving > room) {
        nodes_[node].excess = moving - room;
        unlink(node);
        add_strong_root(node);
        moving = room;
        if (moving == 0) break;
      }
      graph_.push(slot, moving);
      ++pushes;
      node = parent;
    }
    count(work_.pushes, pushes);
    const bool was_strong = nodes_[node].excess > 0;
    nodes_[node].excess += moving;
    if (!was_strong && nodes_[node].excess > 0) add_strong_root(node);
  }

  void cut_off(NodeId node) {
    --buckets_[label_[node]].nodes;
    label_[node] = cut_off_;
  }

  /// Cuts off what the root can reach. That is whole subtrees, since the arc from a parent to a
  /// child is always residual. Once the search has cost as much as a pass over the labels, that
  /// pass takes all above the gap.
  void cut_off_from(NodeId root, bool is_above_a_gap) {
    const int label = label_[root];
    std::int64_t scans = 0;
    cut_off(root);
    visits_.assign(1, {root, 0, false});
    for (std::size_t front = 0; front < visits_.size();) {
      if (is_above_a_gap && 8 * scans > cut_off_) {
        for (NodeId node = 0; node < cut_off_; ++node) {
          if (label_[node] >= label && !is_cut_off(node)) cut_off(node);
        }
        break;
      }
      const NodeId node = visits_[front++].node;
      int cursor = graph_.first(node);
      graph_.find(node, cursor, [&](NodeId head, ArcId slot) {
        if (is_cut_off(head) || graph_.residual(slot) == 0) return false;
        cut_off(head);
        visits_.push_back({head, 0, false});
        return false;
      });
      scans += cursor - graph_.first(node);
    }
    count(work_.arc_scans, scans);
  }

  Graph& graph_;
  Work& work_;
  int cut_off_;
  std::vector<int> label_;  // Apart from the nodes, since scans read nothing else.
  std::vector<Node> nodes_;
  std::vector<Bucket> buckets_;
  int highest_ = -1;
  bool sorts_children_ = false;
  bool takes_newest_root_ = false;
  std::vector<Visit> visits_;
};

}  // namespace airsched
