// Our fastest exact solver. v1 is one sweep over the sorted events; v2 improves on that by a flow.

#include "solvers/timed.hpp"
#include "solvers/tuned/chain_flow.hpp"

namespace airsched {
namespace {

Solution sweep(const Timetable& timetable, const std::vector<Event>& events) {
  Solution solution;
  solution.roster = play_events(timetable, events, std::vector<int>(timetable.flights.size()),
                                &solution.certificate.moments);
  return solution;
}

Solution flow(const Timetable& timetable, const Timeline& timeline) {
  Solution solution;
  Statistics& statistics = solution.statistics;
  statistics.nodes = timeline.node_count();
  statistics.arcs = timetable.flight_count() + timeline.node_count() - timeline.airport_count();
  std::vector<int> passengers;
  {  // The roster reuses the memory of the search.
    ChainFlow chains(timeline, statistics.work);
    chains.minimise_pilots();
    solution.certificate = timeline.certificate(timetable, Reach::v2, chains.first_reached());
    passengers = chains.passengers();
  }
  solution.roster = play_events(timetable, timeline.events, std::move(passengers));
  return solution;
}

}  // namespace

Solution tuned(const Timetable& timetable, const Rules& rules) {
  if (rules.reach == Reach::v1) {
    return timed([&] { return events_in_order(timetable, rules.turnaround); },
                 [&](const std::vector<Event>& events) { return sweep(timetable, events); });
  }
  return timed([&] { return Timeline(timetable, rules.turnaround, Timeline::Ends::padded); },
               [&](const Timeline& timeline) { return flow(timetable, timeline); });
}

}  // namespace airsched
