// Ford and Fulkerson (1956): while some path has residual capacity, send flow along it.
// Paths are found depth first. O(m f) for a max flow of f.

#include "solvers/maxflow/search_tree.hpp"

namespace airsched {
namespace {

// The tree is its own stack: to go back from a node is to resume after the arc that reached it.
bool find_path_depth_first(const ResidualGraph& graph, NodeId source, NodeId sink, SearchTree& tree,
                           Work& work) {
  tree.clear();
  NodeId node = source;
  for (ArcId from = graph.begin(source); node != sink;) {
    const ArcId arc = tree.next_open_arc(graph, from, graph.end(node));
    count(work.arc_scans, std::min(arc + 1, graph.end(node)) - from);
    if (arc < graph.end(node)) {
      node = graph[arc].head;
      tree.reach(node, arc);
      from = graph.begin(node);
    } else if (node == source) {
      return false;
    } else {
      from = tree.reached_by(node) + 1;
      node = graph.tail(tree.reached_by(node));
    }
  }
  return true;
}

}  // namespace

/// One unit a step.
Flow ford_fulkerson(ResidualGraph& graph, NodeId source, NodeId sink, Work& work) {
  SearchTree tree(graph, source);
  Flow total = 0;
  while (find_path_depth_first(graph, source, sink, tree, work)) {
    count_path(work, tree.augment(graph, sink, 1));
    total += 1;
  }
  return total;
}

/// As much as each path can take.
Flow ford_fulkerson_bottleneck(ResidualGraph& graph, NodeId source, NodeId sink, Work& work) {
  SearchTree tree(graph, source);
  Flow total = 0;
  while (find_path_depth_first(graph, source, sink, tree, work)) {
    const Flow bottleneck = tree.bottleneck(graph, sink);
    count_path(work, tree.augment(graph, sink, bottleneck));
    total += bottleneck;
  }
  return total;
}

}  // namespace airsched
