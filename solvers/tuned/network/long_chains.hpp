#pragma once

#include <utility>
#include <vector>

#include "solvers/tuned/network/neighbour.hpp"

namespace airsched {

/// Does much of the graph consist of chains, alone or a few side by side? From a node of a chain,
/// a breadth-first search goes deep and stays narrow. It tries a few nodes, and so takes
/// microseconds. It leaves out hubs, which a chain may touch. Requires a PackedGraph.
template <class Graph>
bool has_long_chains(const Graph& graph) {
  constexpr int samples = 32;
  constexpr int deep = 64;
  constexpr std::size_t narrow = 24;
  constexpr std::int64_t stride = 2'654'435'761;  // A prime, so that the samples fit no pattern.
  std::vector<char> seen_from(graph.node_count());
  std::vector<NodeId> level;
  std::vector<NodeId> next;
  int on_chains = 0;
  for (char sample = 1; sample <= samples; ++sample) {
    const auto reach = [&](NodeId node, ArcId /*slot*/) {
      const bool is_hub = graph.first(node + 1) - graph.first(node) > 4 * static_cast<int>(narrow);
      if (!is_hub && std::exchange(seen_from[node], sample) != sample) next.push_back(node);
      return next.size() > narrow;
    };
    next.clear();
    reach(static_cast<NodeId>(sample * stride % graph.node_count()), no_arc);
    int depth = 0;
    for (; depth < deep && !next.empty() && next.size() <= narrow; ++depth) {
      std::swap(level, next);
      next.clear();
      for (const NodeId node : level) {
        int cursor = graph.first(node);
        if (graph.find(node, cursor, reach)) break;
      }
    }
    on_chains += depth == deep ? 1 : 0;
  }
  return 4 * on_chains >= samples;
}

}  // namespace airsched
