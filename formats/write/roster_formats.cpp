#include "formats/write/roster_formats.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "formats/text/csv_cell.hpp"
#include "solvers/reductions/riders.hpp"
#include "timetable/passenger_legs.hpp"

namespace airsched {
namespace {

using OrderedJson = nlohmann::ordered_json;

OrderedJson certificate_json(const Timetable& timetable, Reach reach,
                             const Certificate& certificate) {
  OrderedJson items = OrderedJson::array();
  if (reach == Reach::v2) {
    for (const FlightId id : certificate.antichain) items.push_back(id + 1);
    return {{"kind", "antichain"}, {"flights", items}};
  }
  for (AirportId id = 0; id < timetable.airport_count(); ++id) {
    items.push_back({{"airport", timetable.airports[id]}, {"moment", certificate.moments[id]}});
  }
  return {{"kind", "deficits"}, {"moments", items}};
}

OrderedJson rides_json(const Timetable& timetable, const Roster& roster, const RideProof& proof) {
  OrderedJson potentials = OrderedJson::array();
  for (AirportId id = 0; id < timetable.airport_count(); ++id) {
    OrderedJson steps = OrderedJson::array();
    for (const RideProof::Step& step : proof.steps[id])
      steps.push_back({step.from, step.potential});
    potentials.push_back({{"airport", timetable.airports[id]}, {"steps", steps}});
  }
  const RideCount count = count_rides(timetable, roster);
  return {{"objective", name_of(proof.rides)},
          {"allowed_pilots", proof.allowed_pilots},
          {"legs", count.legs},
          {"minutes", count.minutes},
          {"pilot_price", proof.pilot_price},
          {"potentials", potentials}};
}

std::string clock_time(Minutes time) {
  return fmt::format("day {} {:02}:{:02}", time / 1440 + 1, time / 60 % 24, time % 60);
}

void add_labels(const FlightLabels& labels, OrderedJson& leg) {
  if (!labels.number.empty()) leg["flight_number"] = labels.number;
  leg["source_row"] = labels.row;
  if (!labels.date.empty()) leg["date"] = labels.date;
  if (!labels.departure.empty()) leg["local_departure"] = labels.departure;
  if (!labels.arrival.empty()) leg["local_arrival"] = labels.arrival;
}

// with_riders_listed would copy a roster that has no riders.
Roster with_every_leg(const Timetable& timetable, const Rules& rules, const Roster& roster) {
  if (roster.riders.empty()) return with_passenger_legs(timetable, rules.turnaround, roster);
  return with_passenger_legs(timetable, rules.turnaround,
                             with_riders_listed(timetable, rules.turnaround, roster));
}

std::string roster_csv(const Timetable& timetable, const Rules& rules, const Roster& roster,
                       const FlightSources* sources) {
  const Roster full = with_every_leg(timetable, rules, roster);
  std::string text = "pilot,role,flight,origin,destination,departure,arrival,departs,lands";
  text += sources != nullptr && sources->flights.size() == timetable.flights.size()
              ? ",flight_number,source_row,date,local_departure,local_arrival\r\n"
              : "\r\n";
  for (int pilot = 0; pilot < full.pilots(); ++pilot) {
    for (const Leg leg : full.route(pilot)) {
      const Flight& flight = timetable.flights[leg.flight];
      text += fmt::format("{},{},{},{},{},{},{},{},{}", pilot + 1,
                          leg.passenger ? "passenger" : "pilot", leg.flight + 1,
                          csv_cell(timetable.airports[flight.origin]),
                          csv_cell(timetable.airports[flight.destination]), flight.departure,
                          flight.arrival, clock_time(flight.departure), clock_time(flight.arrival));
      if (sources != nullptr && !sources->flights.empty()) {
        const FlightLabels labels = sources->labels(leg.flight);
        text += fmt::format(",{},{},{},{},{}", csv_cell(labels.number), labels.row, labels.date,
                            labels.departure, labels.arrival);
      }
      text += "\r\n";
    }
  }
  return text;
}

}  // namespace

std::string format_roster_json(const Timetable& timetable, const Rules& rules, const Roster& roster,
                               const Certificate& certificate) {
  return format_roster_json(timetable, rules, roster, certificate, {});
}

std::string format_roster_json(const Timetable& timetable, const Rules& rules, const Roster& roster,
                               const Certificate& certificate, const FlightSources& sources,
                               const RideProof* rides) {
  const Roster full = with_every_leg(timetable, rules, roster);
  std::string text = fmt::format(
      "{{\n\"format_version\": 1,\n\"reach\": \"{}\",\n\"turnaround\": {},\n\"flights\": {},\n"
      "\"pilots\": {},\n\"routes\": [",
      name_of(rules.reach), rules.turnaround, timetable.flight_count(), full.pilots());
  // Route by route: a document of millions of legs would take gigabytes as one tree.
  for (int pilot = 0; pilot < full.pilots(); ++pilot) {
    OrderedJson route = OrderedJson::array();
    for (const Leg leg : full.route(pilot)) {
      const Flight& flight = timetable.flights[leg.flight];
      route.push_back({{"flight", leg.flight + 1},
                       {"origin", timetable.airports[flight.origin]},
                       {"destination", timetable.airports[flight.destination]},
                       {"departure", flight.departure},
                       {"arrival", flight.arrival},
                       {"passenger", static_cast<bool>(leg.passenger)}});
      if (!sources.flights.empty()) add_labels(sources.labels(leg.flight), route.back());
    }
    text += (pilot == 0 ? "\n" : ",\n") + route.dump();
  }
  text += "\n],\n\"certificate\": " + certificate_json(timetable, rules.reach, certificate).dump();
  if (rides != nullptr) text += ",\n\"rides\": " + rides_json(timetable, full, *rides).dump();
  return text + "\n}\n";
}

std::string format_roster_csv(const Timetable& timetable, const Rules& rules,
                              const Roster& roster) {
  return roster_csv(timetable, rules, roster, nullptr);
}

std::string format_roster_csv(const Timetable& timetable, const Rules& rules, const Roster& roster,
                              const FlightSources& sources) {
  return roster_csv(timetable, rules, roster, &sources);
}

}  // namespace airsched
