// Successive shortest paths (Jewell 1958, Iri 1960, Busacker and Gowen 1961), with the potentials
// of Tomizawa (1971) and Edmonds and Karp (1972). It is Ford-Fulkerson with the cheapest path each
// time, so the flow is always the cheapest of its size. O(F E log V) for a flow of F.

#include <algorithm>
#include <functional>
#include <limits>
#include <queue>
#include <stdexcept>

#include "solvers/flow/residual_graph.hpp"
#include "solvers/mincost/min_cost_flow.hpp"

namespace airsched {
namespace {

struct CheapestPaths {
  std::vector<Cost> distance;  ///< In reduced costs. Exact up to that of the sink.
  std::vector<ArcId> arc_into;
};

/// Dijkstra's search. A reverse arc has a negative cost, but no reduced cost is negative.
CheapestPaths cheapest_paths(const ResidualGraph& graph, const std::vector<Cost>& cost,
                             const std::vector<Cost>& potential, NodeId source, NodeId sink,
                             Work& work) {
  CheapestPaths paths{std::vector(graph.node_count(), std::numeric_limits<Cost>::max()),
                      std::vector<ArcId>(graph.node_count())};
  using Entry = std::pair<Cost, NodeId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  queue.emplace(paths.distance[source] = 0, source);
  while (!queue.empty()) {
    const auto [distance, node] = queue.top();
    queue.pop();
    if (node == sink) return paths;
    if (distance > paths.distance[node]) continue;
    for (ArcId arc = graph.begin(node); arc < graph.end(node); ++arc) {
      count(work.arc_scans);
      const NodeId head = graph[arc].head;
      const Cost further = distance + cost[arc] + potential[node] - potential[head];
      if (graph[arc].residual == 0 || further >= paths.distance[head]) continue;
      paths.arc_into[head] = arc;
      queue.emplace(paths.distance[head] = further, head);
    }
  }
  throw std::logic_error("the network has no flow of that amount");
}

/// For each place in the graph. Undoing flow gives its cost back.
std::vector<Cost> residual_costs(const ResidualGraph& graph, const std::vector<Cost>& costs) {
  std::vector<Cost> cost(graph.arc_count());
  for (ArcId arc = 0; arc < graph.network_arc_count(); ++arc) {
    cost[graph.place_of(arc)] = costs[arc];
    cost[graph[graph.place_of(arc)].reverse] = -costs[arc];
  }
  return cost;
}

}  // namespace

CostFlow successive_shortest_paths(const CostNetwork& problem, Work& work) {
  assert(problem.supplies.empty());
  const Stopwatch building;
  ResidualGraph graph(problem.network);
  const std::vector<Cost> cost = residual_costs(graph, problem.costs);
  work.conversion = work.conversion + building.elapsed();
  const NodeId source = problem.network.source;
  const NodeId sink = problem.network.sink;

  std::vector<Cost> potential(graph.node_count());
  for (Flow left = problem.amount; left > 0;) {
    const auto [distance, arc_into] = cheapest_paths(graph, cost, potential, source, sink, work);
    // This makes the path's reduced costs 0, so those of its reverse arcs are not negative either.
    for (NodeId node = 0; node < graph.node_count(); ++node)
      potential[node] += std::min(distance[node], distance[sink]);

    Flow bottleneck = left;
    for (NodeId node = sink; node != source; node = graph.tail(arc_into[node]))
      bottleneck = std::min(bottleneck, graph[arc_into[node]].residual);
    for (NodeId node = sink; node != source; node = graph.tail(arc_into[node]))
      graph.push(arc_into[node], bottleneck);
    left -= bottleneck;
    count(work.augmentations);
  }

  CostFlow result{std::vector<Flow>(graph.network_arc_count()), std::move(potential)};
  for (ArcId arc = 0; arc < graph.network_arc_count(); ++arc) result.flows[arc] = graph.flow(arc);
  return result;
}

}  // namespace airsched
