// The rules by which a column gets a role. Each names the meanings that its name must have, and
// those that it may have besides. Earlier rules win.

#include <fmt/format.h>

#include <algorithm>

#include "formats/read/roles/columns.hpp"
#include "formats/read/roles/weekday_columns.hpp"
#include "text/input_error.hpp"

namespace airsched {

class RoleGuesser {
 public:
  RoleGuesser(Columns& columns, const std::vector<ColumnContent>& contents)
      : columns_(columns), contents_(contents) {}

  void guess_all(bool has_zones) {
    for (const End& end : ends) guess_airport(end, {0, word::code});
    guess_times();
    for (const End& end : ends) {
      guess(end.airport, {{end.moves}, {end.bound}}, holds_no_times);
      guess_airport(end, {word::id, word::icao, word::city, word::name});
      guess(end.airport,
            {{end.place, any_place}, {end.moves, any_place}, {end.preposition, any_place}},
            holds<&ColumnContent::codes>);
    }
    guess_route();
    guess_arrival_days();
    if (!columns_.has(Role::arrival))
      guess(Role::duration, {{word::elapsed, word::time | word::actual},
                             {word::duration | word::actual, word::time},
                             {word::duration, word::time | word::scheduled}});
    guess_calendar();
    const ColumnContent* departures =
        columns_.has(Role::departure) ? content(place(Role::departure)) : nullptr;
    if (!has_zones && !columns_.says_utc(Role::departure) &&
        (departures == nullptr || !departures->has_own_offset))
      guess_offsets();
    guess(Role::flight,
          {{word::flight | word::number, word::airline},
           {word::flight},
           {word::flight | word::place, word::code | word::id | word::icao}},
          holds_no_times);
    if (columns_.has(Role::flight))
      guess(Role::airline, {{word::airline, word::place | word::code | word::icao}});
  }

 private:
  struct Rule {
    Meanings needs;
    Meanings allows = 0;
  };

  /// The roles and the words of one end of a flight.
  struct End {
    Role airport, time, offset;
    Meanings moves, bound, place, preposition, node;
  };

  /// It gets nullptr where only the name is known.
  using Test = bool (*)(const ColumnContent*);

  static constexpr End ends[] = {
      {Role::origin, Role::departure, Role::departure_offset, word::departs, word::starts,
       word::origin, word::from, word::source},
      {Role::destination, Role::arrival, Role::arrival_offset, word::arrives, word::ends,
       word::destination, word::to, word::target}};
  static constexpr Meanings any_place = word::place | word::code | word::icao | word::unknown;
  static constexpr Meanings any_time = word::time | word::hour | word::stamp;

  static bool holds_anything(const ColumnContent* /*content*/) { return true; }
  static bool holds_no_times(const ColumnContent* content) {
    return content == nullptr || !(content->clocks || content->clear_dates);
  }
  template <bool ColumnContent::*Flag>
  static bool holds(const ColumnContent* content) {
    return content != nullptr && content->*Flag;
  }
  template <bool ColumnContent::*Flag>
  static bool may_hold(const ColumnContent* content) {
    return content == nullptr || content->*Flag;
  }

  const ColumnContent* content(int column) const {
    return contents_.empty() || contents_[column].values.empty() ? nullptr : &contents_[column];
  }
  int& place(Role role) { return columns_.places_[static_cast<int>(role)]; }
  void drop(Role role) {
    if (!columns_.is_chosen(role)) place(role) = Columns::open;
  }

  bool fits(int column, const Rule& rule, Test test) const {
    constexpr Meanings harmless =
        word::flight | word::operating | word::minutes | word::hhmm | word::utc | word::local;
    const HeaderWords& words = columns_.words(column);
    return (words.meanings & rule.needs) == rule.needs &&
           !words.has_any(~(rule.needs | rule.allows | harmless)) && !columns_.is_used(column) &&
           !is_part_of_a_time(column) && test(content(column));
  }

  /// As are dep_hour and dep_minute, side by side.
  bool is_part_of_a_time(int column) const {
    const auto holds_hours = [&](int place) {
      return place >= 0 && columns_.words(place).has_any(word::hour) &&
             holds<&ColumnContent::days_of_month>(content(place));
    };
    return holds_hours(column) ||
           (columns_.words(column).has_any(word::minutes) && holds_hours(column - 1));
  }

  void guess(Role role, std::initializer_list<Rule> rules, Test test = holds_anything) {
    const auto rarity = [&](int column) { return columns_.words(column).rarity; };
    for (const Rule& rule : rules) {
      if (!columns_.is_open(role)) return;
      int best = Columns::open;
      int equal = Columns::open;
      for (int column = 0; column < std::ssize(columns_.header()); ++column) {
        if (!fits(column, rule, test) || (best >= 0 && rarity(column) > rarity(best))) continue;
        equal = best >= 0 && rarity(column) == rarity(best) ? column : Columns::open;
        if (equal == Columns::open) best = column;
      }
      place(role) = best;
      const bool are_alike =
          equal >= 0 && !contents_.empty() && contents_[best].values == contents_[equal].values;
      if (equal < 0 || are_alike || role == Role::airline || role == Role::flight) continue;
      columns_.fault_ =
          fmt::format("two columns could be the {}: {} and {}", name_of(role),
                      in_quotes(columns_.header()[best]), in_quotes(columns_.header()[equal]));
    }
  }

  /// Each kind of name that comes later in `kinds` is a worse one.
  void guess_airport(const End& end, std::initializer_list<Meanings> kinds) {
    for (const Meanings side :
         {end.place, end.preposition, end.moves | word::place, end.node, end.bound | word::place}) {
      Meanings allows = word::place | word::scheduled;
      guess(end.airport, {{side}}, holds_no_times);
      for (const Meanings kind : kinds) {
        allows |= kind | (kind == 0 ? 0 : word::code);
        guess(end.airport, {{side, allows}}, holds_no_times);
      }
    }
  }

  void guess_times() {
    for (const End& end : ends) {
      const Meanings planned = end.moves | word::scheduled;
      guess(end.time, {{planned}}, may_hold<&ColumnContent::times>);
      guess(end.time, {{planned | word::time, word::hour}, {planned | word::stamp}});
      guess(end.time, {{planned | word::gate, any_time}}, holds<&ColumnContent::times>);
    }
    guess(Role::duration,
          {{word::scheduled | word::elapsed, word::time},
           {word::scheduled | word::time},
           {word::scheduled | word::duration, word::time},
           {word::duration, word::time}},
          may_hold<&ColumnContent::durations>);
    // Beside a scheduled departure and duration, a plain arrival time is the actual one.
    const bool is_scheduled = columns_.has(Role::departure) &&
                              columns_.words(place(Role::departure)).has_any(word::scheduled);
    for (const End& end : ends) {
      const bool has_duration = end.time == Role::arrival && columns_.has(Role::duration);
      if (has_duration && is_scheduled) break;
      guess(end.time, {{end.moves | word::time, word::hour},
                       {end.moves | word::stamp},
                       {end.moves | word::gate | word::time},
                       {end.bound | word::time, word::hour | word::scheduled},
                       {end.bound | word::stamp, word::scheduled},
                       {end.moves | word::runway, any_time | word::scheduled}});
      guess(end.time, {{end.moves}, {end.bound, word::scheduled}}, may_hold<&ColumnContent::times>);
      guess(end.time,
            {{end.moves | word::date, word::scheduled},
             {end.place, any_time | word::scheduled},
             {end.preposition | word::time}},
            holds_times_of_day);
      if (has_duration) break;
      guess(end.time, {{end.moves | word::actual, any_time}}, may_hold<&ColumnContent::times>);
      guess(end.time, {{end.moves, any_time | word::scheduled | word::unknown}},
            holds_times_of_day);
      // If its cells are no times, the first of them will be named in the error.
      if (columns_.has(end.airport)) guess(end.time, {{end.moves, word::scheduled}});
    }
  }

  /// A date that a spreadsheet gave the time 00:00 is none.
  static bool holds_times_of_day(const ColumnContent* content) {
    const auto is_midnight = [](const std::string& value) {
      return value.find("00:00") != std::string::npos || value.ends_with("12:00:00 AM") ||
             value.ends_with(" 0:00");
    };
    return holds<&ColumnContent::clocks>(content) &&
           !std::ranges::all_of(content->values, is_midnight);
  }

  void guess_date(Test test, bool start_is_date) {
    // A date must be on the clock of its time.
    const Meanings clock = columns_.says_utc(Role::departure) ? word::utc : word::local;
    guess(Role::date, {{word::date | clock, word::departs | word::scheduled}}, test);
    guess(
        Role::date,
        {{word::departs | word::date | word::scheduled}, {word::departs | word::date, word::gate}},
        test);
    if (start_is_date) guess(Role::date, {{word::starts | word::date}}, test);
    guess(Role::date, {{word::date | word::flight, word::scheduled}}, test);
    guess(Role::date, {{word::date, word::scheduled}}, test);
  }

  void guess_date_parts() {
    constexpr Meanings of_departure = word::departs | word::scheduled | word::number;
    guess(Role::year, {{word::year, of_departure}});
    guess(Role::month, {{word::month, of_departure | word::place | word::name}});
    guess(Role::day, {{word::day | word::month, of_departure}});
    if (columns_.has(Role::month)) {
      guess(Role::day, {{word::day, of_departure}, {word::date, of_departure}},
            may_hold<&ColumnContent::days_of_month>);
    } else {
      // Without a month, the numbers count days.
      guess(Role::day, {{word::day, of_departure}}, [](const ColumnContent* content) {
        return holds<&ColumnContent::wholes>(content) && !content->dates &&
               !content->clear_weekdays;
      });
    }
    if (!columns_.has(Role::day)) drop(Role::month);
    if (!columns_.has(Role::month)) drop(Role::year);
  }

  void guess_days() {
    constexpr Meanings besides = word::departs | word::scheduled | word::day | word::week |
                                 word::days | word::season | word::place | word::name |
                                 word::number;
    // A plain number under "frequency" may count flights.
    guess(Role::days, {{word::days, besides}}, holds<&ColumnContent::several_weekdays>);
    guess(Role::days,
          {{word::days | word::operating, besides},
           {word::days | word::week, besides},
           {word::day | word::week, besides}},
          holds<&ColumnContent::weekdays>);
    guess(Role::days, {{word::days, besides | word::frequency}, {word::day, besides}},
          holds<&ColumnContent::clear_weekdays>);
    if (columns_.is_open(Role::days))
      columns_.weekday_columns_ = find_weekday_columns(columns_.header());
  }

  void guess_season(bool is_weekly) {
    const auto dates = [](const ColumnContent* content) {
      return content == nullptr || content->dates || content->date_ranges;
    };
    constexpr Meanings besides = word::date | word::season | word::scheduled | word::day;
    const Meanings dated = is_weekly ? 0 : word::season;
    guess(Role::first_date,
          {{word::first, besides},
           {word::starts | dated, besides},
           {word::from | dated, besides},
           {word::from | word::date},
           {word::season, besides}},
          dates);
    guess(
        Role::last_date,
        {{word::last | dated, besides}, {word::ends | dated, besides}, {word::to | dated, besides}},
        dates);
    if (columns_.has(Role::first_date))
      guess(Role::last_date, {{word::last, besides}, {word::to | word::date}}, dates);
    // One end alone may be the date of the row itself, such as that of its last change.
    const bool is_whole = columns_.has(Role::first_date) &&
                          (columns_.has(Role::last_date) ||
                           holds<&ColumnContent::date_ranges>(content(place(Role::first_date))));
    if (!is_weekly && !is_whole) {
      drop(Role::first_date);
      drop(Role::last_date);
    }
  }

  void guess_calendar() {
    const bool wants_no_date =
        place(Role::date) == Columns::switched_off || place(Role::day) == Columns::switched_off;
    if (!wants_no_date) guess_days();
    const bool is_weekly = !columns_.weekday_columns_.empty() ||
                           (columns_.has(Role::days) &&
                            (columns_.is_chosen(Role::days) ||
                             holds<&ColumnContent::several_weekdays>(content(place(Role::days))) ||
                             columns_.words(place(Role::days)).has_any(word::days)));
    const bool has_season = columns_.has(Role::first_date) || columns_.has(Role::last_date);
    if (!has_season && !columns_.has(Role::day))
      guess_date(may_hold<&ColumnContent::dates>, !is_weekly);
    if (!has_season && !columns_.has(Role::date)) guess_date_parts();
    const auto is_dated = [&] {
      return columns_.has(Role::date) || columns_.has(Role::day) ||
             (columns_.has(Role::departure) &&
              holds<&ColumnContent::clear_dates>(content(place(Role::departure))));
    };
    if (!has_season && !is_dated() && !wants_no_date) {
      guess(Role::date, {{word::day, word::departs}, {word::departs | word::date | word::actual}},
            holds<&ColumnContent::dates>);
      guess_date(holds_anything, !is_weekly);
    }
    if (is_weekly && columns_.has(Role::date) && !columns_.is_chosen(Role::date)) {
      // With a last date and no first one, the date is that on which the season starts.
      guess_season(true);
      const bool starts_season = columns_.has(Role::last_date) && !columns_.has(Role::first_date);
      if (starts_season) std::swap(place(Role::date), place(Role::first_date));
      if (!starts_season) {
        drop(Role::first_date);
        drop(Role::last_date);
      }
    }
    if (!is_dated()) {
      if (!wants_no_date) guess_season(is_weekly);
    } else if (!columns_.is_chosen(Role::days)) {
      // Each row is one flight on its date, and the days only describe it.
      drop(Role::days);
      columns_.weekday_columns_.clear();
    }
    if (columns_.repeat()) return;
    guess(Role::arrival_date, {{word::arrives | word::date | word::scheduled},
                               {word::arrives | word::date},
                               {word::ends | word::date}});
  }

  /// Beside columns of airports or of other routes, a route may be that of a whole service.
  void guess_route() {
    if (columns_.has(Role::origin) || columns_.has(Role::destination) ||
        std::ranges::count(contents_, true, &ColumnContent::codes) > 1 ||
        std::ranges::count(contents_, true, &ColumnContent::routes) > 1)
      return;
    guess(Role::route, {{0, ~Meanings{0}}}, holds<&ColumnContent::routes_both_ways>);
  }

  /// A plain "arrival day" may be the day itself, so it takes a sign or the word "offset".
  void guess_arrival_days() {
    if (!columns_.has(Role::arrival)) return;
    // If departures move too, the arrival's days may count from the row's date, or from theirs.
    for (int column = 0; column < std::ssize(contents_); ++column) {
      const ColumnContent& days = contents_[column];
      if (columns_.words(column).has_any(word::departs) && days.day_counts &&
          columns_.words(column).has_any(word::day | word::days) &&
          days.values != std::vector<std::string>{"0"})
        return;
    }
    for (const Meanings unit : {word::day, word::days}) {
      guess(Role::arrival_days, {{word::arrives | unit | word::offset, word::scheduled}},
            may_hold<&ColumnContent::day_counts>);
      guess(Role::arrival_days, {{word::arrives | unit, word::scheduled}},
            holds<&ColumnContent::signed_day_counts>);
    }
  }

  // Offsets that are all alike change nothing, and 0 or 1 under "arrival offset" may count days.
  void guess_offsets() {
    const auto offsets = [](const ColumnContent* content) {
      return content != nullptr && content->offsets();
    };
    constexpr Meanings besides = word::time | word::hour | word::zone | word::offset |
                                 word::scheduled | word::place | word::name;
    bool is_clear = true;
    std::vector<std::string> values;
    for (const End& end : ends) {
      for (const Meanings kind : {word::offset, word::zone, word::utc}) {
        guess(end.offset,
              {{end.moves | kind, besides},
               {end.place | kind, besides},
               {end.preposition | kind, besides}},
              kind == word::utc ? holds<&ColumnContent::clear_offsets> : +offsets);
      }
      const ColumnContent* found = columns_.has(end.offset) ? content(place(end.offset)) : nullptr;
      is_clear &=
          found != nullptr && (found->clear_offsets ||
                               columns_.words(place(end.offset)).has_any(word::utc | word::zone));
      if (found != nullptr) values.insert(values.end(), found->values.begin(), found->values.end());
    }
    const bool varies =
        !values.empty() && std::ranges::count(values, values[0]) < std::ssize(values);
    if (is_clear && varies) return;
    for (const End& end : ends) drop(end.offset);
  }

  Columns& columns_;
  const std::vector<ColumnContent>& contents_;
};

void guess_roles(Columns& columns, const std::vector<ColumnContent>& contents, bool has_zones) {
  RoleGuesser(columns, contents).guess_all(has_zones);
}

}  // namespace airsched
