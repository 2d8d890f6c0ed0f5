#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "solvers/reductions/useful_rides.hpp"
#include "solvers/tuned/budgets.hpp"
#include "solvers/tuned/time_buckets.hpp"
#include "solvers/tuned/waiting_flow.hpp"

namespace airsched {

/// Solves v2 from the last flight back to the first, by augmenting paths that stay near the
/// present. Paths from source to sink would cross the whole timetable.
///
/// Invariant: the nodes swept so far hold an optimal flow for their own flights. Pilots wait along
/// each airport's chain of nodes, and some rides carry passengers. Those who must be there just
/// before a chain's swept part are its demand: they are hired, or come from earlier flights.
///
/// Each move of the sweep adds some nodes. Pilots who land there with nothing left to fly are an
/// excess. A path from an excess to a demand saves a pilot. It may go
///   - forward along a chain or along a ride, always;
///   - back along a chain where pilots wait, or back along a ride that has passengers.
///
/// So what a search reaches of a chain runs from some node to the chain's end, and one number for
/// each airport describes it. What a failed search reached has no demand and no arc out. No later
/// path enters it, so it is closed: never searched again, and in the end one side of the minimum
/// cut.
class BackwardSweep {
 public:
  /// Requires Timeline::Ends::padded, and keeps references to its arguments.
  BackwardSweep(const Timetable& timetable, const Timeline& timeline, const UsefulRides& rides,
                Work& work, const Budgets& budgets = {});

  /// False if it gave up, because it has cost as much as many passes over the timetable, or because
  /// one move would.
  [[nodiscard]] bool minimise_pilots();

  /// All its work, in arc scans. The counters leave out the steps along chains.
  std::int64_t spent() const { return work_.arc_scans + steps_ / 4; }

  /// By flight.
  std::vector<int> passengers() const;
  /// For each airport, where the closed part of its chain begins.
  const std::vector<NodeId>& first_closed() const { return first_closed_; }

 private:
  static constexpr int no_parent = -1;
  static constexpr int unscanned = -1;
  static constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();

  struct Excess {
    Landing at;
    int pilots;
    bool searching = false;  ///< Its tree is still growing.
  };

  /// The flow that one augmentation put on a ride. A ride may have several.
  struct RideFlow {
    ArcId ride;
    int passengers;
  };

  /// The residual arc back along a RideFlow: from where the ride lands to where it leaves.
  struct ReverseArc {
    NodeId from;
    Landing to;
    int ride_flow;
  };

  /// The arc by which a search enters a chain. It leaves the node `from` of the segment `parent`.
  /// The step to an excess itself has no parent.
  struct Step {
    Landing to;
    int parent;
    NodeId from;
    int arc;  ///< A ride, or ~i for the reverse of ride_flows_[i].

    bool is_reverse() const { return arc < 0; }
    int ride_flow() const { return ~arc; }
  };

  /// The nodes of a chain that one step adds to an excess's tree, and how far their scan has come.
  struct Segment {
    Step step;
    int excess;
    NodeId begin;
    NodeId end;
    ArcId next_ride;
    int reverse_arcs_left = unscanned;
  };

  /// What a path can carry: what reaches its last chain, and what that chain lacks.
  struct Bottleneck {
    int supply;
    int demand;
  };

  void sweep_back_to(Minutes time);
  void search();
  bool settle_excesses();
  void send_forward();
  void prefetch(int index) const;
  void scan(int index);
  NodeId follow_reverse_arcs(int index);
  NodeId follow_rides(int index);
  bool is_unreached(Landing landing) const {
    return landing.node < first_reached_[landing.airport];
  }
  void enter(const Step& step, int excess);
  void for_each_step(const Step& last, auto visit) const;
  Bottleneck bottleneck(const Step& last, int excess);
  void augment(const Step& last, int excess);
  void add_ride_flow(const Step& step, int passengers);
  int reverse_arcs_from(Landing first);
  bool is_over_budget() const { return spent() > budget_; }

  const Timetable& timetable_;
  const Timeline& timeline_;
  Work& work_;
  const UsefulRides& rides_;
  std::int64_t budget_;
  std::int64_t steps_ = 0;     // Along chains and lists. Each is far cheaper than an arc scan.
  std::vector<Minutes> time_;  // Of each node's first departure, so rides lead to later times.
  Minutes now_ = 0;
  WaitingFlow waiting_;
  std::vector<RideFlow> ride_flows_;
  std::vector<Excess> excesses_;

  // By airport.
  std::vector<NodeId> demand_node_;  // The last that is not swept.
  std::vector<NodeId> first_closed_;
  std::vector<NodeId> first_reached_;  // Between searches, the same as first_closed_.
  std::vector<std::vector<ReverseArc>> reverse_arcs_;  // Those that leave latest come first.

  // The search under way.
  std::vector<Segment> segments_;
  TimeBuckets unfinished_segments_;
  int growing_trees_ = 0;
  bool is_sending_forward_ = false;
  std::int64_t turn_ = 0;               // A turn is one call of scan().
  std::int64_t last_turn_ = unlimited;  // Until the first augmentation.
};

}  // namespace airsched
