#pragma once

#include <cassert>
#include <vector>

#include "network/flow_network.hpp"
#include "solvers/reductions/events.hpp"

namespace airsched {

/// Each airport as a chain of nodes in time. A node is a run of readies and the departures that
/// follow it. A ride is a flight, seen as an arc from the node that it leaves to where it is ready.
struct Timeline {
  enum class Ends {
    plain,
    padded,  ///< Each chain starts and ends with a node that has no events.
  };

  /// Needs a timetable that validates. O(n).
  Timeline(const Timetable& timetable, Minutes turnaround, Ends ends, int threads = 1);

  NodeId node_count() const { return first_node.back(); }
  AirportId airport_count() const { return static_cast<AirportId>(first_node.size()) - 1; }

  /// `first_reached` has the node at which each chain enters the source side of a minimum cut.
  Certificate certificate(const Timetable& timetable, Reach reach,
                          const std::vector<NodeId>& first_reached) const;

  Ends ends;
  std::vector<Event> events;
  std::vector<NodeId> first_node;  ///< For each airport, then the number of nodes.
  std::vector<int> balance;        ///< For each node: readies less departures.
  std::vector<ArcId> first_ride;   ///< For each node, then the number of rides.
  std::vector<NodeId> ride_head;
  std::vector<FlightId> ride_flight;
};

}  // namespace airsched
