#include "solvers/tuned/backward_sweep.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <utility>

namespace airsched {
namespace {

// These steer only the speed. Any positive values give the same number of pilots.
constexpr std::ptrdiff_t events_a_move_for_each_airport = 3;
constexpr int most_trees = 128;
constexpr int rides_a_turn = 32;
constexpr int reverse_arcs_a_turn = 4;
constexpr int spare_turns = 16;
constexpr std::int64_t most_steps_for_each_event = 64;
constexpr std::int64_t most_scans_a_move_for_each_event = 32;
constexpr std::int64_t most_foreseen_scans_for_each_event = 8;
constexpr std::int64_t looks_at_the_rate = 16;
constexpr std::int64_t many_excesses = 2 * most_trees;

}  // namespace

BackwardSweep::BackwardSweep(const Timetable& timetable, const Timeline& timeline,
                             const UsefulRides& rides, Work& work, const Budgets& budgets)
    : timetable_(timetable),
      timeline_(timeline),
      work_(work),
      rides_(rides),
      budget_(work.arc_scans + budgets.begin(TunedMethod::sweep, most_steps_for_each_event *
                                                                     std::ssize(timeline.events))),
      time_(timeline.node_count(), max_time),
      waiting_(timeline.node_count()),
      reverse_arcs_(timeline.airport_count()) {
  assert(timeline.ends == Timeline::Ends::padded);
  for (NodeId node = 0; node < timeline.node_count(); ++node) {
    const ArcId ride = timeline.first_ride[node];
    if (ride < timeline.first_ride[node + 1])
      time_[node] = timetable.flights[timeline.ride_flight[ride]].departure;
  }
  for (AirportId airport = 0; airport < timeline.airport_count(); ++airport) {
    time_[timeline.first_node[airport]] = -1;  // This padding is never swept.
    first_closed_.push_back(timeline.first_node[airport + 1] - 1);
    demand_node_.push_back(first_closed_.back() - 1);
  }
  first_reached_ = first_closed_;
}

bool BackwardSweep::minimise_pilots() {
  const std::vector<Event>& events = timeline_.events;
  const std::ptrdiff_t move = events_a_move_for_each_airport * timeline_.airport_count();
  std::ptrdiff_t first_at_look = std::ssize(events);
  std::int64_t spent_at_look = spent();
  for (std::ptrdiff_t first = std::ssize(events); first > 0;) {
    first = std::max<std::ptrdiff_t>(first - move, 0);
    while (!events[first].departs()) --first;  // The very first event is a departure.
    sweep_back_to(timetable_.flights[events[first].flight()].departure);
    if (!settle_excesses()) return false;
    if (looks_at_the_rate * (first_at_look - first) < std::ssize(events)) continue;
    // Searches can grow steadily dearer. It is then better to give up before the budget is spent.
    const std::int64_t for_each_event = (spent() - spent_at_look) / (first_at_look - first);
    if (spent() + for_each_event * first > budget_) return false;
    first_at_look = first;
    spent_at_look = spent();
  }
  return true;
}

/// Searches until each excess is used up or closed. False if that costs too much. With many
/// excesses left, the last search foretells the cost, so that little time is lost.
bool BackwardSweep::settle_excesses() {
  const std::int64_t events = std::ssize(timeline_.events);
  const std::int64_t most_scans = work_.arc_scans + most_scans_a_move_for_each_event * events;
  for (bool has_sent_forward = false; !excesses_.empty();) {
    const std::int64_t scans_before = work_.arc_scans;
    const std::int64_t left_before = std::ssize(excesses_);
    if (scans_before > most_scans) return false;
    search();
    if (is_over_budget()) return false;
    const std::int64_t left = std::ssize(excesses_);
    const std::int64_t foreseen =
        (work_.arc_scans - scans_before) * left / std::max<std::int64_t>(left_before - left, 1);
    if (left < many_excesses || 4 * foreseen <= events) continue;
    if (!std::exchange(has_sent_forward, true)) {
      send_forward();
    } else if (foreseen > most_foreseen_scans_for_each_event * events) {
      return false;
    }
  }
  return true;
}

/// Where thousands of excesses share a hub, each search finds a few paths and then starts again.
/// This pass looks depth first for paths that undo no ride, and leaves what it misses to the
/// searches. A ride that led to no demand is not tried again, as in Dinic's blocking flow. A
/// chain's rides are tried from the last, so one number for each airport says which are left.
void BackwardSweep::send_forward() {
  count(work_.phases);
  is_sending_forward_ = true;
  ride_flows_.reserve(ride_flows_.size() + 2 * excesses_.size());
  std::vector<ArcId> rides_end(first_closed_.size());
  std::ranges::transform(first_closed_, rides_end.begin(),
                         [&](NodeId node) { return rides_.first[node]; });
  // Here the segments are a stack: the path so far. It visits no airport twice.
  std::vector<char> is_on_path(first_closed_.size());
  const auto extend = [&](Landing to, NodeId from, int arc) {
    is_on_path[to.airport] = 1;
    Segment& segment = segments_.emplace_back();
    segment.step = {to, static_cast<int>(segments_.size()) - 2, from,
                    arc};  // The first has no_parent.
    segment.begin = waiting_.earliest_reachable(to.node);
    steps_ += (to.node - segment.begin) / 64;
  };
  const auto retreat = [&] {
    is_on_path[segments_.back().step.to.airport] = 0;
    segments_.pop_back();
  };
  for (int excess = 0; excess < std::ssize(excesses_); ++excess) {
    for (bool is_stuck = is_over_budget(); !is_stuck && excesses_[excess].pilots > 0;) {
      if (segments_.empty()) extend(excesses_[excess].at, 0, 0);
      const Segment& last = segments_.back();
      const ArcId ride = rides_end[last.step.to.airport] - 1;
      if (last.begin == demand_node_[last.step.to.airport]) {
        augment(last.step, excess);
        while (!segments_.empty()) retreat();
        is_stuck = is_over_budget();
      } else if (ride < rides_.first[last.begin]) {
        retreat();
        is_stuck = segments_.empty();
        if (!is_stuck) --rides_end[segments_.back().step.to.airport];
      } else if (is_on_path[rides_.landings[ride].airport] != 0) {
        --rides_end[last.step.to.airport];
      } else {
        count(work_.arc_scans);
        extend(rides_.landings[ride], rides_.facts[ride].tail, ride);
      }
    }
  }
  std::erase_if(excesses_, [](const Excess& excess) { return excess.pilots == 0; });
  is_sending_forward_ = false;
  for (std::vector<ReverseArc>& arcs : reverse_arcs_) {
    if (!std::ranges::is_sorted(arcs, std::greater(), &ReverseArc::from))
      std::ranges::sort(arcs, std::greater(), &ReverseArc::from);
  }
}

/// Adds the nodes from this time on. Each passes its need for pilots to the one before it, and what
/// it has too many is an excess.
void BackwardSweep::sweep_back_to(Minutes time) {
  now_ = time;
  for (AirportId airport = 0; airport < timeline_.airport_count(); ++airport) {
    NodeId node = demand_node_[airport];
    for (int needed = waiting_[node]; time_[node] >= time; --node) {
      needed -= timeline_.balance[node];
      if (needed < 0) excesses_.push_back({{node, airport}, -needed});
      needed = std::max(needed, 0);
      waiting_.set(node - 1, needed);
    }
    demand_node_[airport] = node;
  }
}

/// Grows a tree from each of several excesses at once, nearest to the present first. A node joins
/// only one tree, so a tree can miss a path that another blocks. The search has failed, and closes
/// what it reached, only if no tree finds a demand.
void BackwardSweep::search() {
  count(work_.phases);
  growing_trees_ = 0;
  turn_ = 0;
  last_turn_ = unlimited;
  const int first_excess = std::max(static_cast<int>(excesses_.size()) - most_trees, 0);
  for (int excess = first_excess; excess < std::ssize(excesses_); ++excess) {
    const Landing at = excesses_[excess].at;
    excesses_[excess].searching = at.node < first_reached_[at.airport];
    if (!excesses_[excess].searching) continue;
    ++growing_trees_;
    enter({at, no_parent, 0, 0}, excess);
  }
  for (; growing_trees_ > 0 && !unfinished_segments_.empty() && turn_ <= last_turn_; ++turn_) {
    if (is_over_budget()) return;  // The sweep is given up, so nothing needs clearing.
    scan(unfinished_segments_.pop());
  }

  const bool failed = last_turn_ == unlimited;
  for (const Segment& segment : segments_) {
    const AirportId airport = segment.step.to.airport;
    if (failed) first_closed_[airport] = first_reached_[airport];
    first_reached_[airport] = first_closed_[airport];
  }
  segments_.clear();
  unfinished_segments_.clear();
  const auto is_settled = [&](const Excess& excess) {
    return excess.pilots == 0 || excess.at.node >= first_closed_[excess.at.airport];
  };
  excesses_.erase(std::remove_if(excesses_.begin() + first_excess, excesses_.end(), is_settled),
                  excesses_.end());
}

/// Asks for the memory that the segment's next turn will read.
inline void BackwardSweep::prefetch(int index) const {
  constexpr int landings_a_cache_line = 8;
  const ArcId ride = segments_[index].next_ride;
  const ArcId pause = std::min(ride + rides_a_turn, rides_.first.back());
  for (ArcId at = ride; at < pause; at += landings_a_cache_line)
    __builtin_prefetch(&rides_.landings[at]);
  __builtin_prefetch(rides_.facts.data() + pause);
  __builtin_prefetch(&rides_.first[segments_[index].end]);
}

/// Follows a segment's next few arcs. It may stretch far into the future, where a demand is seldom
/// found, so it then goes back into the queue under the time of its next arc.
void BackwardSweep::scan(int index) {
  if (!excesses_[segments_[index].excess].searching) return;
  prefetch(index);
  if (!unfinished_segments_.empty()) prefetch(unfinished_segments_.next());
  const NodeId next_reverse_arc = follow_reverse_arcs(index);
  const NodeId next = std::min(next_reverse_arc, follow_rides(index));
  if (next < segments_[index].end) unfinished_segments_.push(index, time_[next] - now_);
}

/// Returns the node that the next reverse arc leaves, or the segment's end if there is none.
inline NodeId BackwardSweep::follow_reverse_arcs(int index) {
  const Segment segment = segments_[index];  // A copy, since enter() adds segments.
  const AirportId airport = segment.step.to.airport;
  // An augmentation may insert into this list, and an arc may then be missed. That does no harm:
  // only a search without any augmentation closes nodes.
  const std::vector<ReverseArc>& arcs = reverse_arcs_[airport];
  int left = segment.reverse_arcs_left;
  if (left == unscanned) left = reverse_arcs_from({segment.begin, airport});
  const auto has_more = [&] { return left > 0 && arcs[left - 1].from < segment.end; };
  for (int taken = 0; taken < reverse_arcs_a_turn && has_more(); ++taken) {
    const ReverseArc arc = arcs[--left];
    count(work_.arc_scans);
    if (is_unreached(arc.to) && excesses_[segment.excess].searching &&
        ride_flows_[arc.ride_flow].passengers > 0) {
      enter({arc.to, index, arc.from, ~arc.ride_flow}, segment.excess);
    }
  }
  segments_[index].reverse_arcs_left = left;
  return has_more() ? arcs[left - 1].from : segment.end;
}

/// Returns the node that the next ride leaves, or the segment's end if there is none.
inline NodeId BackwardSweep::follow_rides(int index) {
  const Segment segment = segments_[index];
  const ArcId end = rides_.first[segment.end];
  const ArcId pause = std::min(end, segment.next_ride + rides_a_turn);
  count(work_.arc_scans, pause - segment.next_ride);
  // The few rides that lead anywhere new are found first, with no branch. Their memory then comes
  // all at once.
  static_assert(rides_a_turn <= 64);
  std::uint64_t new_rides = 0;
  for (ArcId ride = pause - 1; ride >= segment.next_ride; --ride)
    new_rides = 2 * new_rides + (is_unreached(rides_.landings[ride]) ? 1 : 0);
  for (std::uint64_t left = new_rides; left != 0; left &= left - 1) {
    const ArcId ride = segment.next_ride + std::countr_zero(left);
    const NodeId node = rides_.landings[ride].node;
    __builtin_prefetch(&rides_.facts[ride]);
    __builtin_prefetch(&time_[node]);
    __builtin_prefetch(&rides_.first[node]);
  }
  for (; new_rides != 0; new_rides &= new_rides - 1) {
    const ArcId ride = segment.next_ride + std::countr_zero(new_rides);
    if (is_unreached(rides_.landings[ride]) && excesses_[segment.excess].searching)
      enter({rides_.landings[ride], index, rides_.facts[ride].tail, ride}, segment.excess);
  }
  segments_[index].next_ride = pause;
  return pause < end ? rides_.facts[pause].tail : segment.end;
}

/// A step reaches its chain from as far back as pilots wait. If that is the demand, a path is
/// found.
void BackwardSweep::enter(const Step& step, int excess) {
  const AirportId airport = step.to.airport;
  const NodeId begin = waiting_.earliest_reachable(step.to.node);
  steps_ += (step.to.node - begin) / 64;
  if (begin == demand_node_[airport]) {
    augment(step, excess);
    return;
  }
  unfinished_segments_.push(static_cast<int>(segments_.size()), time_[begin] - now_);
  segments_.push_back({step, excess, begin, first_reached_[airport], rides_.first[begin]});
  first_reached_[airport] = begin;
}

/// Calls visit(step, exit) along a path, from its last step to its first. The path enters a chain
/// at step.to.node, and leaves it at `exit`. If that is earlier, it goes against the waiting
/// pilots.
void BackwardSweep::for_each_step(const Step& last, auto visit) const {
  NodeId exit = demand_node_[last.to.airport];
  for (const Step* step = &last;; exit = step->from, step = &segments_[step->parent].step) {
    visit(*step, exit);
    if (step->parent == no_parent) return;
  }
}

/// Forward arcs have no limit, so only the excess and the reverse arcs count.
BackwardSweep::Bottleneck BackwardSweep::bottleneck(const Step& last, int excess) {
  Bottleneck least{excesses_[excess].pilots, std::numeric_limits<int>::max()};
  for_each_step(last, [&](const Step& step, NodeId exit) {
    steps_ += 1 + std::abs(step.to.node - exit);
    int& limit = &step == &last ? least.demand : least.supply;
    for (NodeId node = exit; node < step.to.node; ++node) limit = std::min(limit, waiting_[node]);
    if (step.is_reverse())
      least.supply = std::min(least.supply, ride_flows_[step.ride_flow()].passengers);
  });
  return least;
}

/// Sends what it can along the path that ends in `last`.
void BackwardSweep::augment(const Step& last, int excess) {
  const auto [supply, demand] = bottleneck(last, excess);
  if (supply <= demand) {  // The tree's own path is used up, so the tree stops growing.
    excesses_[excess].searching = false;
    --growing_trees_;
  }
  const int amount = std::min(supply, demand);
  if (amount == 0) return;  // An earlier path of this search took what this one needs.

  for_each_step(last, [&](const Step& step, NodeId exit) {
    const NodeId entry = step.to.node;
    for (NodeId node = exit; node < entry; ++node) waiting_.set(node, waiting_[node] - amount);
    for (NodeId node = entry; node < exit; ++node) waiting_.set(node, waiting_[node] + amount);
    if (step.is_reverse()) {
      ride_flows_[step.ride_flow()].passengers -= amount;
    } else if (step.parent != no_parent) {
      add_ride_flow(step, amount);
    }
  });
  excesses_[excess].pilots -= amount;
  count(work_.augmentations);
  // Once one tree has found a path, the others get a bounded number of further turns. A tree whose
  // way to a demand is taken by other trees would otherwise scan all later flights for nothing.
  last_turn_ = 2 * (turn_ + growing_trees_) + spare_turns;
}

void BackwardSweep::add_ride_flow(const Step& step, int passengers) {
  std::vector<ReverseArc>& arcs = reverse_arcs_[step.to.airport];
  const Landing back{step.from, segments_[step.parent].step.to.airport};
  // send_forward() adds thousands to one list, and sorts it afterwards.
  arcs.insert(is_sending_forward_ ? arcs.end() : arcs.begin() + reverse_arcs_from(step.to),
              {step.to.node, back, static_cast<int>(ride_flows_.size())});
  ride_flows_.push_back({step.arc, passengers});
}

/// How many leave this node or a later one of its chain. Most do, so it counts from the other end.
int BackwardSweep::reverse_arcs_from(Landing first) {
  const std::vector<ReverseArc>& arcs = reverse_arcs_[first.airport];
  auto later = static_cast<int>(arcs.size());
  while (later > 0 && arcs[later - 1].from < first.node) --later;
  steps_ += std::ssize(arcs) - later;
  return later;
}

std::vector<int> BackwardSweep::passengers() const {
  std::vector<int> by_flight(timeline_.ride_flight.size());
  for (const RideFlow& flow : ride_flows_)
    by_flight[timeline_.ride_flight[rides_.facts[flow.ride].timeline_ride]] += flow.passengers;
  return by_flight;
}

}  // namespace airsched
