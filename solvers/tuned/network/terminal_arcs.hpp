#pragma once

#include <vector>

#include "network/max_flow.hpp"

namespace airsched {

/// The arcs out of the source and into the sink. tuned never searches them. Each node has a balance
/// in their place: what the source offers it, less what the sink would take from it.
///
/// "Infinite" capacities would overflow the balances, so those are cut down. The answer is the same
/// if no such arc crosses the minimum cut.
class TerminalArcs {
 public:
  /// Takes the numbers of those arcs, without loops. Keeps a reference to the network.
  TerminalArcs(const FlowNetwork& network, std::vector<ArcId> ids);

  /// No flow is larger: the total at the terminal that has less. At most 2^61.
  Flow bound() const { return bound_; }

  /// For each node. With `is_reversed`, the terminals are swapped.
  std::vector<Flow> balances(bool is_reversed) const;

  /// Fills these arcs, but for the excess or the deficit that is left at their other end, and adds
  /// up the value. Requires the cut. False if it holds an arc that was cut down.
  [[nodiscard]] bool fill(std::vector<Flow> excess, bool is_reversed, MaxFlow& answer) const;

 private:
  const FlowNetwork& network_;
  std::vector<ArcId> ids_;
  Flow widest_ = std::numeric_limits<Flow>::max();
  Flow bound_ = 0;
};

}  // namespace airsched
