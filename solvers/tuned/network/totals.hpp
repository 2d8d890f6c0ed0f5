#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "solvers/tuned/network/neighbour.hpp"

namespace airsched {

/// Bounds on the excess that can leave its nodes, and on the deficit that can be filled. A node is
/// flooded if it has enough of either to fill its arcs, even were each the widest of the network.
/// A group of flooded nodes counts only for the arcs around it.
struct Totals {
  /// Requires a graph with every reverse arc, and without flow. O(V + E).
  Totals(const auto& graph, const std::vector<Flow>& balances) {
    const auto flood_sign = [&](NodeId node) {
      const Flow balance = balances[node];
      if (std::abs(balance) < FlowSum{graph.degree(node)} * graph.widest()) return 0;
      return balance > 0 ? 1 : balance < 0 ? -1 : 0;
    };
    for (NodeId node = 0; node < graph.node_count(); ++node) {
      roots += balances[node] != 0 ? 1 : 0;
      const int sign = flood_sign(node);
      if (sign == 0) {
        excess += std::max<Flow>(balances[node], 0);
        deficit -= std::min<Flow>(balances[node], 0);
        continue;
      }
      // This adds no more than the node's own balance, so the sums cannot overflow.
      for_each_neighbour(graph, node, [&](NodeId head, ArcId slot) {
        if (flood_sign(head) == sign) return;
        (sign > 0 ? excess : deficit) += graph.residual(sign > 0 ? slot : slot ^ 1);
      });
    }
  }

  Flow excess = 0;
  Flow deficit = 0;
  std::int64_t roots = 0;  ///< The nodes that have either.
};

}  // namespace airsched
