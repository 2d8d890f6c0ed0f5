#include "formats/read/roles/named_readings.hpp"

#include <algorithm>

#include "formats/read/roles/name_rules.hpp"

namespace airsched {
namespace {

using Readings = std::vector<Columns>;
using Contents = std::vector<ColumnContent>;

Columns with_named(const Columns& columns, Role role, NamedColumn named) {
  return columns.is_chosen(role) ? columns : columns.with(role, named.column, named.rival);
}

Columns with_best(const Columns& columns, Role role, const NamedColumns& named) {
  return named.empty() ? columns : with_named(columns, role, named[0]);
}

/// A reading for each of the columns, or the reading as it is if there are none.
Readings with_each(const Columns& columns, Role role, const NamedColumns& named) {
  Readings readings;
  for (const NamedColumn each : named) readings.push_back(with_named(columns, role, each));
  return named.empty() ? Readings{columns} : readings;
}

Readings readings_of_times(const Columns& base, const Contents& contents) {
  Readings readings;
  for (const Columns& departs :
       with_each(base, Role::departure, NameRules(base, contents).times(Role::departure))) {
    const Columns lasts =
        with_best(departs, Role::duration, NameRules(departs, contents).planned_durations());
    const NameRules rules(lasts, contents);
    const NamedColumns arrivals = rules.times(Role::arrival, lasts.has(Role::duration));
    for (const NamedColumn arrival : arrivals) {
      const Columns lands = with_named(lasts, Role::arrival, arrival);
      readings.push_back(
          with_best(lands, Role::arrival_days, NameRules(lands, contents).arrival_days()));
    }
    if (lasts.has(Role::arrival)) continue;
    const Columns by_duration = lasts.has(Role::duration)
                                    ? lasts
                                    : with_best(lasts, Role::duration, rules.other_durations());
    if (arrivals.empty() || by_duration.has(Role::duration)) readings.push_back(by_duration);
  }
  return readings;
}

Readings readings_of_airports(const Columns& base, const Contents& contents) {
  const NameRules rules(base, contents);
  const NamedColumns origins = rules.airports(Role::origin);
  const NamedColumns destinations = rules.airports(Role::destination);
  if (origins.empty() && destinations.empty()) return with_each(base, Role::route, rules.routes());
  Readings readings;
  for (const Columns& leaves : with_each(base, Role::origin, origins))
    std::ranges::move(with_each(leaves, Role::destination, destinations),
                      std::back_inserter(readings));
  return readings;
}

/// The forms in which a table says on which days a row flies.
class CalendarForms {
 public:
  CalendarForms(const Columns& base, const Contents& contents)
      : base_(base), contents_(contents), rules_(base, contents), by_weekday_(base) {
    if (wants_no_date()) return;
    by_weekday_ = with_best(base, Role::days, rules_.weekdays());
    if (by_weekday_.is_open(Role::days))
      by_weekday_ = by_weekday_.with_weekday_columns(rules_.weekday_columns());
    const ColumnContent* days = rules_.content(by_weekday_.place(Role::days));
    is_weekly_ = !by_weekday_.weekday_columns().empty() ||
                 (by_weekday_.has(Role::days) &&
                  (base.is_chosen(Role::days) || (days != nullptr && days->several_weekdays) ||
                   base.words(by_weekday_.place(Role::days)).has_any(word::days)));
  }

  /// Where a row has its own date, days of the week only describe it.
  Readings all() {
    const bool has_season = base_.has(Role::first_date) || base_.has(Role::last_date);
    const NameRules rules(by_weekday_, contents_);
    const ColumnContent* departures = rules.content(base_.place(Role::departure));
    const bool times_have_dates = departures != nullptr && departures->clear_dates;
    if (!has_season && !base_.has(Role::day)) add_dates(rules.dates(is_weekly_));
    if (!has_season && !base_.has(Role::date)) add_date_parts(rules);
    if (times_have_dates || (readings_.empty() && base_.has(Role::date))) add(base_);
    if (times_have_dates || base_.has(Role::date) || base_.has(Role::day)) {
      if (readings_.empty()) add(base_);
      return readings_;
    }
    if (!has_season && !wants_no_date()) add_dates(rules.unlikely_dates(is_weekly_));
    add(wants_no_date() ? base_ : with_season(by_weekday_).value_or(by_weekday_));
    return readings_;
  }

 private:
  bool wants_no_date() const { return base_.is_off(Role::date) || base_.is_off(Role::day); }

  void add(const Columns& columns) {
    readings_.push_back(columns.repeat()
                            ? columns
                            : with_best(columns, Role::arrival_date,
                                        NameRules(columns, contents_).arrival_dates()));
  }

  void add_dates(const NamedColumns& dates) {
    for (const NamedColumn date : dates) {
      // With a last date and no first one, the date is that on which the season starts.
      const Columns dated = with_named(by_weekday_, Role::date, date);
      const std::optional<Columns> season =
          is_weekly_ && !base_.is_chosen(Role::date) ? with_season(dated) : std::nullopt;
      if (season && season->has(Role::last_date) && season->is_open(Role::first_date)) {
        add(with_named(*with_season(by_weekday_), Role::first_date, date));
      } else {
        add(with_named(base_, Role::date, date));
      }
    }
  }

  void add_date_parts(const NameRules& rules) {
    const NamedColumns months = rules.date_parts(Role::month, false);
    const Columns monthly = months.empty()
                                ? base_
                                : with_best(with_best(base_, Role::month, months), Role::year,
                                            rules.date_parts(Role::year, false));
    for (const NamedColumn day : rules.date_parts(Role::day, !months.empty()))
      add(with_named(monthly, Role::day, day));
  }

  /// Nothing if one end stands alone, which may be the date of the row's last change.
  std::optional<Columns> with_season(const Columns& columns) const {
    const Columns starts =
        with_best(columns, Role::first_date, NameRules(columns, contents_).first_dates(is_weekly_));
    const Columns season =
        with_best(starts, Role::last_date, NameRules(starts, contents_).last_dates(is_weekly_));
    const ColumnContent* first = rules_.content(season.place(Role::first_date));
    const bool is_whole = season.has(Role::first_date) &&
                          (season.has(Role::last_date) || (first != nullptr && first->date_ranges));
    return is_weekly_ || is_whole ? std::optional(season) : std::nullopt;
  }

  const Columns& base_;
  const Contents& contents_;
  const NameRules rules_;
  Columns by_weekday_;
  bool is_weekly_ = false;
  Readings readings_;
};

// Offsets that are all alike change nothing, and 0 or 1 under "arrival offset" may count days.
Columns with_offsets(const Columns& base, const Contents& contents) {
  const NameRules rules(base, contents);
  const ColumnContent* departures = rules.content(base.place(Role::departure));
  if (base.says_utc(Role::departure) || (departures != nullptr && departures->has_own_offset))
    return base;
  Columns columns = base;
  std::vector<std::string> values;
  for (const Role role : {Role::departure_offset, Role::arrival_offset}) {
    columns = with_best(columns, role, rules.offsets(role));
    const ColumnContent* found = rules.content(columns.place(role));
    if (found == nullptr || !(found->clear_offsets ||
                              columns.words(columns.place(role)).has_any(word::utc | word::zone)))
      return base;
    values.insert(values.end(), found->values.begin(), found->values.end());
  }
  return std::ranges::count(values, values[0]) < std::ssize(values) ? columns : base;
}

Columns with_labels(const Columns& base, const Contents& contents) {
  // They change no flight, so a rival name is no fault.
  const auto with_first = [](const Columns& columns, Role role, const NamedColumns& named) {
    return named.empty() ? columns : with_named(columns, role, {named[0].column});
  };
  const Columns columns =
      with_first(base, Role::flight, NameRules(base, contents).flight_numbers());
  return columns.has(Role::flight)
             ? with_first(columns, Role::airline, NameRules(columns, contents).airlines())
             : columns;
}

}  // namespace

std::vector<Columns> named_readings(const Columns& columns, Part part, const Contents& contents,
                                    bool has_zones) {
  const Columns base = columns.open_from(part);
  switch (part) {
    case Part::times:
      return readings_of_times(base, contents);
    case Part::airports:
      return readings_of_airports(base, contents);
    case Part::days:
      return CalendarForms(base, contents).all();
    case Part::offsets:
      return {has_zones ? base : with_offsets(base, contents)};
    default:
      return {with_labels(base, contents)};
  }
}

Columns likeliest_reading(Columns columns, const Contents& contents, bool has_zones, Part first) {
  for (const Part part : all_parts) {
    if (part >= first) columns = named_readings(columns, part, contents, has_zones)[0];
  }
  return columns;
}

}  // namespace airsched
