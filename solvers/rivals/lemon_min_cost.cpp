// LEMON's network simplex and cost scaling on StaticDigraph, with 32-bit numbers where they fit.

#ifdef AIRSCHED_WITH_LEMON

// Without this, LEMON's headers need its compiled library for one constant.
#define LEMON_ONLY_TEMPLATES
#include <lemon/static_graph.h>
// These two rely on the header above.
#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>

#include <limits>
#include <numeric>
#include <stdexcept>

#include "solvers/mincost/min_cost_flow.hpp"

namespace airsched {
namespace {

using CostDigraph = lemon::StaticDigraph;

/// LEMON's cost scaling rounds its potentials, which can spoil their proof. This lowers them, as
/// Bellman and Ford do, until no residual arc gains more than it costs. One pass is the usual.
void mend_potentials(const CostNetwork& problem, CostFlow& result) {
  std::vector<Cost>& potential = result.potentials;
  bool has_changed = true;
  const auto relax = [&](NodeId tail, NodeId head, Cost cost) {
    has_changed |= potential[head] > potential[tail] + cost;
    potential[head] = std::min(potential[head], potential[tail] + cost);
  };
  for (NodeId pass = 0; has_changed && pass < problem.network.nodes; ++pass) {
    has_changed = false;
    for (std::size_t place = 0; place < result.flows.size(); ++place) {
      const Arc& arc = problem.network.arcs[place];
      if (result.flows[place] < arc.capacity) relax(arc.tail, arc.head, problem.costs[place]);
      if (result.flows[place] > 0) relax(arc.head, arc.tail, -problem.costs[place]);
    }
  }
}

/// Only `run` counts as solving.
template <class Algorithm, class Run>
CostFlow by_lemon(const CostNetwork& problem, Work& work, Run run, NodeId least_nodes = 0) {
  const Stopwatch whole;
  const FlowNetwork& network = problem.network;
  std::vector<std::pair<NodeId, NodeId>> ends;
  ends.reserve(network.arcs.size());
  for (const auto& arc : network.arcs) ends.emplace_back(arc.tail, arc.head);
  CostDigraph graph;
  graph.build(std::max(network.nodes, least_nodes), ends.begin(), ends.end());
  CostDigraph::ArcMap<typename Algorithm::Cost> cost(graph);
  CostDigraph::ArcMap<int> capacity(graph);

  for (int arc = 0; arc < graph.arcNum(); ++arc) {
    cost[CostDigraph::arc(arc)] = static_cast<typename Algorithm::Cost>(problem.costs[arc]);
    // The largest int stands for no limit.
    capacity[CostDigraph::arc(arc)] = static_cast<int>(
        std::min<Flow>(network.arcs[arc].capacity, std::numeric_limits<int>::max()));
  }
  CostDigraph::NodeMap<int> supply(graph, 0);
  for (std::size_t node = 0; node < problem.supplies.size(); ++node)
    supply[CostDigraph::node(static_cast<int>(node))] = problem.supplies[node];
  supply[CostDigraph::node(network.source)] += static_cast<int>(problem.amount);
  supply[CostDigraph::node(network.sink)] -= static_cast<int>(problem.amount);
  Algorithm algorithm(graph);
  algorithm.costMap(cost).upperMap(capacity).supplyMap(supply);

  const Stopwatch watch;
  if (graph.arcNum() > 0 && run(algorithm) != Algorithm::OPTIMAL)
    throw std::logic_error("LEMON found no flow");
  const Elapsed solving = watch.elapsed();

  CostFlow result{std::vector<Flow>(graph.arcNum()), std::vector<Cost>(network.nodes)};
  for (int arc = 0; arc < graph.arcNum(); ++arc)
    result.flows[arc] = algorithm.flow(CostDigraph::arc(arc));
  for (NodeId node = 0; node < network.nodes && graph.arcNum() > 0; ++node)
    result.potentials[node] = algorithm.potential(CostDigraph::node(node));
  mend_potentials(problem, result);
  work.conversion = work.conversion + whole.elapsed() - solving;
  return result;
}

template <class Run>
CostFlow by_simplex(const CostNetwork& problem, Work& work, Run run) {
  // LEMON adds arcs that cost half of the largest number.
  const bool fits = std::accumulate(problem.costs.begin(), problem.costs.end(), Cost{0}) <
                    std::numeric_limits<int>::max() / 4;
  return fits ? by_lemon<lemon::NetworkSimplex<CostDigraph, int, int>>(problem, work, run)
              : by_lemon<lemon::NetworkSimplex<CostDigraph, int, Cost>>(problem, work, run);
}

}  // namespace

CostFlow lemon_simplex_by_blocks(const CostNetwork& problem, Work& work) {
  return by_simplex(problem, work, [](auto& simplex) { return simplex.run(simplex.BLOCK_SEARCH); });
}

CostFlow lemon_simplex_by_list(const CostNetwork& problem, Work& work) {
  return by_simplex(problem, work,
                    [](auto& simplex) { return simplex.run(simplex.ALTERING_LIST); });
}

// It scales the costs up, and so works in 64 bits whatever it is given. LEMON 1.3.1 sizes a table
// by the number of nodes, and overruns it on some small networks. Spare nodes make it large enough.
CostFlow lemon_cost_scaling(const CostNetwork& problem, Work& work) {
  constexpr NodeId least_nodes = 1024;
  return by_lemon<lemon::CostScaling<CostDigraph, int, Cost>>(
      problem, work, [](auto& scaling) { return scaling.run(); }, least_nodes);
}

}  // namespace airsched

#endif
