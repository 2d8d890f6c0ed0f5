#pragma once

#include <memory>
#include <vector>

#include "network/flow_network.hpp"

namespace airsched {

/// What one pass over the arcs finds for packing them. An arc between two inner nodes makes a pair
/// with an opposite arc if that is quickly found, and else with an empty reverse.
struct ArcPairs {
  /// Requires a network that validates. O(V + E).
  explicit ArcPairs(const FlowNetwork& network);

  /// As the mate of a loop, of a terminal's arc, or of the later arc of a pair.
  static constexpr ArcId starts_no_pair = std::numeric_limits<ArcId>::min();

  /// For each arc. The earlier arc of a pair has the later, or another negative number if it is
  /// alone.
  std::unique_ptr<ArcId[]> mate;
  int count = 0;
  std::vector<int> degree;           ///< Pairs at each node, and then one 0.
  Flow widest = 0;                   ///< The largest capacity in a pair.
  std::vector<ArcId> terminal_arcs;  ///< Out of the source or into the sink, but for loops.
};

}  // namespace airsched
