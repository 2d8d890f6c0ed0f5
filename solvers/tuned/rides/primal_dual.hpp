#pragma once

#include "solvers/reductions/ride_network.hpp"
#include "solvers/tuned/budgets.hpp"
#include "solvers/tuned/rides/bit_set.hpp"
#include "solvers/tuned/rides/distance_queue.hpp"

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
/// far as the potential stays the same. But a path is filled node by node. A phase that spends its
/// budget, as when thousands of paths are as long as the timetable, is finished by tuned's solver
/// for any network.
class PrimalDual {
 public:
  /// Keeps references to the first two.
  PrimalDual(const RideChains& rides, Work& work, const Budgets& budgets = {});

  int pilots() const { return pilots_; }
  /// What the last pilot saved has cost.
  Cost price() const { return price_; }
  const RideFlow& flow() const { return flow_; }
  /// All its work, in arc scans. The counters leave out the steps along chains.
  std::int64_t spent() const { return work_.arc_scans + steps_ / 4; }

  /// One phase: saves pilots at one price, until `target` are left or that price saves no more.
  /// Requires a target below pilots(), and no lower than the minimum of v2.
  void save_at_next_price(int target);

 private:
  /// A ride seen from where it lands.
  struct Arrival {
    ArcId ride;
    NodeId tail;
  };

  /// A copy of what the searches need of a ride that is nearly tight.
  struct NearRide {
    ArcId ride;
    NodeId tail;
    NodeId head;
    Minutes cost;
  };

  struct TightRide {
    ArcId ride;
    NodeId head;
    ArcId next_arrival;  ///< The first that lands after this ride leaves.
  };

  /// Where a node's arcs start in the two lists that a search reads. One cache miss gives both.
  struct FirstArcs {
    ArcId arrival;
    ArcId tight_ride;
  };

  struct Nodes {
    NodeId begin;
    NodeId end;
  };

  /// The nodes that one step of the path has reached, and how far their scan has come.
  struct Run {
    int arc;  ///< The ride that led here, or ~ride for its reverse.
    NodeId entry;
    NodeId begin;
    NodeId end;
    FirstArcs next;
    FirstArcs beyond;  ///< Those of `end`.
  };

  void raise_price(int prices_tried);
  bool raise_by_distances();
  void relax_arcs_from(Nodes nodes, Cost distance);
  void raise_all_but_reached();
  void list_near_rides(Cost margin);
  void finish_phase_as_network(int target);
  void mark_pilots();
  void list_tight_arcs();
  bool search(int target);
  Nodes reach_run(NodeId node);
  void enter(NodeId node, int arc);
  bool advance();
  void augment(int most);
  NodeId exit_of(std::size_t step) const;

  const RideChains& rides_;
  const std::vector<NodeId>& first_node_;
  const NodeId nodes_;
  Work& work_;
  Budgets budgets_;
  std::int64_t budget_ = 0;  // What spent() may reach in this phase.
  std::int64_t steps_ = 0;   // Along chains. Each is far cheaper than an arc scan.

  RideFlow flow_;
  int pilots_;
  Cost price_ = 0;
  bool is_price_spent_ = false;
  std::vector<int> waiting_;  // From each node to the next.
  BitSet none_waits_before_;
  BitSet starts_chain_;

  std::vector<FirstArcs> first_;  // For each node, then the ends of the lists.
  std::vector<Arrival> arrivals_;
  std::vector<ArcId> arrival_of_;  // For each ride.
  BitSet has_passengers_;          // By arrival.

  // Most rides are far from tight, and stay so for many prices.
  std::vector<NearRide> near_rides_;
  std::vector<ArcId> first_near_ride_;  // For each node, then their number.
  Cost margin_ = 0;                     // All other rides gain less than they cost by over this.
  Cost last_rise_ = 1;
  DistanceQueue frontier_;

  // For the present price.
  BitSet potential_falls_before_;
  std::vector<TightRide> tight_rides_;
  std::vector<ArcId> tight_before_;  // For each near ride.

  // The search under way.
  BitSet reached_;
  std::vector<Run> path_;
};

/// All the phases. Requires `pilots` of no less than the fewest that the chains allow.
RideFlow rides_by_price(const RideChains& rides, int pilots, Work& work, const Budgets& budgets);

}  // namespace airsched
