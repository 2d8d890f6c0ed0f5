#include "formats/read/roster_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <tuple>

#include "formats/text/csv_reader.hpp"
#include "formats/text/json_depth.hpp"
#include "text/folding.hpp"

namespace airsched {
namespace {

using Json = nlohmann::json;

class JsonRoster {
 public:
  explicit JsonRoster(const std::string& name) : name_(name) {}

  ClaimedRoster read(const std::string& text) {
    // Each route is taken and dropped as it ends: millions of legs would take gigabytes as a tree.
    bool in_routes = false;
    const auto take_routes = [&](int depth, Json::parse_event_t event, const Json& value) {
      if (depth == 1 && event == Json::parse_event_t::key) in_routes = value == "routes";
      if (!in_routes || depth != 2 || event != Json::parse_event_t::array_end) return true;
      add_route(value);
      return false;
    };
    Json document;
    try {
      document = Json::parse(text, take_routes);
    } catch (const Json::parse_error& error) {
      const auto lines_before =
          std::ranges::count(std::string_view(text).substr(0, error.byte - 1), '\n');
      throw InputError(name_, 1 + std::min(lines_before, std::ranges::count(text, '\n') - 1),
                       "the JSON is broken or cut short");
    } catch (const Json::out_of_range&) {
      throw error("a number is too large");
    }
    if (document.value("format_version", Json(1)) != 1)
      throw error("a later version of bench wrote this");
    if (!document.value("routes", Json()).empty())
      throw error("'routes' is not a list of lists of legs");
    claim_.must_have_routes = document.contains("routes");
    claim_.pilots = number(document, "pilots", max_flights);
    if (document.contains("reach") && document.contains("turnaround")) {
      if (document["reach"] != "v1" && document["reach"] != "v2")
        throw error("'reach' is not v1 or v2");
      claim_.rules = Rules{document["reach"] == "v1" ? Reach::v1 : Reach::v2,
                           static_cast<Minutes>(number(document, "turnaround", max_turnaround))};
    }
    if (document.contains("rides")) read_rides(document["rides"]);
    if (claim_.times.size() != claim_.roster.legs.size()) claim_.times.clear();
    return std::move(claim_);
  }

 private:
  void read_rides(const Json& rides) {
    constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
    if (!rides.is_object()) throw error("'rides' is not an object with the proof of the rides");
    ClaimedRides& claimed = claim_.rides.emplace();
    claimed.count = {number(rides, "legs", most), number(rides, "minutes", most)};
    const Json objective = rides.value("objective", Json());
    if (objective != "fewest" && objective != "shortest")
      throw error("'objective' is not fewest or shortest");
    claimed.proof = {objective == "fewest" ? Rides::fewest : Rides::shortest,
                     static_cast<int>(number(rides, "allowed_pilots", max_flights)),
                     number(rides, "pilot_price", most)};
    const auto is_step = [](const Json& step) {
      return step.is_array() && step.size() == 2 && step[0].is_number_unsigned() &&
             step[1].is_number_integer() &&
             step[0].get<std::uint64_t>() <= std::uint64_t{max_time} + 1;
    };
    for (const Json& each : rides.value("potentials", Json())) {
      const Json steps = each.is_object() ? each.value("steps", Json()) : Json();
      if (!steps.is_array() || !each.value("airport", Json()).is_string() ||
          !std::all_of(steps.begin(), steps.end(), is_step))
        throw error(
            "'potentials' is not a list of airports, each with its steps as [minute, potential]");
      claimed.airports.push_back(each["airport"]);
      claimed.proof.steps.emplace_back();
      for (const Json& step : steps) claimed.proof.steps.back().push_back({step[0], step[1]});
    }
  }

  void add_route(const Json& route) {
    for (const Json& leg : route) {
      const auto flight = static_cast<FlightId>(number(leg, "flight", max_flights) - 1);
      const Json passenger = leg.value("passenger", Json(false));
      if (!passenger.is_boolean()) throw error("'passenger' is not true or false");
      claim_.roster.legs.push_back({flight, passenger.get<bool>()});
      if (!leg.contains("departure") || !leg.contains("arrival")) continue;
      constexpr std::int64_t latest = std::numeric_limits<Minutes>::max();
      claim_.times.emplace_back(number(leg, "departure", latest), number(leg, "arrival", latest));
    }
    claim_.roster.end_route();
  }

  std::int64_t number(const Json& object, const char* field, std::int64_t most) const {
    const Json value = object.is_object() ? object.value(field, Json()) : Json();
    if (value.is_number_unsigned() &&
        value.get<std::uint64_t>() <= static_cast<std::uint64_t>(most)) {
      return value.get<std::int64_t>();
    }
    const std::string_view name = field;
    const bool is_of_leg = name == "flight" || name == "departure" || name == "arrival";
    throw error(fmt::format("{}'{}' is not a whole number from 0 to {}",
                            is_of_leg ? fmt::format("pilot {}: ", claim_.roster.pilots() + 1) : "",
                            field, most));
  }

  InputError error(std::string_view cause) const {
    return InputError(fmt::format("{}: {}", name_, cause));
  }

  const std::string& name_;
  ClaimedRoster claim_;
};

struct CsvLeg {
  std::int64_t pilot;
  std::int64_t departure;
  std::int64_t arrival;
  Leg leg;
};

std::int64_t whole_cell(const CsvReader& row, std::string_view column, std::int64_t most) {
  const std::string_view cell = row.cell(column);
  // All our numbers here are whole, so only zeros can follow a decimal comma.
  const auto value =
      parse_whole_cell(cell, cell.ends_with(",0") || cell.ends_with(",00") ? ',' : '.');
  if (value && *value >= 0 && *value <= most) return *value;
  throw row.error(
      fmt::format("{} is {}, not a whole number from 0 to {}", column, in_quotes(cell), most));
}

}  // namespace

ClaimedRoster read_json_roster(LineReader& lines) {
  const std::string text = lines.rest(std::size_t{4000} << 20);
  require_shallow_json(text, lines.name());
  return JsonRoster(lines.name()).read(text);
}

ClaimedRoster read_csv_roster(LineReader& lines) {
  CsvReader row(lines);
  for (const char* column : {"pilot", "flight"}) {
    if (!row.has_one(column))
      throw row.error(fmt::format("a roster needs one column '{}'", column));
  }
  const bool has_times = row.has_one("departure") && row.has_one("arrival");
  const auto time = [&](const char* column) {
    return has_times ? whole_cell(row, column, std::numeric_limits<Minutes>::max()) : 0;
  };
  std::vector<CsvLeg> legs;
  while (row.next()) {
    const std::string role = row.has_one("role") ? folded(row.cell("role")) : "pilot";
    if (role != "pilot" && role != "passenger") {
      throw row.error(
          fmt::format("role is {}, not pilot or passenger", in_quotes(row.cell("role"))));
    }
    legs.push_back(
        {whole_cell(row, "pilot", max_flights),
         time("departure"),
         time("arrival"),
         {static_cast<FlightId>(whole_cell(row, "flight", max_flights) - 1), role == "passenger"}});
  }
  std::ranges::stable_sort(legs, {},
                           [](const CsvLeg& each) { return std::tie(each.pilot, each.departure); });
  ClaimedRoster claim;
  for (std::size_t place = 0; place < legs.size(); ++place) {
    claim.roster.legs.push_back(legs[place].leg);
    if (has_times) claim.times.emplace_back(legs[place].departure, legs[place].arrival);
    if (place + 1 == legs.size() || legs[place + 1].pilot != legs[place].pilot)
      claim.roster.end_route();
  }
  claim.pilots = claim.roster.pilots();
  return claim;
}

}  // namespace airsched
