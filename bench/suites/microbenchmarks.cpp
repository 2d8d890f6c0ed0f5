// Google Benchmark suites for parsing, network building and each algorithm.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <sstream>

#include "formats/read/timetable_reader.hpp"
#include "formats/write/course_format.hpp"
#include "generators/generate.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/reductions/textbook_network.hpp"
#include "solvers/reductions/timeline_network.hpp"
#include "solvers/solve.hpp"

namespace airsched {
namespace {

Timetable instance_for(const benchmark::State& state) {
  return generate({"hub", static_cast<FlightId>(state.range(0)), 50});
}

void parse(benchmark::State& state) {
  const std::string text = format_air(instance_for(state));
  std::istringstream stream(text);
  while (state.KeepRunning()) {
    stream.clear();
    stream.seekg(0);
    benchmark::DoNotOptimize(read_timetable(stream, "text"));
  }
  state.SetBytesProcessed(state.iterations() * std::ssize(text));
}

void build(benchmark::State& state, Network network, Rules rules) {
  const Timetable timetable = instance_for(state);
  while (state.KeepRunning()) {
    if (network == Network::textbook) {
      benchmark::DoNotOptimize(TextbookNetwork(timetable, rules, default_memory_bytes()));
    } else {
      benchmark::DoNotOptimize(TimelineNetwork(timetable, rules));
    }
  }
}

// The time reported is the solve time, so each round's fresh residual graph is not in it.
void solve_rounds(benchmark::State& state, const Algorithm* algorithm, Network network,
                  Rules rules) {
  const Timetable timetable = instance_for(state);
  Work work;
  while (state.KeepRunning()) {
    const Statistics statistics =
        solve(timetable, rules, {std::string(algorithm->name), network}).statistics;
    state.SetIterationTime(statistics.solve.wall_ms / 1000);
    work = statistics.work;
  }
  for (const Counter& counter : counters) {
    if (algorithm->has(counter.traits))
      state.counters[counter.name] = static_cast<double>(work.*counter.value);
  }
}

void register_suites() {
  benchmark::RegisterBenchmark("parse/air", parse)->Arg(1'000'000)->Unit(benchmark::kMillisecond);
  for (const Network network : {Network::textbook, Network::timeline}) {
    const int flights = network == Network::textbook ? 1000 : 20'000;
    for (const Reach reach : {Reach::v1, Reach::v2}) {
      const std::string where = fmt::format("{}/{}", name_of(network), name_of(reach));
      benchmark::RegisterBenchmark(("build/" + where).c_str(), build, network, Rules{reach})
          ->Arg(flights)
          ->Unit(benchmark::kMillisecond);
      for (const Algorithm& algorithm : algorithms()) {
        if (algorithm.network_for(network) != network) continue;
        const std::string name = fmt::format("solve/{}/{}", algorithm.name, where);
        benchmark::RegisterBenchmark(name.c_str(), solve_rounds, &algorithm, network, Rules{reach})
            ->Arg(flights)
            ->UseManualTime()
            ->MinTime(0.1)
            ->Unit(benchmark::kMillisecond);
      }
    }
  }
}

}  // namespace
}  // namespace airsched

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  airsched::register_suites();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
