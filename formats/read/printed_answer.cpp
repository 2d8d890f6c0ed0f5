#include "formats/read/printed_answer.hpp"

#include <algorithm>
#include <set>
#include <sstream>

#include "formats/read/printed_lines.hpp"

namespace airsched {
namespace {

using PrintedRoutes = std::vector<std::vector<std::int64_t>>;

/// The lines that have a route's label, wherever they are. Otherwise the first run of routes after
/// the count, or else before it.
PrintedRoutes routes_beside(const std::vector<PrintedLine>& lines, std::size_t count_line) {
  PrintedRoutes routes;
  const auto add = [&](const PrintedLine& line) {
    routes.insert(routes.end(), line.routes.begin(), line.routes.end());
  };
  for (const PrintedLine& line : lines) {
    if (line.has_route_label) add(line);
  }
  if (!routes.empty()) return routes;
  for (const auto& [begin, end] :
       {std::pair(count_line + 1, lines.size()), std::pair(std::size_t{0}, count_line)}) {
    for (std::size_t at = begin;
         at < end && (routes.empty() || !lines[at].routes.empty() || lines[at].has_route_label);
         ++at)
      add(lines[at]);
    if (!routes.empty()) break;
  }
  return routes;
}

bool lists_each_flight_once(const PrintedRoutes& routes, std::size_t skipped, FlightId flights) {
  std::set<std::int64_t> numbers;
  for (const std::vector<std::int64_t>& route : routes) {
    for (std::size_t place = skipped; place < route.size(); ++place) {
      if (!numbers.insert(route[place]).second || route[place] > flights) return false;
    }
  }
  return std::ssize(numbers) == flights;
}

/// Some programs start each route with its pilot's number or with its length.
void drop_leading_numbers(PrintedRoutes& routes, FlightId flights) {
  if (lists_each_flight_once(routes, 0, flights) || !lists_each_flight_once(routes, 1, flights))
    return;
  bool are_lengths = true;
  bool count_up = true;
  for (std::size_t pilot = 0; pilot < routes.size(); ++pilot) {
    are_lengths &= routes[pilot][0] == std::ssize(routes[pilot]) - 1;
    count_up &=
        routes[0][0] <= 1 && routes[pilot][0] == routes[0][0] + static_cast<std::int64_t>(pilot);
  }
  if (!are_lengths && !count_up) return;
  for (std::vector<std::int64_t>& route : routes) route.erase(route.begin());
}

/// Others end each route with a mark, such as 0 or -1.
void drop_closing_numbers(PrintedRoutes& routes, FlightId flights) {
  PrintedRoutes shorter = routes;
  for (std::vector<std::int64_t>& route : shorter) {
    if (route.size() < 2 || route.back() != routes[0].back() || route.back() > 1) return;
    route.pop_back();
  }
  if (lists_each_flight_once(shorter, 0, flights)) routes = shorter;
}

/// The surest count. Of equally sure ones it takes the first that has as many routes, or the first.
std::optional<std::size_t> line_of_count(const std::vector<PrintedLine>& lines) {
  constexpr int most_to_compare = 20;
  std::optional<std::size_t> best;
  std::pair<PrintedLine::Sureness, bool> best_merit;
  int compared = 0;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const std::optional<PrintedLine::Count>& count = lines[at].count;
    // A bare number after the count is more likely a route of one flight.
    if (!count || (best && !lines[at].routes.empty() &&
                   best_merit >= std::pair(PrintedLine::Sureness::plain, false)))
      continue;
    const bool fits = ++compared <= most_to_compare &&
                      std::ssize(routes_beside(lines, at)) == count->value && count->value > 1;
    const std::pair merit(
        fits ? std::max(count->sureness, PrintedLine::Sureness::plain) : count->sureness, fits);
    if (best && merit <= best_merit) continue;
    best = at;
    best_merit = merit;
  }
  return best;
}

std::vector<PrintedLine> printed_lines(const std::string& output) {
  std::istringstream stream(output);
  LineReader reader(stream, "its output");
  reader.allow_lines_up_to(output.size());
  std::vector<PrintedLine> lines;
  for (std::string_view text; reader.next(text);) {
    if (text.find_first_of("0123456789") != std::string_view::npos)
      lines.push_back(read_printed_line(text));
  }
  return lines;
}

/// Nothing if it is in no format of `bench solve`. Throws InputError for JSON that is broken.
std::optional<ClaimedRoster> exact_claim(const std::string& output) {
  std::istringstream stream(output);
  LineReader lines(stream, "its output");
  try {
    return read_roster(lines);
  } catch (const InputError&) {
    if (output.starts_with('{')) throw;
    return {};
  }
}

void judge_numbers(PrintedAnswer& answer, FlightId flights) {
  std::vector<bool> is_listed(flights + 1);
  bool is_in_range = true;
  for (const Leg leg : answer.claim.roster.legs) {
    is_in_range &= leg.flight <= flights;  // One too high is still a flight's number, and wrong.
    if (leg.flight < flights) is_listed[leg.flight + 1] = true;
  }
  const Roster& roster = answer.claim.roster;
  const auto listed = std::count(is_listed.begin(), is_listed.end(), true);
  // Airports would come again and again.
  const bool has_no_repeats =
      listed > 0 && listed == std::ssize(roster.legs) && roster.pilots() == answer.claim.pilots;
  answer.lists_the_flights = is_in_range && (2 * listed > flights || has_no_repeats);
  answer.has_more_numbers |= !answer.claim.roster.legs.empty();
}

}  // namespace

PrintedAnswer read_printed_answer(const std::string& output, FlightId flights) {
  const std::optional<ClaimedRoster> exact = exact_claim(output);
  PrintedAnswer answer{exact.value_or(ClaimedRoster{}),
                       exact && !exact->lacks_routes() &&
                           (exact->roster.pilots() == exact->pilots || !exact->unread_line),
                       exact && exact->lacks_routes()};
  // Only routes that have too many numbers can have leading ones.
  const bool has_passenger_legs =
      std::ranges::any_of(answer.claim.roster.legs, [](Leg leg) { return leg.passenger; });
  const bool is_a_table =
      exact && (!exact->times.empty() || exact->rules || output.starts_with('{'));
  if (is_a_table || has_passenger_legs ||
      (answer.is_exact && std::ssize(answer.claim.roster.legs) != flights + answer.claim.pilots)) {
    judge_numbers(answer, flights);
    return answer;
  }

  const std::vector<PrintedLine> lines = printed_lines(output);
  const std::optional<std::size_t> count_line = exact ? 0 : line_of_count(lines);
  PrintedRoutes routes = routes_beside(lines, count_line.value_or(0));
  const auto labels = std::ranges::count_if(lines, &PrintedLine::has_route_label);
  if (!count_line && labels == 0) {
    throw InputError(
        "we looked for the number of pilots, alone on a line or with a label as in 'Pilots: 12', "
        "and found nothing");
  }
  if (!exact) answer.claim.pilots = count_line ? lines[*count_line].count.value().value : labels;
  // A bare timing may follow the routes.
  if (labels == 0 && std::ssize(routes) > answer.claim.pilots) {
    answer.claim.routes_past_count = std::ssize(routes) - answer.claim.pilots;
    routes.resize(answer.claim.pilots);
  }
  drop_leading_numbers(routes, flights);
  drop_closing_numbers(routes, flights);
  Roster& roster = answer.claim.roster = {};
  for (const std::vector<std::int64_t>& route : routes) {
    for (const std::int64_t number : route)
      roster.legs.push_back({static_cast<FlightId>(number - 1), false});
    roster.end_route();
  }
  answer.has_more_numbers = labels > 0 || std::ranges::count_if(lines, [](const PrintedLine& line) {
                                            return line.numbers > 2;
                                          }) > 1;
  judge_numbers(answer, flights);
  return answer;
}

}  // namespace airsched
