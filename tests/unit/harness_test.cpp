#include <unistd.h>

#include <chrono>
#include <cmath>
#include <csignal>
#include <numeric>

#include "bench/analysis/statistics.hpp"
#include "bench/experiment/measure.hpp"
#include "bench/experiment/rounds.hpp"
#include "bench/problems/timetable_problem.hpp"
#include "formats/text/shell_words.hpp"
#include "generators/random.hpp"
#include "solvers/timed.hpp"
#include "tests/unit/oracles.hpp"

namespace airsched {
namespace {

using testing::HasSubstr;

std::vector<double> one_to(int last) {
  std::vector<double> values(last);
  std::iota(values.begin(), values.end(), 1);
  return values;
}

std::pair<double, double> ends(const Ratio& ratio) {
  return {ratio.interval.value().low, ratio.interval.value().high};
}

// The values are those of the usual table of the sign test.
TEST(Statistics, IntervalsHaveTheTabledRanks) {
  EXPECT_FALSE(paired_ratio(one_to(2)).interval);
  EXPECT_EQ(ends(paired_ratio(one_to(6))), std::pair(1.0, 6.0));
  EXPECT_EQ(ends(paired_ratio(one_to(10))), std::pair(2.0, 9.0));
  EXPECT_EQ(ends(paired_ratio(one_to(100))), std::pair(40.0, 61.0));
  EXPECT_EQ(paired_ratio(one_to(10)).estimate, 5.5);
}

// Ratios around a true value of 1, with bell-shaped, flat, and now and then disturbed noise.
TEST(Statistics, AnIntervalOfFewValuesMissesAtMostOneTimeInTwenty) {
  Random random(1);
  const auto flat = [&] { return static_cast<double>(random.below(20'001)) / 1e5 - 0.1; };
  const std::function<double()> noises[] = {
      [&] { return flat() + flat() + flat() + flat(); }, flat,
      [&] { return flat() * (random.below(10) == 0 ? 10 : 1); }};
  for (const auto& noise : noises) {
    for (const std::size_t count : {3, 4, 5}) {
      int misses = 0;
      int halves_found = 0;
      for (int trial = 0; trial < 2000; ++trial) {
        std::vector<double> ratios(count);
        for (double& ratio : ratios) ratio = std::exp(noise());
        const Ratio found = paired_ratio(ratios);
        misses += found.is_above(1) || found.is_below(1) ? 1 : 0;
        halves_found += found.is_below(2) ? 1 : 0;
      }
      EXPECT_LE(misses, 100);
      EXPECT_GE(halves_found, 1500);
    }
  }
}

// The logarithms are -0.1, 0 and 0.1. The quantiles are from the usual table of Student's t.
TEST(Statistics, FewValuesTakeTheLargestSpreadAndThePoolsFreedom) {
  const std::vector<double> ratios{std::exp(-0.1), 1, std::exp(0.1)};
  const auto half_width = [&](const std::vector<Spread>& pools) {
    return std::log(ends(paired_ratio(ratios, pools)).second) * std::sqrt(3);
  };
  EXPECT_NEAR(half_width({}), 6.965 * 0.1, 1e-9);
  EXPECT_NEAR(half_width({{20 * 0.0001, 20}}), 2.528 * 0.1, 1e-9);
  EXPECT_NEAR(half_width({{20 * 0.0001, 20}, {8 * 0.09, 8}}), 2.528 * 0.3, 1e-9);
}

Outcome measured(const Timetable& timetable, const std::function<Solution()>& solver,
                 SolveToTime to_time = SolveToTime::repeat) {
  return measure({.solve = [&] { return answer_of(timetable, {}, solver()); }, .to_time = to_time},
                 {60, 1 << 30});
}

TEST(Measure, GivesEachEndingItsStatus) {
  const Timetable timetable = case_file("six-flights.air");
  const auto outcome_of = [&](const std::function<void(Solution&)>& spoil) {
    const auto solver = [&] {
      Solution solution = tuned(timetable, {});
      spoil(solution);
      return solution;
    };
    return measured(timetable, solver).measurement;
  };
  const Measurement sound = outcome_of([](Solution&) {});
  EXPECT_EQ(sound.status, Status::ok);
  EXPECT_EQ(sound.pilots, 2);
  EXPECT_EQ(outcome_of([](Solution& s) { s.roster.end_route(); }).status, Status::wrong);
  EXPECT_EQ(outcome_of([](Solution&) { std::raise(SIGKILL); }).status, Status::crash);
  EXPECT_EQ(outcome_of([](Solution&) { throw std::bad_alloc(); }).status, Status::memory);
}

// The solver reports made-up times, so nothing here depends on a clock.
TEST(Measure, NeverTimesTheFirstSolveHoweverLongItIs) {
  const Timetable timetable = case_file("six-flights.air");
  for (const int sleep_ms : {0, 60}) {
    int solves = 0;
    const auto solver = [&] {
      usleep(1000 * sleep_ms);
      Solution solution = tuned(timetable, {});
      const double cold = solves++ == 0 ? 1000 : 0;
      solution.statistics.build = {cold + 1, cold + 2};
      solution.statistics.solve = {cold + 3, cold + 4};
      return solution;
    };
    const Measurement run = measured(timetable, solver).measurement;
    EXPECT_EQ(std::tuple(run.build_ms, run.solve_ms, run.cpu_ms), std::tuple(1, 3, 4));
    EXPECT_GT(run.reference_ms, 0);
  }
}

TEST(Measure, TimesTheFirstSolveOnlyIfItIsLongOrIsAskedFor) {
  const Timetable timetable = case_file("six-flights.air");
  const auto timed_ms = [&](double first_ms, SolveToTime to_time) {
    int solves = 0;
    const auto solver = [&] {
      Solution solution = tuned(timetable, {});
      const double time = solves++ == 0 ? first_ms : 1;
      solution.statistics.solve = {time, time};
      return solution;
    };
    const Measurement run = measured(timetable, solver, to_time).measurement;
    EXPECT_EQ(run.checked, Checked::proof);
    EXPECT_EQ(run.timed_solve == TimedSolve::first, run.cpu_ms == first_ms);
    return run.cpu_ms;
  };
  EXPECT_EQ(timed_ms(9000, SolveToTime::first_if_long), 9000);
  EXPECT_EQ(timed_ms(9, SolveToTime::first_if_long), 1);
  EXPECT_EQ(timed_ms(9, SolveToTime::first), 9);
  EXPECT_TRUE(first_will_do(SolveToTime::first_if_long, 300, 10));
  EXPECT_FALSE(first_will_do(SolveToTime::first_if_long, 300, 1000));
}

// The made-up times of the timed solves are 1, 2, 3 and so on.
TEST(Measure, GivesTheMedianOfItsBatch) {
  const Timetable timetable = case_file("six-flights.air");
  int solves = 0;
  const auto solver = [&] {
    Solution solution = tuned(timetable, {});
    solution.statistics.solve.wall_ms = solves++;
    return solution;
  };
  const Measurement run = measured(timetable, solver).measurement;
  EXPECT_EQ(run.solve_ms, (1 + static_cast<double>(run.batch.value())) / 2);
}

TEST(Measure, AnAnswerThatChangesIsWrong) {
  const Timetable timetable = case_file("six-flights.air");
  int solves = 0;
  const auto solver = [&] {
    Solution solution = tuned(timetable, {});
    if (solves++ > 0) solution.roster.end_route();
    return solution;
  };
  EXPECT_EQ(measured(timetable, solver).cause, "its answer changes from run to run");
}

TEST(Row, PutsEachValueUnderItsColumn) {
  const Measurement run{Status::ok,
                        Checked::proof,
                        1,
                        2,
                        3,
                        4,
                        5,
                        6,
                        7,
                        8,
                        9,
                        10.5,
                        11.5,
                        12.5,
                        13.5,
                        14,
                        15,
                        16,
                        2,
                        27,
                        28,
                        Timing::self_reported,
                        TimedSolve::first,
                        29.5,
                        30.5};
  const std::vector<std::string> cells =
      result_cells({{"day", "hub", 20, 21, 22, 23, 0.25},
                    {"v2", 24, "shortest"},
                    {"ford", "textbook", "bisect", "", "by-node"},
                    25,
                    run,
                    26,
                    31});
  std::string text;
  for (std::size_t place = 0; place < cells.size(); ++place)
    text += result_columns()[place] + "=" + cells[place] + " ";
  EXPECT_EQ(
      text,
      "instance=day family=hub n=20 airports=21 horizon=22 seed=23 density=0.25 reach=v2 "
      "turnaround=24 network=textbook method=bisect algo=ford rep=25 status=ok pilots=1 "
      "first_pass_pilots=2 nodes=3 arcs=4 augmentations=5 arc_scans=6 phases=7 pushes=8 "
      "relabels=9 build_ms=10.500000 solve_ms=11.500000 cpu_ms=12.500000 peak_kib=14 "
      "timing=self-reported batch=15 timeout_s=26 order=by-node reference_ms=13.500000 "
      "checked=proof flow=16 threads=2 rides=shortest legs=27 minutes=28 "
      "timed_solve=first startup_ms=29.500000 startup_cpu_ms=30.500000 planned_rounds=31 "
      "asked_density= asked_pilots= asked_horizon= like= reported= process_ms= process_cpu_ms= ");
}

TEST(Timed, CountsALibrarysConversionAsBuilding) {
  constexpr double hour_ms = 3.6e6;
  const Statistics times = timed([] { return 0; },
                                 [&](int) {
                                   Solution solution;
                                   solution.statistics.work.conversion = {hour_ms, 2 * hour_ms};
                                   return solution;
                                 })
                               .statistics;
  EXPECT_EQ(std::round(times.build.wall_ms / hour_ms), 1);
  EXPECT_EQ(std::round(times.build.cpu_ms / hour_ms), 2);
  EXPECT_EQ(std::round(times.solve.wall_ms / hour_ms), -1);
  EXPECT_EQ(std::round(times.solve.cpu_ms / hour_ms), -2);
}

TEST(Stopwatch, CountsInMilliseconds) {
  const auto start = std::chrono::steady_clock::now();
  const Stopwatch watch;
  usleep(20'000);
  const double measured = watch.elapsed().wall_ms;
  const std::chrono::duration<double, std::milli> around = std::chrono::steady_clock::now() - start;
  EXPECT_GE(measured, 20);
  EXPECT_LE(measured, around.count() + 0.01);
}

TEST(Rounds, WarmUpRunsComeFirstAndAreNotCounted) {
  Race race{std::vector<Runs>(2), 3};
  std::string turns;
  std::vector<double> recorded;
  const auto run = [&](std::size_t contender) {
    turns += std::to_string(contender);
    return Outcome{{.solve_ms = turns.size()}};
  };
  play_rounds(race, {2, 3}, run, [&](std::size_t, int, const Outcome& outcome) {
    recorded.push_back(outcome.measurement.solve_ms.value());
  });
  EXPECT_EQ(turns, "0110011001");
  EXPECT_THAT(recorded, testing::ElementsAre(5, 6, 7, 8, 9, 10));
  EXPECT_EQ(race.runs[1].at(1).solve_ms, 6);
}

TEST(Rounds, ALongWarmUpOfOurOwnCounts) {
  for (const Timing timing : {Timing::in_process, Timing::whole_process}) {
    Race race{std::vector<Runs>(1), 3};
    int made = 0;
    const auto run = [&](std::size_t) {
      ++made;
      return Outcome{{.solve_ms = 5000, .timing = timing}};
    };
    play_rounds(race, {1, 3}, run, [](std::size_t, int, const Outcome&) {});
    EXPECT_EQ(race.runs[0].size(), 3);
    EXPECT_EQ(made, timing == Timing::in_process ? 3 : 4);
  }
}

/// The counted runs of two contenders, and all the runs that they made.
std::tuple<int, int, int> played(const Schedule& schedule,
                                 const std::function<Outcome(std::size_t)>& outcome) {
  Race race{std::vector<Runs>(2), schedule.most_rounds()};
  int made = 0;
  const auto run = [&](std::size_t contender) {
    ++made;
    return outcome(contender);
  };
  play_rounds(race, schedule, run, [](std::size_t, int, const Outcome&) {});
  return {race.runs[0].size(), race.runs[1].size(), made};
}

TEST(Rounds, AutoGoesByTheCostOfTheSlowestAndANumberByNothing) {
  const auto costing = [](double first_ms, double second_ms) {
    return [=](std::size_t contender) {
      return Outcome{.cost_ms = contender == 0 ? first_ms : second_ms};
    };
  };
  EXPECT_EQ(played({}, costing(1, 55)), std::tuple(10, 10, 22));
  EXPECT_EQ(played({}, costing(1, 120)), std::tuple(5, 5, 11));
  EXPECT_EQ(played({}, costing(9000, 400)), std::tuple(3, 3, 6));
  EXPECT_EQ(played({.warmup = 0}, costing(9000, 1)), std::tuple(3, 3, 6));
  EXPECT_EQ(played({.reps = 10}, costing(400, 400)), std::tuple(10, 10, 22));
}

TEST(Rounds, AutoIsNotMovedByLaterRoundsOrByALimit) {
  int runs = 0;
  EXPECT_EQ(played({}, [&](std::size_t) { return Outcome{.cost_ms = ++runs > 4 ? 9000.0 : 1}; }),
            std::tuple(10, 10, 22));
  EXPECT_EQ(played({},
                   [](std::size_t contender) {
                     return contender == 0 ? failure(Status::timeout, "") : Outcome{};
                   }),
            std::tuple(1, 10, 12));
}

TEST(Algorithms, OneFromALibraryThatIsNotBuiltInNamesItsPackage) {
  for (const auto& [name, package] : {std::pair("LEMON", "liblemon-dev"),
                                      {"boost-bk", "libboost-graph-dev"},
                                      {"suitesparse", "libsuitesparse-dev"}}) {
    try {
      EXPECT_TRUE(find_algorithm(name).has(is_library));
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), HasSubstr(package));
    }
  }
}

TEST(ShellWords, RespectQuotesAndNothingElse) {
  EXPECT_THAT(split_command(R"(a  "b c"d '' e\ f '$x"' *)"),
              testing::ElementsAre("a", "b cd", "", "e f", "$x\"", "*"));
  EXPECT_THAT(split_command(shell_word("it's $a \\")), testing::ElementsAre("it's $a \\"));
}

}  // namespace
}  // namespace airsched
