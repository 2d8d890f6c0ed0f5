#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <string>
#include <vector>

#include "generators/random.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/solve.hpp"
#include "text/input_error.hpp"

// Slow, obvious ways to the right answers, and the inputs to try them on.
namespace airsched {

inline constexpr Reach both_reaches[] = {Reach::v1, Reach::v2};

/// The sanitizers make a trial many times slower, so the longest tests make fewer there.
constexpr int fewer_if_sanitized(int trials) {
#ifdef AIRSCHED_SANITIZED
  return trials / 10;
#else
  return trials;
#endif
}

Timetable timetable_of(const std::string& text);
Timetable case_file(const std::string& name);

/// Few airports and coarse times, so that ties, equal flights and round trips are common.
Timetable random_timetable(Random& random, int most_flights, Minutes turnaround);

/// May j follow i? Straight from the definition, by Warshall's closure in v2.
std::vector<std::vector<bool>> may_follow(const Timetable& timetable, const Rules& rules);

/// Tries every way to share out the flights.
int fewest_pilots_by_brute_force(const Timetable& timetable, const Rules& rules);

/// Every algorithm on every network and method that it fits.
std::vector<SolveOptions> every_configuration();
std::string describe(const SolveOptions& options);

/// The public data that may lie beside the checkout.
std::filesystem::path shared_data(const std::string& folder);

#define SKIP_WITHOUT_SHARED_DATA()                           \
  if (!std::filesystem::exists(shared_data(""))) {           \
    GTEST_SKIP() << "no public data in " << shared_data(""); \
  }

inline auto Refuses(const std::string& text) {
  return testing::ThrowsMessage<InputError>(testing::HasSubstr(text));
}

}  // namespace airsched
