#include "solvers/reductions/timeline_network.hpp"

#include <algorithm>

#include "solvers/reductions/riders.hpp"

namespace airsched {
namespace {

/// More than all pilots together.
Flow unbounded_for(const Timeline& timeline) {
  return std::ssize(timeline.ride_head) + 1;
}

/// Each node's waiting arc, and then its arc from the source or to the sink.
void add_chains(const Timeline& timeline, FlowNetwork& network) {
  const Flow unbounded = unbounded_for(timeline);
  auto& arcs = network.arcs;
  for (AirportId airport = 0; airport < timeline.airport_count(); ++airport) {
    const NodeId end = timeline.first_node[airport + 1];
    for (NodeId node = timeline.first_node[airport]; node < end; ++node) {
      const int balance = timeline.balance[node];
      if (node + 1 < end) arcs.push_back({node, node + 1, unbounded});
      if (balance > 0) arcs.push_back({network.source, node, balance});
      if (balance < 0) arcs.push_back({node, network.sink, -balance});
    }
  }
}

}  // namespace

FlowNetwork timeline_flow_network(const Timeline& timeline, Reach reach) {
  const NodeId nodes = timeline.node_count();
  const Flow unbounded = unbounded_for(timeline);
  FlowNetwork network{nodes + 2, {}, nodes, nodes + 1};
  auto& arcs = network.arcs;
  arcs.reserve(timeline.ride_head.size() + 2 * timeline.balance.size());
  for (NodeId node = 0; reach == Reach::v2 && node < nodes; ++node) {
    for (ArcId ride = timeline.first_ride[node]; ride < timeline.first_ride[node + 1]; ++ride) {
      arcs.push_back({node, timeline.ride_head[ride], unbounded});
    }
  }
  add_chains(timeline, network);
  return network;
}

PrunedNetwork::PrunedNetwork(const Timeline& timeline, const UsefulRides& useful)
    : network{timeline.node_count() + 2, {}, timeline.node_count(), timeline.node_count() + 1} {
  const ArcId rides = useful.first.back() - useful.first.front();
  network.arcs.reserve(rides + 2 * timeline.balance.size());
  flight_of_ride.reserve(rides);
  for (ArcId ride = useful.first.front(); ride < useful.first.back(); ++ride) {
    network.arcs.push_back(
        {useful.facts[ride].tail, useful.landings[ride].node, unbounded_for(timeline)});
    flight_of_ride.push_back(timeline.ride_flight[useful.facts[ride].timeline_ride]);
  }
  add_chains(timeline, network);
}

Solution timeline_solution(const Timetable& timetable, Reach reach, const Timeline& timeline,
                           std::vector<int> passengers, const std::vector<bool>& source_side) {
  Solution solution;
  solution.roster = roster_of(timetable, timeline.events, std::move(passengers));
  std::vector<NodeId> first_reached(timeline.first_node.begin(), timeline.first_node.end() - 1);
  for (AirportId airport = 0; airport < timeline.airport_count(); ++airport) {
    NodeId& node = first_reached[airport];
    while (node < timeline.first_node[airport + 1] && !source_side[node]) ++node;
  }
  solution.certificate = timeline.certificate(timetable, reach, first_reached);
  return solution;
}

FlowNetwork TimelineNetwork::build_network() {
  if (start_ != Start::pruned || reach_ == Reach::v1)
    return timeline_flow_network(timeline_, reach_);
  PrunedNetwork pruned(timeline_, UsefulRides(timeline_));
  useful_flights_ = std::move(pruned.flight_of_ride);
  return std::move(pruned.network);
}

TimelineNetwork::TimelineNetwork(const Timetable& timetable, const Rules& rules, Start start,
                                 Ordering ordering)
    : timetable_(timetable),
      reach_(rules.reach),
      start_(start),
      timeline_(timetable, rules.turnaround, Timeline::Ends::plain),
      graph_(build_network(), ordering) {
  send_starting_flow();
}

void TimelineNetwork::reset() {
  graph_.reset();
  send_starting_flow();
}

// Each deficit takes the pilots who came last, which leaves the earliest ones free to travel.
void TimelineNetwork::send_starting_flow() {
  if (reach_ == Reach::v1 || start_ == Start::cold) return;
  const std::vector<int>& balance = timeline_.balance;
  std::vector<int> used(balance.size());  // Of each surplus or deficit, with the same sign.
  std::vector<NodeId> surpluses;
  // This walks the arcs in the order in which timeline_flow_network adds them, after the rides.
  auto arc = static_cast<ArcId>(flight_of_ride().size());
  for (AirportId airport = 0; airport < timeline_.airport_count(); ++airport) {
    const NodeId begin = timeline_.first_node[airport];
    const NodeId end = timeline_.first_node[airport + 1];
    surpluses.clear();
    for (NodeId node = begin; node < end; ++node) {
      if (balance[node] > 0) surpluses.push_back(node);
      while (used[node] > balance[node] && !surpluses.empty()) {
        const NodeId from = surpluses.back();
        const int amount = std::min(used[node] - balance[node], balance[from] - used[from]);
        used[from] += amount;
        used[node] -= amount;
        if (used[from] == balance[from]) surpluses.pop_back();
      }
    }
    int waiting = 0;
    for (NodeId node = begin; node < end; ++node) {
      waiting += used[node];
      if (node + 1 < end) graph_.add_flow(arc++, waiting);
      if (balance[node] != 0) graph_.add_flow(arc++, std::abs(used[node]));
    }
  }
}

Solution TimelineNetwork::solve(MaxFlowAlgorithm* max_flow) {
  Statistics statistics{.nodes = graph_.node_count(), .arcs = graph_.network_arc_count()};
  const NodeId source = timeline_.node_count();
  max_flow(graph_, source, source + 1, statistics.work);

  std::vector<int> passengers(timetable_.flights.size());
  const std::vector<FlightId>& flights = flight_of_ride();
  const Flow unbounded = unbounded_for(timeline_);
  for (ArcId ride = 0; reach_ == Reach::v2 && ride < std::ssize(flights); ++ride) {
    const Flow riders = unbounded - graph_.spare(ride);
    if (riders > 0) passengers[flights[ride]] = static_cast<int>(riders);
  }
  Solution solution = timeline_solution(timetable_, reach_, timeline_, std::move(passengers),
                                        graph_.reachable_from(source));
  solution.statistics = statistics;
  return solution;
}

}  // namespace airsched
