#include "bench/marking/route_mistakes.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace airsched {

Fault RouteTheory::fault(const Examiner& examiner, const Trial& trial) const {
  if (!trial.printed || examiner.routes_of(trial) == nullptr || trial.passed()) return {};
  const ClaimedRoster& claim = trial.printed->claim;
  if (claim.lacks_routes()) return "are missing";
  Roster roster = claim.roster;
  for (Leg& leg : roster.legs) leg.flight += counts_from_zero ? 1 : 0;
  RuleReading rules = reading.value_or(RuleReading{0, 0, RuleReading::any_number});
  if (lists_rides) {  // Each leg then leaves from where the last one landed.
    rules.most_rides = 0;
    rules.turnaround = std::min(rules.turnaround, rules.turnaround_of_rides);
  }
  const std::optional<Successors>& successors = trial.successors(rules);
  Fault fault = successors ? successors->routes_fault(roster, lists_rides) : Fault{};
  const std::int64_t routes = roster.pilots() + (fault ? claim.routes_past_count : 0);
  if (routes != claim.pilots)
    return fmt::format("number {}, though it says {}", routes, claim.pilots);
  // Successors ignores passenger legs and very large timetables, so for those we give the checker's
  // reason.
  const bool is_plain =
      !counts_from_zero && !lists_rides && rules == right_reading(examiner.rules());
  if (!fault && is_plain && trial.has_right_count())
    return "are wrong, since " + trial.outcome.cause;
  return fault;
}

RouteTheory find_route_theory(const Examiner& examiner, const std::vector<Trial>& trials,
                              const std::optional<RuleReading>& reading) {
  int rosters = 0;
  int with_zero = 0;
  bool has_last_number = false;
  for (const Trial& trial : trials) {
    const Roster* roster = examiner.routes_of(trial);
    if (roster == nullptr || roster->legs.empty()) continue;
    const auto has = [&](FlightId flight) {
      return std::ranges::any_of(roster->legs, [&](Leg leg) { return leg.flight == flight; });
    };
    ++rosters;
    with_zero += has(-1) ? 1 : 0;
    has_last_number |= has(trial.timetable.flight_count() - 1);
  }
  const RouteTheory plain{reading, 2 * with_zero > rosters && !has_last_number};
  const RouteTheory with_rides{reading, plain.counts_from_zero, true};
  const auto explains_all = [&](const RouteTheory& theory) {
    return std::ranges::none_of(
        trials, [&](const Trial& trial) { return theory.fault(examiner, trial).has_value(); });
  };
  const bool may_ride = reading.value_or(right_reading(examiner.rules())).most_rides != 0;
  return may_ride && !explains_all(plain) && explains_all(with_rides) ? with_rides : plain;
}

}  // namespace airsched
