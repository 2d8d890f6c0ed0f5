#include "bench/replay/recording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "bench/replay/recorder.hpp"
#include "network/checker.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/reductions/textbook_network.hpp"
#include "timetable/checker.hpp"

namespace airsched {

// bench/CMakeLists.txt builds these from the algorithms' own files.
MaxFlowAlgorithm observed_ford_fulkerson, observed_edmonds_karp, observed_ford_fulkerson_lookahead,
    observed_edmonds_karp_lookahead, observed_ford_fulkerson_bottleneck, observed_capacity_scaling,
    observed_dinic;
MatchingAlgorithm observed_hopcroft_karp;

namespace {

constexpr std::pair<MaxFlowAlgorithm*, MaxFlowAlgorithm*> observed_builds[] = {
    {ford_fulkerson, observed_ford_fulkerson},
    {edmonds_karp, observed_edmonds_karp},
    {ford_fulkerson_lookahead, observed_ford_fulkerson_lookahead},
    {edmonds_karp_lookahead, observed_edmonds_karp_lookahead},
    {ford_fulkerson_bottleneck, observed_ford_fulkerson_bottleneck},
    {capacity_scaling, observed_capacity_scaling},
    {dinic, observed_dinic}};

/// Null if the algorithm has none.
MaxFlowAlgorithm* observed_build_of(const Algorithm& algorithm) {
  for (const auto& [timed, observed] : observed_builds) {
    if (algorithm.is_general() && std::get<MaxFlowAlgorithm*>(algorithm.function) == timed)
      return observed;
  }
  return nullptr;
}

// The reductions take a plain function pointer, which cannot capture. So the function that we pass
// finds its algorithm and its recorder here.
thread_local std::pair<MaxFlowAlgorithm*, Recorder*> being_recorded;

Flow recorded_max_flow(ResidualGraph& graph, NodeId source, NodeId sink, Work& work) {
  const auto [algorithm, recorder] = being_recorded;
  recorder->begin_flow(graph, source, sink);
  const Flow value = algorithm(graph, source, sink, work);
  recorder->end_pass(work);
  return value;
}

void require_right(const RecordedRun& run, const Fault& fault) {
  if (fault) throw WrongAnswer(fmt::format("{} gave a wrong answer: {}", run.algorithm, *fault));
}

}  // namespace

std::vector<std::string> replay_algorithms(const std::vector<std::string>& names,
                                           bool for_network) {
  std::vector<std::string> possible;
  for (const Algorithm& algorithm : algorithms()) {
    if (observed_build_of(algorithm) != nullptr ||
        (algorithm.name == "hopcroft-karp" && !for_network))
      possible.emplace_back(algorithm.name);
  }
  std::vector<std::string> chosen;
  for (const std::string& name : names) {
    for (const Algorithm* algorithm : select_algorithms({name})) {
      if (std::ranges::count(possible, algorithm->name) == 0) {
        if (algorithm_group(name)) continue;
        throw InputError(fmt::format(
            "--algo: a replay shows whole paths from the source to the sink{}, and {} has none. "
            "Choose from {}",
            for_network ? " of a network" : "", algorithm->name, fmt::join(possible, ", ")));
      }
      if (std::ranges::count(chosen, algorithm->name) == 0) chosen.emplace_back(algorithm->name);
    }
  }
  if (chosen.empty())
    throw InputError(fmt::format("--algo: choose from {}", fmt::join(possible, ", ")));
  return chosen;
}

Recording record(const Timetable& timetable, const Rules& rules,
                 const std::vector<std::string>& algorithms, Ordering ordering) {
  if (timetable.flight_count() > most_replay_flights) {
    throw InputError(fmt::format(
        "a replay takes at most {0} flights, and this has {1}. Keep one airline or one day with "
        "--where, --from and "
        "--to, or take the first flights: bench convert FILE | head -n {0} | bench replay -",
        most_replay_flights, timetable.flight_count()));
  }
  validate(timetable, rules);
  const BipartiteGraph pairs =
      connections(timetable, rules, {default_memory_bytes(), textbook_bytes_per_connection});
  Recording recording{remove_demands(remove_lower_bounds(
                          textbook_circulation(pairs, timetable.flight_count(), ordering.order))),
                      {}};
  for (const std::string& name : algorithms) {
    RecordedRun run{name};
    Recorder recorder(recording.network, run);
    being_recorded = {observed_build_of(find_algorithm(name)), &recorder};
    if (being_recorded.first != nullptr) {
      run.solution = TextbookNetwork(timetable, rules, default_memory_bytes(), ordering)
                         .solve(recorded_max_flow, Method::reduce);
      run.work = run.solution.statistics.work;
    } else {
      recorder.begin_matching();
      run.solution = solution_from_matching(timetable, rules.reach, pairs,
                                            observed_hopcroft_karp(pairs, run.work));
      recorder.end_pass(run.work);
    }
    being_recorded = {};
    require_right(run,
                  proof_fault(timetable, rules, run.solution.roster, run.solution.certificate));
    recording.runs.push_back(std::move(run));
  }
  return recording;
}

Recording record(const FlowNetwork& network, const std::vector<std::string>& algorithms,
                 Ordering ordering) {
  if (network.nodes > most_replay_nodes || network.arcs.size() > most_replay_arcs) {
    throw InputError(
        fmt::format("a replay takes at most {} nodes and {} arcs, and this has {} and {}. Take a "
                    "smaller network, as in: bench generate --family rmf-wide --n 50 | bench "
                    "replay - --algo ford-bottleneck,edmonds",
                    most_replay_nodes, most_replay_arcs, network.nodes, network.arcs.size()));
  }
  validate_network(network);
  constexpr Flow most_exact = Flow{1} << 53;
  if (source_capacity(network) > most_exact)
    throw InputError(
        "a page counts exactly only up to 2^53, and more can leave the source; lower its "
        "capacities");
  Recording recording{network, {}};
  for (const std::string& name : algorithms) {
    RecordedRun run{name};
    Recorder recorder(recording.network, run);
    being_recorded = {observed_build_of(find_algorithm(name)), &recorder};
    const NetworkSolution solution = run_max_flow(network, recorded_max_flow, ordering);
    being_recorded = {};
    run.work = solution.statistics.work;
    run.flow = static_cast<const MaxFlow&>(solution);
    require_right(run, max_flow_fault(network, solution));
    recording.runs.push_back(std::move(run));
  }
  return recording;
}

}  // namespace airsched
