// Every solve that uses a second thread, for the thread sanitizer to watch.

#include <airsched_core.hpp>
#include <iostream>

int main() {
  using namespace airsched;
  const Timetable timetable = generate({"hub", 50'000, 200});
  int failed = 0;
  const auto expect_same = [&](const Solution& on_one, const Solution& on_two) {
    failed += on_two.statistics.threads != 2 || on_two.pilots() != on_one.pilots() ? 1 : 0;
  };
  for (const Rules rules : {Rules{Reach::v1}, Rules{Reach::v2}})
    expect_same(solve(timetable, rules), solve(timetable, rules, {.threads = 2}));
  expect_same(solve(timetable, {Reach::v2}), solve_rides(timetable, {Reach::v2}, {.threads = 2}));
  std::cout << 3 - failed << " passed, " << failed << " failed\n";
  return failed;
}
