#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "solvers/tuned/network/arc_pairs.hpp"
#include "solvers/tuned/network/neighbour.hpp"
#include "solvers/tuned/network/residuals.hpp"

namespace airsched {

/// A residual graph that is made small, since the time goes to cache misses. Pairs keep the order
/// of the network's arcs, so packing and unpacking read that list straight through. See
/// neighbour.hpp for the calls.
template <class Capacity>
class PackedGraph : public Residuals<Capacity> {
 public:
  /// Capacities are cut down to `widest`, which must be under half of the largest Capacity. Keeps
  /// a reference to the network. O(V + E).
  PackedGraph(const FlowNetwork& network, ArcPairs pairs, Flow widest)
      : Residuals<Capacity>(2 * pairs.count, widest),
        network_(network),
        mate_(std::move(pairs.mate)),
        first_(std::move(pairs.degree)),
        neighbours_(new Neighbour[this->slot_count()]) {
    place_pairs();
  }

  NodeId node_count() const { return network_.nodes; }
  int degree(NodeId node) const { return first_[node + 1] - first_[node]; }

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

  /// Each list is turned around too, so that the open arcs still go first.
  void reverse() {
    for (NodeId node = 0; node < node_count(); ++node)
      std::reverse(neighbours_.get() + first_[node], neighbours_.get() + first_[node + 1]);
    for (ArcId at = 0; at < this->slot_count(); ++at) neighbours_[at].slot ^= 1;
  }

  void keep_only_flows() {
    for_each_pair([&](ArcId id, ArcId /*mate*/, ArcId slot) {
      residual_[slot] -= this->capacity(network_.arcs[id]);
      residual_[slot + 1] = -residual_[slot];
    });
    this->holds_capacities_ = false;
  }
  int first_inflow(NodeId node) const { return first_[node]; }

  std::vector<Flow> take_flows() {
    neighbours_.reset();  // The answer can have its memory.
    std::vector<Flow> flows(network_.arcs.size());
    for_each_pair([&](ArcId id, ArcId mate, ArcId slot) {
      const Flow flow = this->net_flow(network_.arcs[id], slot);
      flows[id] = std::max<Flow>(flow, 0);
      if (mate >= 0) flows[mate] = std::max<Flow>(-flow, 0);
    });
    return flows;
  }

 private:
  using Residuals<Capacity>::residual_;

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
  void place_pairs() {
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
      __builtin_prefetch(neighbours_.get() + unfilled[soon.tail].begin);
      __builtin_prefetch(neighbours_.get() + unfilled[soon.head].end);
      const Arc& arc = network_.arcs[id];
      residual_[slot] = this->capacity(arc);
      residual_[slot + 1] = mate >= 0 ? this->capacity(network_.arcs[mate]) : 0;
      neighbours_[unfilled[arc.tail].begin++] = {arc.head, slot};
      neighbours_[mate >= 0 ? unfilled[arc.head].begin++ : --unfilled[arc.head].end] = {arc.tail,
                                                                                        slot + 1};
    });
  }

  const FlowNetwork& network_;
  std::unique_ptr<ArcId[]> mate_;
  std::vector<int> first_;  // Where each node's neighbours start, and then their end.
  std::unique_ptr<Neighbour[]> neighbours_;
};

}  // namespace airsched
