#include "timetable/checker.hpp"

#include "tests/unit/oracles.hpp"
#include "timetable/passenger_legs.hpp"

namespace airsched {
namespace {

auto Names(const std::string& text) {
  return testing::Optional(testing::HasSubstr(text));
}

/// Flights count from 1, and a negative one is ridden.
Roster roster_of(const std::vector<std::vector<int>>& routes) {
  Roster roster;
  for (const auto& route : routes) {
    for (const int flight : route) roster.legs.push_back({std::abs(flight) - 1, flight < 0});
    roster.end_route();
  }
  return roster;
}

TEST(Checker, NamesTheFaultInASpoiledRoster) {
  const Timetable timetable = case_file("shared-passenger-leg.air");
  const auto fault = [&](Reach reach, const std::vector<std::vector<int>>& routes) {
    return roster_fault(timetable, {reach}, roster_of(routes));
  };
  EXPECT_EQ(fault(Reach::v2, {{1, 3, 4}, {2, -3, 5}}), std::nullopt);
  EXPECT_EQ(fault(Reach::v2, {{1, 3, 4}, {2, 5}}), std::nullopt);
  EXPECT_THAT(fault(Reach::v1, {{1, 3, 4}, {2, 5}}), Names("leaves from another airport"));
  EXPECT_THAT(fault(Reach::v1, {{1, 3, 4}, {2, -3, 5}}), Names("v1 does not allow"));
  EXPECT_THAT(fault(Reach::v2, {{1, 3, 4}, {2}}), Names("flight 5 has no pilot"));
  EXPECT_THAT(fault(Reach::v2, {{1, -3, 4}, {2, -3, 5}}), Names("flight 3 has no pilot"));
  EXPECT_THAT(fault(Reach::v2, {{1, 3, 4}, {2, 3, 5}}), Names("flight 3 is flown twice"));
  EXPECT_THAT(fault(Reach::v2, {{1, 3, 4}, {2, 6}}), Names("numbered 1 to 5"));
  EXPECT_THAT(fault(Reach::v2, {{3, 1, 4}, {2, 5}}), Names("cannot take flight 1"));
  EXPECT_THAT(fault(Reach::v2, {{1, 3, 4}, {2, -4}, {5}}), Names("leaves from another airport"));
}

TEST(Checker, KnowsWhenAPassengerMissesByAMinute) {
  EXPECT_THAT(roster_fault(case_file("passenger-misses-by-a-minute.air"), {Reach::v2},
                           roster_of({{1, 3, 4}, {2, 5}})),
              Names("no flights get there in time"));
}

// One pilot could fly the second flight and then the first, though both leave in the same minute.
TEST(Checker, TrustsNoCertificateThatRestsOnAFlightOfNoTime) {
  const Timetable timetable{{{1, 2, 10, 20}, {0, 1, 10, 10}}, {"A", "B", "C"}};
  EXPECT_THAT(certificate_fault(timetable, {Reach::v2, 0}, {{}, {0, 1}}, 2), Names("no time"));
}

TEST(Checker, NamesTheFaultInASpoiledCertificate) {
  const Timetable timetable = case_file("shared-passenger-leg.air");
  const auto v2 = [&](const std::vector<FlightId>& flights, int pilots) {
    return certificate_fault(timetable, {Reach::v2}, {{}, flights}, pilots);
  };
  EXPECT_EQ(v2({0, 1}, 2), std::nullopt);
  EXPECT_THAT(v2({0}, 2), Names("has 1 flights, not 2"));
  EXPECT_THAT(v2({0, 0}, 2), Names("listed twice"));
  EXPECT_THAT(v2({0, 5}, 2), Names("unknown"));
  EXPECT_THAT(v2({0, 4}, 2), Names("flights 1 and 5"));
  const auto v1 = [&](const std::vector<Minutes>& moments) {
    return certificate_fault(timetable, {Reach::v1}, {moments, {}}, 3);
  };
  // Airports in order of appearance: 0, 2, 1, 3, 4, 5.
  EXPECT_EQ(v1({0, -1, 0, 200, -1, -1}), std::nullopt);
  EXPECT_THAT(v1({0, -1, 0, 199, -1, -1}), Names("add up to 1, not 3"));
  EXPECT_THAT(v1({0, 75, 0, 200, -1, -1}), Names("add up to 1, not 3"));
  EXPECT_THAT(v1({0}), Names("1 moments for 6 airports"));
}

TEST(Checker, JudgesRandomlySpoiledProofsAsTheDefinitionDoes) {
  Random random(5);
  int rejected_rosters = 0;
  int rejected_antichains = 0;
  for (int trial = 0; trial < 600; ++trial) {
    Timetable timetable = random_timetable(random, 30, 15);
    if (timetable.flights.empty()) continue;
    // Stretched times take the checker's sort through all its digits.
    const Minutes stretch = trial % 3 == 0 ? 60'001 : 1;
    for (Flight& flight : timetable.flights) {
      flight.departure *= stretch;
      flight.arrival *= stretch;
    }
    const Rules rules{both_reaches[trial % 2], 15 * stretch};
    const auto follows = may_follow(timetable, rules);
    Solution solution = solve(timetable, rules, {"edmonds"});
    auto& legs = solution.roster.legs;
    std::swap(legs[random.below(legs.size())], legs[legs.size() / 2]);
    bool valid = true;
    for (int pilot = 0; pilot < solution.pilots(); ++pilot) {
      const auto route = solution.roster.route(pilot);
      for (std::size_t at = 1; at < route.size(); ++at)
        valid &= follows[route[at - 1].flight][route[at].flight];
    }
    ASSERT_EQ(!roster_fault(timetable, rules, solution.roster), valid);
    rejected_rosters += valid ? 0 : 1;

    if (rules.reach == Reach::v1) continue;
    auto& antichain = solution.certificate.antichain;
    antichain[0] = random.between(0, timetable.flight_count() - 1);
    const bool apart = std::none_of(antichain.begin() + 1, antichain.end(), [&](FlightId other) {
      return other == antichain[0] || follows[other][antichain[0]] || follows[antichain[0]][other];
    });
    ASSERT_EQ(!certificate_fault(timetable, rules, solution.certificate, solution.pilots()), apart);
    rejected_antichains += apart ? 0 : 1;
  }
  EXPECT_GT(rejected_rosters, 100);
  EXPECT_GT(rejected_antichains, 100);
}

// Transfers are checked 64 at a time; one pilot's luck must not carry over to the next group.
TEST(Checker, FindsOneBadTransferAmongMany) {
  for (const int stranded : {0, 63, 64, 199}) {
    Timetable timetable{{{0, 1, 300, 360}}, {"A", "B", "C"}};
    std::vector<std::vector<int>> routes{{1}};
    for (int pilot = 0; pilot < 200; ++pilot) {
      timetable.flights.push_back({2, pilot == stranded ? 2 : 0, 0, pilot + 1});
      timetable.flights.push_back({1, 2, 400, 460});
      routes.push_back({2 * pilot + 2, 2 * pilot + 3});
    }
    EXPECT_THAT(roster_fault(timetable, {Reach::v2}, roster_of(routes)),
                Names("pilot " + std::to_string(stranded + 2) + " cannot"));
  }
}

TEST(PassengerLegs, JoinEveryRouteEndToEnd) {
  Random random(6);
  int rides = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Timetable timetable = random_timetable(random, 60, 15);
    for (const SolveOptions& options : {SolveOptions{"edmonds"}, SolveOptions{}}) {
      const Roster roster =
          with_passenger_legs(timetable, 15, solve(timetable, {Reach::v2}, options).roster);
      ASSERT_EQ(roster_fault(timetable, {Reach::v2}, roster), std::nullopt);
      for (int pilot = 0; pilot < roster.pilots(); ++pilot) {
        const auto route = roster.route(pilot);
        ASSERT_FALSE(route.front().passenger || route.back().passenger);
        for (std::size_t at = 1; at < route.size(); ++at) {
          ASSERT_EQ(timetable.flights[route[at - 1].flight].destination,
                    timetable.flights[route[at].flight].origin);
          rides += route[at].passenger ? 1 : 0;
        }
      }
    }
  }
  EXPECT_GT(rides, 100);
}

}  // namespace
}  // namespace airsched
