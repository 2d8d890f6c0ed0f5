// The primal-dual method of Ford and Fulkerson (1957), fitted to the timeline's chains.

#include "solvers/tuned/rides/primal_dual.hpp"

#include <functional>
#include <limits>
#include <numeric>
#include <queue>
#include <stdexcept>

#include "solvers/tuned/tuned.hpp"

namespace airsched {

PrimalDual::PrimalDual(const RideNetwork& rides, Work& work)
    : rides_(rides),
      first_node_(rides.timeline.first_node),
      nodes_(rides.timeline.node_count()),
      work_(work),
      flow_{std::vector<int>(rides.ride_count()), std::vector<Cost>(nodes_)},
      pilots_(rides.v1_pilots),
      waiting_(rides.v1_waiting),
      none_waits_before_(nodes_),
      starts_chain_(nodes_),
      first_arrival_(nodes_ + 1),
      arrivals_(rides.ride_count()),
      arrival_of_(rides.ride_count()),
      has_passengers_(rides.ride_count()),
      potential_falls_before_(nodes_),
      tight_rides_(rides.ride_count() + 1),
      tight_before_(rides.ride_count() + 1),
      reached_(nodes_) {
  for (const NodeId node : first_node_) starts_chain_.add(node);
  for (NodeId node = 0; node < nodes_; ++node)
    none_waits_before_.add_if(node, node == 0 || waiting_[node - 1] == 0);
  for (const NodeId head : rides.head) ++first_arrival_[head];
  std::partial_sum(first_arrival_.begin(), first_arrival_.end(), first_arrival_.begin());
  for (ArcId ride = rides.ride_count() - 1; ride >= 0; --ride) {
    arrival_of_[ride] = --first_arrival_[rides.head[ride]];
    arrivals_[arrival_of_[ride]] = {ride, rides.tail[ride]};
  }
}

void PrimalDual::save_at_next_price(int target) {
  count(work_.phases);
  assert(target < pilots_);
  for (const int before = pilots_; pilots_ == before; is_price_spent_ = true) {
    if (is_price_spent_) raise_price();
    list_tight_arcs();
    while (search(target) && pilots_ > target) continue;
  }
}

/// The last search failed, so no tight arc leaves what it reached, and all else can rise.
void PrimalDual::raise_price() {
  if (rides_.objective == Rides::shortest) return raise_by_distances();
  // In legs nearly every next price saves a pilot, so trying it is cheaper than working it out.
  if (++price_ > rides_.ride_count()) throw std::logic_error("no roster has so few pilots");
  for (NodeId node = 0; node < nodes_; ++node) flow_.potentials[node] += reached_.has(node) ? 0 : 1;
}

/// Dijkstra's search, from all that was reached to the nearest start of a chain.
void PrimalDual::raise_by_distances() {
  std::vector<Cost>& potential = flow_.potentials;
  std::vector<Cost> distance(nodes_);
  for (NodeId node = 0; node < nodes_; ++node)
    distance[node] = reached_.has(node) ? 0 : std::numeric_limits<Cost>::max();
  using Entry = std::pair<Cost, NodeId>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> further;
  std::vector<NodeId> as_near;  // Most arcs are tight, and these need no queue.
  const auto scan = [&](NodeId node) {
    const auto reach = [&](NodeId head, Cost slack) {
      if (distance[node] + slack >= distance[head]) return;
      distance[head] = distance[node] + slack;
      slack == 0 ? as_near.push_back(head) : further.emplace(distance[head], head);
    };
    count(work_.arc_scans, rides_.first_ride[node + 1] - rides_.first_ride[node]);
    for (ArcId ride = rides_.first_ride[node]; ride < rides_.first_ride[node + 1]; ++ride)
      reach(rides_.head[ride], rides_.cost[ride] + potential[node] - potential[rides_.head[ride]]);
    const ArcId end = first_arrival_[node + 1];
    for (ArcId at = first_arrival_[node]; (at = has_passengers_.next(at, end)) < end; ++at)
      reach(arrivals_[at].tail, 0);
    if (!starts_chain_.has(node + 1)) reach(node + 1, potential[node] - potential[node + 1]);
    if (!none_waits_before_.has(node)) reach(node - 1, 0);
  };
  for (NodeId node = 0; (node = reached_.next(node, nodes_)) < nodes_; ++node) scan(node);
  while (as_near.empty() || !starts_chain_.has(as_near.back())) {
    if (!as_near.empty()) {
      const NodeId node = as_near.back();
      as_near.pop_back();
      scan(node);
      continue;
    }
    if (further.empty()) throw std::logic_error("no roster has so few pilots");
    if (further.top().first == distance[further.top().second])
      as_near.push_back(further.top().second);
    further.pop();
  }
  const Cost rise = distance[as_near.back()];
  for (NodeId node = 0; node < nodes_; ++node) potential[node] += std::min(distance[node], rise);
  price_ += rise;
}

// Neither loop has a branch, since none could be predicted.
void PrimalDual::list_tight_arcs() {
  const std::vector<Cost>& potential = flow_.potentials;
  potential_falls_before_ = starts_chain_;
  for (NodeId node = 1; node < nodes_; ++node)
    potential_falls_before_.add_if(node, potential[node] != potential[node - 1]);
  ArcId tight = 0;
  const ArcId rides = rides_.ride_count();
  for (ArcId ride = 0; ride < rides; ++ride) {
    const NodeId head = rides_.head[ride];
    tight_before_[ride] = tight;
    tight_rides_[tight] = {ride, head};
    tight += potential[head] - potential[rides_.tail[ride]] == rides_.cost[ride] ? 1 : 0;
  }
  tight_before_[rides] = tight;
  count(work_.arc_scans, rides);
}

/// Depth first from the end of each chain. A run that led nowhere stays reached, though it may only
/// have been blocked by the path of the moment. So a search may miss paths, but only if it finds
/// one.
bool PrimalDual::search(int target) {
  const int before = pilots_;
  reached_.clear();
  path_.clear();
  for (std::size_t chain = 1; chain < first_node_.size(); ++chain) {
    const NodeId last = first_node_[chain] - 1;
    while (pilots_ > target && !(path_.empty() && reached_.has(last))) {
      if (path_.empty()) {
        enter(last, 0);
      } else if (starts_chain_.has(path_.back().begin)) {
        augment(pilots_ - target);
      } else if (!advance()) {
        path_.pop_back();
      }
    }
  }
  return pilots_ < before;
}

void PrimalDual::enter(NodeId node, int arc) {
  const NodeId begin = reached_.previous(node, none_waits_before_.previous(node, 0) - 1) + 1;
  const NodeId end = reached_.next(node + 1, potential_falls_before_.next(node + 1, nodes_));
  reached_.assign(begin, end, true);
  path_.push_back(
      {arc, node, begin, end, first_arrival_[begin], tight_before_[rides_.first_ride[begin]]});
}

/// Follows the last run's earliest arc to a new node, since the goal lies in the past. False if it
/// has none left.
bool PrimalDual::advance() {
  Run& run = path_.back();
  const ArcId arrivals_end = first_arrival_[run.end];
  const ArcId rides_end = tight_before_[rides_.first_ride[run.end]];
  ArcId arrival = run.next_arrival;
  for (; (arrival = has_passengers_.next(arrival, arrivals_end)) < arrivals_end &&
         reached_.has(arrivals_[arrival].tail);
       ++arrival)
    count(work_.arc_scans);
  ArcId tight = run.next_tight_ride;
  while (tight < rides_end && reached_.has(tight_rides_[tight].head)) ++tight;
  count(work_.arc_scans, tight - run.next_tight_ride + 1);
  run.next_arrival = arrival;
  run.next_tight_ride = tight;

  const bool has_ride = tight < rides_end;
  if (arrival < arrivals_end &&
      (!has_ride || arrival < first_arrival_[rides_.tail[tight_rides_[tight].ride] + 1])) {
    enter(arrivals_[arrival].tail, ~arrivals_[arrival].ride);
  } else if (has_ride) {
    enter(tight_rides_[tight].head, tight_rides_[tight].ride);
  }
  return has_ride || arrival < arrivals_end;
}

/// The node at which the path leaves a run. If that is before its entry, the path goes against the
/// waiting pilots.
NodeId PrimalDual::exit_of(std::size_t step) const {
  if (step + 1 == path_.size()) return path_[step].begin;
  const int arc = path_[step + 1].arc;
  return arc < 0 ? rides_.head[~arc] : rides_.tail[arc];
}

/// Sends what it can along the path, and takes the path back to before its first full arc.
void PrimalDual::augment(int most) {
  std::vector<int>& passengers = flow_.passengers;
  int amount = most;
  for (std::size_t step = 0; step < path_.size(); ++step) {
    const Run& run = path_[step];
    for (NodeId node = exit_of(step); node < run.entry; ++node)
      amount = std::min(amount, waiting_[node]);
    if (run.arc < 0) amount = std::min(amount, passengers[~run.arc]);
  }

  std::size_t kept = path_.size() - 1;
  for (std::size_t step = 0; step < path_.size(); ++step) {
    const int arc = path_[step].arc;
    const NodeId entry = path_[step].entry;
    const NodeId exit = exit_of(step);
    bool is_full = false;
    int least = 1;
    for (NodeId node = exit; node < entry; ++node)
      least = std::min(least, waiting_[node] -= amount);
    for (NodeId node = exit; least == 0 && node < entry; ++node)
      none_waits_before_.add_if(node + 1, waiting_[node] == 0);
    for (NodeId node = entry; node < exit; ++node) waiting_[node] += amount;
    none_waits_before_.assign(entry + 1, exit + 1, false);
    if (arc < 0) {
      is_full = (passengers[~arc] -= amount) == 0;
      if (is_full) has_passengers_.remove(arrival_of_[~arc]);
    } else if (step > 0) {
      passengers[arc] += amount;
      has_passengers_.add(arrival_of_[arc]);
    }
    if (is_full || least == 0) kept = std::min(kept, step);
  }
  for (; path_.size() > kept; path_.pop_back())
    reached_.assign(path_.back().begin, path_.back().end, false);
  pilots_ -= amount;
  count(work_.augmentations);
}

RideFlow tuned_rides(const RideNetwork& rides, int pilots, Work& work) {
  if (pilots == rides.v1_pilots)
    return {std::vector<int>(rides.ride_count()), std::vector<Cost>(rides.timeline.node_count())};
  PrimalDual method(rides, work);
  while (method.pilots() > pilots) method.save_at_next_price(pilots);
  return method.flow();
}

}  // namespace airsched
