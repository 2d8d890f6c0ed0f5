#include "solvers/reductions/timeline.hpp"

#include <numeric>

namespace airsched {

// Read from last to first, a node opens at a chain's last event and at a departure after a ready.
Timeline::Timeline(const Timetable& timetable, Minutes turnaround, Ends ends, int threads)
    : ends(ends), events(events_in_order(timetable, turnaround, threads)), first_node{0} {
  enum Seen : int { departure = 0, ready = 1, nothing = 3 };
  struct Chain {
    NodeId node = 0;
    ArcId ride = 0;
    Seen seen = nothing;

    /// 1 if the event opens a node. It has no branch, since none could be predicted.
    int opens(Event event) {
      const int opened = (seen & static_cast<int>(event.departs())) | seen >> 1;
      seen = event.departs() ? departure : ready;
      return opened;
    }
  };
  std::vector<Chain> chains(timetable.airports.size());
  for (auto event = events.rbegin(); event != events.rend(); ++event) {
    Chain& chain = chains[event->airport()];
    chain.node += chain.opens(*event);
    chain.ride += static_cast<int>(event->departs());
  }

  const int padding = ends == Ends::padded ? 1 : 0;
  ArcId rides = 0;
  for (Chain& chain : chains) {
    first_node.push_back(first_node.back() + chain.node + 2 * padding);
    rides += chain.ride;
    chain = {first_node.back() - padding, rides, nothing};
  }

  balance.resize(node_count());
  first_ride.resize(node_count() + 1);
  // No branch on the kind of event: what does not apply is written to a spare slot at the end.
  ride_flight.resize(rides + 1);
  std::vector<NodeId> head_of(rides + 1);
  for (auto event = events.rbegin(); event != events.rend(); ++event) {
    __builtin_prefetch(
        &head_of[event[std::min<std::ptrdiff_t>(24, events.rend() - event - 1)].flight()]);
    Chain& chain = chains[event->airport()];
    const int departs = static_cast<int>(event->departs());
    const NodeId node = chain.node -= chain.opens(*event);
    chain.ride -= departs;
    first_ride[node + 1] += departs;
    balance[node] += 1 - 2 * departs;
    ride_flight[rides + departs * (chain.ride - rides)] = event->flight();
    head_of[event->flight() + departs * (rides - event->flight())] = node;
  }
  ride_flight.pop_back();
  std::partial_sum(first_ride.begin(), first_ride.end(), first_ride.begin());
  ride_head.resize(rides);
  for (ArcId ride = 0; ride < rides; ++ride) ride_head[ride] = head_of[ride_flight[ride]];
}

// The nodes before the cut lack exactly as many pilots as are hired. In v2 no ride enters them
// from beyond it, so that many flights cross it, and no pilot can cross it twice.
Certificate Timeline::certificate(const Timetable& timetable, Reach reach,
                                  const std::vector<NodeId>& first_reached) const {
  Certificate proof;
  std::vector<char> reached(node_count());
  for (AirportId airport = 0; airport < airport_count(); ++airport) {
    std::fill(reached.begin() + first_reached[airport], reached.begin() + first_node[airport + 1],
              1);
  }
  for (AirportId airport = 0; airport < airport_count(); ++airport) {
    const ArcId begin = first_ride[first_node[airport]];
    const ArcId end = first_ride[first_reached[airport]];
    if (reach == Reach::v1) {
      proof.moments.push_back(begin == end ? no_moment
                                           : timetable.flights[ride_flight[end - 1]].departure);
      continue;
    }
    for (ArcId ride = begin; ride < end; ++ride) {
      if (reached[ride_head[ride]] != 0) proof.antichain.push_back(ride_flight[ride]);
    }
  }
  return proof;
}

}  // namespace airsched
