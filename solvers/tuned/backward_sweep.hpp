#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "solvers/tuned/stock.hpp"
#include "solvers/tuned/time_buckets.hpp"
#include "solvers/tuned/useful_rides.hpp"

namespace airsched {

/// Solves v2 from the last flight back to the first, by augmenting paths that stay near the
/// present. Paths from source to sink would cross the whole timetable.
///
/// The nodes swept so far hold an optimal way to fly their own flights: a stock of pilots waits
/// along each chain, and some rides carry passengers. The stock just before a chain's swept part is
/// its demand, which must be hired or come from earlier flights. Each move of the sweep takes in
/// some pilots who land with nothing left to fly: the idle. A path from one of them to a demand
/// saves a pilot. It may go
///   - forward along a chain or along a ride, always;
///   - back along a chain where the stock is positive, or along a ride that has passengers.
///
/// So a search reaches a suffix of each chain, and is one number for each airport. What a failed
/// search reached has no demand and no arc out. No later path enters it, so it stays closed, is
/// never searched again, and ends as one side of the minimum cut.
class BackwardSweep {
 public:
  /// Requires Timeline::Ends::padded, and keeps references to its arguments.
  BackwardSweep(const Timetable& timetable, const Timeline& timeline, Work& work);

  /// False if it gave up, because one move cost as much as dozens of passes over the timetable.
  /// That happens when thousands of idle pilots must each search through the same hub.
  [[nodiscard]] bool minimise_pilots();

  /// By flight.
  std::vector<int> passengers() const;
  /// For each airport, where the closed part of its chain begins.
  const std::vector<NodeId>& first_closed() const { return first_closed_; }

 private:
  static constexpr int no_parent = -1;
  static constexpr int unscanned = -1;
  static constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();

  struct Idle {
    Landing at;
    int pilots;
    bool searching = false;
  };

  /// Some passengers on a ride. One flight may have several of these.
  struct Party {
    ArcId ride;
    int passengers;
  };

  /// The arc back along a party's ride.
  struct WayBack {
    NodeId head;
    Landing back;
    int party;
  };

  /// How a search enters a chain: from a node of the block `parent`, along the ride `link` or back
  /// along `parties_[~link]`. The step to where the idle pilots stand has no parent.
  struct Step {
    Landing to;
    int parent;
    NodeId from;
    int link;
  };

  /// The stretch of a chain that one step adds to the tree of `idle_[idle]`.
  struct Block {
    Step step;
    int idle;
    NodeId begin;
    NodeId end;
    ArcId next_ride;
    int ways_back_left = unscanned;
  };

  void take_in(Minutes from);
  void search();
  void scan(int index);
  void enter(const Step& step, int idle);
  void augment(const Step& last, int idle);
  void board(const Step& step, int passengers);
  int ways_back_from(Landing first) const;

  const Timetable& timetable_;
  const Timeline& timeline_;
  Work& work_;
  const UsefulRides rides_;
  std::vector<Minutes> time_;  // Of each node's first departure, so rides lead to later times.
  Minutes now_ = 0;
  Stock stock_;
  std::vector<Party> parties_;
  std::vector<Idle> idle_;

  // By airport.
  std::vector<NodeId> demand_node_;  // The last that is not swept.
  std::vector<NodeId> first_closed_;
  std::vector<NodeId> first_reached_;            // Between searches, the same as first_closed_.
  std::vector<std::vector<WayBack>> ways_back_;  // Latest head first.

  // The search under way.
  std::vector<Block> blocks_;
  TimeBuckets unfinished_blocks_;
  int growing_trees_ = 0;
  std::int64_t turn_ = 0;
  std::int64_t last_turn_ = unlimited;  // Until the first augmentation.
};

}  // namespace airsched
