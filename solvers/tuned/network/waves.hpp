#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "solvers/flow/work.hpp"
#include "solvers/tuned/network/neighbour.hpp"

namespace airsched {

/// Moves excess a long way in one pass, as the waves of Karzanov (1974) and Tarjan (1984) do.
///
/// A method with distance labels is quadratic on a long chain: whenever a deficit is filled, the
/// labels of all nodes behind it must rise. A wave has no labels. It puts the nodes that excess can
/// reach in topological order, as far as cycles allow, and each in turn pushes all that it can to
/// later ones. So excess gathers as it goes, and fills each deficit that it passes.
template <class Graph>
class Waves {
 public:
  /// Requires a graph with every reverse arc. Keeps references to its arguments.
  Waves(Graph& graph, std::vector<Flow>& excess, Work& work)
      : graph_(graph), excess_(excess), work_(work), place_(graph.node_count()) {
    finished_.reserve(graph.node_count());
  }

  /// Stops sooner if no excess can reach a deficit. Each wave is O(V + E).
  void run(int waves) {
    for (; waves > 0; --waves) {
      search_from_excesses();
      if (std::ranges::none_of(finished_, [&](NodeId node) { return excess_[node] < 0; })) return;
      for (auto node = finished_.rbegin(); node != finished_.rend(); ++node) push_on(*node);
    }
  }

 private:
  static constexpr int unseen = std::numeric_limits<int>::max();

  /// Depth first. While a node is on the path, its place holds its cursor.
  void search_from_excesses() {
    const auto leads_on = [&](NodeId head, ArcId slot) {
      return place_[head] == unseen && graph_.residual(slot) > 0;
    };
    std::vector<NodeId> path;
    const auto enter = [&](NodeId node) {
      place_[node] = graph_.first(node);
      path.push_back(node);
    };
    std::ranges::fill(place_, unseen);
    finished_.clear();
    for (NodeId root = 0; root < graph_.node_count(); ++root) {
      if (excess_[root] > 0 && place_[root] == unseen) enter(root);
      while (!path.empty()) {
        const NodeId node = path.back();
        if (graph_.find(node, place_[node], leads_on)) {
          enter(graph_.at(node, place_[node]).head);
          continue;
        }
        count(work_.arc_scans, place_[node] - graph_.first(node));
        place_[node] = static_cast<int>(finished_.size());
        finished_.push_back(node);
        path.pop_back();
      }
    }
  }

  void push_on(NodeId node) {
    const auto is_later = [&](NodeId head, ArcId slot) {
      return place_[head] < place_[node] && graph_.residual(slot) > 0;
    };
    int cursor = graph_.first(node);
    while (excess_[node] > 0 && graph_.find(node, cursor, is_later)) {
      const auto [head, slot] = graph_.at(node, cursor++);
      const Flow amount = std::min(excess_[node], graph_.residual(slot));
      graph_.push(slot, amount);
      excess_[node] -= amount;
      excess_[head] += amount;
      count(work_.pushes);
    }
    count(work_.arc_scans, cursor - graph_.first(node));
  }

  Graph& graph_;
  std::vector<Flow>& excess_;
  Work& work_;
  std::vector<NodeId> finished_;  // The reverse of the wave's order.
  std::vector<int> place_;        // Of each node in that list.
};

}  // namespace airsched
