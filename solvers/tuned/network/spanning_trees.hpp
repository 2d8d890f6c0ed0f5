#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <utility>
#include <vector>

#include "solvers/flow/work.hpp"
#include "solvers/tuned/network/neighbour.hpp"

namespace airsched {

/// Sends a maximum flow on a spanning tree of wide arcs, which takes two passes however long the
/// paths are. One round solves a chain or a tree. Where a few chains run side by side, each round
/// fills another, so the rounds that are needed do not grow with their length.
template <class Graph>
class SpanningTrees {
 public:
  /// Requires a graph with every reverse arc. Keeps references to its arguments.
  SpanningTrees(Graph& graph, std::vector<Flow>& excess, Work& work)
      : graph_(graph), excess_(excess), work_(work), nodes_(graph.node_count()) {
    order_.reserve(graph.node_count());
  }

  /// Each round is O(V + E).
  void run(std::int64_t rounds) {
    for (NodeId root = 0; rounds > 0; --rounds) {
      std::ranges::fill(nodes_, Node{});
      order_.clear();
      grow_from(root);
      // A tree is wide only away from its root, so the next one starts from the far end.
      root = *std::ranges::max_element(order_, {}, [&](NodeId node) { return nodes_[node].depth; });
      for (NodeId node = 0; node < graph_.node_count(); ++node) grow_from(node);
      send_up();
      send_back_down();
    }
  }

 private:
  static constexpr NodeId none = -1;
  static constexpr int in_tree = 64;

  struct Node {
    NodeId parent = none;
    ArcId from_parent = no_arc;  ///< A slot.
    int width = 0;               ///< The bits of that slot's residual capacity, or `in_tree`.
    int depth = 0;
    Flow sent_up = 0;  ///< Negative if it took flow from its parent.
  };

  /// Prim's algorithm. Widths are rounded to powers of two, so that buckets can sort them.
  void grow_from(NodeId root) {
    by_width_[0].push_back(root);
    for (int widest = 0; widest >= 0;) {
      if (by_width_[widest].empty()) {
        --widest;
        continue;
      }
      const NodeId node = by_width_[widest].back();
      by_width_[widest].pop_back();
      if (std::exchange(nodes_[node].width, in_tree) == in_tree) continue;
      order_.push_back(node);
      int cursor = graph_.first(node);
      graph_.find(node, cursor, [&](NodeId head, ArcId slot) {
        const auto width =
            static_cast<int>(std::bit_width(static_cast<std::uint64_t>(graph_.residual(slot))));
        if (width < nodes_[head].width) return false;
        nodes_[head] = {node, slot, width, nodes_[node].depth + 1};
        by_width_[width].push_back(head);
        widest = std::max(widest, width);
        return false;
      });
      count(work_.arc_scans, cursor - graph_.first(node));
    }
  }

  void send_to_parent(NodeId node, Flow amount) {
    graph_.push(nodes_[node].from_parent ^ (amount > 0 ? 1 : 0), std::abs(amount));
    excess_[node] -= amount;
    excess_[nodes_[node].parent] += amount;
    count(work_.pushes);
  }

  /// From the leaves on, each node hands its parent as much of its excess or deficit as it can.
  void send_up() {
    for (auto at = order_.rbegin(); at != order_.rend(); ++at) {
      Node& node = nodes_[*at];
      if (node.parent == none) continue;
      node.sent_up = std::clamp(excess_[*at], -graph_.residual(node.from_parent),
                                graph_.residual(node.from_parent ^ 1));
      send_to_parent(*at, node.sent_up);
    }
  }

  /// What has not cancelled out goes back, so no node ends with more of either than it had.
  void send_back_down() {
    for (const NodeId at : order_) {
      const Node& node = nodes_[at];
      if (node.parent == none) continue;
      send_to_parent(at, -std::clamp(excess_[node.parent], std::min<Flow>(node.sent_up, 0),
                                     std::max<Flow>(node.sent_up, 0)));
    }
  }

  Graph& graph_;
  std::vector<Flow>& excess_;
  Work& work_;
  std::vector<Node> nodes_;
  std::vector<NodeId> order_;  // Parents come before their children.
  std::array<std::vector<NodeId>, in_tree> by_width_;
};

}  // namespace airsched
