#pragma once

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "solvers/tuned/network/neighbour.hpp"
#include "solvers/tuned/network/sampling.hpp"

namespace airsched {

enum class Shape {
  compact,  ///< As images, meshes and social networks are.
  band,     ///< Many chains side by side, as places over a long time are.
  chains,   ///< Alone, or a few side by side.
};

/// Tells the shape of much of a graph. From a node of a chain or a band, a breadth-first search
/// goes deep, and soon stops growing wider. Requires every reverse arc.
template <class Graph>
class ShapeSampler {
 public:
  explicit ShapeSampler(const Graph& graph) : graph_(graph), seen_from_(graph.node_count()) {}

  /// It tries a few nodes, and so costs a small part of one pass.
  Shape shape() {
    const std::int64_t most_visits = 4096 + graph_.node_count() / 32;
    int on_chains = 0;
    int on_either = 0;
    while (sample_ < most_samples && visits_ < most_visits) {
      const Shape found =
          shape_at(static_cast<NodeId>(place_of_sample(++sample_, graph_.node_count())));
      on_chains += found == Shape::chains ? 1 : 0;
      on_either += found != Shape::compact ? 1 : 0;
    }
    return 4 * on_chains >= sample_   ? Shape::chains
           : 4 * on_either >= sample_ ? Shape::band
                                      : Shape::compact;
  }

 private:
  static constexpr int most_samples = 32;
  static constexpr int deep = 64;
  static constexpr std::size_t narrow = 24;

  /// It leaves out hubs, which a chain may touch.
  Shape shape_at(NodeId start) {
    const std::size_t widest = std::max<std::size_t>(narrow, graph_.node_count() / (2 * deep));
    const auto reach = [&](NodeId node) {
      const bool is_hub = graph_.degree(node) > 4 * static_cast<int>(narrow);
      if (!is_hub && std::exchange(seen_from_[node], sample_) != sample_) next_.push_back(node);
      return next_.size() > widest;
    };
    next_.clear();
    reach(start);
    // A grid has slots where it has no arc.
    const auto follow = [&](NodeId head, ArcId slot) {
      return (graph_.residual(slot) | graph_.residual(slot ^ 1)) != 0 && reach(head);
    };
    std::size_t width = 0;
    std::size_t at_half_the_depth = 0;
    for (unsigned depth = 1; depth <= deep; ++depth) {
      std::swap(level_, next_);
      next_.clear();
      visits_ += std::ssize(level_);
      for (const NodeId node : level_) {
        int cursor = graph_.first(node);
        if (graph_.find(node, cursor, follow)) return Shape::compact;
      }
      if (next_.empty()) return Shape::compact;
      width = std::max(width, next_.size());
      if (!std::has_single_bit(depth)) continue;
      const bool widens = next_.size() > narrow && 3 * next_.size() > 4 * at_half_the_depth;
      if (depth >= deep / 4 && widens) return Shape::compact;
      at_half_the_depth = next_.size();
    }
    return width <= narrow ? Shape::chains : Shape::band;
  }

  const Graph& graph_;
  std::vector<char> seen_from_;
  char sample_ = 0;
  std::int64_t visits_ = 0;
  std::vector<NodeId> level_;
  std::vector<NodeId> next_;
};

}  // namespace airsched
