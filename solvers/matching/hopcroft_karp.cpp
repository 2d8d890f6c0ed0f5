// Hopcroft and Karp (1973): each phase augments a maximal set of disjoint shortest alternating
// paths. A matching of size s takes at most 2 sqrt(s) + 2 phases: O(m sqrt(n)).

#include <algorithm>

#include "solvers/flow/observer.hpp"
#include "solvers/matching/matching.hpp"

namespace airsched {
namespace {

class HopcroftKarp {
 public:
  HopcroftKarp(const BipartiteGraph& graph, Work& work)
      : graph_(graph),
        work_(work),
        right_of_(graph.side(), unmatched),
        left_of_(graph.side(), unmatched),
        layer_(graph.side()) {}

  Matching run() {
    while (build_layers()) {
      count(work_.phases);
      for (NodeId left = 0; left < graph_.side(); ++left) {
        if (right_of_[left] == unmatched) augment_from(left);
      }
    }
    return std::move(right_of_);
  }

 private:
  static constexpr int no_layer = -1;

  struct Step {
    NodeId left;
    ArcId arc;
  };

  /// Gives right nodes their layer, up to the first layer that has a free one.
  bool build_layers() {
    std::ranges::fill(layer_, no_layer);
    std::vector<NodeId> lefts;
    for (NodeId left = 0; left < graph_.side(); ++left) {
      if (right_of_[left] == unmatched) lefts.push_back(left);
    }
    for (last_layer_ = 0; !lefts.empty(); ++last_layer_) {
      std::vector<NodeId> next_lefts;
      bool found_free = false;
      for (const NodeId left : lefts) {
        for (ArcId arc = graph_.first_arc[left]; arc < graph_.first_arc[left + 1]; ++arc) {
          const NodeId right = graph_.heads[arc];
          if (layer_[right] != no_layer) continue;
          layer_[right] = last_layer_;
          AIRSCHED_OBSERVE(visit(right));
          found_free |= left_of_[right] == unmatched;
          next_lefts.push_back(left_of_[right]);
        }
        count(work_.arc_scans, graph_.first_arc[left + 1] - graph_.first_arc[left]);
      }
      if (found_free) return true;
      lefts = std::move(next_lefts);
    }
    return false;
  }

  void augment_from(NodeId start) {
    path_.assign(1, {start, graph_.first_arc[start]});
    while (!path_.empty()) {
      const int layer = static_cast<int>(path_.size()) - 1;
      const ArcId end = graph_.first_arc[path_.back().left + 1];
      ArcId arc = path_.back().arc;
      while (arc < end && layer_[graph_.heads[arc]] != layer) ++arc;
      count(work_.arc_scans, std::min(arc + 1, end) - path_.back().arc);
      if (arc == end) {
        path_.pop_back();
        continue;
      }
      path_.back().arc = arc;
      const NodeId right = graph_.heads[arc];
      layer_[right] = no_layer;  // Once a phase. Without this the search takes exponential time.
      AIRSCHED_OBSERVE(visit(right));
      const NodeId left = left_of_[right];
      if (left == unmatched) return flip_path();
      if (layer < last_layer_) path_.push_back({left, graph_.first_arc[left]});
    }
  }

  void flip_path() {
    for (const Step step : path_) {
      right_of_[step.left] = graph_.heads[step.arc];
      left_of_[graph_.heads[step.arc]] = step.left;
      AIRSCHED_OBSERVE(push(step.arc, 1));
    }
    count_path(work_, 2 * static_cast<int>(path_.size()) - 1);
    AIRSCHED_OBSERVE(end_path(work_));
  }

  const BipartiteGraph& graph_;
  Work& work_;
  Matching right_of_;
  std::vector<NodeId> left_of_;
  std::vector<int> layer_;
  int last_layer_ = 0;
  std::vector<Step> path_;
};

}  // namespace

Matching hopcroft_karp(const BipartiteGraph& graph, Work& work) {
  return HopcroftKarp(graph, work).run();
}

}  // namespace airsched
