#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "solvers/tuned/network/neighbour.hpp"
#include "solvers/tuned/network/residuals.hpp"

namespace airsched {

/// A residual graph for images, mines and other grids, in which head minus tail takes only a few
/// values. Every node has a pair of slots for each such offset, empty where it has no arc. So
/// neighbours are worked out, and no list of them is built or read (Jamriška, Sýkora and Hornung,
/// 2012). See neighbour.hpp for the calls.
class GridGraph : public Residuals<std::uint32_t> {
 public:
  /// Wider arcs are cut down to this.
  static constexpr Flow most_capacity = std::numeric_limits<std::int32_t>::max();

  /// Nothing if the arcs have too many offsets or a rare one, leave many slots empty, or are
  /// parallel. It lists the terminals' arcs as ArcPairs does. Keeps a reference to the network.
  /// O(V + E), and a small sample refuses most networks.
  static std::optional<GridGraph> of(const FlowNetwork& network, std::vector<ArcId>& terminal_arcs);

  NodeId node_count() const { return nodes_; }
  int degree(NodeId /*node*/) const { return degree_; }

  static int first(NodeId /*node*/) { return 0; }
  bool find(NodeId node, int& cursor, auto test) const {
    const int end = degree_;
    const ArcId base = node * end;
    const auto nodes = static_cast<unsigned>(nodes_);
    int at = cursor;
    for (; at < end; ++at) {
      const NodeId head = node + steps_[at].head;
      if (static_cast<unsigned>(head) < nodes && test(head, base + steps_[at].slot)) break;
    }
    cursor = at;
    return at < end;
  }
  Neighbour at(NodeId node, int cursor) const {
    return {node + steps_[cursor].head, node * degree_ + steps_[cursor].slot};
  }
  void prefetch(NodeId node) const { __builtin_prefetch(&residual_[node * degree_]); }

  void reverse();
  void keep_only_flows();
  static int first_inflow(NodeId /*node*/) { return 0; }
  std::vector<Flow> take_flows() const;

 private:
  static constexpr std::size_t most_offsets = 13;  // A voxel has 26 neighbours.

  GridGraph(const FlowNetwork& network, const std::vector<int>& offsets);
  bool for_each_arc(auto visit_inner, auto visit_other) const;

  const FlowNetwork* network_;
  NodeId nodes_;
  int degree_;
  /// By cursor: what to add to a node for its neighbour, and to its first slot for the arc there.
  std::array<Neighbour, 2 * most_offsets> steps_{};
  /// By head minus tail, counted from the lowest: a place in `slot_steps_`, or 0 for none.
  std::vector<std::uint8_t> kind_of_offset_;
  std::array<ArcId, 2 * most_offsets + 1> slot_steps_{};
};

}  // namespace airsched
