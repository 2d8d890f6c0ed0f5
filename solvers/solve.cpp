#include "solvers/solve.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "solvers/algorithms.hpp"
#include "solvers/networks/textbook_network.hpp"
#include "timetable/checker.hpp"

namespace airsched {
namespace {

template <class Build, class Solve>
Solution timed(Build build, Solve solve) {
  Stopwatch watch;
  auto network = build();
  const Elapsed building = watch.elapsed();
  watch.restart();
  Solution solution = solve(network);
  Statistics& statistics = solution.statistics;
  statistics.solve = watch.elapsed() - statistics.work.conversion;
  statistics.build = building + statistics.work.conversion;
  return solution;
}

}  // namespace

std::int64_t default_memory_bytes() {
  static const std::int64_t bytes =
      std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE) / 2;
  return bytes;
}

Solution solve_unchecked(const Timetable& timetable, const Rules& rules,
                         const SolveOptions& options) {
  const Algorithm& algorithm = find_algorithm(options.algorithm);
  MaxFlowAlgorithm* max_flow = std::get<MaxFlowAlgorithm*>(algorithm.function);
  return timed([&] { return TextbookNetwork(timetable, rules, options.memory_bytes); },
               [&](TextbookNetwork& network) { return network.solve(max_flow, options.method); });
}

Solution solve(const Timetable& timetable, const Rules& rules, const SolveOptions& options) {
  validate(timetable, rules);
  Solution solution = solve_unchecked(timetable, rules, options);
  if (const Fault fault = proof_fault(timetable, rules, solution.roster, solution.certificate)) {
    throw WrongAnswer(fmt::format("{} gave a wrong answer: {}", options.algorithm, *fault));
  }
  return solution;
}

std::string_view name_of(Network network) {
  return network == Network::textbook ? "textbook" : "timeline";
}

std::string_view name_of(Method method) {
  return method == Method::reduce ? "reduce" : "bisect";
}

}  // namespace airsched
