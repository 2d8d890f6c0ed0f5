// Does the harness's verdict mean what it says? And what does counting cost?
// Each trial is what bench does for one instance: a warm-up and ten paired rounds.

#include <fmt/format.h>

#include "bench/experiment/sample.hpp"
#include "bench/output.hpp"
#include "bench/problems/timetable_problem.hpp"
#include "generators/generate.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/reductions/textbook_network.hpp"
#include "solvers/solve.hpp"
#include "solvers/timed.hpp"

namespace airsched {

// The same sources, built without counting under other names.
MaxFlowAlgorithm uncounted_ford_fulkerson, uncounted_edmonds_karp, uncounted_dinic,
    uncounted_push_relabel;

namespace {

constexpr Rules v2{Reach::v2};
using TimetableSolver = std::function<Solution()>;

Ratio race(const Timetable& timetable, const TimetableSolver& solver,
           const TimetableSolver& baseline, int reps) {
  std::vector<Runs> runs(2);
  const auto run = [&](std::size_t index) {
    const auto solve = [&] { return answer_of(timetable, v2, index == 0 ? solver() : baseline()); };
    return measure({solve}, {60, default_memory_bytes()});
  };
  play_rounds(runs, {1, reps}, run, [](std::size_t, int, const Outcome&) {});
  return Sample{"", "v2", {runs}}.ratio(0, 1, quantity::solve_ms).value();
}

TimetableSolver textbook_solver(const Timetable& timetable, MaxFlowAlgorithm* algorithm) {
  return [&timetable, algorithm] {
    return timed(
        [&] { return TextbookNetwork(timetable, v2, default_memory_bytes()); },
        [&](TextbookNetwork& network) { return network.solve(algorithm, Method::reduce); });
  };
}

/// Edmonds-Karp, and then a tenth as long again, inside the timed region.
Flow slowed_edmonds_karp(ResidualGraph& graph, NodeId source, NodeId sink, Work& work) {
  const Stopwatch watch;
  const Flow value = edmonds_karp(graph, source, sink, work);
  for (const double until = 1.1 * watch.elapsed().wall_ms; watch.elapsed().wall_ms < until;) {
  }
  return value;
}

void calibrate() {
  constexpr int trials = 100;
  int false_alarms = 0;
  int found = 0;
  for (std::uint64_t seed = 1; seed <= trials; ++seed) {
    const Timetable timetable = generate({.flights = seed % 2 == 0 ? 250 : 500, .seed = seed});
    const TimetableSolver plain = textbook_solver(timetable, edmonds_karp);
    const Ratio same = race(timetable, plain, plain, 10);
    false_alarms += same.is_above(1) || same.is_below(1) ? 1 : 0;
    found += race(timetable, textbook_solver(timetable, slowed_edmonds_karp), plain, 10).is_above(1)
                 ? 1
                 : 0;
  }
  print_data(
      fmt::format("edmonds against itself: called different in {} of {} trials\n"
                  "a planted 10% slowdown: found in {} of {} trials\n",
                  false_alarms, trials, found, trials));
}

void price_counting() {
  const Timetable timetable = generate({.flights = 1000});
  const auto price = [&](std::string_view name, MaxFlowAlgorithm* counted,
                         MaxFlowAlgorithm* uncounted) {
    const Ratio ratio = race(timetable, textbook_solver(timetable, counted),
                             textbook_solver(timetable, uncounted), 40);
    print_data(fmt::format("{}, counting over not counting: {:.3f} ({:.3f} to {:.3f})\n", name,
                           ratio.estimate, ratio.interval.value().low,
                           ratio.interval.value().high));
  };
  price("ford", ford_fulkerson, uncounted_ford_fulkerson);
  price("edmonds", edmonds_karp, uncounted_edmonds_karp);
  price("dinic", dinic, uncounted_dinic);
  price("push-relabel", push_relabel, uncounted_push_relabel);
}

}  // namespace
}  // namespace airsched

int main() {
  return airsched::report_errors("calibration", [] {
    airsched::price_counting();
    airsched::calibrate();
    return airsched::exit_done;
  });
}
