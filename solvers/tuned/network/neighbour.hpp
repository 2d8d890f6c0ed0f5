#pragma once

#include "network/flow_network.hpp"

// tuned has three residual graphs: GridGraph, PackedGraph and InPlaceGraph. None holds the
// terminals' arcs: see TerminalArcs.
//
// In each, a residual arc is a slot, and slot ^ 1 is its reverse. A cursor is a place among a
// node's arcs. All have these calls:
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
//
// The first two have every reverse arc from the start. They also have the calls of Residuals, and:
//
//   - degree(node): the number of the node's slots.
//   - reverse(): turns every arc around, before any push. take_flows() is still of the network.
namespace airsched {

struct Neighbour {
  NodeId head;
  ArcId slot;
};

/// Calls visit(head, slot) for each arc of the node.
void for_each_neighbour(const auto& graph, NodeId node, auto visit) {
  int cursor = graph.first(node);
  graph.find(node, cursor, [&](NodeId head, ArcId slot) {
    visit(head, slot);
    return false;
  });
}

}  // namespace airsched
