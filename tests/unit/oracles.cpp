#include "tests/unit/oracles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <sstream>

#include "formats/read/timetable_reader.hpp"

namespace airsched {

Timetable timetable_of(const std::string& text) {
  std::istringstream stream(text);
  return read_timetable(stream, "text");
}

Timetable case_file(const std::string& name) {
  return read_timetable(AIRSCHED_SOURCE_DIR "/tests/cases/" + name);
}

Timetable random_timetable(Random& random, int most_flights, Minutes turnaround) {
  Timetable timetable;
  const int airports = random.between(1, 2 + most_flights / 4);
  for (int id = 0; id < airports; ++id) timetable.airports.push_back(std::to_string(id));
  timetable.flights.resize(random.between(0, most_flights));
  for (Flight& flight : timetable.flights) {
    const Minutes departure = 15 * random.between(0, 14) + random.between(0, 1);
    flight = {random.between(0, airports - 1), random.between(0, airports - 1), departure,
              departure + 15 * random.between(turnaround == 0 ? 1 : 0, 2)};
  }
  return timetable;
}

std::vector<std::vector<bool>> may_follow(const Timetable& timetable, const Rules& rules) {
  const auto& flights = timetable.flights;
  const int n = timetable.flight_count();
  std::vector follows(n, std::vector<bool>(n));
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      follows[i][j] = flights[i].destination == flights[j].origin &&
                      flights[i].arrival + rules.turnaround <= flights[j].departure;
    }
  }
  for (int via = 0; rules.reach == Reach::v2 && via < n; ++via) {
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < n; ++j) {
        if (follows[i][via] && follows[via][j]) follows[i][j] = true;
      }
    }
  }
  return follows;
}

int fewest_pilots_by_brute_force(const Timetable& timetable, const Rules& rules) {
  const auto follows = may_follow(timetable, rules);
  std::vector<int> order(timetable.flights.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int id) { return timetable.flights[id].departure; });
  const std::function<int(std::size_t, std::vector<int>)> assign = [&](std::size_t done,
                                                                       std::vector<int> last) {
    if (done == order.size()) return static_cast<int>(last.size());
    int best = timetable.flight_count();
    for (int& flown : last) {
      if (!follows[flown][order[done]]) continue;
      const int before = std::exchange(flown, order[done]);
      best = std::min(best, assign(done + 1, last));
      flown = before;
    }
    last.push_back(order[done]);
    return std::min(best, assign(done + 1, last));
  };
  return assign(0, {});
}

std::vector<SolveOptions> every_configuration() {
  std::vector<SolveOptions> all;
  for (const Algorithm& algorithm : algorithms()) {
    const std::string name(algorithm.name);
    all.push_back({name, algorithm.network_for(Network::textbook), Method::reduce});
    if (!algorithm.is_general()) continue;
    all.push_back({name, Network::textbook, Method::bisect});
    all.push_back({name, Network::timeline, Method::reduce});
  }
  return all;
}

std::string describe(const SolveOptions& options) {
  std::string text =
      fmt::format("{}_{}_{}", options.algorithm, name_of(options.network), name_of(options.method));
  std::ranges::replace(text, '-', '_');
  return text;
}

std::filesystem::path shared_data(const std::string& folder) {
  return AIRSCHED_SOURCE_DIR "/../shared/data/" + folder;
}

}  // namespace airsched
