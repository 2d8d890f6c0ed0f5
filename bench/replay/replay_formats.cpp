#include "bench/replay/replay_formats.hpp"

#include <fmt/format.h>

#include "text/words.hpp"
#include "timetable/passenger_legs.hpp"

namespace airsched {
namespace {

/// Digit i holds the nodes from 4i on, with the first in its lowest bit.
std::string as_hex_digits(const std::vector<bool>& nodes) {
  std::string digits;
  for (std::size_t first = 0; first < nodes.size(); first += 4) {
    int digit = 0;
    for (std::size_t bit = 0; bit < 4 && first + bit < nodes.size(); ++bit)
      digit |= nodes[first + bit] ? 1 << bit : 0;
    digits += "0123456789abcdef"[digit];
  }
  return digits;
}

ReplayJson run_json(const RecordedRun& run) {
  ReplayJson steps = ReplayJson::array();
  ReplayJson passes = ReplayJson::array();
  for (const RecordedPass& pass : run.passes) {
    for (const RecordedSearch& search : pass.searches) {
      if (search.path.empty()) continue;
      steps.push_back({{"path", search.path},
                       {"amount", search.amount},
                       {"arcs", search.arcs},
                       {"pass", passes.size() + 1},
                       {"scans", search.scans},
                       {"visited", as_hex_digits(search.visited)}});
    }
    const RecordedSearch& last = pass.searches.back();
    passes.push_back({{"source", pass.source},
                      {"sink", pass.sink},
                      {"scans", last.scans},
                      {"visited", as_hex_digits(last.visited)}});
  }
  return {{"algo", run.algorithm},
          {"augmentations", run.work.augmentations},
          {"arc_scans", run.work.arc_scans},
          {"passes", passes},
          {"steps", steps}};
}

ReplayJson recording_json(const Recording& recording, const std::vector<std::string>& names) {
  const FlowNetwork& network = recording.network;
  ReplayJson arcs = ReplayJson::array();
  for (const Arc& arc : network.arcs) arcs.push_back({arc.tail, arc.head, arc.capacity});
  ReplayJson runs = ReplayJson::array();
  for (const RecordedRun& run : recording.runs) runs.push_back(run_json(run));
  return {{"format_version", 1},
          {"network",
           {{"nodes", names}, {"source", network.source}, {"sink", network.sink}, {"arcs", arcs}}},
          {"runs", runs}};
}

ReplayJson roster_json(const Roster& roster) {
  ReplayJson routes = ReplayJson::array();
  for (int pilot = 0; pilot < roster.pilots(); ++pilot) {
    ReplayJson& route = routes.emplace_back(ReplayJson::array());
    for (const Leg leg : roster.route(pilot))
      route.push_back(
          {{"flight", leg.flight + 1}, {"passenger", static_cast<bool>(leg.passenger)}});
  }
  return routes;
}

}  // namespace

ReplayJson replay_json(const Recording& recording, const FullReading& reading, const Rules& rules) {
  const Timetable& timetable = reading.timetable;
  std::vector<std::string> names;
  ReplayJson flights = ReplayJson::array();
  for (FlightId id = 0; id < timetable.flight_count(); ++id) {
    const Flight& flight = timetable.flights[id];
    const std::string number = reading.sources.labels(id).number;
    names.insert(names.end(), {fmt::format("u{}", id + 1), fmt::format("v{}", id + 1)});
    flights.push_back({{"name", number.empty() ? std::to_string(id + 1) : number},
                       {"origin", flight.origin},
                       {"destination", flight.destination},
                       {"departure", flight.departure},
                       {"arrival", flight.arrival}});
  }
  names.insert(names.end(), {"s", "t", "S", "T"});
  ReplayJson replay = recording_json(recording, names);
  replay["timetable"] = {{"reach", name_of(rules.reach)},
                         {"turnaround", rules.turnaround},
                         {"airports", timetable.airports},
                         {"flights", flights}};
  for (std::size_t place = 0; place < recording.runs.size(); ++place) {
    const Solution& solution = recording.runs[place].solution;
    ReplayJson& run = replay["runs"][place];
    run["pilots"] = solution.pilots();
    run["routes"] = roster_json(with_passenger_legs(timetable, rules.turnaround, solution.roster));
    run["moments"] = solution.certificate.moments;
    run["antichain"] = ReplayJson::array();
    for (const FlightId id : solution.certificate.antichain) run["antichain"].push_back(id + 1);
  }
  return replay;
}

ReplayJson replay_json(const Recording& recording, const NetworkFile& file) {
  std::vector<std::string> names(file.network.nodes);
  for (NodeId node = 0; node < file.network.nodes; ++node)
    names[node] = std::to_string(file.number_of(node));
  ReplayJson replay = recording_json(recording, names);
  for (std::size_t place = 0; place < recording.runs.size(); ++place)
    replay["runs"][place]["flow"] = recording.runs[place].flow.value;
  return replay;
}

std::string replay_page(ReplayJson replay) {
  // The page draws a path from its arcs. The path's nodes would only double the page's size.
  for (ReplayJson& run : replay["runs"]) {
    for (ReplayJson& step : run["steps"]) step.erase("path");
  }
  std::string data = replay.dump();
  replace_all(data, "<", "\\u003c");  // No name can then end the script that holds it.
  std::string page =
#include "replay_page.inc"
      ;
  constexpr std::string_view place = "/* data */";
  return page.replace(page.find(place), place.size(), data);
}

}  // namespace airsched
