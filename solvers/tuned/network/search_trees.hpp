#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <span>
#include <vector>

#include "solvers/flow/work.hpp"
#include "solvers/tuned/network/neighbour.hpp"
#include "solvers/tuned/network/node_list.hpp"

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
  /// Requires a graph with every reverse arc. Keeps references to its arguments.
  SearchTrees(Graph& graph, std::vector<Flow>& excess, Work& work)
      : graph_(graph),
        excess_(excess),
        work_(work),
        nodes_(new Node[skewed(graph.node_count())]),
        sides_{Trees(graph.node_count()), Trees(graph.node_count())},
        round_(graph.node_count()),
        path_(graph.node_count()),
        adopting_(graph.node_count()) {
    for (NodeId node = 0; node < graph.node_count(); ++node) {
      const int label = static_cast<int>(excess[node] > 0) - static_cast<int>(excess[node] < 0);
      at(node) = {label, none, no_arc, 0};
      activate_if(label > 0, of_excess, node);
      activate_if(label < 0, of_deficit, node);
    }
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
    return at(node).label >= (sides_[of_excess].active.empty() ? 1 : 0);
  }

 private:
  enum Side { of_excess, of_deficit };
  static constexpr NodeId none = -1;
  static constexpr unsigned spacing = 64;  ///< Between the labels of a new child and its parent.
  static constexpr unsigned highest_label = 1U << 30;

  struct Node {
    int label;  ///< Negative on the deficits' side, and 0 in no tree.
    NodeId parent;
    ArcId slot;     ///< The arc between the two, in the direction of the flow.
    int active_on;  ///< A bit for each side.
  };

  struct Trees {
    explicit Trees(NodeId nodes) : active(nodes), orphans(nodes) {}

    NodeList active;
    NodeList orphans;
    std::int64_t scans = 0;
    int rounds = 0;

    /// The side that is behind grows next. So neither does much more work, or goes much deeper.
    double lead() const { return static_cast<double>(scans) * rounds; }
  };

  /// Leaves a cache line free now and then. In an image whose width is a power of two, the nodes of
  /// a column would otherwise all compete for a few places in the cache.
  static unsigned skewed(unsigned node) { return node + node / 256 * 4; }
  Node& at(NodeId node) const { return nodes_[skewed(node)]; }

  template <Side S>
  static constexpr int sign = S == of_excess ? 1 : -1;
  /// Positive in this side's trees.
  template <Side S>
  int label(NodeId node) const {
    return sign<S> * at(node).label;
  }
  /// The direction in which flow crosses a slot that leads away from this side's roots.
  template <Side S>
  static ArcId outward(ArcId slot) {
    return slot ^ S;
  }
  std::int64_t scans() const { return sides_[of_excess].scans + sides_[of_deficit].scans; }
  int rounds() const { return sides_[of_excess].rounds + sides_[of_deficit].rounds; }

  void activate_if(bool is_wanted, Side side, NodeId node) {
    const int bit = static_cast<int>(is_wanted) << side;
    sides_[side].active.add_if((bit & ~at(node).active_on) != 0, node);
    at(node).active_on |= bit;
  }

  template <Side S>
  void hang(NodeId node, unsigned new_label, NodeId parent, ArcId slot) {
    at(node).label = sign<S> * static_cast<int>(new_label);
    at(node).parent = parent;
    at(node).slot = slot;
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
    constexpr std::ptrdiff_t fetch_ahead = 6;
    ++sides_[S].rounds;
    round_.clear();
    std::swap(round_, sides_[S].active);
    for (const NodeId* turn = round_.begin(); turn != round_.end(); ++turn) {
      if (round_.end() - turn > 2 * fetch_ahead) {
        __builtin_prefetch(&at(turn[2 * fetch_ahead]));
        graph_.prefetch(turn[fetch_ahead]);
      }
      const NodeId node = *turn;
      at(node).active_on &= ~(1 << S);
      if (label<S>(node) > 0 && !grow_from<S>(node)) return false;
    }
    return !should_hand_over();
  }

  template <Side S>
  bool grow_from(NodeId node) {
    if (label<S>(node) + spacing >= highest_label) return false;
    sides_[S].scans += graph_.degree(node);
    const auto meets_other_side = [&](NodeId other, ArcId slot) {
      if (label<S>(other) > 0 || graph_.residual(outward<S>(slot)) == 0) return false;
      if (label<S>(other) < 0) return true;
      hang<S>(other, label<S>(node) + spacing, node, outward<S>(slot));
      activate_if(true, S, other);
      return false;
    };
    // The cursor stays on a bridge, since that may have room left.
    for (int cursor = graph_.first(node);
         label<S>(node) > 0 && graph_.find(node, cursor, meets_other_side);) {
      const auto [other, slot] = graph_.at(node, cursor);
      S == of_excess ? augment(node, slot, other) : augment(other, slot ^ 1, node);
      if (!adopt<of_excess>() || !adopt<of_deficit>() || should_hand_over()) return false;
    }
    return true;
  }

  /// Along the path from an excess to `tail`, over the bridge, and from `head` to a deficit.
  void augment(NodeId tail, ArcId bridge, NodeId head) {
    Flow amount = graph_.residual(bridge);
    const auto walk_to_root = [&](NodeId node, Flow of_root) {
      for (; at(node).parent != none; node = at(node).parent) {
        amount = std::min(amount, graph_.residual(at(node).slot));
        path_.add(node);
      }
      amount = std::min(amount, of_root * excess_[node]);
      return node;
    };
    path_.clear();
    const NodeId first_root = walk_to_root(tail, sign<of_excess>);
    const NodeId* const middle = path_.end();
    const NodeId last_root = walk_to_root(head, sign<of_deficit>);
    graph_.push(bridge, amount);
    push_from_root<of_excess>(first_root, {path_.begin(), middle}, amount);
    push_from_root<of_deficit>(last_root, {middle, path_.end()}, amount);
    pushes_ += path_.size() + 1;
    ++paths_;
  }

  /// It goes down the path, so that the orphan nearest to the root chooses first.
  template <Side S>
  void push_from_root(NodeId root, std::span<const NodeId> path_up, Flow amount) {
    sides_[S].orphans.add_if((excess_[root] -= sign<S> * amount) == 0, root);
    for (auto node = path_up.rbegin(); node != path_up.rend(); ++node) {
      graph_.push(at(*node).slot, amount);
      make_orphan_if<S>(graph_.residual(at(*node).slot) == 0, *node);
    }
  }

  template <Side S>
  void make_orphan_if(bool is_cut_off, NodeId node) {
    at(node).parent |= is_cut_off ? none : 0;  // `none` has all bits set.
    sides_[S].orphans.add_if(is_cut_off, node);
  }

  /// False if the budget runs out.
  template <Side S>
  bool adopt() {
    while (!sides_[S].orphans.empty()) {
      adopting_.clear();
      std::swap(adopting_, sides_[S].orphans);
      orphans_ += adopting_.size();
      for (const NodeId orphan : adopting_) {
        if (scans() > budget_) return false;
        find_parent<S>(orphan);
      }
    }
    return true;
  }

  template <Side S>
  void find_parent(NodeId orphan) {
    sides_[S].scans += graph_.degree(orphan);
    // The lowest possible parent, with its slot, and the lowest child. The loop has no branch,
    // since none could be predicted. Less 1 and unsigned, all labels outside the trees are huge.
    unsigned best = ~0U;
    Neighbour parent{none, no_arc};
    unsigned lowest_child = highest_label;
    for_each_neighbour(graph_, orphan, [&](NodeId other, ArcId slot) {
      const unsigned key = label<S>(other) - 1;
      lowest_child = std::min(lowest_child, key | huge_if(at(other).parent != orphan));
      const unsigned as_parent = key | huge_if(graph_.residual(outward<S>(slot) ^ 1) == 0);
      const auto is_lower = static_cast<int>(huge_if(as_parent < best));
      parent.head ^= (parent.head ^ other) & is_lower;
      parent.slot ^= (parent.slot ^ slot) & is_lower;
      best = std::min(best, as_parent);
    });
    const bool has_children = lowest_child < highest_label;
    // A subtree that moved away from the roots would make all its paths longer. It does better to
    // fall apart and grow again.
    if (best + std::uint64_t{1} < lowest_child &&
        (!has_children || best < static_cast<unsigned>(label<S>(orphan)))) {
      hang<S>(orphan, best + 1 + std::min(spacing, (lowest_child - best) / 2), parent.head,
              outward<S>(parent.slot) ^ 1);
      return;
    }
    at(orphan).label = 0;
    if (has_children || best < 2 * highest_label) tell_neighbours<S>(orphan);
  }

  /// That the node has left the trees. Its children become orphans, and those that could take it
  /// again become active.
  template <Side S>
  void tell_neighbours(NodeId node) {
    for_each_neighbour(graph_, node, [&](NodeId other, ArcId slot) {
      const bool is_in_trees = label<S>(other) > 0;
      activate_if(both(is_in_trees, graph_.residual(outward<S>(slot) ^ 1) > 0), S, other);
      make_orphan_if<S>(both(is_in_trees, at(other).parent == node), other);
    });
  }

  // Unlike && and ?:, these two never become a branch.
  static bool both(bool one, bool other) { return (huge_if(one) & huge_if(other)) != 0; }
  static unsigned huge_if(bool condition) { return -static_cast<unsigned>(condition); }

  Graph& graph_;
  std::vector<Flow>& excess_;
  Work& work_;
  std::unique_ptr<Node[]> nodes_;
  std::array<Trees, 2> sides_;
  NodeList round_;
  NodeList path_;
  NodeList adopting_;

  std::int64_t budget_ = 0;
  std::int64_t pushes_ = 0;
  std::int64_t orphans_ = 0;
  std::int64_t paths_ = 0;
};

}  // namespace airsched
