#include "solvers/tuned/network/arc_spans.hpp"

#include <algorithm>
#include <utility>

namespace airsched {

std::optional<ArcSpans> ArcSpans::of(const FlowNetwork& network) {
  constexpr ArcId fetch_ahead = 128;
  const Arc* const arcs = network.arcs.data();
  const auto arc_count = static_cast<ArcId>(network.arcs.size());
  ArcSpans found;
  found.spans.resize(network.nodes);
  found.heads.reset(new NodeId[arc_count]);  // A vector would first fill it with zeros.
  Span* const spans = found.spans.data();
  NodeId* const heads = found.heads.get();
  const NodeId source = network.source;
  const NodeId sink = network.sink;
  NodeId last_tail = source;
  for (ArcId id = 0; id < arc_count; ++id) {
    // Nearly every arc is one more of the same inner node, so those have a short loop of their own.
    for (; id + fetch_ahead < arc_count && last_tail != source && arcs[id].tail == last_tail &&
           arcs[id].head != sink;
         ++id) {
      __builtin_prefetch(arcs + id + fetch_ahead);
      heads[id] = arcs[id].head;
    }
    const NodeId tail = arcs[id].tail;
    const NodeId head = arcs[id].head;
    const bool is_of_a_terminal = tail == source || head == sink;
    if (is_of_a_terminal && tail != head) found.terminal_arcs.push_back(id);
    heads[id] = is_of_a_terminal ? sink : head;
    if (is_of_a_terminal || tail == last_tail) continue;
    if (spans[tail].end != 0) return {};
    spans[std::exchange(last_tail, tail)].end = id;
    spans[tail].begin = id;
  }
  spans[last_tail].end = arc_count;
  return found;
}

}  // namespace airsched
