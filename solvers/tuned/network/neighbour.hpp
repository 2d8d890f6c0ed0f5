#pragma once

#include "network/flow_network.hpp"

// tuned has two residual graphs, PackedGraph and InPlaceGraph. Neither holds the terminals' arcs:
// see TerminalArcs.
//
// In both, a residual arc is a slot, and slot ^ 1 is its reverse. A cursor is a place among a
// node's arcs. Both have these calls:
//
//   - node_count(), slot_count(), residual(slot), push(slot, amount) and prefetch(node).
//   - first(node): the cursor of the node's first arc.
//   - find(node, cursor, test): moves the cursor on until test(head, slot) holds, or gives false.
//   - at(node, cursor): the Neighbour there.
//   - take_flows(): each arc's flow, with 0 for the terminals' arcs. It is the last call.
//
// and, after keep_only_flows():
//
//   - first_inflow(node): a cursor before which no arc brings the node flow.
//   - inflow(slot): the flow that push() would undo; 0 or less if there is none.
namespace airsched {

struct Neighbour {
  NodeId head;
  ArcId slot;
};

}  // namespace airsched
