#include "solvers/tuned/network/terminal_arcs.hpp"

#include <algorithm>
#include <utility>

namespace airsched {

TerminalArcs::TerminalArcs(const FlowNetwork& network, std::vector<ArcId> ids)
    : network_(network), ids_(std::move(ids)) {
  constexpr Flow largest_total = Flow{1} << 61;  // Two arcs that wide still add up in a Flow.
  const auto totals = [&] {
    FlowSum supply = 0;
    FlowSum demand = 0;
    for (const ArcId id : ids_) {
      const auto [tail, head, capacity] = network.arcs[id];
      supply += tail == network.source ? std::min(capacity, widest_) : 0;
      demand += head == network.sink ? std::min(capacity, widest_) : 0;
    }
    bound_ = static_cast<Flow>(std::min(supply, demand));
    return std::max(supply, demand);
  };
  if (totals() <= largest_total) return;
  widest_ = width_within_total(network, ids_, largest_total);
  totals();
}

std::vector<Flow> TerminalArcs::balances(bool is_reversed) const {
  std::vector<Flow> balance(network_.nodes);
  const Flow sign = is_reversed ? -1 : 1;
  for (const ArcId id : ids_) {
    const auto [tail, head, capacity] = network_.arcs[id];
    const bool is_supply = tail == network_.source;
    balance[is_supply ? head : tail] += (is_supply ? sign : -sign) * std::min(capacity, widest_);
  }
  balance[network_.source] = balance[network_.sink] = 0;
  return balance;
}

bool TerminalArcs::fill(std::vector<Flow> excess, bool is_reversed, MaxFlow& answer) const {
  for (const ArcId id : ids_) {
    const auto [tail, head, whole] = network_.arcs[id];
    if (whole > widest_ && answer.source_side[tail] && !answer.source_side[head]) return false;
    const bool is_supply = tail == network_.source;
    const Flow sign = is_supply != is_reversed ? 1 : -1;
    Flow& left = excess[is_supply ? head : tail];
    const Flow capacity = std::min(whole, widest_);
    const Flow unused = std::clamp<Flow>(sign * left, 0, capacity);
    left -= sign * unused;
    answer.flows[id] = capacity - unused;
    answer.value += is_supply ? capacity - unused : 0;
  }
  return true;
}

}  // namespace airsched
