#pragma once

#include <vector>

#include "solvers/networks/timeline.hpp"

namespace airsched {

/// Dinic's algorithm on the timeline, with waiting arcs of length 0 and never stored.
///
/// The state is a valid way to fly the timetable: `stock` pilots wait between each node and the
/// next, and some rides carry passengers. A chain's first stock is the pilots hired there, and its
/// last is those who end there. It starts as the optimum of v1. A path from the end of one chain
/// to the start of another saves a pilot. It may go
///   - forward along a chain or along a ride, always;
///   - back along a chain where the stock is positive, or along a ride that has passengers.
///
/// Only rides count towards a path's length. Since waiting is free, the nodes within a given
/// distance of the ends are a suffix of each chain, and those at exactly that distance are one
/// stretch of it: a block. The level graph is a graph of blocks, a few for each airport, and the
/// rides that leave a block lie side by side in memory.
class ChainFlow {
 public:
  /// Requires Timeline::Ends::padded, and keeps a reference to the timeline.
  ChainFlow(const Timeline& timeline, Work& work);

  void minimise_pilots();

  /// By flight.
  std::vector<int> passengers() const;
  /// For each airport, where the last search began to reach its chain: the minimum cut.
  const std::vector<NodeId>& first_reached() const { return first_reached_; }

 private:
  /// Where a ride, or the way back along one, leads.
  struct Landing {
    NodeId node;
    AirportId airport;
  };

  struct RideFacts {
    NodeId tail;
    ArcId timeline_ride;
  };

  /// A ride that has passengers. One flight may have several of these.
  struct Carried {
    NodeId head;
    Landing back;
    ArcId timeline_ride;
    int passengers;
  };

  /// An arc of the level graph: `rides_[link]`, or the way back along `carried_[~link]`.
  struct Exit {
    NodeId from;
    NodeId to;
    int block;
    int link;
  };

  struct Block {
    AirportId airport;
    /// Its first node. Until its level is complete, the earliest at which an exit enters it.
    NodeId begin;
    /// No path to a start leads on from this node or a later one, for the rest of the phase.
    NodeId dead_from = 0;
    bool has_start = false;
    /// The exits not yet found useless, latest first.
    int next_exit = 0;
    int end_exit = 0;
  };

  /// A block on the search path.
  struct Visit {
    int block;
    NodeId entry;
    NodeId lowest;  ///< The stock is known to be positive from here up to the entry.
  };

  void keep_useful_rides();
  bool build_levels();
  bool complete(Block& block);
  void prefetch_rides(const Block& block) const;
  void list_exits(int block, int next_level);
  void blocking_flow(int root);
  bool can_walk_back(Visit& visit, NodeId node) const;
  void augment();
  void file_new_passengers();

  const Timeline& timeline_;
  Work& work_;
  std::vector<int> stock_;
  std::vector<ArcId> first_ride_;  // By node.
  std::vector<Landing> rides_;     // Every phase scans these, so the rest of a ride lies apart.
  std::vector<RideFacts> ride_facts_;
  std::vector<Carried> carried_;  // By head, up to `filed_`; this phase's new ones follow.
  std::size_t filed_ = 0;

  // By airport.
  std::vector<NodeId> first_reached_;
  std::vector<int> newest_block_;
  std::vector<int> end_carried_;  // Those from here on land in blocks that are already listed.

  std::vector<Block> blocks_;  // By level.
  std::vector<Exit> exits_;
  std::vector<ArcId> open_rides_;
  std::vector<Visit> path_;
};

}  // namespace airsched
