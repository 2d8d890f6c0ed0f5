#include "bench/replay/recorder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/input_error.hpp"

namespace airsched {

// Only the algorithms' observed build, which reports each step, uses this.
thread_local SearchObserver* search_observer = nullptr;

Recorder::Recorder(const FlowNetwork& network, RecordedRun& run) : network_(network), run_(run) {
  search_observer = this;
}

Recorder::~Recorder() {
  search_observer = nullptr;
}

NodeId Recorder::tail_of(ArcId signed_arc) const {
  const Arc& arc = network_.arcs[std::abs(signed_arc) - 1];
  return signed_arc > 0 ? arc.tail : arc.head;
}

void Recorder::begin_pass(NodeId source, NodeId sink) {
  run_.passes.push_back({source, sink, {}});
  begin_search();
}

void Recorder::begin_search() {
  run_.passes.back().searches.push_back({std::vector<bool>(network_.nodes)});
}

void Recorder::begin_flow(const ResidualGraph& graph, NodeId source, NodeId sink) {
  arc_at_place_.resize(graph.arc_count());
  for (ArcId arc = 0; arc < graph.network_arc_count(); ++arc) {
    arc_at_place_[graph.place_of(arc)] = arc + 1;
    arc_at_place_[graph[graph.place_of(arc)].reverse] = -(arc + 1);
  }
  begin_pass(source, sink);
}

void Recorder::begin_matching() {
  terminal_arc_.resize(network_.nodes);
  matched_arc_.resize(network_.nodes);
  for (ArcId place = 0; place < std::ssize(network_.arcs); ++place) {
    const Arc& arc = network_.arcs[place];
    if (arc.tail == network_.source) terminal_arc_[arc.head] = place + 1;
    if (arc.head == network_.sink) terminal_arc_[arc.tail] = place + 1;
  }
  begin_pass(network_.source, network_.sink);
}

void Recorder::end_pass(const Work& work) {
  search().scans = work.arc_scans;
}

// A matching's right node j is the departure of flight j, which is node 2j.
void Recorder::visit(NodeId node) {
  search().visited[matched_arc_.empty() ? node : 2 * node] = true;
}

void Recorder::push(ArcId arc, Flow amount) {
  std::vector<ArcId>& arcs = search().arcs;
  search().amount = amount;
  if (matched_arc_.empty()) return arcs.push_back(arc_at_place_[arc]);
  // A matching's edge has the same number as its arc in the network. The path goes on backwards
  // along the connection that this one replaces, or else to the sink.
  const auto [left, right, capacity] = network_.arcs[arc];
  if (arcs.empty()) arcs.push_back(terminal_arc_[left]);
  arcs.push_back(arc + 1);
  arcs.push_back(matched_arc_[right] != 0 ? -matched_arc_[right] : terminal_arc_[right]);
  matched_arc_[right] = arc + 1;
}

void Recorder::end_path(const Work& work) {
  constexpr std::int64_t most_steps = 5000;
  constexpr std::size_t most_path_arcs = 500'000;
  RecordedSearch& found = search();
  if (work.augmentations > most_steps || (path_arcs_ += found.arcs.size()) > most_path_arcs) {
    throw InputError(
        fmt::format("{} takes more than a replay can hold, which is {} steps with {} arcs in all. "
                    "Take a smaller input, or an algorithm with fewer steps, such as dinic or "
                    "ford-bottleneck: ford sends only one unit a step",
                    run_.algorithm, most_steps, most_path_arcs));
  }
  const NodeId source = run_.passes.back().source;
  if (tail_of(found.arcs.front()) != source) std::ranges::reverse(found.arcs);
  found.path.push_back(source);
  for (const ArcId arc : found.arcs) found.path.push_back(head_of(arc));
  for (const NodeId node : found.path) found.visited[node] = true;
  found.scans = work.arc_scans;
  begin_search();
}

}  // namespace airsched
