#include "solvers/tuned/backward_sweep.hpp"

#include <algorithm>

namespace airsched {
namespace {

// These steer only the speed. Any positive values give the same number of pilots.
constexpr std::ptrdiff_t events_a_move_for_each_airport = 3;
constexpr int most_trees = 128;
constexpr int rides_a_turn = 32;
constexpr int ways_back_a_turn = 4;
constexpr int spare_turns = 16;
constexpr std::int64_t most_scans_a_move_for_each_event = 32;

}  // namespace

BackwardSweep::BackwardSweep(const Timetable& timetable, const Timeline& timeline, Work& work)
    : timetable_(timetable),
      timeline_(timeline),
      work_(work),
      rides_(timeline),
      time_(timeline.node_count(), max_time),
      stock_(timeline.node_count()),
      ways_back_(timeline.airport_count()) {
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
  for (std::ptrdiff_t first = std::ssize(events); first > 0;) {
    first = std::max<std::ptrdiff_t>(first - move, 0);
    while (!events[first].departs()) --first;  // The very first event is a departure.
    take_in(timetable_.flights[events[first].flight()].departure);
    const std::int64_t most_scans =
        work_.arc_scans + most_scans_a_move_for_each_event * std::ssize(events);
    while (!idle_.empty()) {
      if (work_.arc_scans > most_scans) return false;
      search();
    }
  }
  return true;
}

void BackwardSweep::take_in(Minutes from) {
  now_ = from;
  for (AirportId airport = 0; airport < timeline_.airport_count(); ++airport) {
    NodeId node = demand_node_[airport];
    for (int needed = stock_[node]; time_[node] >= from; --node) {
      needed -= timeline_.balance[node];
      if (needed < 0) idle_.push_back({{node, airport}, -needed});
      needed = std::max(needed, 0);
      stock_.set(node - 1, needed);
    }
    demand_node_[airport] = node;
  }
}

/// Grows trees from several groups of idle pilots at once, nearest to the present first. The trees
/// hem each other in, so only a search in which none finds a demand has failed.
void BackwardSweep::search() {
  count(work_.phases);
  growing_trees_ = 0;
  turn_ = 0;
  last_turn_ = unlimited;
  const int first_idle = std::max(static_cast<int>(idle_.size()) - most_trees, 0);
  for (int idle = first_idle; idle < std::ssize(idle_); ++idle) {
    const Landing at = idle_[idle].at;
    idle_[idle].searching = at.node < first_reached_[at.airport];
    if (!idle_[idle].searching) continue;
    ++growing_trees_;
    enter({at, no_parent, 0, 0}, idle);
  }
  for (; growing_trees_ > 0 && !unfinished_blocks_.empty() && turn_ <= last_turn_; ++turn_)
    scan(unfinished_blocks_.pop());

  const bool failed = last_turn_ == unlimited;
  for (const Block& block : blocks_) {
    const AirportId airport = block.step.to.airport;
    if (failed) first_closed_[airport] = first_reached_[airport];
    first_reached_[airport] = first_closed_[airport];
  }
  blocks_.clear();
  unfinished_blocks_.clear();
  const auto is_settled = [&](const Idle& idle) {
    return idle.pilots == 0 || idle.at.node >= first_closed_[idle.at.airport];
  };
  idle_.erase(std::remove_if(idle_.begin() + first_idle, idle_.end(), is_settled), idle_.end());
}

/// Follows a block's next few arcs. It may stretch far into the future, so the rest can wait.
void BackwardSweep::scan(int index) {
  const Block block = blocks_[index];
  const bool& searching = idle_[block.idle].searching;
  if (!searching) return;
  const auto is_new = [&](Landing to) { return to.node < first_reached_[to.airport] && searching; };

  // An augmentation may shift these. One may then be missed, but that search has not failed.
  const std::vector<WayBack>& ways = ways_back_[block.step.to.airport];
  int left = block.ways_back_left;
  if (left == unscanned) left = ways_back_from({block.begin, block.step.to.airport});
  const auto has_way_back = [&] { return left > 0 && ways[left - 1].head < block.end; };
  for (int taken = 0; taken < ways_back_a_turn && has_way_back(); ++taken) {
    const WayBack way = ways[--left];
    count(work_.arc_scans);
    if (is_new(way.back) && parties_[way.party].passengers > 0)
      enter({way.back, index, way.head, ~way.party}, block.idle);
  }

  const ArcId end = rides_.first[block.end];
  const ArcId pause = std::min(end, block.next_ride + rides_a_turn);
  count(work_.arc_scans, pause - block.next_ride);
  for (ArcId ride = block.next_ride; ride < pause; ++ride) {
    if (is_new(rides_.landings[ride]))
      enter({rides_.landings[ride], index, rides_.facts[ride].tail, ride}, block.idle);
  }

  blocks_[index].next_ride = pause;
  blocks_[index].ways_back_left = left;
  NodeId next = pause < end ? rides_.facts[pause].tail : block.end;
  if (has_way_back()) next = std::min(next, ways[left - 1].head);
  if (next < block.end) unfinished_blocks_.push(index, time_[next] - now_);
}

void BackwardSweep::enter(const Step& step, int idle) {
  const AirportId airport = step.to.airport;
  const NodeId begin = stock_.walk_back(step.to.node);
  if (begin == demand_node_[airport]) {
    augment(step, idle);
    return;
  }
  unfinished_blocks_.push(static_cast<int>(blocks_.size()), time_[begin] - now_);
  blocks_.push_back({step, idle, begin, first_reached_[airport], rides_.first[begin]});
  first_reached_[airport] = begin;
}

void BackwardSweep::augment(const Step& last, int idle) {
  // Shows each step, from the last back, with the node at which the path leaves that chain.
  const auto each_step = [&](auto visit) {
    NodeId exit = demand_node_[last.to.airport];
    for (const Step* step = &last;; exit = step->from, step = &blocks_[step->parent].step) {
      visit(*step, exit);
      if (step->parent == no_parent) return;
    }
  };
  int supply = idle_[idle].pilots;
  int demand = std::numeric_limits<int>::max();
  each_step([&](const Step& step, NodeId exit) {
    int& limit = &step == &last ? demand : supply;
    for (NodeId node = exit; node < step.to.node; ++node) limit = std::min(limit, stock_[node]);
    if (step.link < 0) supply = std::min(supply, parties_[~step.link].passengers);
  });
  if (supply <= demand) {
    idle_[idle].searching = false;
    --growing_trees_;
  }
  const int amount = std::min(supply, demand);
  if (amount == 0) return;  // An earlier path of this search took what this one needs.

  each_step([&](const Step& step, NodeId exit) {
    for (NodeId node = exit; node < step.to.node; ++node) stock_.set(node, stock_[node] - amount);
    for (NodeId node = step.to.node; node < exit; ++node) stock_.set(node, stock_[node] + amount);
    if (step.link < 0) {
      parties_[~step.link].passengers -= amount;
    } else if (step.parent != no_parent) {
      board(step, amount);
    }
  });
  idle_[idle].pilots -= amount;
  count(work_.augmentations);
  // A tree that is hemmed in would scan all the future in vain, so the others' patience is limited.
  last_turn_ = 2 * (turn_ + growing_trees_) + spare_turns;
}

void BackwardSweep::board(const Step& step, int passengers) {
  std::vector<WayBack>& ways = ways_back_[step.to.airport];
  const Landing back{step.from, blocks_[step.parent].step.to.airport};
  ways.insert(ways.begin() + ways_back_from(step.to),
              {step.to.node, back, static_cast<int>(parties_.size())});
  parties_.push_back({step.link, passengers});
}

/// How many leave this node or a later one of its chain. Most do, so it counts from the other end.
int BackwardSweep::ways_back_from(Landing first) const {
  const std::vector<WayBack>& ways = ways_back_[first.airport];
  auto later = static_cast<int>(ways.size());
  while (later > 0 && ways[later - 1].head < first.node) --later;
  return later;
}

std::vector<int> BackwardSweep::passengers() const {
  std::vector<int> by_flight(timeline_.ride_flight.size());
  for (const Party& party : parties_)
    by_flight[timeline_.ride_flight[rides_.facts[party.ride].timeline_ride]] += party.passengers;
  return by_flight;
}

}  // namespace airsched
