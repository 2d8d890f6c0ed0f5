#include <functional>
#include <map>

#include "generators/generate.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/solve_rides.hpp"
#include "tests/unit/oracles.hpp"
#include "timetable/checker.hpp"
#include "timetable/passenger_legs.hpp"
#include "timetable/ride_checker.hpp"

namespace airsched {
namespace {

constexpr std::int64_t no_way = std::int64_t{1} << 50;

/// The cheapest rides between any two flights, straight from the rules.
std::vector<std::vector<std::int64_t>> transfer_costs(const Timetable& timetable,
                                                      Minutes turnaround, Rides rides) {
  const std::vector<Flight>& flights = timetable.flights;
  std::vector cost(flights.size(), std::vector(flights.size(), no_way));
  for (std::size_t i = 0; i < flights.size(); ++i) {
    for (std::size_t j = 0; j < flights.size(); ++j) {
      if (flights[i].destination == flights[j].origin &&
          flights[i].arrival + turnaround <= flights[j].departure)
        cost[i][j] = 0;
    }
  }
  for (std::size_t via = 0; via < flights.size(); ++via) {
    const std::int64_t fare =
        rides == Rides::fewest ? 1 : flights[via].arrival - flights[via].departure;
    for (std::size_t i = 0; i < flights.size(); ++i) {
      for (std::size_t j = 0; j < flights.size(); ++j)
        cost[i][j] = std::min(cost[i][j], cost[i][via] + fare + cost[via][j]);
    }
  }
  return cost;
}

/// For each number of pilots allowed. It tries every choice of the flight that follows each flight.
std::vector<std::int64_t> least_rides_by_brute_force(const Timetable& timetable, Minutes turnaround,
                                                     Rides rides) {
  const auto cost = transfer_costs(timetable, turnaround, rides);
  const int flights = timetable.flight_count();
  std::vector<std::int64_t> least(flights + 2, no_way);
  const std::function<void(int, unsigned, int, std::int64_t)> choose =
      [&](int flight, unsigned taken, int pilots, std::int64_t sum) {
        if (flight == flights) {
          for (; pilots < std::ssize(least); ++pilots) least[pilots] = std::min(least[pilots], sum);
          return;
        }
        choose(flight + 1, taken, pilots, sum);
        for (int next = 0; next < flights; ++next) {
          if ((taken >> next & 1) == 0 && cost[flight][next] < no_way)
            choose(flight + 1, taken | 1U << next, pilots - 1, sum + cost[flight][next]);
        }
      };
  choose(0, 0, flights, 0);
  return least;
}

/// Few random timetables gain from passengers, so this draws until one does.
Timetable timetable_with_rides(Random& random, Minutes turnaround) {
  while (true) {
    Timetable timetable{{}, {"A", "B", "C"}};
    for (int flight = 0; flight < 9; ++flight) {
      const Minutes departure = 15 * random.between(0, 24);
      timetable.flights.push_back({random.between(0, 2), random.between(0, 2), departure,
                                   departure + 15 * random.between(turnaround == 0 ? 1 : 0, 3)});
    }
    if (solve(timetable, {Reach::v1, turnaround}).pilots() >
        solve(timetable, {Reach::v2, turnaround}).pilots())
      return timetable;
  }
}

TEST(Rides, EveryAlgorithmAndTheCurveMatchBruteForce) {
  Random random(14);
  int with_rides = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const Rules rules{Reach::v2, trial % 3 == 0 ? 0 : 15};
    const Rides rides = trial % 2 == 0 ? Rides::fewest : Rides::shortest;
    const Timetable timetable = trial % 10 == 0 ? random_timetable(random, 9, rules.turnaround)
                                                : timetable_with_rides(random, rules.turnaround);
    const std::vector<std::int64_t> least =
        least_rides_by_brute_force(timetable, rules.turnaround, rides);
    const RideCurve curve = ride_curve(timetable, rules.turnaround, rides);
    with_rides += curve.costs[0] > 0 ? 1 : 0;
    for (int pilots = 0; pilots < std::ssize(least); ++pilots) {
      const int extra = pilots - curve.fewest_pilots;
      ASSERT_EQ(extra < 0                         ? no_way
                : extra < std::ssize(curve.costs) ? curve.costs[extra]
                                                  : 0,
                least[pilots])
          << trial;
      if (extra < 0 || extra > std::ssize(curve.costs)) continue;
      for (const Algorithm* algorithm :
           select_algorithms_for({"all", "libraries"}, Goal::least_rides)) {
        const RideSolution solution =
            solve_rides(timetable, rules, {rides, pilots, std::string(algorithm->name)});
        ASSERT_EQ(solution.rides.cost(rides), least[pilots]) << algorithm->name << " " << trial;
        // What the writers list is what was counted.
        ASSERT_EQ(count_rides(timetable,
                              with_passenger_legs(timetable, rules.turnaround, solution.roster)),
                  solution.rides);
      }
    }
  }
  EXPECT_GT(with_rides, 150);
}

TEST(Rides, TunedAgreesWithShortestPathsOverManyDays) {
  for (const char* family : {"hub", "uniform", "rotations"}) {
    const Timetable timetable = generate({family, 1500, 12, 6 * 1440});
    for (const Rides rides : {Rides::fewest, Rides::shortest}) {
      const std::int64_t least =
          solve_rides(timetable, {Reach::v2}, {rides, {}, "ssp"}).rides.cost(rides);
      EXPECT_EQ(ride_curve(timetable, 15, rides).costs[0], least);
    }
  }
}

TEST(Rides, MinutesMayAddUpPast32Bits) {
  Timetable timetable{{}, {"A", "B", "C"}};
  for (int copy = 0; copy < 5; ++copy)
    timetable.flights.insert(timetable.flights.end(),
                             {{2, 0, 0, 10}, {1, 2, 999'999'000, 999'999'010}});
  timetable.flights.push_back({0, 1, 100, 900'000'100});
  for (const Algorithm* algorithm : select_algorithms_for({"all", "libraries"}, Goal::least_rides))
    EXPECT_EQ(
        solve_rides(timetable, {Reach::v2}, {Rides::shortest, {}, std::string(algorithm->name)})
            .rides.minutes,
        3'600'000'000);
}

TEST(RideChecker, NoPotentialsProveARosterThatRidesTooMuch) {
  const Rules rules{Reach::v2};
  const Timetable timetable = generate({"rotations", 500, 10});
  const RideSolution best = solve_rides(timetable);
  const Roster wasteful = with_passenger_legs(timetable, 15, solve(timetable, rules).roster);
  const std::int64_t excess = count_rides(timetable, wasteful).legs - best.rides.legs;
  ASSERT_GT(excess, 0);
  Random random(3);
  for (int trial = 0; trial < 2000; ++trial) {
    RideProof proof = best.proof;
    for (int edits = random.between(0, 3); edits > 0; --edits) {
      std::vector<RideProof::Step>& steps = proof.steps[random.below(proof.steps.size())];
      RideProof::Step& step = steps[random.below(steps.size())];
      step = {step.from + random.between(-200, 200), step.potential + random.between(-2, 2)};
      proof.pilot_price += random.between(-1, 1);
    }
    ASSERT_TRUE(rides_fault(timetable, rules, wasteful, proof));
  }
}

}  // namespace
}  // namespace airsched
