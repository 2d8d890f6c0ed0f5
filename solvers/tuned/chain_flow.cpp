#include "solvers/tuned/chain_flow.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace airsched {

ChainFlow::ChainFlow(const Timeline& timeline, Work& work)
    : timeline_(timeline),
      work_(work),
      stock_(timeline.node_count()),
      newest_block_(timeline.airport_count()),
      end_carried_(timeline.airport_count()) {
  for (AirportId airport = 0; airport < timeline.airport_count(); ++airport) {
    const NodeId begin = timeline.first_node[airport];
    const NodeId end = timeline.first_node[airport + 1];
    int balance = 0;
    int hired = 0;
    for (NodeId node = begin; node < end; ++node) {
      stock_[node] = balance += timeline.balance[node];
      hired = std::max(hired, -balance);
    }
    for (NodeId node = begin; node < end; ++node) stock_[node] += hired;
  }
  keep_useful_rides();
}

// A ride is useless if another on its route leaves no earlier and lands no later.
void ChainFlow::keep_useful_rides() {
  const auto rides = static_cast<ArcId>(timeline_.ride_head.size());
  const NodeId nodes = timeline_.node_count();
  std::vector<AirportId> airport_of(nodes);
  ArcId busiest = 0;
  for (AirportId airport = 0; airport < timeline_.airport_count(); ++airport) {
    const NodeId begin = timeline_.first_node[airport];
    const NodeId end = timeline_.first_node[airport + 1];
    std::fill(airport_of.begin() + begin, airport_of.begin() + end, airport);
    busiest = std::max(busiest, timeline_.first_ride[end] - timeline_.first_ride[begin]);
  }
  open_rides_.resize(busiest);
  rides_.resize(rides);
  ride_facts_.resize(rides);
  first_ride_.resize(nodes + 1);
  // Each node marks the last ride before its end, and a running minimum then gives every ride its
  // tail. A loop for each node would cost a mispredicted branch. Kept rides fill from the back.
  for (ArcId ride = 0; ride < rides; ++ride) ride_facts_[ride].tail = nodes;
  for (NodeId node = nodes - 1; node >= 0; --node) {
    const ArcId end = timeline_.first_ride[node + 1];
    if (end > 0) ride_facts_[end - 1].tail = node;
  }
  std::vector<NodeId> earliest_landing(timeline_.airport_count(), nodes);
  ArcId kept_from = rides;
  NodeId tail = nodes;
  for (AirportId airport = timeline_.airport_count() - 1; airport >= 0; --airport) {
    const ArcId begin = timeline_.first_ride[timeline_.first_node[airport]];
    const ArcId kept_before = kept_from;
    for (ArcId ride = timeline_.first_ride[timeline_.first_node[airport + 1]] - 1; ride >= begin;
         --ride) {
      tail = std::min(tail, ride_facts_[ride].tail);
      const NodeId head = timeline_.ride_head[ride];
      NodeId& earliest = earliest_landing[airport_of[head]];
      const int useful = head < earliest ? 1 : 0;
      earliest = std::min(earliest, head);
      rides_[kept_from - 1] = {head, airport_of[head]};
      ride_facts_[kept_from - 1] = {tail, ride};
      kept_from -= useful;
      first_ride_[tail] -= useful;
    }
    for (ArcId kept = kept_from; kept < kept_before; ++kept)
      earliest_landing[rides_[kept].airport] = nodes;
  }
  first_ride_[nodes] = rides;
  std::partial_sum(first_ride_.rbegin(), first_ride_.rend(), first_ride_.rbegin());
}

void ChainFlow::minimise_pilots() {
  while (build_levels()) {
    count(work_.phases);
    for (int root = 0; root < timeline_.airport_count(); ++root) blocking_flow(root);
    file_new_passengers();
  }
}

/// Stretches the block back as far as the stock allows. True if that is to the chain's start.
bool ChainFlow::complete(Block& block) {
  const NodeId start = timeline_.first_node[block.airport];
  NodeId node = block.begin;
  while (node > start && stock_[node - 1] > 0) --node;
  block.begin = node;
  block.dead_from = first_reached_[block.airport];
  block.has_start = node == start;
  first_reached_[block.airport] = node;
  return block.has_start;
}

void ChainFlow::prefetch_rides(const Block& block) const {
  const ArcId begin = first_ride_[block.begin];
  const ArcId end = std::min(first_ride_[block.dead_from], begin + 48);
  for (ArcId ride = begin; ride < end; ride += 64 / sizeof(Landing)) {
    __builtin_prefetch(&rides_[ride]);
    __builtin_prefetch(&ride_facts_[ride]);
  }
}

void ChainFlow::list_exits(int block, int next_level) {
  const Block from = blocks_[block];
  const auto is_new = [&](Landing landing) {
    return landing.node < first_reached_[landing.airport];
  };
  const auto add_exit = [&](NodeId node, Landing to, int link) {
    int& entered = newest_block_[to.airport];
    if (entered < next_level) {
      entered = static_cast<int>(blocks_.size());
      blocks_.push_back({to.airport, to.node});
    }
    blocks_[entered].begin = std::min(blocks_[entered].begin, to.node);
    exits_.push_back({node, to.node, entered, link});
  };
  int& back = end_carried_[from.airport];
  const auto add_ways_back_from = [&](NodeId node) {
    for (; back > 0 && carried_[back - 1].head >= node; --back) {
      const Carried& carried = carried_[back - 1];
      if (is_new(carried.back)) add_exit(carried.head, carried.back, ~(back - 1));
    }
  };

  // The hottest loop. About one ride in twenty is open, so it collects them without a branch.
  const ArcId begin = first_ride_[from.begin];
  const ArcId end = first_ride_[from.dead_from];
  ArcId* open = open_rides_.data();
  for (ArcId ride = begin; ride < end; ++ride) {
    *open = ride;
    open += is_new(rides_[ride]) ? 1 : 0;
  }
  count(work_.arc_scans, end - begin + back);

  blocks_[block].next_exit = static_cast<int>(exits_.size());
  while (open != open_rides_.data()) {
    const ArcId ride = *--open;
    add_ways_back_from(ride_facts_[ride].tail);
    add_exit(ride_facts_[ride].tail, rides_[ride], ride);
  }
  add_ways_back_from(from.begin);
  count(work_.arc_scans, -back);
  blocks_[block].end_exit = static_cast<int>(exits_.size());
}

/// Level 0 has the end of each chain, in the airports' order. The last level is the first that
/// holds a start. False if none does.
bool ChainFlow::build_levels() {
  blocks_.clear();
  exits_.clear();
  first_reached_.assign(timeline_.first_node.begin() + 1, timeline_.first_node.end());
  auto carried = carried_.begin();
  for (AirportId airport = 0; airport < timeline_.airport_count(); ++airport) {
    blocks_.push_back({airport, first_reached_[airport] - 1});
    newest_block_[airport] = airport;
    while (carried != carried_.end() && carried->head < first_reached_[airport]) ++carried;
    end_carried_[airport] = static_cast<int>(carried - carried_.begin());
  }
  for (int level = 0; level < std::ssize(blocks_);) {
    const auto next_level = static_cast<int>(blocks_.size());
    bool has_start = false;
    // Blocks are short and far apart, so each loop asks for memory a few blocks ahead.
    constexpr int ahead = 6;
    for (int block = level; block < next_level; ++block) {
      const NodeId soon = blocks_[std::min(block + ahead, next_level - 1)].begin;
      __builtin_prefetch(&stock_[soon]);
      __builtin_prefetch(&first_ride_[soon]);
      has_start |= complete(blocks_[block]);
    }
    if (has_start) return true;
    for (int block = level; block < next_level; ++block) {
      prefetch_rides(blocks_[std::min(block + ahead, next_level - 1)]);
      list_exits(block, next_level);
    }
    level = next_level;
  }
  return false;
}

bool ChainFlow::can_walk_back(Visit& visit, NodeId node) const {
  NodeId lowest = visit.lowest;
  while (lowest > node && stock_[lowest - 1] > 0) --lowest;
  visit.lowest = lowest;
  return lowest <= node;
}

void ChainFlow::blocking_flow(int root) {
  const NodeId chain_end = timeline_.first_node[root + 1] - 1;
  while (chain_end < blocks_[root].dead_from) {
    if (path_.empty()) path_.push_back({root, chain_end, chain_end});
    Visit& visit = path_.back();
    Block& block = blocks_[visit.block];
    if (block.has_start && can_walk_back(visit, block.begin)) {
      augment();
      continue;
    }
    const auto is_useless = [&](const Exit& exit) {
      return exit.to >= blocks_[exit.block].dead_from ||
             (exit.link < 0 && carried_[~exit.link].passengers == 0);
    };
    while (block.next_exit < block.end_exit && is_useless(exits_[block.next_exit]))
      ++block.next_exit;
    const bool has_exit = block.next_exit < block.end_exit;
    if (has_exit && can_walk_back(visit, exits_[block.next_exit].from)) {
      const Exit& exit = exits_[block.next_exit];
      path_.push_back({exit.block, exit.to, exit.to});
    } else {
      block.dead_from = has_exit || block.has_start ? visit.lowest : block.begin;
      path_.pop_back();
    }
  }
}

void ChainFlow::augment() {
  // Each visit but the last leaves by its block's next exit; the last goes to the start.
  const auto exit_of = [&](const Visit& visit) {
    const Block& block = blocks_[visit.block];
    return &visit == &path_.back() ? Exit{block.begin, 0, 0, 0} : exits_[block.next_exit];
  };
  int amount = std::numeric_limits<int>::max();
  for (const Visit& visit : path_) {
    const Exit exit = exit_of(visit);
    for (NodeId node = exit.from; node < visit.entry; ++node)
      amount = std::min(amount, stock_[node]);
    if (exit.link < 0) amount = std::min(amount, carried_[~exit.link].passengers);
  }
  for (const Visit& visit : path_) {
    const Exit exit = exit_of(visit);
    const NodeId entry = visit.entry;
    for (NodeId node = exit.from; node < entry; ++node) stock_[node] -= amount;
    for (NodeId node = entry; node < exit.from; ++node) stock_[node] += amount;
    if (exit.link < 0) {
      carried_[~exit.link].passengers -= amount;
    } else if (&visit != &path_.back()) {
      carried_.push_back({exit.to,
                          {exit.from, blocks_[visit.block].airport},
                          ride_facts_[exit.link].timeline_ride,
                          amount});
    }
  }
  count(work_.augmentations);
  path_.clear();
}

void ChainFlow::file_new_passengers() {
  const auto first_new = carried_.begin() + static_cast<std::ptrdiff_t>(filed_);
  std::ranges::stable_sort(first_new, carried_.end(), {}, &Carried::head);
  std::ranges::inplace_merge(carried_, first_new, {}, &Carried::head);
  std::erase_if(carried_, [](const Carried& carried) { return carried.passengers == 0; });
  filed_ = carried_.size();
}

std::vector<int> ChainFlow::passengers() const {
  std::vector<int> by_flight(timeline_.ride_flight.size());
  for (const Carried& carried : carried_) {
    by_flight[timeline_.ride_flight[carried.timeline_ride]] += carried.passengers;
  }
  return by_flight;
}

}  // namespace airsched
