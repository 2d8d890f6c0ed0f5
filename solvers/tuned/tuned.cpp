// Our fastest exact solver. v1 is one sweep over the sorted events; v2 is a flow, found by another.

#include "solvers/tuned/tuned.hpp"

#include "solvers/algorithms.hpp"
#include "solvers/reductions/riders.hpp"
#include "solvers/reductions/timeline_network.hpp"
#include "solvers/side_by_side.hpp"
#include "solvers/timed.hpp"
#include "solvers/tuned/backward_sweep.hpp"

namespace airsched {
namespace {

Solution sweep(const Timetable& timetable, const std::vector<Event>& events) {
  Solution solution;
  solution.roster = play_events(timetable, events, std::vector<int>(timetable.flights.size()),
                                &solution.certificate.moments);
  return solution;
}

/// For the timetables on which the sweep gives up.
Solution as_a_network(const Timetable& timetable, const Timeline& timeline,
                      const UsefulRides& rides, const Budgets& budgets) {
  const PrunedNetwork pruned(timeline, rides);
  const NetworkSolution flow = tuned_max_flow_within(pruned.network, budgets);
  std::vector<int> passengers(timetable.flights.size());
  for (std::size_t ride = 0; ride < pruned.flight_of_ride.size(); ++ride)
    passengers[pruned.flight_of_ride[ride]] = static_cast<int>(flow.flows[ride]);
  Solution solution =
      timeline_solution(timetable, Reach::v2, timeline, std::move(passengers), flow.source_side);
  solution.statistics.work = flow.statistics.work;
  return solution;
}

struct PrunedTimeline {
  PrunedTimeline(const Timetable& timetable, Minutes turnaround, int threads)
      : timeline(timetable, turnaround, Timeline::Ends::padded, threads),
        rides(std::in_place, timeline) {}

  Timeline timeline;
  std::optional<UsefulRides> rides;  // Let go of once the search is over.
};

Solution flow(const Timetable& timetable, PrunedTimeline& network, int threads,
              const Budgets& budgets) {
  const Timeline& timeline = network.timeline;
  Statistics statistics{
      .nodes = timeline.node_count(),
      .arcs = timetable.flight_count() + timeline.node_count() - timeline.airport_count()};
  std::vector<int> passengers;
  std::vector<NodeId> first_closed;
  {  // The roster reuses the memory of the search.
    const UsefulRides& rides = network.rides.value();
    BackwardSweep search(timetable, timeline, rides, statistics.work, budgets);
    if (!search.minimise_pilots()) {
      Solution solution = as_a_network(timetable, timeline, rides, budgets);
      statistics.work.arc_scans += solution.statistics.work.arc_scans;
      solution.statistics = statistics;
      return solution;
    }
    first_closed = search.first_closed();
    passengers = search.passengers();
  }
  network.rides.reset();
  Solution solution{.statistics = statistics};
  side_by_side(
      threads,
      [&] { solution.roster = roster_of(timetable, timeline.events, std::move(passengers)); },
      [&] { solution.certificate = timeline.certificate(timetable, Reach::v2, first_closed); });
  return solution;
}

}  // namespace

Solution tuned_on_threads(const Timetable& timetable, const Rules& rules, int threads) {
  return tuned_within(timetable, rules, threads, {});
}

Solution tuned_within(const Timetable& timetable, const Rules& rules, int threads,
                      const Budgets& budgets) {
  threads = threads_for(timetable, threads);
  Solution solution =
      rules.reach == Reach::v1
          ? timed([&] { return events_in_order(timetable, rules.turnaround, threads); },
                  [&](const std::vector<Event>& events) { return sweep(timetable, events); })
          : timed([&] { return PrunedTimeline(timetable, rules.turnaround, threads); },
                  [&](PrunedTimeline& network) {
                    return flow(timetable, network, threads, budgets);
                  });
  solution.statistics.threads = threads;
  return solution;
}

Certificate tuned_antichain(const Timetable& timetable, const Timeline& timeline) {
  const UsefulRides rides(timeline);
  Work work;
  BackwardSweep search(timetable, timeline, rides, work);
  return search.minimise_pilots()
             ? timeline.certificate(timetable, Reach::v2, search.first_closed())
             : as_a_network(timetable, timeline, rides, {}).certificate;
}

Solution tuned(const Timetable& timetable, const Rules& rules) {
  return tuned_on_threads(timetable, rules, 1);
}

}  // namespace airsched
