#pragma once

#include <algorithm>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "solvers/tuned/network/arc_pairs.hpp"
#include "solvers/tuned/network/neighbour.hpp"

namespace airsched {

/// A residual graph that is made small, since the time goes to cache misses. The two slots of a
/// pair lie side by side, so that a push touches one cache line. Pairs keep the order of the
/// network's arcs, so packing and unpacking read that list straight through.
///
/// Capacity is unsigned, since a slot may come to hold the sum of two. See neighbour.hpp for the
/// calls.
template <class Capacity>
class PackedGraph {
 public:
  /// Capacities are cut down to `widest`, which must be under half of the largest Capacity. With
  /// `is_reversed`, every arc is turned around. Keeps a reference to the network. O(V + E).
  PackedGraph(const FlowNetwork& network, ArcPairs pairs, Flow widest, bool is_reversed)
      : network_(network),
        widest_(widest),
        slot_count_(2 * pairs.count),
        mate_(std::move(pairs.mate)),
        first_(std::move(pairs.degree)),
        neighbours_(new Neighbour[slot_count_]),  // A vector would first fill them with zeros.
        residual_(new Capacity[slot_count_]) {
    place_pairs(is_reversed);
  }

  NodeId node_count() const { return network_.nodes; }
  ArcId slot_count() const { return slot_count_; }
  Flow residual(ArcId slot) const { return static_cast<Flow>(residual_[slot]); }
  void push(ArcId slot, Flow amount) {
    residual_[slot] -= static_cast<Capacity>(amount);
    residual_[slot ^ 1] += static_cast<Capacity>(amount);
  }

  int first(NodeId node) const { return first_[node]; }
  bool find(NodeId node, int& cursor, auto test) const {
    const int end = first_[node + 1];
    int at = cursor;
    while (at < end && !test(neighbours_[at].head, neighbours_[at].slot)) ++at;
    cursor = at;
    return at < end;
  }
  Neighbour at(NodeId /*node*/, int cursor) const { return neighbours_[cursor]; }
  void prefetch(NodeId node) const { __builtin_prefetch(neighbours_.get() + first_[node]); }
  /// Those of all nodes, by cursor.
  const Neighbour* neighbours() const { return neighbours_.get(); }

  /// The pairs that have an arc each way, or an arc of at least this capacity.
  int two_way_or_wide_pairs(Flow capacity) const {
    int pairs = 0;
    const auto wide = static_cast<Capacity>(std::min(capacity, widest_ + 1));
    for (ArcId slot = 0; slot < slot_count_; slot += 2)
      pairs += residual_[slot + 1] > 0 || residual_[slot] >= wide ? 1 : 0;
    return pairs;
  }

  /// Takes the capacities off the slots, which leaves the net flow against each slot's direction.
  void keep_only_flows() {
    for_each_pair([&](ArcId id, ArcId /*mate*/, ArcId slot) {
      residual_[slot] -= capacity(id);
      residual_[slot + 1] = -residual_[slot];
    });
    holds_capacities_ = false;
  }
  int first_inflow(NodeId node) const { return first_[node]; }
  Flow inflow(ArcId slot) const { return static_cast<Signed>(residual_[slot]); }

  std::vector<Flow> take_flows() {
    neighbours_.reset();  // The answer can have its memory.
    std::vector<Flow> flows(network_.arcs.size());
    for_each_pair([&](ArcId id, ArcId mate, ArcId slot) {
      const Flow flow =
          static_cast<Signed>((holds_capacities_ ? capacity(id) : 0) - residual_[slot]);
      flows[id] = std::max<Flow>(flow, 0);
      if (mate >= 0) flows[mate] = std::max<Flow>(-flow, 0);
    });
    return flows;
  }

 private:
  using Signed = std::make_signed_t<Capacity>;

  Capacity capacity(ArcId id) const {
    return static_cast<Capacity>(std::min(network_.arcs[id].capacity, widest_));
  }

  /// Calls visit(arc, its mate, the arc's slot).
  void for_each_pair(auto visit) const {
    const ArcId* const mates = mate_.get();
    const auto arcs = static_cast<ArcId>(network_.arcs.size());
    for (ArcId id = 0, slot = 0; id < arcs; ++id) {
      if (mates[id] == ArcPairs::starts_no_pair) continue;
      visit(id, mates[id], slot);
      slot += 2;
    }
  }

  /// A node's open arcs go first, so that a search tries to go on before it tries to undo.
  void place_pairs(bool is_reversed) {
    constexpr ArcId fetch_ahead = 24;
    struct Unfilled {
      int begin;
      int end;
    };
    const std::unique_ptr<Unfilled[]> unfilled(new Unfilled[first_.size()]);
    int places = 0;
    for (std::size_t node = 0; node < first_.size(); ++node) {
      unfilled[node] = {places, places + first_[node]};
      first_[node] = std::exchange(places, unfilled[node].end);
    }
    for_each_pair([&](ArcId id, ArcId mate, ArcId slot) {
      // Where the arcs are in no order, each of the two writes below is a cache miss.
      const Arc& soon =
          network_.arcs[std::min<std::size_t>(id + fetch_ahead, network_.arcs.size() - 1)];
      __builtin_prefetch(neighbours_.get() + unfilled[is_reversed ? soon.head : soon.tail].begin);
      __builtin_prefetch(neighbours_.get() + unfilled[is_reversed ? soon.tail : soon.head].end);
      const Arc& arc = network_.arcs[id];
      const NodeId tail = is_reversed ? arc.head : arc.tail;
      const NodeId head = is_reversed ? arc.tail : arc.head;
      residual_[slot] = capacity(id);
      residual_[slot + 1] = mate >= 0 ? capacity(mate) : 0;
      neighbours_[unfilled[tail].begin++] = {head, slot};
      neighbours_[mate >= 0 ? unfilled[head].begin++ : --unfilled[head].end] = {tail, slot + 1};
    });
  }

  const FlowNetwork& network_;
  Flow widest_;
  ArcId slot_count_;
  std::unique_ptr<ArcId[]> mate_;
  std::vector<int> first_;  // Where each node's neighbours start, and then their end.
  std::unique_ptr<Neighbour[]> neighbours_;
  std::unique_ptr<Capacity[]> residual_;  // By slot.
  bool holds_capacities_ = true;
};

}  // namespace airsched
