// LEMON's Preflow on StaticDigraph, its fastest graph type.

#ifdef AIRSCHED_WITH_LEMON

// Without this, LEMON's headers need its compiled library for one constant.
#define LEMON_ONLY_TEMPLATES
#include <lemon/static_graph.h>
// These two rely on the header above.
#include <lemon/edmonds_karp.h>
#include <lemon/preflow.h>

#include "solvers/rivals/library_flow.hpp"

namespace airsched {
namespace {

using Digraph = lemon::StaticDigraph;

template <class Capacity>
class LemonGraph {
 public:
  LemonGraph(NodeId nodes, const std::vector<std::pair<NodeId, NodeId>>& ends,
             const std::vector<Capacity>& capacities) {
    graph_.build(nodes, ends.begin(), ends.end());
    for (int arc = 0; arc < graph_.arcNum(); ++arc) capacity_[Digraph::arc(arc)] = capacities[arc];
  }

  Flow flow(ArcId arc) const { return flow_[Digraph::arc(arc)]; }

  Flow preflow(NodeId source, NodeId sink) {
    return run<lemon::Preflow<Digraph, Map>>(source, sink);
  }
  Flow edmonds_karp(NodeId source, NodeId sink) {
    return run<lemon::EdmondsKarp<Digraph, Map>>(source, sink);
  }

 private:
  using Map = Digraph::ArcMap<Capacity>;

  template <class Algorithm>
  Flow run(NodeId source, NodeId sink) {
    Algorithm algorithm(graph_, capacity_, Digraph::node(source), Digraph::node(sink));
    algorithm.flowMap(flow_).run();
    return algorithm.flowValue();
  }

  Digraph graph_;
  Map capacity_{graph_};
  Map flow_{graph_};
};

}  // namespace

Flow lemon_preflow(ResidualGraph& graph, NodeId source, NodeId sink, Work& work) {
  return library_flow<LemonGraph>(graph, source, sink, work, [](auto& lemon, NodeId s, NodeId t) {
    return lemon.preflow(s, t);
  });
}

Flow lemon_edmonds_karp(ResidualGraph& graph, NodeId source, NodeId sink, Work& work) {
  return library_flow<LemonGraph>(graph, source, sink, work, [](auto& lemon, NodeId s, NodeId t) {
    return lemon.edmonds_karp(s, t);
  });
}

}  // namespace airsched

#endif
