// The primal-dual method of Ford and Fulkerson (1957), fitted to the timeline's chains.

#include "solvers/tuned/rides/primal_dual.hpp"

#include <limits>
#include <stdexcept>

#include "solvers/tuned/tuned.hpp"

namespace airsched {
namespace {

// These steer only the speed.
constexpr std::int64_t most_scans_a_phase_for_each_node = 160;
constexpr Cost least_margin = 24;
constexpr int most_prices_to_try = 3;

}  // namespace

PrimalDual::PrimalDual(const RideChains& rides, Work& work, const Budgets& budgets)
    : rides_(rides),
      first_node_(rides.first_node),
      nodes_(rides.node_count()),
      work_(work),
      budgets_(budgets),
      flow_{std::vector<int>(rides.ride_count()), std::vector<Cost>(nodes_)},
      pilots_(rides.v1_pilots),
      waiting_(rides.v1_waiting),
      none_waits_before_(nodes_),
      starts_chain_(nodes_),
      first_(nodes_ + 1),
      arrivals_(rides.ride_count()),
      arrival_of_(rides.ride_count()),
      has_passengers_(rides.ride_count()),
      first_near_ride_(nodes_ + 1),
      potential_falls_before_(nodes_),
      tight_rides_(rides.ride_count() + 1),
      tight_before_(rides.ride_count() + 1),
      reached_(nodes_) {
  for (const NodeId node : first_node_) starts_chain_.add(node);
  for (const NodeId head : rides.head) ++first_[head].arrival;
  for (NodeId node = 0; node < nodes_; ++node) first_[node + 1].arrival += first_[node].arrival;
  for (ArcId ride = rides.ride_count() - 1; ride >= 0; --ride) {
    arrival_of_[ride] = --first_[rides.head[ride]].arrival;
    arrivals_[arrival_of_[ride]] = {ride, rides.tail[ride]};
  }
  mark_pilots();
  list_near_rides(least_margin);
}

void PrimalDual::save_at_next_price(int target) {
  count(work_.phases);
  assert(target < pilots_);
  const int before = pilots_;
  for (int prices_tried = 0; pilots_ == before; ++prices_tried, is_price_spent_ = true) {
    if (is_price_spent_) raise_price(prices_tried);
    list_tight_arcs();
    budget_ = spent() +
              budgets_.begin(TunedMethod::primal_dual, most_scans_a_phase_for_each_node * nodes_);
    while (search(target) && pilots_ > target) {
      if (spent() > budget_) finish_phase_as_network(target);
    }
  }
}

/// The last search failed, so no tight arc leaves what it reached, and all else can rise.
void PrimalDual::raise_price(int prices_tried) {
  if (margin_ < 2 * last_rise_) list_near_rides(std::max(least_margin, 8 * last_rise_));
  if (rides_.objective == Rides::fewest && prices_tried < most_prices_to_try) {
    // In legs nearly every next price saves a pilot, so trying it is cheaper than working it out.
    last_rise_ = 1;
    raise_all_but_reached();
  } else {
    while (!raise_by_distances()) list_near_rides(4 * std::max(least_margin, margin_));
  }
  price_ += last_rise_;
  margin_ -= last_rise_;
}

void PrimalDual::list_near_rides(Cost margin) {
  const std::vector<Cost>& potential = flow_.potentials;
  near_rides_.clear();
  for (NodeId node = 0; node < nodes_; ++node) {
    for (ArcId ride = rides_.first_ride[node]; ride < rides_.first_ride[node + 1]; ++ride) {
      if (rides_.cost[ride] + potential[node] - potential[rides_.head[ride]] <= margin)
        near_rides_.push_back({ride, node, rides_.head[ride], rides_.cost[ride]});
    }
    first_near_ride_[node + 1] = static_cast<ArcId>(near_rides_.size());
  }
  count(work_.arc_scans, rides_.ride_count());
  margin_ = margin;
}

/// Dijkstra's search, run by run, from all that was reached to the nearest start of a chain. False,
/// with nothing changed, if that is further than the margin.
bool PrimalDual::raise_by_distances() {
  const bool has_all_rides = std::ssize(near_rides_) == rides_.ride_count();
  frontier_.start(2 * last_rise_, has_all_rides ? std::numeric_limits<Cost>::max() : margin_);
  for (NodeId begin = 0, end = 0; (begin = reached_.next(end, nodes_)) < nodes_;) {
    end = reached_.next_outside(begin, nodes_);
    relax_arcs_from({begin, end}, 0);
  }
  std::vector<std::pair<Nodes, Cost>> settled;
  for (NodeId node = 0; frontier_.pop(node);) {
    if (reached_.has(node)) continue;
    const Nodes run = reach_run(node);
    settled.emplace_back(run, frontier_.distance());
    if (starts_chain_.has(run.begin)) {
      last_rise_ = frontier_.distance();
      raise_all_but_reached();
      for (const auto& [nodes, distance] : settled) {
        for (NodeId each = nodes.begin; each < nodes.end; ++each)
          flow_.potentials[each] += distance;
      }
      return true;
    }
    relax_arcs_from(run, frontier_.distance());
    const ArcId end = first_[run.end].arrival;
    for (ArcId at = first_[run.begin].arrival; (at = has_passengers_.next(at, end)) < end; ++at) {
      frontier_.push_if(!reached_.has(arrivals_[at].tail), arrivals_[at].tail,
                        frontier_.distance());
    }
  }
  if (has_all_rides) throw std::logic_error("no roster has so few pilots");
  for (const auto& [nodes, distance] : settled) reached_.assign(nodes.begin, nodes.end, false);
  return false;
}

/// The rides of these nodes, and the wait after the last.
void PrimalDual::relax_arcs_from(Nodes nodes, Cost distance) {
  const std::vector<Cost>& potential = flow_.potentials;
  const ArcId end = first_near_ride_[nodes.end];
  count(work_.arc_scans, end - first_near_ride_[nodes.begin]);
  for (ArcId at = first_near_ride_[nodes.begin]; at < end; ++at) {
    const NearRide& ride = near_rides_[at];
    frontier_.push_if(!reached_.has(ride.head), ride.head,
                      distance + ride.cost + potential[ride.tail] - potential[ride.head]);
  }
  if (starts_chain_.has(nodes.end)) return;
  frontier_.push_if(!reached_.has(nodes.end), nodes.end,
                    distance + potential[nodes.end - 1] - potential[nodes.end]);
}

void PrimalDual::raise_all_but_reached() {
  for (NodeId node = 0, end = 0; (node = reached_.next_outside(end, nodes_)) < nodes_;) {
    for (end = reached_.next(node, nodes_); node < end; ++node)
      flow_.potentials[node] += last_rise_;
  }
}

// Neither loop has a branch, since none could be predicted.
void PrimalDual::list_tight_arcs() {
  const std::vector<Cost>& potential = flow_.potentials;
  potential_falls_before_ = starts_chain_;
  for (NodeId node = 1; node < nodes_; ++node)
    potential_falls_before_.add_if(node, potential[node] != potential[node - 1]);
  ArcId tight = 0;
  const auto rides = static_cast<ArcId>(near_rides_.size());
  for (ArcId at = 0; at < rides; ++at) {
    const auto [ride, tail, head, cost] = near_rides_[at];
    tight_before_[at] = tight;
    tight_rides_[tight] = {ride, head, first_[tail + 1].arrival};
    tight += potential[head] - potential[tail] == cost ? 1 : 0;
  }
  tight_before_[rides] = tight;
  for (NodeId node = 0; node <= nodes_; ++node)
    first_[node].tight_ride = tight_before_[first_near_ride_[node]];
  count(work_.arc_scans, rides);
}

/// Sends all that the tight arcs can still carry, by one maximum flow.
void PrimalDual::finish_phase_as_network(int target) {
  const NodeId ends = nodes_;
  FlowNetwork tight{nodes_ + 3, {}, nodes_ + 1, nodes_ + 2};
  const Flow most = pilots_ - target;
  std::vector<int*> pilots_on;  // For each pair of opposite arcs.
  const auto add_pair = [&](NodeId tail, NodeId head, int& pilots) {
    tight.arcs.insert(tight.arcs.end(), {{tail, head, most}, {head, tail, pilots}});
    pilots_on.push_back(&pilots);
  };
  for (NodeId node = 0; node + 1 < nodes_; ++node) {
    if (!potential_falls_before_.has(node + 1)) add_pair(node, node + 1, waiting_[node]);
  }
  for (const TightRide& each : std::span(tight_rides_).first(first_[nodes_].tight_ride))
    add_pair(rides_.tail[each.ride], each.head, flow_.passengers[each.ride]);
  tight.arcs.push_back({tight.source, ends, most});
  for (std::size_t chain = 1; chain < first_node_.size(); ++chain) {
    tight.arcs.push_back({ends, first_node_[chain] - 1, most});
    tight.arcs.push_back({first_node_[chain - 1], tight.sink, most});
  }

  const NetworkSolution found = tuned_max_flow_within(tight, budgets_);
  count(work_.arc_scans, found.statistics.work.arc_scans);
  for (std::size_t pair = 0; pair < pilots_on.size(); ++pair)
    *pilots_on[pair] += static_cast<int>(found.flows[2 * pair] - found.flows[2 * pair + 1]);
  pilots_ -= static_cast<int>(found.value);
  mark_pilots();
}

void PrimalDual::mark_pilots() {
  none_waits_before_.clear();
  for (NodeId node = 0; node < nodes_; ++node)
    none_waits_before_.add_if(node, node == 0 || waiting_[node - 1] == 0);
  has_passengers_.clear();
  for (ArcId ride = 0; ride < rides_.ride_count(); ++ride)
    has_passengers_.add_if(arrival_of_[ride], flow_.passengers[ride] > 0);
}

/// Depth first from the end of each chain. A run that led nowhere stays reached, though it may only
/// have been blocked by the path of the moment. So a search may miss paths, but only if it finds
/// one. It stops early if the phase has spent its budget.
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
        if (spent() > budget_) return true;
      } else if (!advance()) {
        path_.pop_back();
      }
    }
  }
  return pilots_ < before;
}

/// Marks the run of a node that is not yet reached.
PrimalDual::Nodes PrimalDual::reach_run(NodeId node) {
  const NodeId begin = reached_.previous(node, none_waits_before_.previous(node, 0) - 1) + 1;
  const NodeId end = reached_.next(node + 1, potential_falls_before_.next(node + 1, nodes_));
  reached_.assign(begin, end, true);
  return {begin, end};
}

void PrimalDual::enter(NodeId node, int arc) {
  __builtin_prefetch(&first_[node]);
  const auto [begin, end] = reach_run(node);
  const FirstArcs first = first_[begin];
  __builtin_prefetch(arrivals_.data() + first.arrival);
  __builtin_prefetch(tight_rides_.data() + first.tight_ride);
  path_.push_back({arc, node, begin, end, first, first_[end]});
}

/// Follows the last run's earliest arc to a new node, since the goal lies in the past. False if it
/// has none left.
bool PrimalDual::advance() {
  Run& run = path_.back();
  const auto [arrivals_end, rides_end] = run.beyond;
  ArcId arrival = run.next.arrival;
  for (; (arrival = has_passengers_.next(arrival, arrivals_end)) < arrivals_end &&
         reached_.has(arrivals_[arrival].tail);
       ++arrival)
    count(work_.arc_scans);
  ArcId tight = run.next.tight_ride;
  while (tight < rides_end && reached_.has(tight_rides_[tight].head)) ++tight;
  count(work_.arc_scans, tight - run.next.tight_ride + 1);
  run.next = {arrival, tight};

  const bool has_ride = tight < rides_end;
  if (arrival < arrivals_end && (!has_ride || arrival < tight_rides_[tight].next_arrival)) {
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
    steps_ += 1 + std::abs(run.entry - exit_of(step)) + (run.end - run.begin) / 64;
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

RideFlow rides_by_price(const RideChains& rides, int pilots, Work& work, const Budgets& budgets) {
  if (pilots >= rides.v1_pilots)
    return {std::vector<int>(rides.ride_count()), std::vector<Cost>(rides.node_count())};
  PrimalDual method(rides, work, budgets);
  while (method.pilots() > pilots) method.save_at_next_price(pilots);
  return method.flow();
}

}  // namespace airsched
