#include "formats/read/roles/column_content.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <span>
#include <unordered_set>

#include "formats/read/cells/offset_cell.hpp"
#include "formats/read/cells/route_cell.hpp"
#include "formats/read/cells/scanner.hpp"
#include "formats/read/cells/time_cell.hpp"
#include "formats/read/cells/weekdays.hpp"
#include "formats/text/csv_reader.hpp"
#include "text/folding.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

using CellValues = std::span<const std::string>;

/// One value in five may be a slip.
template <class Test>
bool nearly_all(CellValues values, Test test) {
  std::size_t misfits = 0;
  for (const std::string& value : values) {
    if (!test(value) && 5 * ++misfits > values.size()) return false;
  }
  return !values.empty();
}

auto is_whole_within(std::int64_t least, std::int64_t most) {
  return [=](const std::string& value) {
    const std::int64_t whole = parse_whole(value).value_or(-1);
    return whole >= least && whole <= most;
  };
}

bool is_airport_code(std::string_view value) {
  return (value.size() == 3 || value.size() == 4) &&
         std::ranges::all_of(value, [](char c) { return c >= 'A' && c <= 'Z'; });
}

void judge_routes(CellValues values, ColumnContent& content) {
  std::set<std::pair<std::string_view, std::string_view>> routes;
  content.routes = nearly_all(values, [&](const std::string& value) {
    const auto route = parse_route(value);
    if (route) routes.insert(*route);
    return route && is_airport_code(route->first) && is_airport_code(route->second);
  });
  // A column of markets has the same form, but names each pair of airports in one order only.
  content.routes_both_ways =
      content.routes && std::ranges::any_of(routes, [&](const auto& route) {
        return route.first != route.second && routes.contains({route.second, route.first});
      });
}

void judge_dates_and_times(CellValues values, ColumnContent& content) {
  content.clocks = nearly_all(values, [](const std::string& value) {
    return parse_time(value).value_or(TimeCell{}).kind == TimeCell::Kind::clock;
  });
  content.times_of_day =
      content.clocks && !std::ranges::all_of(content.values, [](const std::string& value) {
        return parse_time(value).value_or(TimeCell{}).value == 0;
      });
  content.times = content.clocks || content.wholes || content.decimals;
  content.durations = nearly_all(values, [](std::string_view value) {
    return parse_duration(value.substr(value.starts_with('-') ? 1 : 0));
  });
  content.dates = nearly_all(values, parse_date_or_time);
  // 24.03 may be a price, and 43548 a distance.
  content.clear_dates =
      content.dates && nearly_all(values, [](const std::string& value) {
        return !parse_number(value) || is_whole_within(19'500'000, 21'000'000)(value);
      });
  content.date_ranges = !content.dates && nearly_all(values, parse_date_range);
  content.has_own_offset = content.clocks && parse_time(values[0]).value_or(TimeCell{}).utc_offset;
  content.days_of_month = nearly_all(values, is_whole_within(0, 31));
  content.mentions_days = !content.times && nearly_all(values, mentions_a_day);
  content.days_and_words = nearly_all(values, is_day_and_word);
  content.years = nearly_all(values, is_whole_within(1950, 2100));
  content.month_names =
      nearly_all(values, [](const std::string& value) { return month_named(folded(value)) > 0; });
  content.months = content.month_names || nearly_all(values, is_whole_within(1, 12));
}

bool starts_with_airline(std::string_view value) {
  const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto is_code = [&](char c) { return is_capital(c) || is_digit(c); };
  return value.size() >= 2 && is_code(value[0]) && is_code(value[1]) &&
         (is_capital(value[0]) || is_capital(value[1]));
}

void judge_labels(CellValues values, std::size_t rows, ColumnContent& content) {
  // MO and FR are airlines too, but days are the graver thing to miss.
  const auto is_airline = [](std::string_view text) {
    return text.size() == 2 && starts_with_airline(text);
  };
  const auto is_day = [](std::string_view text) { return weekday_named(folded(text)) >= 0; };
  content.airline_codes = nearly_all(values, is_airline) && std::ranges::none_of(values, is_day);
  content.flight_numbers = nearly_all(values, [](std::string_view value) {
    return value.size() > 3 && starts_with_airline(value) && all_digits(trimmed(value.substr(2)));
  });
  const auto skips = [](const std::string& value, const std::string& next) {
    return parse_whole(next).value_or(0) - 1 != parse_whole(value);
  };
  content.is_running_number = content.wholes && content.values.size() == rows &&
                              std::ranges::adjacent_find(values, skips) == values.end();
}

void judge_weekdays(CellValues values, CellValues own_words, ColumnContent& content) {
  const auto days_in = [&](const std::string& value) { return parse_weekdays(value, own_words); };
  content.weekdays = nearly_all(values, days_in);
  content.own_weekdays = content.weekdays && !own_words.empty() && !content.wholes;
  if (!content.weekdays) return;
  // Each further rising digit makes it less likely that a number is days only by chance.
  int further_days = 0;
  content.all_weekdays = true;
  for (const std::string& value : values) {
    const std::optional<Weekdays> days = days_in(value);
    further_days += std::max(0, std::popcount(days.value_or(0)) - 1);
    content.all_weekdays &= days.has_value();
  }
  content.several_weekdays = further_days > 0;
  // As the numbers 1234 and 1235 may be.
  const bool are_serial =
      values.size() > 1 && std::ranges::all_of(values, [&](const std::string& value) {
        return value.size() == values[0].size() &&
               value.starts_with(values[0].substr(0, value.size() - 1));
      });
  // Two letters may be an airline, and 1.5 is a number.
  const auto is_spelled_out = [](const std::string& value) {
    return value.size() > 2 && !parse_number(value) && (value.size() > 3 || value[1] >= 'A');
  };
  const auto has_gaps = [&](const std::string& value) {
    return value.size() == 7 && !all_digits(value) && is_spelled_out(value);
  };
  content.clear_weekdays =
      nearly_all(values, is_spelled_out) ||
      (content.all_weekdays && std::ranges::any_of(values, has_gaps)) ||
      (content.wholes && content.all_weekdays && further_days >= 4 && !are_serial);
}

/// A cell may list several words or be a phrase, and a word may have a digit, as T2 does.
bool is_a_week_of_words(CellValues values, std::size_t rows) {
  std::map<std::string, int> uses;
  for (const std::string& value : values.first(std::min<std::size_t>(values.size(), 128))) {
    if (parse_number(value) || (has_digit(value) && values.size() > 7)) return false;
    std::string list = folded(value);
    for (const char* mark : {",", ";", "/", "|", "+", "&", "-", "、", "・"})
      replace_all(list, mark, " ");
    for (const std::string_view word : split_words(list)) ++uses[std::string(word)];
  }
  std::size_t shared = 0;
  for (const auto& [word, count] : uses) {
    if (word.size() < 3 && count == std::ssize(values)) return false;  // As in EC-MXA and EC-NGT.
    shared += count > 1 ? 1 : 0;
  }
  const auto is_a_week = [&](std::size_t days) { return days >= 5 && days <= 7 && rows > days; };
  return is_a_week(values.size()) || is_a_week(shared) ||
         (values.size() > 3 && (is_a_week(uses.size()) || (uses.size() < 5 && shared > 1)));
}

void judge_offsets(CellValues values, ColumnContent& content) {
  using enum OffsetUnit;
  for (const OffsetUnit unit : {unknown, hours, hhmm, minutes, seconds}) {
    const auto fits = [&](const std::string& value) {
      return parse_offset(value, unit).has_value();
    };
    if (!values.empty() && std::ranges::all_of(values, fits)) content.offset_units.push_back(unit);
  }
  // A time of day has no sign, and a delay is no round number of hours.
  const auto has_sign = [](const std::string& value) {
    return value.find_first_of("+-") != std::string::npos || value.starts_with("−");
  };
  content.zone_names = nearly_all(values, is_zone_name);
  content.clear_offsets =
      content.zone_names || (std::ranges::any_of(values, has_sign) &&
                             std::ranges::any_of(content.offset_units, [](OffsetUnit unit) {
                               return unit != hours && unit != minutes;
                             }));
}

}  // namespace

bool is_unsigned_number(std::string_view text) {
  return !text.starts_with('-') && parse_number_cell(text);
}

AirportForm form_of(std::string_view airport) {
  using enum AirportForm;
  if (is_airport_code(airport)) return airport.size() == 3 ? three_letters : four_letters;
  return parse_whole(airport) ? number : name;
}

bool mentions_a_day(std::string_view text) {
  bool has_year = false;
  bool has_day = false;
  for (Scanner scanner{text}; !scanner.rest.empty();) {
    const std::string_view digits = scanner.digits();
    if (digits.empty()) scanner.rest.remove_prefix(1);
    const int year = value_of_digits(digits, 4, 4);
    const int day = value_of_digits(digits, 1, 2);
    has_year |= year >= 1990 && year <= 2060;
    has_day |= day >= 1 && day <= 31;
  }
  return has_year && has_day && !parse_number(text);
}

bool is_day_and_word(std::string_view text) {
  Scanner scanner{text};
  const int day = value_of_digits(scanner.digits(), 1, 2);
  scanner.take_any(" .-");
  return day >= 1 && day <= 31 && scanner.rest.size() >= 3 &&
         scanner.rest.find_first_of("0123456789 ") == std::string_view::npos;
}

bool share_a_value(const ColumnContent& one, const ColumnContent& other) {
  const auto few = std::span(one.values).first(std::min<std::size_t>(one.values.size(), 20));
  return std::ranges::find_first_of(few, other.values) != few.end();
}

std::vector<ColumnContent> content_of(const std::vector<TableRow>& rows, std::size_t columns,
                                      const std::vector<std::string>& own_weekdays) {
  std::vector<ColumnContent> contents(columns);
  for (std::size_t column = 0; column < columns; ++column) {
    ColumnContent& content = contents[column];
    std::unordered_set<std::string_view> seen;
    for (const TableRow& row : rows) {
      const std::string& cell = row.cells[column];
      if (!is_missing(cell) && seen.insert(cell).second) content.values.push_back(cell);
    }
    constexpr std::size_t enough = 40;
    const CellValues values(content.values.data(), std::min(content.values.size(), enough));
    content.wholes = nearly_all(values, parse_whole);
    content.decimals = nearly_all(values, is_unsigned_number) &&
                       std::ranges::any_of(values, [](const std::string& value) {
                         return is_unsigned_number(value) &&
                                value.find_first_of(".,") != std::string::npos &&
                                !parse_whole(value);
                       });
    judge_labels(values, rows.size(), content);
    content.codes = nearly_all(values, is_airport_code);
    content.day_counts = nearly_all(values, parse_days_later);
    content.signed_day_counts =
        content.day_counts &&
        std::ranges::any_of(values, [](const std::string& value) { return value[0] == '+'; });
    judge_routes(content.values, content);
    judge_dates_and_times(values, content);
    judge_weekdays(values, own_weekdays, content);
    content.is_a_week_of_words = !content.routes && !content.flight_numbers &&
                                 !content.times_of_day && !content.dates &&
                                 is_a_week_of_words(content.values, rows.size());
    judge_offsets(content.values, content);
  }
  return contents;
}

}  // namespace airsched
