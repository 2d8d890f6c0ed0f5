#pragma once

#include "solvers/reductions/ride_network.hpp"
#include "solvers/tuned/rides/bit_set.hpp"

namespace airsched {

/// Starts from the roster of v1, which has no rides, and saves pilots in order of their price.
///
/// A path from the end of a chain to the start of one saves a pilot. It may go
///   - back along a chain where pilots wait, or back along a ride that has passengers;
///   - forward along a chain or along a ride.
///
/// Invariant: no such arc gains more potential than it costs, so the flow is the cheapest for its
/// pilots. The ends of chains have the potential 0, and their starts have the price. An arc is
/// tight if it gains just what it costs, as the backward arcs always do. A path of tight arcs
/// therefore costs the price. A phase sends all that tight arcs can carry, and then the price
/// rises.
///
/// A search takes a whole run of a chain in one step: back as far as pilots wait, and forward as
/// far as the potential stays the same.
class PrimalDual {
 public:
  /// Keeps references to both.
  PrimalDual(const RideNetwork& rides, Work& work);

  int pilots() const { return pilots_; }
  /// What the last pilot saved has cost.
  Cost price() const { return price_; }
  const RideFlow& flow() const { return flow_; }

  /// One phase: saves pilots at one price, until `target` are left or that price saves no more.
  /// Requires a target below pilots(), and no lower than the minimum of v2.
  void save_at_next_price(int target);

 private:
  /// A ride seen from where it lands.
  struct Arrival {
    ArcId ride;
    NodeId tail;
  };

  struct TightRide {
    ArcId ride;
    NodeId head;
  };

  /// The nodes that one step of the path has reached, and how far their scan has come.
  struct Run {
    int arc;  ///< The ride that led here, or ~ride for its reverse.
    NodeId entry;
    NodeId begin;
    NodeId end;
    ArcId next_arrival;
    ArcId next_tight_ride;
  };

  void raise_price();
  void raise_by_distances();
  void list_tight_arcs();
  bool search(int target);
  void enter(NodeId node, int arc);
  bool advance();
  void augment(int most);
  NodeId exit_of(std::size_t step) const;

  const RideNetwork& rides_;
  const std::vector<NodeId>& first_node_;
  const NodeId nodes_;
  Work& work_;

  RideFlow flow_;
  int pilots_;
  Cost price_ = 0;
  bool is_price_spent_ = false;
  std::vector<int> waiting_;  // From each node to the next.
  BitSet none_waits_before_;
  BitSet starts_chain_;

  std::vector<ArcId> first_arrival_;  // For each node, then the number of rides.
  std::vector<Arrival> arrivals_;
  std::vector<ArcId> arrival_of_;  // For each ride.
  BitSet has_passengers_;          // By arrival.

  // For the present price.
  BitSet potential_falls_before_;
  std::vector<TightRide> tight_rides_;
  std::vector<ArcId> tight_before_;  // For each ride.

  // The search under way.
  BitSet reached_;
  std::vector<Run> path_;
};

}  // namespace airsched
