// The races behind docs/performance.md. Each group writes GROUP.csv.
// Usage: targets GROUP [TIMETABLE...]. Timetables take the place of the group's own instances.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "bench/io/output.hpp"
#include "bench/problems/timetable_problem.hpp"
#include "bench/suites/hard_cases.hpp"
#include "bench/suites/race.hpp"
#include "formats/dimacs/dimacs.hpp"
#include "formats/read/timetable_reader.hpp"
#include "formats/write/course_format.hpp"
#include "generators/generate.hpp"
#include "generators/generate_network.hpp"
#include "network/checker.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/reductions/textbook_network.hpp"
#include "solvers/reductions/timeline_network.hpp"
#include "solvers/rivals/library_flow.hpp"
#include "solvers/solve.hpp"
#include "solvers/solve_network.hpp"
#include "solvers/timed.hpp"

namespace airsched {
namespace {

using Start = TimelineNetwork::Start;
using Files = std::vector<std::string>;

constexpr Rules v2{Reach::v2};

Version version_of(Rules rules, Rides rides = Rides::any) {
  return {std::string(name_of(rules.reach)), rules.turnaround,
          std::string(rides == Rides::any ? "" : name_of(rides))};
}

/// Adds the build time to the solve time. Only the copy into a library's own graph stays out.
void count_building(Statistics& run) {
  run.solve = run.build + run.solve - run.work.conversion;
  run.build = run.work.conversion;
}

/// From timetable to roster and certificate.
RunnableContender whole_job(std::string name, const Timetable& timetable, Rules rules,
                            const std::function<Solution()>& solve) {
  return solver_contender(std::move(name), [=, &timetable] {
    Solution solution = solve();
    count_building(solution.statistics);
    return answer_of(timetable, rules, std::move(solution));
  });
}

RunnableContender whole_job(const std::string& algorithm, const Timetable& timetable,
                            Rules rules = v2) {
  return whole_job(algorithm, timetable, rules,
                   [=, &timetable] { return solve_unchecked(timetable, rules, {algorithm}); });
}

RunnableContender on_timeline(std::string name, const Timetable& timetable,
                              MaxFlowAlgorithm* algorithm, Start start = Start::warm) {
  return whole_job(std::move(name), timetable, v2, [=, &timetable] {
    return timed([&] { return TimelineNetwork(timetable, v2, start); },
                 [&](TimelineNetwork& network) { return network.solve(algorithm); });
  });
}

/// Calls `race` on each of the user's files, or else on these recipes, seed after seed.
void for_each_timetable(const Files& files, const std::vector<Recipe>& recipes,
                        const std::function<void(const InstanceFacts&, const Timetable&)>& race) {
  for (const std::string& path : files) {
    const Timetable timetable = read_timetable(path);
    race(facts_of(std::filesystem::path(path).stem(), timetable), timetable);
  }
  for (int seed = 1; files.empty() && seed <= samples; ++seed) {
    for (Recipe recipe : recipes) {
      recipe.seed = seed;
      const Timetable timetable = generate(recipe);
      race(facts_of(recipe, timetable), timetable);
    }
  }
}

/// The libraries get both a warm and a cold start. Pseudoflow gets only the rides that tuned keeps.
void timetables(RaceFile& out, const Files& files) {
  const std::vector<Recipe> recipes{{"hub", 100'000, 300}, {"uniform", 100'000, 300}};
  for_each_timetable(files, recipes, [&](const InstanceFacts& facts, const Timetable& timetable) {
    out.race(facts, version_of(v2),
             {whole_job("tuned", timetable), on_timeline("lemon", timetable, lemon_preflow),
              on_timeline("lemon-cold", timetable, lemon_preflow, Start::cold),
              on_timeline("boost", timetable, boost_push_relabel),
              on_timeline("boost-cold", timetable, boost_push_relabel, Start::cold),
              on_timeline("pseudoflow", timetable, pseudoflow, Start::pruned)});
  });
}

/// Races on a month of flights, and on a day of a million. The libraries would take too long.
void month(RaceFile& out, const Files& files) {
  for_each_timetable(files, {{"hub", 600'000, 300, 30 * 1440}, {"hub", 1'000'000, 1000}},
                     [&](const InstanceFacts& facts, const Timetable& timetable) {
                       out.race(facts, version_of(v2),
                                {whole_job("tuned", timetable),
                                 on_timeline("pseudoflow", timetable, pseudoflow, Start::pruned)});
                     });
}

void one_hub(RaceFile& out, const Files& /*files*/) {
  for (const auto& [spokes, spread] : {std::pair(5000, 0), {20'000, 0}, {20'000, 300}}) {
    const Timetable timetable = through_one_hub(spokes, spread);
    std::vector<RunnableContender> contenders{
        whole_job("tuned", timetable),
        on_timeline("pseudoflow", timetable, pseudoflow, Start::pruned)};
    for (const char* name : {"dinic", "push-relabel", "highest-label", "ibfs", "lemon", "boost"})
      contenders.push_back(
          on_timeline(name, timetable, std::get<MaxFlowAlgorithm*>(find_algorithm(name).function)));
    out.race(facts_of(fmt::format("spokes_{}_within_{}", 2 * spokes, spread), timetable),
             version_of(v2), contenders);
  }
}

void textbook(RaceFile& out, const Files& files) {
  for_each_timetable(
      files, {{"hub", 5000, 50}}, [&](const InstanceFacts& facts, const Timetable& timetable) {
        std::vector<RunnableContender> contenders;
        for (const char* name : {"tuned", "lemon", "boost", "suitesparse", "pseudoflow"})
          contenders.push_back(whole_job(name, timetable));
        out.race(facts, version_of(v2), contenders);
      });
}

/// Times a job other than solving. The job returns a count, which must equal `expected`.
RunnableContender other_job(std::string name, std::int64_t expected,
                            const std::function<std::int64_t()>& job) {
  return solver_contender(
      std::move(name),
      [=] {
        const Stopwatch watch;
        const std::int64_t count = job();
        return Answer{count, {.solve = watch.elapsed()}, [=] {
                        return count == expected ? Fault() : Fault("a wrong count");
                      }};
      },
      &Measurement::nodes);
}

void v1_against_sort(RaceFile& out, const Files& files) {
  for_each_timetable(
      files, {{"hub", 1'000'000, 1000}},
      [&](const InstanceFacts& facts, const Timetable& timetable) {
        const auto sort_departures = [&] {
          std::vector<Minutes> times(timetable.flights.size());
          std::ranges::transform(timetable.flights, times.begin(), &Flight::departure);
          std::sort(times.begin(), times.end());
          return std::ranges::is_sorted_until(times) - times.begin();
        };
        out.race(facts, version_of({}),
                 {whole_job("tuned", timetable, {}), other_job("sort", facts.n, sort_departures)});
      });
}

void reading(RaceFile& out, const Files& /*files*/) {
  std::optional<Timetable> timetable = generate({"hub", 10'000'000, 3000});
  const InstanceFacts facts = facts_of("hub_10000000", *timetable);
  const SavedInstance file(format_air(*timetable));
  timetable.reset();  // Or it would count in each run's peak memory.
  out.race(facts, version_of(v2),
           {other_job("read_timetable", facts.n,
                      [&] { return read_timetable(file.path).flight_count(); }),
            program_contender("wc", {"wc", "-w", file.path}),
            program_contender("bench-solve", {AIRSCHED_BENCH, "solve", "--reach=v2", file.path})},
           3);
}

/// One algorithm of ours against the libraries' own, on the textbook network for the first recipe
/// and on the timeline for the second.
void same_algorithm(RaceFile& out, const std::vector<Recipe>& recipes,
                    const std::vector<std::pair<std::string, MaxFlowAlgorithm*>>& algorithms) {
  for_each_timetable({}, recipes, [&](const InstanceFacts& facts, const Timetable& timetable) {
    const bool is_textbook = facts.n == recipes[0].flights;
    const auto solve = [&](MaxFlowAlgorithm* algorithm) {
      return is_textbook
                 ? timed([&] { return TextbookNetwork(timetable, v2, default_memory_bytes()); },
                         [&](TextbookNetwork& network) {
                           return network.solve(algorithm, Method::reduce);
                         })
                 : timed([&] { return TimelineNetwork(timetable, v2); },
                         [&](TimelineNetwork& network) { return network.solve(algorithm); });
    };
    std::vector<RunnableContender> contenders;
    contenders.reserve(algorithms.size());
    for (const auto& each : algorithms) {
      contenders.push_back(solver_contender(
          each.first, [&] { return answer_of(timetable, v2, solve(each.second)); }));
    }
    out.race(facts, version_of(v2), contenders);
  });
}

void edmonds_karps(RaceFile& out, const Files& /*files*/) {
  same_algorithm(
      out, {{"hub", 1000, 50}, {"hub", 30'000, 200}},
      {{"edmonds", edmonds_karp}, {"lemon", lemon_edmonds_karp}, {"boost", boost_edmonds_karp}});
}

void push_relabels(RaceFile& out, const Files& /*files*/) {
  same_algorithm(
      out, {{"hub", 5000, 50}, {"hub", 100'000, 300}},
      {{"push-relabel", push_relabel}, {"lemon", lemon_preflow}, {"boost", boost_push_relabel}});
}

/// tuned is timed from timetable to roster. A library gets our network ready made.
template <Rides Objective>
void rides(RaceFile& out, const Files& files) {
  const std::vector<Recipe> recipes{{"hub", 100'000, 300}, {"hub", 60'000, 100, 30 * 1440}};
  for_each_timetable(files, recipes, [&](const InstanceFacts& facts, const Timetable& timetable) {
    const auto problem =
        timetable_problem(std::make_shared<const Timetable>(timetable), v2, Objective);
    std::vector<RunnableContender> contenders;
    for (const Algorithm* algorithm :
         select_algorithms_for({"tuned", "libraries"}, Goal::least_rides)) {
      const std::string name(algorithm->name);
      const auto solve = [&problem, name, algorithm] {
        Answer answer = problem->solve({name}, {{}, default_memory_bytes()});
        if (!algorithm->has(is_library)) count_building(answer.statistics);
        return answer;
      };
      contenders.push_back(solver_contender(
          name, solve, Objective == Rides::fewest ? &Measurement::legs : &Measurement::minutes));
    }
    out.race(facts, version_of(v2, Objective), contenders);
  });
}

void race_on_network(RaceFile& out, const NetworkRecipe& recipe, const FlowNetwork& network,
                     const std::vector<std::string>& algorithms) {
  std::vector<RunnableContender> contenders;
  for (const std::string& name : algorithms) {
    const auto solve = [&network, name] {
      const NetworkSolution found = solve_network_unchecked(network, {name});
      return Answer{found.value, found.statistics,
                    [&network, found] { return max_flow_fault(network, found); }};
    };
    contenders.push_back(solver_contender(name, solve, &Measurement::flow));
  }
  out.race({.name = fmt::format("{}_{}_{}", recipe.family, recipe.n, recipe.seed),
            .family = recipe.family,
            .n = recipe.n,
            .seed = recipe.seed,
            .nodes = network.nodes,
            .arcs = std::ssize(network.arcs)},
           {}, contenders);
}

/// The standard families. Shuffled, they keep nothing of the order in which they were generated.
template <bool IsShuffled>
void families(RaceFile& out, const Files& /*files*/) {
  const std::vector<NetworkRecipe> recipes{
      {"rmf-long", 1 << 16}, {"rmf-wide", 1 << 14},   {"rlg-long", 1 << 16}, {"rlg-wide", 1 << 16},
      {"line", 1 << 14},     {"acyclic-dense", 1024}, {"ak", 8193},          {"grid", 1 << 16}};
  for (int seed = 1; seed <= samples; ++seed) {
    for (NetworkRecipe recipe : recipes) {
      recipe.seed = seed;
      std::vector<std::string> algorithms{"tuned", "lemon", "boost", "pseudoflow"};
      if (recipe.family == "grid") algorithms.emplace_back("boost-bk");  // It is made for images.
      const FlowNetwork network = generate_network(recipe);
      race_on_network(out, recipe, IsShuffled ? shuffled(network, seed) : network, algorithms);
    }
  }
}

/// Whole commands on each hard case, and on one of ten times the size.
void hard_cases(RaceFile& out, const Files& /*files*/) {
  constexpr int size = 50'000;
  const auto race = [&](const std::string& name, const std::vector<std::string>& command,
                        const auto& text_of_size) {
    const SavedInstance small(text_of_size(size));
    const SavedInstance large(text_of_size(10 * size));
    const auto on = [&](std::string label, const SavedInstance& file) {
      std::vector<std::string> words{AIRSCHED_BENCH};
      words.insert(words.end(), command.begin(), command.end());
      words.push_back(file.path);
      return program_contender(std::move(label), words);
    };
    out.race({.name = name + "_1", .family = name, .n = size}, {},
             {on("small", small), on("ten-times", large)}, samples / 2);
  };
  for (const HardTimetable& hard : hard_timetables) {
    const auto text = [&](int flights) { return format_air(hard.make(flights)); };
    race(hard.name, {"solve", "--reach=v2"}, text);
    race(fmt::format("{}-fewest", hard.name), {"solve", "--rides=fewest"}, text);
  }
  for (const HardNetwork& hard : hard_networks)
    race(hard.name, {"maxflow"}, [&](int nodes) { return format_dimacs(hard.make(nodes)); });
  race("infinite-arc-push-relabel", {"maxflow", "--algo=push-relabel"},
       [](int nodes) { return format_dimacs(infinite_arc(nodes)); });
}

}  // namespace
}  // namespace airsched

int main(int argc, char** argv) {
  using namespace airsched;
  const std::map<std::string, void (*)(RaceFile&, const Files&)> groups{
      {"timetables", timetables},
      {"month", month},
      {"one-hub", one_hub},
      {"textbook", textbook},
      {"v1", v1_against_sort},
      {"reading", reading},
      {"edmonds", edmonds_karps},
      {"push-relabel", push_relabels},
      {"fewest", rides<Rides::fewest>},
      {"shortest", rides<Rides::shortest>},
      {"families", families<false>},
      {"shuffled", families<true>},
      {"hard-cases", hard_cases}};
  return report_errors("targets", [&] {
    const std::string group = argc > 1 ? argv[1] : "";
    if (!groups.contains(group)) {
      std::vector<std::string> names;
      names.reserve(groups.size());
      for (const auto& [name, races] : groups) names.push_back(name);
      throw InputError(fmt::format("name one of these groups: {}", fmt::join(names, ", ")));
    }
    RaceFile out(argc > 2 ? group + "-of-files" : group);
    groups.at(group)(out, {argv + 2, argv + argc});
    out.finish();
    return exit_done;
  });
}
