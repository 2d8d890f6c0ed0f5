// Dinic (1970): each phase fills the graph of shortest paths until no path is left in it, so the
// distance to the sink rises from phase to phase. O(n^2 m).

#include <algorithm>

#include "solvers/flow/observer.hpp"
#include "solvers/maxflow/max_flow.hpp"

namespace airsched {
namespace {

class Dinic {
 public:
  Dinic(ResidualGraph& graph, NodeId source, NodeId sink, Work& work)
      : graph_(graph),
        source_(source),
        sink_(sink),
        work_(work),
        level_(graph.node_count()),
        current_(graph.node_count()) {}

  Flow run() {
    Flow total = 0;
    while (build_levels()) {
      count(work_.phases);
      total += blocking_flow();
    }
    return total;
  }

 private:
  static constexpr int no_level = -1;

  // Levels are distances to the sink, so a walk from the source meets no dead end until arcs fill.
  bool build_levels() {
    std::ranges::fill(level_, no_level);
    level_[sink_] = 0;
    queue_.assign(1, sink_);
    for (std::size_t front = 0; front < queue_.size() && level_[source_] == no_level; ++front) {
      const NodeId node = queue_[front];
      for (ArcId arc = graph_.begin(node); arc < graph_.end(node); ++arc) {
        const NodeId neighbour = graph_[arc].head;
        if (level_[neighbour] != no_level || graph_[graph_[arc].reverse].residual == 0) continue;
        level_[neighbour] = level_[node] + 1;
        current_[neighbour] = graph_.begin(neighbour);
        queue_.push_back(neighbour);
        AIRSCHED_OBSERVE(visit(neighbour));
      }
      count(work_.arc_scans, graph_.degree(node));
    }
    return level_[source_] != no_level;
  }

  /// Moves the node's current arc to the next that leads a level down. False if there is none.
  bool advance(NodeId node) {
    const ArcId end = graph_.end(node);
    const int below = level_[node] - 1;
    ArcId arc = current_[node];
    while (arc < end && (graph_[arc].residual == 0 || level_[graph_[arc].head] != below)) ++arc;
    count(work_.arc_scans, std::min(arc + 1, end) - current_[node]);
    current_[node] = arc;
    return arc < end;
  }

  /// Fills the path and cuts it back to before its first full arc.
  Flow augment() {
    const auto residual = [&](ArcId arc) { return graph_[arc].residual; };
    const auto narrowest = std::ranges::min_element(path_, {}, residual);
    const Flow bottleneck = residual(*narrowest);
    for (const ArcId arc : path_) {
      graph_.push(arc, bottleneck);
      AIRSCHED_OBSERVE(push(arc, bottleneck));
    }
    count_path(work_, static_cast<int>(path_.size()));
    AIRSCHED_OBSERVE(end_path(work_));
    path_.erase(narrowest, path_.end());
    return bottleneck;
  }

  Flow blocking_flow() {
    Flow total = 0;
    while (level_[source_] != no_level) {
      const NodeId node = path_.empty() ? source_ : graph_[path_.back()].head;
      if (node == sink_) {
        total += augment();
      } else if (advance(node)) {
        path_.push_back(current_[node]);
        AIRSCHED_OBSERVE(visit(graph_[path_.back()].head));
      } else {
        level_[node] = no_level;
        if (!path_.empty()) path_.pop_back();
      }
    }
    return total;
  }

  ResidualGraph& graph_;
  NodeId source_;
  NodeId sink_;
  Work& work_;
  std::vector<int> level_;
  std::vector<ArcId> current_;
  std::vector<NodeId> queue_;
  std::vector<ArcId> path_;
};

}  // namespace

Flow dinic(ResidualGraph& graph, NodeId source, NodeId sink, Work& work) {
  assert_flow_problem(graph, source, sink);
  return Dinic(graph, source, sink, work).run();
}

}  // namespace airsched
