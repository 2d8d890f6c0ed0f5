#include "bench/marking/spare_pilots.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <numeric>

#include "solvers/solve.hpp"

namespace airsched {
namespace {

/// An order in which a program may go through the flights.
struct FlightOrder {
  Minutes Flight::*time;  ///< Null for the order of the list.
  bool is_reversed;

  std::vector<FlightId> of(const Timetable& timetable) const {
    std::vector<FlightId> ids(timetable.flight_count());
    std::iota(ids.begin(), ids.end(), 0);
    if (time != nullptr)
      std::ranges::stable_sort(ids, {}, [&](FlightId id) { return timetable.flights[id].*time; });
    if (is_reversed) std::ranges::reverse(ids);
    return ids;
  }
};

constexpr FlightOrder flight_orders[] = {
    {nullptr, false},           {nullptr, true},           {&Flight::departure, false},
    {&Flight::departure, true}, {&Flight::arrival, false}, {&Flight::arrival, true}};

/// Each flight of `turns` takes the first free one of `choices` that may follow it. With
/// `ends_each_route`, the flight that was taken has the next turn.
int greedy_pilots(const Successors& successors, const std::vector<FlightId>& turns,
                  const std::vector<FlightId>& choices, bool ends_each_route) {
  std::vector<bool> is_taken(turns.size());
  auto pilots = static_cast<int>(turns.size());
  for (FlightId last : turns) {
    if (ends_each_route && is_taken[last]) continue;
    if (ends_each_route) is_taken[last] = true;
    do {
      const auto next = std::ranges::find_if(
          choices, [&](FlightId id) { return !is_taken[id] && successors.may_follow(last, id); });
      if (next == choices.end()) break;
      is_taken[last = *next] = true;
      --pilots;
    } while (ends_each_route);
  }
  return pilots;
}

/// Whether `pilots` gives the program's count in every trial that the reading covers.
bool predicts_counts(const std::vector<Trial>& trials, const RuleReading& reading,
                     const std::function<int(const Timetable&, const Successors&)>& pilots) {
  return std::ranges::all_of(trials, [&](const Trial& trial) {
    const std::optional<Successors>& successors = trial.successors(reading);
    return !trial.printed || !successors ||
           pilots(trial.timetable, *successors) == trial.printed->claim.pilots;
  });
}

bool greed_predicts(const std::vector<Trial>& trials, const RuleReading& reading) {
  for (const FlightOrder& turns : flight_orders) {
    for (const FlightOrder& choices : flight_orders) {
      for (const bool ends_each_route : {false, true}) {
        const auto pilots = [&](const Timetable& timetable, const Successors& successors) {
          return greedy_pilots(successors, turns.of(timetable), choices.of(timetable),
                               ends_each_route);
        };
        if (predicts_counts(trials, reading, pilots)) return true;
      }
    }
  }
  return false;
}

bool one_max_flow_predicts(const std::vector<Trial>& trials, const Rules& rules) {
  return std::ranges::any_of(
      std::initializer_list<const char*>{"edmonds", "ford", "dinic"}, [&](const char* algorithm) {
        return predicts_counts(trials, right_reading(rules),
                               [&](const Timetable& timetable, const Successors&) {
                                 return solve_unlisted(timetable, rules, {.algorithm = algorithm})
                                     .statistics.first_pass_pilots.value_or(0);
                               });
      });
}

}  // namespace

std::string cause_of_spare_pilots(const std::vector<Trial>& trials, const Rules& rules,
                                  const RuleReading& reading) {
  if (predicts_counts(trials, reading, [](const Timetable& timetable, const Successors&) {
        return timetable.flight_count();
      }))
    return "Its count is always the number of flights.";
  std::vector<std::string_view> causes;
  if (greed_predicts(trials, reading))
    causes.emplace_back("a greedy choice that never undoes a connection");
  if (reading == right_reading(rules) && one_max_flow_predicts(trials, rules))
    causes.emplace_back("a single max flow, which need not use the fewest pilots");
  if (causes.empty()) return "No cause that we know gives the same counts.";
  return fmt::format("Its counts are exactly those of {}.",
                     fmt::join(causes, ", and also those of "));
}

}  // namespace airsched
