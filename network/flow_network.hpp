#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace airsched {

using NodeId = std::int32_t;
using ArcId = std::int32_t;
using Flow = std::int64_t;
/// Holds the sum of any number of capacities.
__extension__ using FlowSum = __int128;

inline constexpr ArcId no_arc = -1;

/// Each arc becomes two in a residual graph, and those are numbered in 32 bits.
inline constexpr ArcId max_arcs = std::numeric_limits<ArcId>::max() / 2;

struct Arc {
  NodeId tail;
  NodeId head;
  Flow capacity;
};

/// A max-flow problem. Parallel arcs, opposite arcs and self-loops are allowed.
struct FlowNetwork {
  NodeId nodes = 0;
  std::vector<Arc> arcs;
  NodeId source = 0;
  NodeId sink = 0;
};

/// Throws InputError, naming the first arc or terminal that is out of range. O(E).
void validate_network(const FlowNetwork& network);

/// The total capacity of the arcs out of the source. O(E).
FlowSum source_capacity(const FlowNetwork& network);

/// A width to which these arcs can be cut down so that they add up to at most `total`. It is at
/// least an even share of that, and the narrow arcs leave their room to the wide ones. O(arcs).
Flow width_within_total(const FlowNetwork& network, const std::vector<ArcId>& arcs, Flow total);

/// Takes out the nodes that no arc touches, but for the terminals, and numbers the rest in their
/// order. Returns the number that each had before. O(E log E).
std::vector<NodeId> drop_unused_nodes(FlowNetwork& network);

}  // namespace airsched
