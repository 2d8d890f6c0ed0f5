#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

#include "solvers/flow/work.hpp"
#include "solvers/tuned/network/neighbour.hpp"

namespace airsched {

/// Grows trees from the excesses and from the deficits, level by level, and augments where they
/// meet. A node whose arc to its parent is then full is an orphan, and looks for another parent.
/// That is the plan of Boykov and Kolmogorov (2004) and of IBFS (Goldberg et al., 2011).
///
/// IBFS keeps exact distances, so one orphan that moves a level down moves its whole subtree. Here
/// labels only rise from parent to child, and start far apart. An orphan can usually take a label
/// between those of a neighbour and of its own children, and the subtree stays as it is. The paths
/// are nearly the shortest. The price is that there is no polynomial bound, so it has a budget.
///
/// Invariants:
///   - Only roots have an excess or a deficit, so no flow has to be taken back afterwards.
///   - A child's label is above its parent's, so there is no cycle.
///   - A node that has a residual arc out of its side's trees is active. When one side has no
///     active node, its trees are one side of a minimum cut.
template <class Graph>
class SearchTrees {
 public:
  /// Requires a PackedGraph. Keeps references to its arguments.
  SearchTrees(Graph& graph, std::vector<Flow>& excess, Work& work)
      : graph_(graph),
        neighbours_(graph.neighbours()),
        excess_(excess),
        work_(work),
        nodes_(new Node[graph.node_count() + 1]),
        active_on_(graph.node_count()) {
    for (NodeId node = 0; node < graph.node_count(); ++node) {
      const int label = excess[node] > 0 ? 1 : excess[node] < 0 ? -1 : 0;
      nodes_[node] = {label, none, no_arc, graph.first(node)};
      if (label != 0) activate(label > 0 ? of_excess : of_deficit, node);
    }
    nodes_[graph.node_count()].first = graph.slot_count();
  }

  /// Moves excess to deficits, until none of what is left can reach one. False if it hands over:
  /// its arc scans and pushes have passed the budget, or the trees show that pseudoflow would be
  /// faster.
  [[nodiscard]] bool run(std::int64_t budget) {
    budget_ = budget;
    bool goes_on = true;
    const auto& [excesses, deficits] = sides_;
    while (goes_on && !excesses.active.empty() && !deficits.active.empty())
      goes_on = deficits.lead() < excesses.lead() ? grow<of_deficit>() : grow<of_excess>();
    count(work_.arc_scans, scans());
    count(work_.pushes, pushes_);
    count(work_.relabels, orphans_);
    count(work_.phases, paths_);
    return goes_on;
  }

  /// Is the node on the excesses' side of the minimum cut? Requires a run that gave true.
  bool is_cut_off(NodeId node) const {
    return nodes_[node].label >= (sides_[of_excess].active.empty() ? 1 : 0);
  }

 private:
  enum Side { of_excess, of_deficit };
  static constexpr NodeId none = -1;
  static constexpr unsigned spacing = 64;  ///< Between the labels of a new child and its parent.
  static constexpr unsigned highest_label = 1U << 30;

  struct Node {
    int label;  ///< Negative on the deficits' side, and 0 in no tree.
    NodeId parent;
    ArcId slot;  ///< The arc between the two, in the direction of the flow.
    int first;   ///< The graph's first(), copied to save a cache miss.
  };

  struct Trees {
    std::vector<NodeId> active;
    std::vector<NodeId> orphans;
    std::int64_t scans = 0;
    int rounds = 0;

    /// The side that is behind grows next. So neither does much more work, or goes much deeper.
    double lead() const { return static_cast<double>(scans) * rounds; }
  };

  template <Side S>
  static constexpr int sign = S == of_excess ? 1 : -1;
  /// Positive in this side's trees.
  template <Side S>
  int label(NodeId node) const {
    return sign<S> * nodes_[node].label;
  }
  /// The direction in which flow crosses a slot that leads away from this side's roots.
  template <Side S>
  static ArcId outward(ArcId slot) {
    return slot ^ S;
  }
  std::int64_t scans() const { return sides_[of_excess].scans + sides_[of_deficit].scans; }
  int rounds() const { return sides_[of_excess].rounds + sides_[of_deficit].rounds; }

  void activate(Side side, NodeId node) {
    if ((active_on_[node] & 1 << side) != 0) return;
    active_on_[node] |= 1 << side;
    sides_[side].active.push_back(node);
  }

  template <Side S>
  void hang(NodeId node, unsigned new_label, NodeId parent, ArcId slot) {
    nodes_[node].label = sign<S> * static_cast<int>(new_label);
    nodes_[node].parent = parent;
    nodes_[node].slot = slot;
  }

  /// On images, the trees meet early and few nodes become orphans for each step of a path. On
  /// meshes, roads and layers neither holds, and pseudoflow is several times as fast.
  bool should_hand_over() const {
    const bool are_far_apart =
        paths_ == 0 && rounds() > 40 && scans() > graph_.slot_count() / 3 * 2;
    const bool are_fragile = orphans_ > graph_.node_count() / 16 + 2 * (pushes_ + paths_);
    return are_far_apart || are_fragile || scans() + pushes_ > budget_;
  }

  /// One round: each node that is active now has its turn. False if it hands over.
  template <Side S>
  bool grow() {
    constexpr std::size_t fetch_ahead = 6;
    ++sides_[S].rounds;
    round_.clear();
    std::swap(round_, sides_[S].active);
    for (std::size_t turn = 0; turn < round_.size(); ++turn) {
      if (turn + 2 * fetch_ahead < round_.size()) {
        __builtin_prefetch(&nodes_[round_[turn + 2 * fetch_ahead]]);
        __builtin_prefetch(neighbours_ + nodes_[round_[turn + fetch_ahead]].first);
      }
      const NodeId node = round_[turn];
      active_on_[node] &= ~(1 << S);
      if (label<S>(node) > 0 && !grow_from<S>(node)) return false;
    }
    return !should_hand_over();
  }

  template <Side S>
  bool grow_from(NodeId node) {
    if (label<S>(node) + spacing >= highest_label) return false;
    const int end = nodes_[node + 1].first;
    sides_[S].scans += end - nodes_[node].first;
    for (int cursor = nodes_[node].first; cursor < end; ++cursor) {
      const NodeId other = neighbours_[cursor].head;
      if (label<S>(other) > 0) continue;
      const ArcId slot = outward<S>(neighbours_[cursor].slot);
      if (graph_.residual(slot) == 0) continue;
      if (label<S>(other) == 0) {
        hang<S>(other, label<S>(node) + spacing, node, slot);
        activate(S, other);
        continue;
      }
      S == of_excess ? augment(node, slot, other) : augment(other, slot, node);
      if (!adopt<of_excess>() || !adopt<of_deficit>() || should_hand_over()) return false;
      if (label<S>(node) <= 0) break;
      --cursor;  // The arc may have room left.
    }
    return true;
  }

  /// Along the path from an excess to `tail`, over the bridge, and from `head` to a deficit.
  void augment(NodeId tail, ArcId bridge, NodeId head) {
    Flow amount = graph_.residual(bridge);
    const auto limit_from = [&](NodeId node, Flow of_root) {
      for (; nodes_[node].parent != none; node = nodes_[node].parent)
        amount = std::min(amount, graph_.residual(nodes_[node].slot));
      amount = std::min(amount, of_root * excess_[node]);
    };
    limit_from(tail, sign<of_excess>);
    limit_from(head, sign<of_deficit>);
    graph_.push(bridge, amount);
    push_to_root<of_excess>(tail, amount);
    push_to_root<of_deficit>(head, amount);
    ++pushes_;
    ++paths_;
  }

  template <Side S>
  void push_to_root(NodeId node, Flow amount) {
    std::vector<NodeId>& orphans = sides_[S].orphans;
    std::int64_t steps = 0;
    for (NodeId parent; (parent = nodes_[node].parent) != none; node = parent, ++steps) {
      graph_.push(nodes_[node].slot, amount);
      if (graph_.residual(nodes_[node].slot) == 0) make_orphan<S>(node);
    }
    pushes_ += steps;
    if ((excess_[node] -= sign<S> * amount) == 0) orphans.push_back(node);
    std::reverse(orphans.begin(), orphans.end());  // The nearest to the root chooses first.
  }

  template <Side S>
  void make_orphan(NodeId node) {
    nodes_[node].parent = none;
    sides_[S].orphans.push_back(node);
  }

  /// False if the budget runs out.
  template <Side S>
  bool adopt() {
    std::vector<NodeId>& orphans = sides_[S].orphans;
    for (std::size_t front = 0; front < orphans.size(); ++front) {
      if (scans() > budget_) return false;
      find_parent<S>(orphans[front]);
    }
    orphans_ += std::ssize(orphans);
    orphans.clear();
    return true;
  }

  template <Side S>
  void find_parent(NodeId orphan) {
    const int begin = nodes_[orphan].first;
    const int end = nodes_[orphan + 1].first;
    sides_[S].scans += end - begin;
    // The lowest possible parent, with its cursor, and the lowest child. The loop has no branch,
    // since none could be predicted. Less 1 and unsigned, all labels outside the trees are huge.
    std::uint64_t lowest = ~std::uint64_t{0};
    unsigned lowest_child = highest_label;
    for (int cursor = begin; cursor < end; ++cursor) {
      const auto [other, slot] = neighbours_[cursor];
      const unsigned key = label<S>(other) - 1;
      lowest_child = std::min(lowest_child, key | huge_if(nodes_[other].parent != orphan));
      const std::uint64_t as_parent = key | huge_if(graph_.residual(outward<S>(slot) ^ 1) == 0);
      lowest = std::min(lowest, as_parent << 32 | static_cast<unsigned>(cursor));
    }
    const auto best = static_cast<unsigned>(lowest >> 32);
    const bool has_children = lowest_child < highest_label;
    // A subtree that moved away from the roots would make all its paths longer. It does better to
    // fall apart and grow again.
    if (best + std::uint64_t{1} < lowest_child &&
        (!has_children || best < static_cast<unsigned>(label<S>(orphan)))) {
      const Neighbour parent = neighbours_[static_cast<unsigned>(lowest)];
      hang<S>(orphan, best + 1 + std::min(spacing, (lowest_child - best) / 2), parent.head,
              outward<S>(parent.slot) ^ 1);
      return;
    }
    nodes_[orphan].label = 0;
    if (has_children || best < 2 * highest_label) tell_neighbours<S>(orphan);
  }

  /// That the node has left the trees. Its children become orphans, and those that could take it
  /// again become active.
  template <Side S>
  void tell_neighbours(NodeId node) {
    for (int cursor = nodes_[node].first; cursor < nodes_[node + 1].first; ++cursor) {
      const auto [other, slot] = neighbours_[cursor];
      if (label<S>(other) <= 0) continue;
      if (graph_.residual(outward<S>(slot) ^ 1) > 0) activate(S, other);
      if (nodes_[other].parent == node) make_orphan<S>(other);
    }
  }

  static unsigned huge_if(bool condition) { return -static_cast<unsigned>(condition); }

  Graph& graph_;
  const Neighbour* neighbours_;
  std::vector<Flow>& excess_;
  Work& work_;
  std::unique_ptr<Node[]> nodes_;        // And one more, where the last node's neighbours end.
  std::vector<std::uint8_t> active_on_;  // For each node, a bit for each side.
  std::array<Trees, 2> sides_;
  std::vector<NodeId> round_;

  std::int64_t budget_ = 0;
  std::int64_t pushes_ = 0;
  std::int64_t orphans_ = 0;
  std::int64_t paths_ = 0;
};

}  // namespace airsched
