#include "solvers/solve_network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "generators/random.hpp"
#include "network/checker.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/solve.hpp"
#include "solvers/timed.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

constexpr Flow largest_flow = std::numeric_limits<Flow>::max();

/// The capacity of a cut that crosses no arc of at least this width, if there is one.
std::optional<FlowSum> cut_without_wide_arcs(const FlowNetwork& network, Flow wide) {
  FlowNetwork wide_part{network.nodes, {}, network.source, network.sink};
  std::ranges::copy_if(network.arcs, std::back_inserter(wide_part.arcs),
                       [&](const Arc& arc) { return arc.capacity >= wide; });
  const std::vector<bool> side = ResidualGraph(wide_part).reachable_from(network.source);
  if (side[network.sink]) return {};
  FlowSum capacity = 0;
  for (const Arc& arc : network.arcs)
    capacity += side[arc.tail] && !side[arc.head] ? arc.capacity : 0;
  return capacity;
}

/// The algorithms need the source's arcs to add up within a Flow. Those that are wider than a whole
/// cut can be cut down. Failing that, a new source with a single arc of the largest capacity goes
/// before the old one, which is slower: push-relabel moves the old source's excess to and fro.
FlowNetwork with_limited_supply(FlowNetwork network) {
  std::vector<ArcId> of_source;
  for (ArcId id = 0; id < std::ssize(network.arcs); ++id) {
    if (network.arcs[id].tail == network.source) of_source.push_back(id);
  }
  const Flow widest = width_within_total(network, of_source, largest_flow);
  if (cut_without_wide_arcs(network, widest).value_or(widest) < widest) {
    for (const ArcId id : of_source)
      network.arcs[id].capacity = std::min(network.arcs[id].capacity, widest);
  } else {
    network.arcs.push_back({network.nodes, network.source, largest_flow});
    network.source = network.nodes++;
  }
  return network;
}

/// An algorithm that makes its own graph has no ArcOrder, so its list of arcs is shuffled instead.
template <class Solve>
NetworkSolution with_shuffled_list(const FlowNetwork& network, std::uint64_t seed, Solve solve) {
  const Stopwatch watch;
  std::vector<ArcId> original(network.arcs.size());
  std::iota(original.begin(), original.end(), 0);
  Random(seed).shuffle(original);
  FlowNetwork shuffled{network.nodes, {}, network.source, network.sink};
  shuffled.arcs.reserve(original.size());
  for (const ArcId arc : original) shuffled.arcs.push_back(network.arcs[arc]);
  const Elapsed shuffling = watch.elapsed();

  NetworkSolution solution = solve(shuffled);
  solution.statistics.build = solution.statistics.build + shuffling;
  shuffled.arcs = std::vector<Arc>();
  const std::vector<Flow> flows = solution.flows;
  for (std::size_t place = 0; place < flows.size(); ++place)
    solution.flows[original[place]] = flows[place];
  return solution;
}

}  // namespace

NetworkSolution run_max_flow(const FlowNetwork& network, MaxFlowAlgorithm* algorithm,
                             Ordering ordering, const Work& work) {
  std::optional<FlowNetwork> limited;
  if (source_capacity(network) > largest_flow) limited = with_limited_supply(network);
  const FlowNetwork& solved = limited ? *limited : network;

  std::optional<ResidualGraph> graph;
  NetworkSolution solution = timed([&] { return &graph.emplace(solved, ordering); },
                                   [&](ResidualGraph* built) {
                                     NetworkSolution found;
                                     Work& counted = found.statistics.work = work;
                                     found.value =
                                         algorithm(*built, solved.source, solved.sink, counted);
                                     return found;
                                   });
  solution.statistics.nodes = network.nodes;
  solution.statistics.arcs = std::ssize(network.arcs);
  solution.flows.resize(network.arcs.size());
  for (ArcId arc = 0; arc < std::ssize(network.arcs); ++arc) solution.flows[arc] = graph->flow(arc);
  solution.source_side = graph->reachable_from(network.source);
  solution.source_side.resize(network.nodes);
  if (solution.value == largest_flow && solution.source_side[network.sink])
    throw InputError("the maximum flow is above 9223372036854775807, the most that 64 bits hold");
  return solution;
}

NetworkSolution solve_network_unchecked(const FlowNetwork& network, const NetworkOptions& options) {
  assert((validate_network(network), true));
  const Algorithm& algorithm = find_network_algorithm(options.algorithm);
  const auto solve = [&](const FlowNetwork& given) {
    if (algorithm.on_networks != nullptr) return algorithm.on_networks(given);
    return run_max_flow(given, std::get<MaxFlowAlgorithm*>(algorithm.function),
                        algorithm.takes_order() ? options.ordering : Ordering{});
  };
  if (algorithm.takes_order() || options.ordering.order != ArcOrder::shuffled)
    return solve(network);
  return with_shuffled_list(network, options.ordering.seed, solve);
}

NetworkSolution solve_network(const FlowNetwork& network, const NetworkOptions& options) {
  validate_network(network);
  NetworkSolution solution = solve_network_unchecked(network, options);
  if (const Fault fault = max_flow_fault(network, solution))
    throw WrongAnswer(fmt::format("{} gave a wrong answer: {}", options.algorithm, *fault));
  return solution;
}

}  // namespace airsched
