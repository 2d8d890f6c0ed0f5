#include "formats/read/roles/unused_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/read/cells/time_cell.hpp"
#include "formats/read/cells/weekdays.hpp"
#include "text/folding.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

constexpr std::size_t most_unclear_columns = 12;
constexpr std::size_t most_flights_followed = 100'000;

/// Whether the reader could take the column in this role.
bool is_readable_as(Role role, const ColumnContent& content) {
  if (content.values.empty()) return true;
  if (role == Role::days)
    return std::ranges::all_of(
        content.values, [](const std::string& value) { return parse_weekdays(value).has_value(); });
  if (role == Role::departure_offset) return content.offsets();
  if (role == Role::year || role == Role::month || role == Role::day)
    return content.wholes || content.month_names;
  return content.dates || (role == Role::first_date && content.date_ranges);
}

std::optional<TimeCell> first_time(const ColumnContent& content) {
  return content.values.empty() ? std::nullopt : parse_time(content.values[0]);
}

std::string_view in_words(Role role) {
  switch (role) {
    case Role::year:
    case Role::month:
    case Role::day:
      return "part of a date";
    case Role::days:
      return "days of the week";
    case Role::departure_offset:
      return "a UTC offset";
    default:
      return "a date";
  }
}

}  // namespace

UnusedColumns::UnusedColumns(const TableHeading& heading, const Columns& columns,
                             const std::vector<ColumnContent>& contents, bool has_zones,
                             FirstValues& first_values)
    : heading_(heading), columns_(columns), contents_(contents) {
  const TimeCell departure =
      first_time(contents[columns.place(Role::departure)]).value_or(TimeCell{});
  // Past two days of minutes, bare numbers count through the days themselves.
  const bool counts_on =
      std::ranges::any_of(contents[columns.place(Role::departure)].values,
                          [](const std::string& value) { return parse_whole(value) > 2 * 1440; });
  is_dated_ = departure.date || counts_on || columns.has(Role::date) || columns.has(Role::month) ||
              columns.has(Role::first_date);
  may_need_offsets_ = !has_zones && !columns.says_utc(Role::departure) && !departure.utc_offset &&
                      !counts_on && columns.is_open(Role::departure_offset);
  for (int column = 0; column < std::ssize(contents); ++column) {
    const HeaderWords& words = columns.words(column);
    const ColumnContent& content = contents[column];
    const bool is_other =
        words.has_any(word::clerical) || (words.has_any(word::other | word::gate) &&
                                          !words.has_any(word::date) && !content.clear_dates);
    if (columns.is_used(column) || is_other) continue;
    std::optional<Role> role = clear_role(column);
    const bool is_blank = !role && !is_dated_ && content.values.empty();
    if (is_blank) role = Role::date;
    if (role) {
      if (!is_ruled_out(*role))
        clear_.push_back(
            {column, *role, &first_values[column_key(columns.header()[column])], is_blank});
    } else if (role = unclear_role(content);
               role && !is_ruled_out(*role) && unclear_.size() < most_unclear_columns) {
      unclear_.push_back({column, *role});
    }
  }
}

std::optional<Role> UnusedColumns::unclear_role(const ColumnContent& content) const {
  if (is_dated_)
    return content.clear_dates && !content.clocks ? std::optional(Role::date) : std::nullopt;
  if (content.years) return Role::year;
  if (content.month_names || (content.days_of_month && columns_.has(Role::day))) return Role::month;
  if (content.days_of_month) return Role::day;
  // As 240105, or Unix seconds.
  if (content.dates || (content.wholes && content.values[0].size() >= 6)) return Role::date;
  return content.weekdays ? std::optional(Role::days) : std::nullopt;
}

bool UnusedColumns::is_ruled_out(Role role) const {
  const auto is_off = [&](Role each) { return columns_.is_chosen(each) && !columns_.has(each); };
  return columns_.is_chosen(role) ||
         (role != Role::departure_offset && (is_off(Role::date) || is_off(Role::day)));
}

std::optional<Role> UnusedColumns::clear_role(int column) const {
  const HeaderWords& words = columns_.words(column);
  const ColumnContent& content = contents_[column];
  const bool counts_days = words.has_any(word::day | word::days | word::date) ||
                           (words.has_any(word::arrives) && !words.has_any(word::utc | word::zone));
  const bool is_named_offset = words.has_any(word::zone | word::offset | word::utc) &&
                               !counts_days && !content.clocks && !content.clear_dates;
  if (may_need_offsets_ &&
      (content.clear_offsets ||
       (is_named_offset &&
        (content.offsets() || words.has_any(word::zone | word::departs | word::origin)))))
    return Role::departure_offset;
  return date_role(column);
}

std::optional<Role> UnusedColumns::date_role(int column) const {
  const HeaderWords& words = columns_.words(column);
  const ColumnContent& content = contents_[column];
  const bool is_numeric = content.wholes || content.values.empty();
  const bool lacks_year =
      columns_.has(Role::month)
          ? !columns_.has(Role::year)
          : columns_.has(Role::date) && !contents_[columns_.place(Role::date)].values.empty() &&
                parse_date_or_time(contents_[columns_.place(Role::date)].values[0])
                        .value_or(WrittenDate{})
                        .year == 0;
  if ((lacks_year || !is_dated_) && words.has_any(word::year) &&
      !words.has_any(word::day | word::week) && is_numeric)
    return Role::year;
  if (lacks_year && content.years) return Role::year;
  const bool is_days = content.clear_weekdays ||
                       (words.has_any(word::days | word::week) && (content.weekdays || is_numeric));
  if (is_days && !columns_.has_days() && (!is_dated_ || columns_.has(Role::first_date)))
    return Role::days;
  if (columns_.repeat() &&
      (content.clear_dates || content.date_ranges || words.has_any(word::season)) &&
      !columns_.has(Role::last_date))
    return columns_.has(Role::first_date) ? Role::last_date : Role::first_date;
  if (is_dated_ || (words.has_any(word::arrives) && !content.dates)) return {};
  if (content.date_ranges) return Role::first_date;
  if (content.clear_dates || words.has_any(word::date)) return Role::date;
  if (words.has_any(word::month) && !content.values.empty()) return Role::month;
  if (words.has_any(word::day | word::week) && is_numeric && !columns_.has(Role::day))
    return Role::day;
  const bool is_only_a_day = words.has_any(word::day) && !words.has_any(word::unknown | word::time);
  if ((words.has_any(word::days) || is_only_a_day) && !columns_.has_days()) return Role::days;
  return {};
}

void UnusedColumns::watch(const TableRow& row) {
  for (const Suspect& suspect : clear_) {
    const std::string& value = row.cells[suspect.column];
    if (value == *suspect.first_value || is_missing(value)) continue;
    if (suspect.was_blank && (parse_number(value) || !parse_date_or_time(value))) continue;
    if (!suspect.first_value->empty()) {
      throw refusal(
          suspect, row.line,
          fmt::format("varies, from {} to {},", in_quotes(*suspect.first_value), in_quotes(value)));
    }
    *suspect.first_value = value;
  }
  if (!unclear_.empty()) count_recurrences(row);
}

void UnusedColumns::count_recurrences(const TableRow& row) {
  const auto hash = [&](int column) { return std::hash<std::string>{}(row.cells[column]); };
  std::size_t flight = 0;
  for (const Role role :
       {Role::origin, Role::destination, Role::route, Role::departure, Role::date, Role::year,
        Role::month, Role::day, Role::days, Role::first_date, Role::flight}) {
    if (columns_.has(role)) flight = 31 * flight + hash(columns_.place(role));
  }
  const auto first = first_of_flight_.find(flight);
  const bool is_new = first == first_of_flight_.end();
  if (is_new && first_of_flight_.size() >= most_flights_followed) return;
  ++rows_counted_;
  for (std::size_t place = 0; place < unclear_.size(); ++place) {
    Suspect& suspect = unclear_[place];
    if (suspect.values.size() < most_flights_followed)
      suspect.values.insert(row.cells[suspect.column]);
    if (is_new) {
      first_of_flight_[flight].push_back(hash(suspect.column));
    } else if (first->second[place] != hash(suspect.column) && suspect.recurrences++ == 0) {
      suspect.line = row.line;
    }
  }
}

void UnusedColumns::finish() const {
  const Suspect* likeliest = nullptr;
  for (const Suspect& suspect : unclear_) {
    // A day has many flights, while a row's number has one.
    if (suspect.recurrences < std::max<std::int64_t>(3, rows_counted_ / 4) ||
        2 * std::ssize(suspect.values) > rows_counted_)
      continue;
    if (likeliest == nullptr || suspect.recurrences > likeliest->recurrences) likeliest = &suspect;
  }
  if (likeliest != nullptr)
    throw refusal(*likeliest, likeliest->line, "tells apart rows of the same flight,");
}

InputError UnusedColumns::refusal(const Suspect& suspect, std::int64_t line,
                                  std::string_view sign) const {
  RoleChoices use{{suspect.role, suspect.column}};
  const RoleChoices ignore{
      {suspect.role, columns_.has(suspect.role) ? columns_.place(suspect.role) : no_column}};
  // Offsets and the ends of a season come in pairs, the departure's or the first before the other.
  const bool is_offset = suspect.role == Role::departure_offset;
  std::vector<int> pair;
  for (const Suspect& other : clear_) {
    if (other.role == suspect.role) pair.push_back(other.column);
  }
  if (pair.size() == 2 && (is_offset || suspect.role == Role::first_date)) {
    if (columns_.words(pair[0]).has_any(word::arrives | word::destination))
      std::swap(pair[0], pair[1]);
    use = {{suspect.role, pair[0]}, {is_offset ? Role::arrival_offset : Role::last_date, pair[1]}};
  }
  std::string to_use = "To use it, add:\n  " + columns_option(columns_, use);
  const bool is_week =
      columns_.words(suspect.column).has_any(word::week) && suspect.role == Role::day;
  if (is_week ||
      (!columns_.has(Role::day) && (suspect.role == Role::year || suspect.role == Role::month))) {
    to_use =
        "It needs the day of the month beside it: name both with --columns, or keep one of its "
        "values with --where.";
  } else if (!is_readable_as(suspect.role, contents_[suspect.column])) {
    to_use =
        "We cannot read its values. Write dates as 2015-01-02, days as Mon or 1.3.5.., and offsets "
        "as -05:00.";
  }
  return {
      heading_.file, line,
      fmt::format(
          "the column {} {} and looks like {}, but it is not used.\n{}\nTo ignore it, add:\n  {}",
          in_quotes(columns_.header()[suspect.column]), sign, in_words(suspect.role), to_use,
          columns_option(columns_, ignore))};
}

}  // namespace airsched
