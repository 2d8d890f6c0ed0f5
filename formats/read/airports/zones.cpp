#include "formats/read/airports/zones.hpp"

#include <absl/time/time.h>
#include <fmt/format.h>

#include "formats/read/airports/airport_index.hpp"
#include "formats/read/cells/time_cell.hpp"
#include "text/input_error.hpp"

namespace airsched {

struct TimeZone::Rules {
  absl::TimeZone zone;
};

std::optional<TimeZone> TimeZone::named(const std::string& name) {
  // Abseil would take a path too, and open that file.
  const bool is_plain = !name.empty() && name[0] >= 'A' && name[0] <= 'Z' &&
                        name.find_first_of(".:") == std::string::npos;
  Rules rules;
  if (!is_plain || !absl::LoadTimeZone(name, &rules.zone)) return {};
  TimeZone zone;
  zone.rules_ = std::make_shared<const Rules>(rules);
  return zone;
}

std::array<int, 2> TimeZone::offsets_at_local(std::int64_t minutes) const {
  const absl::TimeZone::TimeInfo instants = rules_->zone.At(absl::CivilMinute(1970) + minutes);
  const auto offset = [&](absl::Time instant) {
    return static_cast<int>((60 * minutes - absl::ToUnixSeconds(instant)) / 60);
  };
  return {offset(instants.pre), offset(instants.post)};
}

int TimeZone::offset_at_utc(std::int64_t minutes) const {
  return rules_->zone.At(absl::FromUnixSeconds(60 * minutes)).offset / 60;
}

void Zones::add(std::string_view airport, std::string_view zone, std::int64_t line) {
  if (is_missing(zone)) zone = {};
  Entry& entry = entries_[airport_key(airport)];
  if (entry.zone.empty()) {
    entry = {std::string(zone), line};
  } else if (!zone.empty() && zone != entry.zone) {
    entry.line_of_another = line;
  }
}

bool Zones::has(std::string_view airport) const {
  return entries_.contains(airport_key(airport));
}

std::optional<TimeZone> Zones::find(std::string_view airport) const {
  const auto found = entries_.find(airport_key(airport));
  if (found == entries_.end()) return {};
  const auto& [zone, line, line_of_another] = found->second;
  if (zone.empty()) throw InputError(file_, line, in_quotes(airport) + " has no time zone here");
  if (line_of_another != 0) {
    throw InputError(file_, line_of_another,
                     fmt::format("{} has another zone on line {}", in_quotes(airport), line));
  }
  if (std::optional<TimeZone> known = TimeZone::named(zone)) return known;
  throw InputError(
      file_, line,
      fmt::format(
          "the system's time zone database (tzdata) has no {}. If it is an old name, such as "
          "US/Eastern or Asia/Calcutta, install the package tzdata-legacy, where Debian and "
          "Ubuntu now keep those, or write the present name",
          in_quotes(zone)));
}

}  // namespace airsched
