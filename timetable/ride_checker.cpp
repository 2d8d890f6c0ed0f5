// Follow any pilot through the potentials. They lie between 0 and the price of a pilot, so the
// whole route can lose at most that price. Waiting never gains, and a ride gains at most what it
// costs. What the flown flights lose beyond the price must therefore be paid for in rides. Every
// flight is flown once, so over all pilots
//
//   rides >= the sum over flights of (potential at departure - potential when ready) - pilots *
//   price.

#include "timetable/ride_checker.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace airsched {
namespace {

// A saved proof may hold any 64-bit numbers, and their sum must not wrap.
__extension__ using WideSum = __int128;

Fault steps_fault(const Timetable& timetable, const RideProof& proof) {
  if (proof.steps.size() != timetable.airports.size()) {
    return fmt::format("there are potentials for {} airports, not {}", proof.steps.size(),
                       timetable.airports.size());
  }
  if (proof.pilot_price < 0) return "the price of a pilot is negative";
  for (AirportId airport = 0; airport < timetable.airport_count(); ++airport) {
    RideProof::Step before{-1, proof.pilot_price};
    for (const RideProof::Step& step : proof.steps[airport]) {
      if (step.from <= before.from || step.potential > before.potential || step.potential < 0) {
        return fmt::format(
            "the potentials at {} do not fall with time from the price towards 0, at minute {}",
            timetable.airports[airport], step.from);
      }
      before = step;
    }
  }
  return {};
}

std::int64_t potential_at(const RideProof& proof, AirportId airport, Minutes time) {
  const std::vector<RideProof::Step>& steps = proof.steps[airport];
  const auto later = std::ranges::upper_bound(steps, time, {}, &RideProof::Step::from);
  return later == steps.begin() ? proof.pilot_price : std::prev(later)->potential;
}

Fault unlisted_ride_fault(const Timetable& timetable, const Roster& roster) {
  if (!roster.riders.empty()) return {};  // roster_fault has seen that they make every transfer.
  for (int pilot = 0; pilot < roster.pilots(); ++pilot) {
    const auto route = roster.route(pilot);
    for (std::size_t next = 1; next < route.size(); ++next) {
      const FlightId from = route[next - 1].flight;
      const FlightId to = route[next].flight;
      if (timetable.flights[from].destination == timetable.flights[to].origin) continue;
      return fmt::format(
          "pilot {} changes airport between flights {} and {}, and no passenger leg is listed, as "
          "JSON and CSV rosters can",
          pilot + 1, from + 1, to + 1);
    }
  }
  return {};
}

}  // namespace

Fault excess_rides_fault(const Timetable& timetable, const Roster& roster, Rides rides,
                         std::int64_t least) {
  if (Fault fault = unlisted_ride_fault(timetable, roster)) return fault;
  const std::int64_t cost = count_rides(timetable, roster).cost(rides);
  if (cost <= least) return {};
  return fmt::format("it rides {} {}, and {} suffice", cost, unit_of(rides), least);
}

Fault rides_fault(const Timetable& timetable, const Rules& rules, const Roster& roster,
                  const RideProof& proof) {
  if (roster.pilots() > proof.allowed_pilots)
    return fmt::format("it has {} pilots, and {} are allowed", roster.pilots(),
                       proof.allowed_pilots);
  if (Fault fault = unlisted_ride_fault(timetable, roster)) return fault;
  const std::int64_t cost = count_rides(timetable, roster).cost(proof.rides);
  if (rules.reach == Reach::v1) return {};  // Nobody rides there.
  if (Fault fault = steps_fault(timetable, proof)) return fault;

  WideSum bound = -WideSum{proof.allowed_pilots} * proof.pilot_price;
  for (FlightId id = 0; id < timetable.flight_count(); ++id) {
    const Flight& flight = timetable.flights[id];
    const std::int64_t gain =
        potential_at(proof, flight.destination, flight.arrival + rules.turnaround) -
        potential_at(proof, flight.origin, flight.departure);
    if (gain > (proof.rides == Rides::shortest ? flight.arrival - flight.departure : 1))
      return fmt::format("a ride on flight {} gains more potential than it costs", id + 1);
    bound -= gain;
  }
  if (bound == cost) return {};
  return fmt::format("it rides {} {}, and the potentials show only that {} are needed", cost,
                     unit_of(proof.rides), static_cast<std::int64_t>(std::max<WideSum>(bound, 0)));
}

}  // namespace airsched
