// solve() runs the checker, so each count that these tests see has a valid roster and certificate.

#include <fstream>
#include <sstream>

#include "formats/read/timetable_reader.hpp"
#include "formats/write/course_format.hpp"
#include "generators/generate.hpp"
#include "solvers/reductions/connections.hpp"
#include "tests/unit/oracles.hpp"

namespace airsched {
namespace {

class EveryConfiguration : public testing::TestWithParam<int> {
 protected:
  const SolveOptions options = every_configuration()[GetParam()];
};

INSTANTIATE_TEST_SUITE_P(, EveryConfiguration,
                         testing::Range(0, static_cast<int>(every_configuration().size())),
                         [](const auto& test) {
                           return describe(every_configuration()[test.param]);
                         });

TEST_P(EveryConfiguration, AgreesWithBruteForce) {
  Random random(1);
  for (int trial = 0; trial < fewer_if_sanitized(3000); ++trial) {
    const Minutes turnaround = trial % 4 == 0 ? 0 : 15;
    const Timetable timetable = random_timetable(random, 8, turnaround);
    SolveOptions ordered = options;
    ordered.ordering = {arc_orders[trial / 4 % std::size(arc_orders)],
                        static_cast<std::uint64_t>(trial)};
    for (const Reach reach : both_reaches) {
      const Rules rules{reach, turnaround};
      ASSERT_EQ(solve(timetable, rules, ordered).pilots(),
                fewest_pilots_by_brute_force(timetable, rules))
          << name_of(reach) << "\n"
          << format_air(timetable);
    }
  }
}

TEST_P(EveryConfiguration, AgreesWithTheOthersOnEveryFamily) {
  for (const std::string& family : family_names()) {
    for (std::uint64_t seed = 1; seed <= 4; ++seed) {
      const auto airports = static_cast<AirportId>(1 + seed * seed);
      const Timetable timetable =
          generate({family, 120, airports, seed % 2 == 0 ? 1440 : 5000, seed, 20});
      for (const Reach reach : both_reaches) {
        EXPECT_EQ(solve(timetable, {reach}, options).pilots(),
                  solve(timetable, {reach}, {"edmonds"}).pilots());
      }
    }
  }
}

TEST_P(EveryConfiguration, GivesTheCourseAnswers) {
  SKIP_WITHOUT_SHARED_DATA();
  std::ifstream expected(shared_data("course/expected.csv"));
  std::string line;
  std::getline(expected, line);
  int files = 0;
  for (; std::getline(expected, line); ++files) {
    if (options.method == Method::bisect && files % 29 != 0) continue;
    std::ranges::replace(line, ',', ' ');
    std::string file;
    int flights = 0;
    int v1 = 0;
    int v2 = 0;
    std::istringstream(line) >> file >> flights >> v1 >> v2;
    const Timetable timetable = read_timetable(shared_data("course/" + file));
    EXPECT_EQ(timetable.flight_count(), flights) << file;
    SolveOptions ordered = options;
    ordered.ordering.order = arc_orders[files % std::size(arc_orders)];
    EXPECT_EQ(solve(timetable, {Reach::v1}, ordered).pilots(), v1) << file;
    EXPECT_EQ(solve(timetable, {Reach::v2}, ordered).pilots(), v2) << file;
  }
  EXPECT_EQ(files, 290);
}

TEST(Connections, MatchTheDefinitionByRisingDeparture) {
  Random random(2);
  for (int trial = 0; trial < 40; ++trial) {
    const Timetable timetable = random_timetable(random, 140, 15);  // Rows of up to three words.
    for (const Reach reach : both_reaches) {
      const BipartiteGraph graph = connections(timetable, {reach}, {1 << 30, 4});
      std::vector found(graph.side(), std::vector<bool>(graph.side()));
      for (NodeId from = 0; from < graph.side(); ++from) {
        const std::span onward(graph.heads.begin() + graph.first_arc[from],
                               graph.heads.begin() + graph.first_arc[from + 1]);
        for (const NodeId to : onward) found[from][to] = true;
        EXPECT_TRUE(std::ranges::is_sorted(
            onward, {}, [&](int id) { return timetable.flights[id].departure; }));
      }
      ASSERT_EQ(found, may_follow(timetable, {reach}));
    }
  }
}

TEST(TextbookNetwork, FirstPassIsNotAlwaysMinimal) {
  const Solution solution =
      solve(case_file("first-pass-not-minimal.air"), {Reach::v2}, {"edmonds"});
  EXPECT_EQ(solution.statistics.first_pass_pilots, 3);
  EXPECT_EQ(solution.pilots(), 2);
}

// Three flights in a row. Two paths join them, one ends the route and one starts it. The two spare
// pilots then cost ford a step each, and the others one step in all.
TEST(TextbookNetwork, CountsAugmentationsAsByHand) {
  const Timetable chain = timetable_of("0 1 0 60\n1 2 100 160\n2 3 200 260\n");
  const auto augmentations = [&](const std::string& algorithm) {
    return solve(chain, {}, {algorithm}).statistics.work.augmentations;
  };
  EXPECT_EQ(augmentations("edmonds"), 5);
  EXPECT_EQ(augmentations("ford-bottleneck"), 5);
  EXPECT_EQ(augmentations("ford"), 6);
  const Statistics statistics = solve(chain, {}, {"edmonds"}).statistics;
  EXPECT_EQ(statistics.nodes, 2 * 3 + 4);
  EXPECT_EQ(statistics.arcs, 2 + 5 * 3 + 3);
}

TEST(TextbookNetwork, IsRefusedWhereItCannotFit) {
  const Timetable timetable = generate({.flights = 2000});
  for (const Reach reach : both_reaches) {
    EXPECT_THAT(
        [&] { solve(timetable, {reach}, {.algorithm = "edmonds", .memory_bytes = 1 << 20}); },
        Refuses("--network timeline"));
  }
}

TEST(Solve, RefusesFlightsThatBreakTheRules) {
  const auto solving = [](Flight flight, Minutes turnaround) {
    return [=] { solve({{{0, 0, 0, 60}, flight}, {"A"}}, {Reach::v1, turnaround}); };
  };
  EXPECT_THAT(solving({0, 1, 0, 60}, 15), Refuses("flight 2: an airport is not in"));
  EXPECT_THAT(solving({0, 0, 60, 0}, 15), Refuses("flight 2: the flight lands before"));
  EXPECT_THAT(solving({0, 0, 60, 60}, 0), Refuses("flight 2: a 0-minute flight"));
  EXPECT_THAT(solving({0, 0, 0, 60}, -1), Refuses("turnaround must be"));
}

TEST_P(EveryConfiguration, TakesTimesUpToTheLimit) {
  const Timetable timetable{
      {{0, 1, 0, 60}, {1, 0, max_time - 1, max_time}, {0, 1, max_time, max_time}}, {"A", "B"}};
  for (const Reach reach : both_reaches) {
    EXPECT_EQ(solve(timetable, {reach, max_turnaround}, options).pilots(), 2);
  }
}

TEST(Algorithms, ARowBindsToTheThreeNamesOfTheReleases) {
  const auto find = &find_algorithm;  // This would not compile if it had an overload.
  const auto& [name, function, traits] = find("ek");
  EXPECT_EQ(name, "edmonds");
  EXPECT_EQ(std::get<MaxFlowAlgorithm*>(function), &edmonds_karp);
  EXPECT_EQ(traits, counts_paths);
}

}  // namespace
}  // namespace airsched
