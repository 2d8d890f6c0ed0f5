#include "solvers/solve_rides.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solvers/algorithms.hpp"
#include "solvers/reductions/riders.hpp"
#include "solvers/side_by_side.hpp"
#include "solvers/timed.hpp"
#include "solvers/tuned/rides/primal_dual.hpp"
#include "solvers/tuned/tuned.hpp"
#include "text/input_error.hpp"
#include "timetable/checker.hpp"
#include "timetable/passenger_legs.hpp"
#include "timetable/ride_checker.hpp"

namespace airsched {
namespace {

/// What every algorithm starts from: the fewest pilots of v2, and the network of rides.
struct RideProblem {
  RideProblem(const Timetable& timetable, Minutes turnaround, Rides objective, int threads)
      : timeline(timetable, turnaround, Timeline::Ends::padded, threads) {
    if (objective == Rides::any) throw InputError("the rides must be the fewest or the shortest");
    side_by_side(
        threads, [&] { certificate = tuned_antichain(timetable, timeline); },
        [&] { network = std::make_unique<RideNetwork>(timetable, timeline, objective); });
  }

  int fewest_pilots() const { return static_cast<int>(certificate.antichain.size()); }

  Timeline timeline;
  Certificate certificate;
  std::unique_ptr<RideNetwork> network;
};

/// A ride of 0 minutes is free, so it may lead to no flight. Such rides are taken out.
Roster without_idle_rides(const Timetable& timetable, Minutes turnaround, Roster roster) {
  const auto is_free = [&](FlightId id) {
    return timetable.flights[id].arrival == timetable.flights[id].departure;
  };
  for (FlightId id = 0; id < std::ssize(roster.riders); ++id) {
    if (roster.riders[id] == 0 || !is_free(id)) continue;
    list_riders_if_few(timetable, turnaround, roster);
    break;
  }
  if (std::ranges::none_of(roster.legs,
                           [&](Leg leg) { return leg.passenger && is_free(leg.flight); }))
    return roster;
  roster = with_passenger_legs(timetable, turnaround, roster);
  roster.first_leg.erase(std::unique(roster.first_leg.begin(), roster.first_leg.end()),
                         roster.first_leg.end());
  return roster;
}

RideSolution solution_of(const Timetable& timetable, Minutes turnaround, const RideProblem& problem,
                         const RideFlow& flow, int allowed_pilots) {
  RideSolution solution;
  solution.roster =
      without_idle_rides(timetable, turnaround, problem.network->roster(timetable, flow));
  solution.certificate = problem.certificate;
  solution.fewest_pilots = problem.fewest_pilots();
  solution.rides = count_rides(timetable, solution.roster);
  solution.proof = problem.network->proof(timetable, flow, allowed_pilots);
  return solution;
}

RideSolution solve_without_rides(const Timetable& timetable, const Rules& rules,
                                 const RideOptions& options) {
  RideSolution solution{tuned_on_threads(timetable, rules, options.threads)};
  solution.fewest_pilots = solution.pilots();
  require_enough_pilots(options.pilots, solution.fewest_pilots, rules.reach);
  solution.proof = {options.rides,
                    options.pilots.value_or(solution.fewest_pilots),
                    0,
                    {timetable.airports.size(), std::vector<RideProof::Step>()}};
  return solution;
}

void require_no_fault(const Fault& fault, std::string_view algorithm) {
  if (fault) throw WrongAnswer(fmt::format("{} gave a wrong answer: {}", algorithm, *fault));
}

RideSolution checked(RideSolution solution, const Timetable& timetable, const Rules& rules,
                     const RideOptions& options) {
  require_no_fault(ride_solution_fault(timetable, rules, solution, options.threads),
                   options.algorithm);
  return solution;
}

}  // namespace

void require_enough_pilots(std::optional<int> allowed, int fewest, Reach reach) {
  if (allowed.value_or(fewest) >= fewest) return;
  throw InputError(fmt::format("{} pilots are too few: this timetable needs {} under {}",
                               allowed.value_or(fewest), fewest, name_of(reach)));
}

RideSolution solve_rides_unchecked(const Timetable& timetable, const Rules& rules,
                                   const RideOptions& options) {
  assert((validate(timetable, rules), true));
  RideAlgorithm* algorithm = find_algorithm_for(options.algorithm, Goal::least_rides).for_rides;
  if (rules.reach == Reach::v1) return solve_without_rides(timetable, rules, options);
  const int threads = threads_for(timetable, options.threads);
  return timed(
      [&] { return RideProblem(timetable, rules.turnaround, options.rides, threads); },
      [&](const RideProblem& problem) {
        require_enough_pilots(options.pilots, problem.fewest_pilots(), rules.reach);
        const int allowed = options.pilots.value_or(problem.fewest_pilots());
        const RideNetwork& network = *problem.network;
        const NodeId nodes = problem.timeline.node_count();
        Statistics statistics{.nodes = nodes,
                              .arcs = network.ride_count() + nodes - timetable.airport_count(),
                              .threads = threads};
        // Pilots beyond those of v1 have no ride left to save.
        RideFlow flow = algorithm(network, std::min(allowed, network.v1_pilots), statistics.work);
        if (allowed >= network.v1_pilots) std::ranges::fill(flow.potentials, 0);
        RideSolution solution = solution_of(timetable, rules.turnaround, problem, flow, allowed);
        solution.statistics = statistics;
        return solution;
      });
}

Fault ride_solution_fault(const Timetable& timetable, const Rules& rules,
                          const RideSolution& solution, int threads) {
  Fault of_roster;
  Fault of_certificate;
  side_by_side(
      threads_for(timetable, threads),
      [&] {
        of_roster = roster_fault(timetable, rules, solution.roster);
        if (!of_roster) of_roster = rides_fault(timetable, rules, solution.roster, solution.proof);
      },
      [&] {
        of_certificate =
            certificate_fault(timetable, rules, solution.certificate, solution.fewest_pilots);
      });
  return of_roster ? of_roster : of_certificate;
}

RideSolution solve_rides(const Timetable& timetable, const Rules& rules,
                         const RideOptions& options) {
  validate(timetable, rules);
  RideSolution solution = solve_rides_unchecked(timetable, rules, options);
  list_riders_if_few(timetable, rules.turnaround, solution.roster);
  return checked(std::move(solution), timetable, rules, options);
}

RideSolution solve_rides_unlisted(const Timetable& timetable, const Rules& rules,
                                  const RideOptions& options) {
  validate(timetable, rules);
  return checked(solve_rides_unchecked(timetable, rules, options), timetable, rules, options);
}

RideCurve ride_curve(const Timetable& timetable, Minutes turnaround, Rides rides, Proved proved) {
  const Rules rules{Reach::v2, turnaround};
  validate(timetable, rules);
  const RideProblem problem(timetable, turnaround, rides, 1);
  RideCurve curve{problem.fewest_pilots(), {0}};
  require_no_fault(certificate_fault(timetable, rules, problem.certificate, curve.fewest_pilots),
                   "tuned");
  Work work;
  PrimalDual method(*problem.network, work);
  do {
    const int before = method.pilots();
    if (before > curve.fewest_pilots) method.save_at_next_price(curve.fewest_pilots);
    for (int pilots = before; pilots > method.pilots(); --pilots)
      curve.costs.push_back(curve.costs.back() + method.price());
    if (proved != Proved::corners && method.pilots() > curve.fewest_pilots) continue;
    const RideSolution corner =
        solution_of(timetable, turnaround, problem, method.flow(), method.pilots());
    Fault fault = roster_fault(timetable, rules, corner.roster);
    if (!fault) fault = rides_fault(timetable, rules, corner.roster, corner.proof);
    if (!fault && corner.rides.cost(rides) != curve.costs.back())
      fault = "its curve misses its own roster";
    require_no_fault(fault, "tuned");
  } while (method.pilots() > curve.fewest_pilots);
  std::reverse(curve.costs.begin(), curve.costs.end());
  return curve;
}

}  // namespace airsched
