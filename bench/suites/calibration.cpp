// Does the harness's verdict mean what it says, and what do its short cuts cost?
// Usage: calibration [counting|cold|verdict]...; by default all.
// Each trial is what bench does for one instance.

#include <fmt/format.h>

#include <algorithm>

#include "bench/analysis/point.hpp"
#include "bench/experiment/rounds.hpp"
#include "bench/io/output.hpp"
#include "bench/io/text_table.hpp"
#include "bench/problems/instances.hpp"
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

constexpr Quantity cpu_ms{"cpu_ms", [](const Measurement& run) { return run.cpu_ms; }};

/// The runs of the two on one problem.
Point paired_runs(const std::array<Solver, 2>& solvers, const Schedule& schedule) {
  Race race{std::vector<Runs>(2), schedule.most_rounds()};
  const auto run = [&](std::size_t index) {
    return measure(solvers[index], {60, default_memory_bytes()});
  };
  play_rounds(race, schedule, run, [](std::size_t, int, const Outcome&) {});
  return {.instances = {race.runs}};
}

Point race(const Timetable& timetable, const TimetableSolver& solver,
           const TimetableSolver& baseline, const Schedule& schedule) {
  const auto ready = [&](const TimetableSolver& solve) {
    return Solver{.solve = [&] { return answer_of(timetable, v2, solve()); },
                  .to_time = schedule.solve_to_time()};
  };
  return paired_runs({ready(solver), ready(baseline)}, schedule);
}

Ratio cpu_ratio(const Point& point) {
  return paired_ratio(point.ratios(0, 1, cpu_ms));
}

TimetableSolver textbook_solver(const Timetable& timetable, MaxFlowAlgorithm* algorithm) {
  return [&timetable, algorithm] {
    return timed(
        [&] { return TextbookNetwork(timetable, v2, default_memory_bytes()); },
        [&](TextbookNetwork& network) { return network.solve(algorithm, Method::reduce); });
  };
}

/// Edmonds-Karp, made 10% slower inside the timed region.
Flow slowed_edmonds_karp(ResidualGraph& graph, NodeId source, NodeId sink, Work& work) {
  const Stopwatch watch;
  const Flow value = edmonds_karp(graph, source, sink, work);
  for (const double until = 1.1 * watch.elapsed().cpu_ms; watch.elapsed().cpu_ms < until;) {
  }
  return value;
}

/// How often is this algorithm's time called different from that of Edmonds-Karp?
void count_verdicts(std::string_view what, MaxFlowAlgorithm* algorithm, FlightId flights) {
  constexpr int trials = 100;
  int slower = 0;
  int faster = 0;
  std::vector<std::int64_t> rounds;
  for (std::uint64_t seed = 1; seed <= trials; ++seed) {
    const Timetable timetable = generate({.flights = flights, .seed = seed});
    const Point point = race(timetable, textbook_solver(timetable, algorithm),
                             textbook_solver(timetable, edmonds_karp), {});
    slower += cpu_ratio(point).is_above(1) ? 1 : 0;
    faster += cpu_ratio(point).is_below(1) ? 1 : 0;
    rounds.push_back(point.rounds(0)[0]);
  }
  print_data(
      fmt::format("{}, {} flights, {} rounds: called slower in {} and faster in {} of {} trials\n",
                  what, flights, count_range(rounds), slower, faster, trials));
}

void calibrate_verdict() {
  count_verdicts("edmonds against itself", edmonds_karp, 250);
  count_verdicts("a planted 10% slowdown", slowed_edmonds_karp, 250);
  count_verdicts("edmonds against itself", edmonds_karp, 1100);
}

/// Prints a first solve's time divided by a repeat's, and which of the two `--reps auto` uses.
void price_first_solve(const std::string& family, int n, const std::string& algo) {
  const InstanceOptions options{.families = {family}, .sizes = {n}, .reaches = {"v2"}};
  InstanceSource source(options);
  const Problems problems = source.list()[0].load();
  const Contender contender =
      source.kind()
          ->contender(find_algorithm(algo), Network::textbook, Method::reduce, ArcOrder::report)
          .value();
  const auto solver = [&](SolveToTime to_time) {
    return Solver{[&] {
                    return problems[0]->solve(contender, {{}, default_memory_bytes()});
                  },
                  source.kind()->terms().value, problems[0]->bytes(), to_time};
  };
  const Point point =
      paired_runs({solver(SolveToTime::first), solver(SolveToTime::repeat)}, {0, 20});
  const double time = point.typical(0, cpu_ms).value();
  const double mib = static_cast<double>(point.instances[0][0].at(1).peak_kib.value()) / 1024;
  const Ratio ratio = cpu_ratio(point);
  print_data(fmt::format(
      "{} on {} {}: {}, {:.0f} MiB; first over repeat {:.3f} ({:.3f} to {:.3f}); auto times {}\n",
      algo, family, n, short_time(time), mib, ratio.estimate, ratio.interval.value().low,
      ratio.interval.value().high,
      first_will_do(SolveToTime::first_if_long, time, mib) ? "the first" : "a repeat"));
}

void price_first_solves() {
  for (const int n : {100, 250, 500, 700, 1000}) price_first_solve("rotations", n, "edmonds");
  for (const int n : {500, 1000, 2000}) price_first_solve("rotations", n, "ford");
  for (const int n : {500, 3000}) price_first_solve("rotations", n, "dinic");
  for (const int n : {500, 500'000}) price_first_solve("hub", n, "tuned");
  for (const char* algo : {"tuned", "pseudoflow", "dinic"}) {
    for (const int n : {4000, 40'000}) price_first_solve("rmf-wide", n, algo);
  }
}

void price_counting() {
  const Timetable timetable = generate({.flights = 1000});
  const auto price = [&](std::string_view name, MaxFlowAlgorithm* counted,
                         MaxFlowAlgorithm* uncounted) {
    const Ratio ratio = cpu_ratio(race(timetable, textbook_solver(timetable, counted),
                                       textbook_solver(timetable, uncounted), {1, 40}));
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

int main(int argc, char** argv) {
  using namespace airsched;
  return report_errors("calibration", [&] {
    const std::map<std::string, void (*)()> parts{
        {"cold", price_first_solves}, {"counting", price_counting}, {"verdict", calibrate_verdict}};
    const std::vector<std::string> asked(argv + 1, argv + argc);
    for (const std::string& name : asked) {
      if (!parts.contains(name))
        throw InputError(in_quotes(name) + " is not cold, counting or verdict");
    }
    for (const auto& [name, part] : parts) {
      if (asked.empty() || std::ranges::count(asked, name) > 0) part();
    }
    return exit_done;
  });
}
