#include "solvers/tuned/network/grid_graph.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <utility>

#include "solvers/tuned/network/sampling.hpp"

namespace airsched {
namespace {

/// It has no branch, since none could be predicted.
bool leaves_or_enters(const Arc& arc, NodeId tail, NodeId head) {
  return std::min<unsigned>(arc.tail ^ tail, arc.head ^ head) == 0;
}

bool is_inner(const Arc& arc, NodeId source, NodeId sink) {
  return !leaves_or_enters(arc, source, sink) && !leaves_or_enters(arc, sink, source) &&
         arc.tail != arc.head;
}

int length_of(const Arc& arc) {
  return std::abs(arc.head - arc.tail);
}

/// Head minus tail, for a sample of the inner arcs. Of two opposite offsets it keeps the wider.
/// Empty if there are more than `most`, or if the arcs would leave many pairs of slots empty.
std::vector<int> sampled_offsets(const FlowNetwork& network, std::size_t most) {
  const std::int64_t arcs = std::ssize(network.arcs);
  const std::int64_t samples = std::min<std::int64_t>(arcs, 512);
  std::vector<Arc> widest;  // One for each offset.
  std::int64_t inner = 0;
  for (std::int64_t sample = 0; sample < samples; ++sample) {
    const Arc& arc = network.arcs[place_of_sample(sample, arcs)];
    if (!is_inner(arc, network.source, network.sink)) continue;
    ++inner;
    const auto met = std::ranges::find(widest, length_of(arc), length_of);
    if (met != widest.end()) {
      if (arc.capacity > met->capacity) *met = arc;
    } else if (widest.size() < most) {
      widest.push_back(arc);
    } else {
      return {};
    }
  }
  const std::int64_t pairs = std::ssize(widest) * network.nodes;
  if (pairs > max_arcs || 3 * pairs * samples > 4 * inner * arcs) return {};
  // Searches try the arcs in this order. Wide ones go first, since they lead further before they
  // are full. Capacities are rounded to powers of four, and among equal ones the shortest goes
  // first.
  std::ranges::sort(widest, {}, [](const Arc& arc) {
    const auto bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(arc.capacity)));
    return std::pair(-bits / 2, length_of(arc));
  });
  std::vector<int> offsets(widest.size());
  std::ranges::transform(widest, offsets.begin(),
                         [](const Arc& arc) { return arc.head - arc.tail; });
  return offsets;
}

}  // namespace

/// A pair of slots belongs to the lower of its two nodes.
GridGraph::GridGraph(const FlowNetwork& network, const std::vector<int>& offsets)
    : Residuals(2 * static_cast<int>(offsets.size()) * network.nodes, most_capacity),
      network_(&network),
      nodes_(network.nodes),
      degree_(2 * static_cast<int>(offsets.size())) {
  std::fill_n(residual_.get(), slot_count_, 0);
  const auto [least, most] = std::ranges::minmax(offsets);
  const int longest = std::max(-least, most);
  kind_of_offset_.resize(std::size_t{2} * longest + 1);
  // The opposites of the given offsets go last, so that a search tries to go on before it undoes.
  for (int cursor = 0; cursor < degree_; ++cursor) {
    const int pair = cursor % (degree_ / 2);
    const int offset = cursor == pair ? offsets[pair] : -offsets[pair];
    steps_[cursor] = {offset, offset > 0 ? 2 * pair : offset * degree_ + 2 * pair + 1};
    kind_of_offset_[longest + offset] = static_cast<std::uint8_t>(cursor + 1);
    slot_steps_[cursor + 1] = steps_[cursor].slot;
  }
}

/// Calls visit_inner(number, arc, slot) or visit_other(number) for each arc. It stops and gives
/// false if an arc has no slot, or if visit_inner gives false.
bool GridGraph::for_each_arc(auto visit_inner, auto visit_other) const {
  constexpr ArcId fetch_ahead = 128;
  // Local copies, which the compiler can keep in registers.
  const Arc* const arcs = network_->arcs.data();
  const auto arc_count = static_cast<ArcId>(network_->arcs.size());
  const NodeId source = network_->source;
  const NodeId sink = network_->sink;
  const std::uint8_t* const kinds = kind_of_offset_.data();
  const auto span = static_cast<unsigned>(kind_of_offset_.size());
  const int degree = degree_;
  // The terminals are mostly the first or the last nodes, so one test clears most arcs.
  const auto [low, high] = std::minmax(source, sink);
  const NodeId begin = low > nodes_ - high ? 0 : high + 1;
  const auto clear = static_cast<unsigned>(begin == 0 ? low : nodes_ - begin);
  for (ArcId id = 0; id < arc_count; ++id) {
    __builtin_prefetch(arcs + std::min(id + fetch_ahead, arc_count - 1));
    const Arc& arc = arcs[id];
    const unsigned place = span / 2 + static_cast<unsigned>(arc.head - arc.tail);
    const int kind = place < span ? kinds[place] : 0;
    if (std::max<unsigned>(arc.tail - begin, arc.head - begin) >= clear || kind == 0) {
      if (!is_inner(arc, source, sink)) {
        visit_other(id);
        continue;
      }
      if (kind == 0) return false;
    }
    if (!visit_inner(id, arc, arc.tail * degree + slot_steps_[kind])) return false;
  }
  return true;
}

std::optional<GridGraph> GridGraph::of(const FlowNetwork& network,
                                       std::vector<ArcId>& terminal_arcs) {
  const std::vector<int> offsets = sampled_offsets(network, most_offsets);
  if (offsets.empty()) return {};
  GridGraph graph(network, offsets);
  std::uint32_t* const residuals = graph.residual_.get();
  std::uint32_t widest = 0;
  terminal_arcs.reserve(network.nodes);
  const bool fits = graph.for_each_arc(
      [&](ArcId /*id*/, const Arc& arc, ArcId slot) {
        const auto room = static_cast<std::uint32_t>(std::min(arc.capacity, most_capacity));
        widest = std::max(widest, room);
        return std::exchange(residuals[slot], room) == 0;
      },
      [&](ArcId id) {
        const Arc& arc = network.arcs[id];
        if (leaves_or_enters(arc, network.source, network.sink) && arc.tail != arc.head)
          terminal_arcs.push_back(id);
      });
  if (!fits) return {};
  graph.widest_ = widest;
  return graph;
}

void GridGraph::reverse() {
  std::rotate(steps_.begin(), steps_.begin() + degree_ / 2, steps_.begin() + degree_);
  for (Neighbour& step : steps_) step.slot ^= 1;
}

void GridGraph::keep_only_flows() {
  for_each_arc(
      [&](ArcId /*id*/, const Arc& arc, ArcId slot) {
        residual_[slot] -= capacity(arc);
        return true;
      },
      [](ArcId /*id*/) {});
  holds_capacities_ = false;
}

std::vector<Flow> GridGraph::take_flows() const {
  std::vector<Flow> flows(network_->arcs.size());
  for_each_arc(
      [&](ArcId id, const Arc& arc, ArcId slot) {
        // An arc without capacity may share its slot with a later one.
        flows[id] = std::clamp<Flow>(net_flow(arc, slot), 0, arc.capacity);
        return true;
      },
      [](ArcId /*id*/) {});
  return flows;
}

}  // namespace airsched
