#include "network/flow_network.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/input_error.hpp"

namespace airsched {

void validate_network(const FlowNetwork& network) {
  const auto is_node = [&](NodeId node) { return node >= 0 && node < network.nodes; };
  if (!is_node(network.source) || !is_node(network.sink) || network.source == network.sink)
    throw InputError("the source and the sink must be two different nodes of the network");
  if (std::ssize(network.arcs) >= max_arcs)
    throw InputError(fmt::format("a network must have under {} arcs", max_arcs));
  for (std::size_t id = 0; id < network.arcs.size(); ++id) {
    const Arc& arc = network.arcs[id];
    if (arc.capacity < 0) throw InputError(fmt::format("arcs[{}] has a negative capacity", id));
    if (is_node(arc.tail) && is_node(arc.head)) continue;
    throw InputError(
        fmt::format("arcs[{}] does not join two nodes from 0 to {}", id, network.nodes - 1));
  }
}

FlowSum source_capacity(const FlowNetwork& network) {
  FlowSum total = 0;
  for (const Arc& arc : network.arcs) {
    if (arc.tail == network.source) total += arc.capacity;
  }
  return total;
}

Flow width_within_total(const FlowNetwork& network, const std::vector<ArcId>& arcs, Flow total) {
  const Flow share = total / std::max<Flow>(std::ssize(arcs), 1);
  Flow wide = 0;
  for (const ArcId id : arcs) {
    const Flow capacity = network.arcs[id].capacity;
    capacity > share ? ++wide : total -= capacity;
  }
  return total / std::max<Flow>(wide, 1);
}

std::vector<NodeId> drop_unused_nodes(FlowNetwork& network) {
  std::vector<NodeId> used{network.source, network.sink};
  for (const Arc& arc : network.arcs) used.insert(used.end(), {arc.tail, arc.head});
  std::ranges::sort(used);
  used.erase(std::unique(used.begin(), used.end()), used.end());
  const auto renumber = [&](NodeId& node) {
    node = static_cast<NodeId>(std::ranges::lower_bound(used, node) - used.begin());
  };
  for (Arc& arc : network.arcs) {
    renumber(arc.tail);
    renumber(arc.head);
  }
  renumber(network.source);
  renumber(network.sink);
  network.nodes = static_cast<NodeId>(used.size());
  return used;
}

}  // namespace airsched
