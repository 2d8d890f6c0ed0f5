#include <fmt/format.h>

#include "formats/read/timetable_reader.hpp"
#include "formats/write/course_format.hpp"
#include "generators/generate.hpp"
#include "tests/unit/oracles.hpp"

namespace airsched {
namespace {

// The C++ standard gives this value, so the engine is the same everywhere.
TEST(Generators, DrawFromTheStandardEngine) {
  Random random(5489);
  for (int draw = 1; draw < 10000; ++draw) random.below(2);
  EXPECT_EQ(random.below(UINT64_MAX), 9981545732273789042U);
}

TEST(Generators, GiveTheFlightsAskedForWithinTheHorizon) {
  for (const std::string& family : family_names()) {
    for (const Minutes horizon : {1440, 43200}) {
      const Timetable timetable = generate({family, 203, 7, horizon, 1, 50});
      EXPECT_EQ(timetable.flight_count(), 203);
      EXPECT_LE(timetable.airport_count(), 7);
      EXPECT_GT(span(timetable), horizon * 3 / 4) << family;
      for (const Flight& flight : timetable.flights) {
        ASSERT_TRUE(flight.departure >= 0 && flight.arrival <= horizon) << family;
        ASSERT_NE(flight.origin, flight.destination) << family;
        if (family != "uniform" && family != "hub") continue;
        ASSERT_TRUE(flight.arrival - flight.departure >= 30 &&
                    flight.arrival - flight.departure <= 240);
      }
      EXPECT_EQ(timetable_of(format_air(timetable)).flights, timetable.flights);
    }
  }
}

TEST(Generators, HubFollowsZipf) {
  const Timetable timetable = generate({"hub", 40000, 100});
  std::map<std::string, double> departures;
  for (const Flight& flight : timetable.flights) ++departures[timetable.airports[flight.origin]];
  EXPECT_NEAR(departures["0"] / departures["1"], 2, 0.2);
  EXPECT_NEAR(departures["0"] / departures["9"], 10, 1.5);
}

TEST(Generators, PlantedHasItsOptimumInBothVersions) {
  Random random(7);
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const int flights = random.between(1, 90);
    const Recipe recipe{"planted",
                        flights,
                        random.between(1, 12),
                        random.between(240, 3000),
                        seed,
                        random.between(1, flights),
                        random.between(0, 90)};
    for (const Reach reach : both_reaches) {
      ASSERT_EQ(solve(generate(recipe), {reach, recipe.turnaround}).pilots(), recipe.pilots)
          << seed;
    }
  }
}

TEST(Generators, TrapMisleadsTheFirstPassByAFifthOrMore) {
  Random random(8);
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Recipe recipe{
        "trap", random.between(5, 120), random.between(2, 40), random.between(240, 3000), seed,
        0,      random.between(0, 90)};
    const Solution solution = solve(generate(recipe), {Reach::v2, recipe.turnaround}, {"edmonds"});
    ASSERT_GE(solution.statistics.first_pass_pilots.value_or(0), 1.2 * solution.pilots()) << seed;
  }
}

TEST(Generators, DensityCountsChainablePairs) {
  const Timetable timetable = generate({.flights = 80});
  double pairs = 0;
  for (const auto& row : may_follow(timetable, {}))
    pairs += static_cast<double>(std::ranges::count(row, true));
  EXPECT_DOUBLE_EQ(density(timetable, 15), pairs / (80 * 79 / 2.0));
}

TEST(Generators, DensityLandsWithinATenthOrSaysWhatCanBeReached) {
  for (const std::string& family : family_names()) {
    for (const double target : {0.01, 0.03, 0.05}) {
      Recipe recipe{.family = family, .pilots = 100};
      recipe.airports = airports_for_density(recipe, target);
      EXPECT_NEAR(density(generate(recipe), 15), target, target / 10) << family;
    }
  }
  EXPECT_THAT([] { airports_for_density({}, 0.6); }, Refuses("(--airports 2) and"));
}

TEST(Generators, AnyDensityIsMadeWithAnySeed) {
  Random random(3);
  for (std::uint64_t seed = 1; seed <= 120; ++seed) {
    for (const std::string& family : family_names()) {
      const double target = random.between(20, family == "trap" ? 330 : 450) / 1000.0;
      const Recipe asked{
          .family = family, .flights = random.between(100, 160), .seed = seed, .pilots = 10};
      ASSERT_NEAR(density(generate(with_density(asked, target)), 15), target, target / 10)
          << family << ' ' << seed;
    }
  }
}

TEST(Generators, RefuseWhatTheyCannotMake) {
  EXPECT_THAT([] { generate({"star"}); }, Refuses("choose from rotations"));
  EXPECT_THAT([] { generate({"trap", 4}); }, Refuses("--n from 5"));
  EXPECT_THAT([] { generate({"planted", 4, 2, 1440, 1, 5}); }, Refuses("--pilots from 1 to 4"));
  EXPECT_THAT([] { generate({"hub", 4, 2, 100}); }, Refuses("--horizon from 240"));
}

TEST(Generators, RotationsAreLikeTheCourseInstances) {
  SKIP_WITHOUT_SHARED_DATA();
  for (AirportId airports = 2; airports <= 30; ++airports) {
    std::array<double, 3> course{};
    std::array<double, 3> ours{};
    const auto add = [](std::array<double, 3>& sums, const Timetable& timetable) {
      sums[0] += density(timetable, 15);
      sums[1] += solve(timetable, {Reach::v1}).pilots();
      sums[2] += solve(timetable, {Reach::v2}).pilots();
    };
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
      const Timetable theirs =
          read_timetable(shared_data(fmt::format("course/instance_100_{}_{}.air", airports, seed)));
      add(course, theirs);
      add(ours, generate({"rotations", theirs.flight_count(), airports, 1440, seed}));
    }
    for (int measure = 0; measure < 3; ++measure) {
      EXPECT_NEAR(ours[measure] / course[measure], 1, 0.25) << airports << " airports";
    }
  }
}

}  // namespace
}  // namespace airsched
