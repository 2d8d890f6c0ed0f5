#include "timetable/read/roster_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "timetable/text/words.hpp"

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

}  // namespace

ClaimedRoster read_roster(LineReader& lines, FurtherLines further) {
  std::vector<std::string_view> words;
  if (!next_words(lines, words)) {
    throw InputError(lines.name(), 1, "expected the number of pilots, found nothing");
  }
  const auto pilots = parse_integer(words[0]);
  if (!pilots || *pilots < 0 || words.size() != 1) {
    const std::string_view line(words.front().begin(), words.back().end());
    throw lines.error(fmt::format("expected the number of pilots, found {}", in_quotes(line)));
  }
  ClaimedRoster claim{*pilots, {}};
  Roster& roster = claim.roster;
  const bool lenient = further == FurtherLines::ignored;
  lines.allow_lines_up_to(longest_route_bytes);
  while (!(lenient && roster.pilots() == claim.pilots) && next_words(lines, words)) {
    if (lenient && !std::ranges::all_of(words, all_digits)) break;
    for (const std::string_view word : words) {
      const auto number = parse_integer(word);
      if (!number || *number < 0 || *number > max_flights) {
        throw lines.error(fmt::format("{} is not a flight number", in_quotes(word)));
      }
      roster.legs.push_back({static_cast<FlightId>(*number - 1), false});
    }
    if (roster.legs.size() > std::size_t{max_flights}) {
      throw lines.error(fmt::format("the limit is {} flights", max_flights));
    }
    roster.end_route();
  }
  return claim;
}

Fault claim_fault(const Timetable& timetable, const Rules& rules, const ClaimedRoster& claim) {
  if (claim.roster.pilots() != claim.pilots) {
    return fmt::format("the first line says {} pilots, but {} routes follow", claim.pilots,
                       claim.roster.pilots());
  }
  return roster_fault(timetable, rules, claim.roster);
}

}  // namespace airsched
