// Edmonds and Karp (1972): while some path has residual capacity, send flow along a shortest one.
// Paths are found breadth first. O(n m^2), whatever the capacities.

#include "solvers/maxflow/search_tree.hpp"

namespace airsched {
namespace {

bool find_path_breadth_first(const ResidualGraph& graph, NodeId source, NodeId sink,
                             SearchTree& tree, std::vector<NodeId>& queue, Work& work) {
  tree.clear();
  queue[0] = source;
  for (std::size_t front = 0, back = 1; front < back; ++front) {
    const ArcId begin = graph.begin(queue[front]);
    const ArcId end = graph.end(queue[front]);
    for (ArcId arc = tree.next_open_arc(graph, begin, end); arc < end;
         arc = tree.next_open_arc(graph, arc + 1, end)) {
      tree.reach(graph[arc].head, arc);
      if (graph[arc].head == sink) {
        count(work.arc_scans, arc + 1 - begin);
        return true;
      }
      queue[back++] = graph[arc].head;
    }
    count(work.arc_scans, end - begin);
  }
  return false;
}

}  // namespace

Flow edmonds_karp(ResidualGraph& graph, NodeId source, NodeId sink, Work& work) {
  SearchTree tree(graph, source);
  std::vector<NodeId> queue(graph.node_count());
  Flow total = 0;
  while (find_path_breadth_first(graph, source, sink, tree, queue, work)) {
    const Flow bottleneck = tree.bottleneck(graph, sink);
    count_path(work, tree.augment(graph, sink, bottleneck));
    total += bottleneck;
  }
  return total;
}

}  // namespace airsched
