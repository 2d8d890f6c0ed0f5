#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "network/flow_network.hpp"

namespace airsched {

/// Where each node's arcs are, in a network that lists them together.
struct ArcSpans {
  /// From a node's first arc up to the next node's.
  struct Span {
    ArcId begin = 0;
    ArcId end = 0;
  };

  /// Nothing if some node's arcs are in two places. Requires a network that validates. O(V + E).
  static std::optional<ArcSpans> of(const FlowNetwork& network);

  std::vector<Span> spans;  ///< For each node.
  /// For each arc, so that a search reads 4 bytes and not 16. A terminal's arc has the sink, which
  /// no search enters, since it may stand within another node's span.
  std::unique_ptr<NodeId[]> heads;
  std::vector<ArcId> terminal_arcs;  ///< Out of the source or into the sink, but for loops.
};

}  // namespace airsched
