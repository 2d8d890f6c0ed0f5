#include "solvers/solve.hpp"

#include <fmt/format.h>

#include "platform/platform.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/reductions/riders.hpp"
#include "solvers/reductions/textbook_network.hpp"
#include "solvers/reductions/timeline_network.hpp"
#include "solvers/side_by_side.hpp"
#include "solvers/timed.hpp"
#include "timetable/checker.hpp"

namespace airsched {
namespace {

Solution solve_by_matching(const Timetable& timetable, const Rules& rules,
                           std::int64_t memory_bytes, MatchingAlgorithm* algorithm) {
  return timed(
      [&] {
        return connections(timetable, rules, {memory_bytes, sizeof(NodeId)});
      },
      [&](const BipartiteGraph& graph) {
        Statistics statistics{.nodes = 2 * graph.side(), .arcs = graph.arc_count()};
        const Matching next_flight = algorithm(graph, statistics.work);
        Solution solution = solution_from_matching(timetable, rules.reach, graph, next_flight);
        solution.statistics = statistics;
        return solution;
      });
}

Solution checked(Solution solution, const Timetable& timetable, const Rules& rules,
                 const SolveOptions& options) {
  Fault of_roster;
  Fault of_certificate;
  side_by_side(
      threads_for(timetable, options.threads),
      [&] { of_roster = roster_fault(timetable, rules, solution.roster); },
      [&] {
        of_certificate =
            certificate_fault(timetable, rules, solution.certificate, solution.pilots());
      });
  if (const Fault fault = of_roster ? of_roster : of_certificate) {
    throw WrongAnswer(fmt::format("{} gave a wrong answer: {}", options.algorithm, *fault));
  }
  return solution;
}

}  // namespace

std::int64_t default_memory_bytes() {
  static const std::int64_t bytes = platform::memory_limit_bytes() / 2;
  return bytes;
}

Solution solve_unchecked(const Timetable& timetable, const Rules& rules,
                         const SolveOptions& options) {
  assert((validate(timetable, rules), true));
  const Algorithm& algorithm = find_algorithm(options.algorithm);
  if (options.threads > 1 && algorithm.on_threads != nullptr)
    return algorithm.on_threads(timetable, rules, options.threads);
  if (const auto* direct = std::get_if<TimetableAlgorithm*>(&algorithm.function)) {
    return (*direct)(timetable, rules);
  }
  if (const auto* matching = std::get_if<MatchingAlgorithm*>(&algorithm.function)) {
    return solve_by_matching(timetable, rules, options.memory_bytes, *matching);
  }
  MaxFlowAlgorithm* max_flow = std::get<MaxFlowAlgorithm*>(algorithm.function);
  const Ordering ordering = algorithm.takes_order() ? options.ordering : Ordering{};
  if (options.network == Network::timeline) {
    return timed(
        [&] { return TimelineNetwork(timetable, rules, TimelineNetwork::Start::warm, ordering); },
        [&](TimelineNetwork& network) { return network.solve(max_flow); });
  }
  return timed([&] { return TextbookNetwork(timetable, rules, options.memory_bytes, ordering); },
               [&](TextbookNetwork& network) { return network.solve(max_flow, options.method); });
}

Solution solve(const Timetable& timetable, const Rules& rules, const SolveOptions& options) {
  validate(timetable, rules);
  Solution solution = solve_unchecked(timetable, rules, options);
  list_riders_if_few(timetable, rules.turnaround, solution.roster);
  return checked(std::move(solution), timetable, rules, options);
}

Solution solve_unlisted(const Timetable& timetable, const Rules& rules,
                        const SolveOptions& options) {
  validate(timetable, rules);
  return checked(solve_unchecked(timetable, rules, options), timetable, rules, options);
}

std::string_view name_of(Network network) {
  return network == Network::textbook ? "textbook" : "timeline";
}

std::string_view name_of(Method method) {
  return method == Method::reduce ? "reduce" : "bisect";
}

}  // namespace airsched
