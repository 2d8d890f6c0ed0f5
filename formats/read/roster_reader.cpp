#include "formats/read/roster_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/read/airports/airport_index.hpp"
#include "formats/read/roster_tables.hpp"
#include "text/folding.hpp"
#include "text/words.hpp"
#include "timetable/ride_checker.hpp"

namespace airsched {
namespace {

// One pilot may fly every flight, so a route can be far longer than a timetable's line.
constexpr std::size_t longest_route_bytes = std::size_t{10} * max_flights;

bool next_words(LineReader& lines, std::vector<std::string_view>& words) {
  for (std::string_view line; lines.next(line);) {
    words = split_words(line);
    if (!words.empty() && !words[0].starts_with('#')) return true;
  }
  return false;
}

/// Reads the routes that follow the count.
void read_routes(LineReader& lines, ClaimedRoster& claim) {
  Roster& roster = claim.roster;
  for (std::vector<std::string_view> words; next_words(lines, words);) {
    const auto not_a_flight = [&](std::string_view word) {
      return lines.error(fmt::format("{} is not a flight number", in_quotes(word)));
    };
    if (const auto word = std::ranges::find_if_not(words, all_digits); word != words.end()) {
      claim.unread_line = not_a_flight(*word);
      return;
    }
    if (roster.pilots() == claim.pilots) {
      ++claim.routes_past_count;
      continue;
    }
    for (const std::string_view word : words) {
      const auto number = parse_integer(word);
      if (!number || *number > max_flights) throw not_a_flight(word);
      roster.legs.push_back({static_cast<FlightId>(*number - 1), false});
    }
    if (roster.legs.size() > std::size_t{max_flights}) {
      throw lines.error(fmt::format("the limit is {} flights", max_flights));
    }
    roster.end_route();
  }
}

bool starts_a_table(std::string_view line) {
  const std::string text = folded(line.substr(0, 1000));
  const auto has = [&](std::string_view part) { return text.find(part) != std::string::npos; };
  return has("sep=") ||
         (has("pilot") && has("flight") && line.find_first_of(",;\t|") != std::string_view::npos);
}

Fault times_fault(const Timetable& timetable, const ClaimedRoster& claim) {
  for (std::size_t place = 0; place < claim.times.size(); ++place) {
    const FlightId id = claim.roster.legs[place].flight;
    if (id < 0 || id >= timetable.flight_count()) continue;
    const Flight& flight = timetable.flights[id];
    const auto [departure, arrival] = claim.times[place];
    if (departure == flight.departure && arrival == flight.arrival) continue;
    return fmt::format(
        "it has flight {} from minute {} to {}, and the timetable has it from {} to {}", id + 1,
        departure, arrival, flight.departure, flight.arrival);
  }
  return {};
}

}  // namespace

ClaimedRoster read_roster(LineReader& lines) {
  lines.allow_lines_up_to(longest_route_bytes);
  std::vector<std::string_view> words;
  if (!next_words(lines, words)) {
    throw InputError(lines.name(), 1, "expected the number of pilots, found nothing");
  }
  const std::string_view line(words.front().data(), words.back().data() + words.back().size());
  if (line.starts_with('{') || starts_a_table(line)) {
    lines.put_back();
    return line.starts_with('{') ? read_json_roster(lines) : read_csv_roster(lines);
  }
  const auto pilots = parse_integer(line);
  if (!pilots || *pilots < 0) {
    throw lines.error(fmt::format("expected the number of pilots, found {}", in_quotes(line)));
  }
  ClaimedRoster claim{.pilots = *pilots};
  try {
    read_routes(lines, claim);
  } catch (const InputError&) {
    if (claim.roster.pilots() < claim.pilots) throw;  // What follows the routes is not our affair.
  }
  return claim;
}

Fault claim_fault(const Timetable& timetable, const Rules& rules, const ClaimedRoster& claim) {
  if (claim.lacks_routes()) return {};
  Fault fault = times_fault(timetable, claim);
  if (!fault) fault = roster_fault(timetable, rules, claim.roster);
  const std::int64_t routes = claim.roster.pilots() + (fault ? claim.routes_past_count : 0);
  if (routes == claim.pilots) return fault;
  return fmt::format("it says {} pilots, but {} routes follow", claim.pilots, routes);
}

Fault claimed_rides_fault(const Timetable& timetable, const Rules& rules,
                          const ClaimedRoster& claim) {
  const ClaimedRides& rides = claim.rides.value();
  std::unordered_map<std::string, AirportId> ids;
  for (AirportId id = 0; id < timetable.airport_count(); ++id)
    ids[airport_key(timetable.airports[id])] = id;
  RideProof proof = rides.proof;
  proof.steps.assign(timetable.airports.size(), {});
  for (std::size_t place = 0; place < rides.airports.size(); ++place) {
    const auto id = ids.find(airport_key(rides.airports[place]));
    if (id == ids.end())
      return fmt::format("it has potentials for {}, which the timetable lacks",
                         in_quotes(rides.airports[place]));
    proof.steps[id->second] = rides.proof.steps[place];
  }
  if (Fault fault = rides_fault(timetable, rules, claim.roster, proof)) return fault;
  const RideCount listed = count_rides(timetable, claim.roster);
  if (listed == rides.count) return {};
  return fmt::format("it says {} legs and {} minutes, and its routes have {} and {}",
                     rides.count.legs, rides.count.minutes, listed.legs, listed.minutes);
}

}  // namespace airsched
