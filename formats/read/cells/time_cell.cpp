#include "formats/read/cells/time_cell.hpp"

#include <algorithm>
#include <string>

#include "formats/read/cells/scanner.hpp"
#include "text/folding.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

bool take_clock(Scanner& text, TimeCell& cell) {
  const std::string_view first = text.digits();
  int hours = value_of_digits(first, 1, 6);
  int minutes = 0;
  int seconds = 0;
  bool is_clock = true;
  if (text.take(":") || text.take("h")) {
    minutes = value_of_digits(text.digits(), 2, 2);
    if (text.take(":")) {
      seconds = value_of_digits(text.digits(), 2, 2);
      if (text.take(".") || text.take(",")) text.digits();
    }
  } else if (first.size() == 3 || first.size() == 4 || (first.size() == 6 && cell.date)) {
    const int hhmm = first.size() == 6 ? hours / 100 : hours;
    seconds = first.size() == 6 ? hours % 100 : 0;
    hours = hhmm / 100;
    minutes = hhmm % 100;
    if (hhmm > 2400) return false;
  } else {
    is_clock = false;  // Unless AM or PM follows.
  }
  text.blanks();
  const bool pm = text.take("p");
  if (pm || (!text.rest.starts_with("ap") && !text.rest.starts_with("au") && text.take("a"))) {
    text.take_any(". ");
    text.take("m");
    text.take(".");
    if (hours < 0 || hours > 12) return false;
    hours = hours % 12 + (pm ? 12 : 0);
    is_clock = true;
  }
  cell.kind = TimeCell::Kind::clock;
  cell.value = std::int64_t{3600} * hours + 60 * minutes + seconds;
  return is_clock && hours >= 0 && minutes >= 0 && minutes < 60 && seconds >= 0 && seconds < 60;
}

/// +1 is a day later; +01, +0100 and +01:00 are offsets from UTC.
bool take_suffix(Scanner& text, TimeCell& cell) {
  text.take_any(" (");
  const bool named_utc = text.take("z") || text.take("utc") || text.take("gmt");
  if (named_utc) cell.utc_offset = 0;
  const int sign = text.take("+") ? 1 : text.take("-") ? -1 : 0;
  if (sign == 0) return true;
  const std::string_view first = text.digits();
  if (first.size() == 1 && !named_utc && !text.rest.starts_with(':')) {
    cell.days_later = static_cast<std::int8_t>(sign * value_of_digits(first, 1, 1));
    text.take_any("d)");
    return true;
  }
  const int hours = value_of_digits(first.size() == 4 ? first.substr(0, 2) : first, 1, 2);
  const int minutes = first.size() == 4 ? value_of_digits(first.substr(2), 2, 2)
                      : text.take(":")  ? value_of_digits(text.digits(), 2, 2)
                                        : 0;
  cell.utc_offset = static_cast<std::int16_t>(sign * (60 * hours + minutes));
  return hours >= 0 && hours <= 14 && minutes >= 0 && minutes < 60;
}

/// The length of the capitals and the mark that any error cell is made of, as #SPILL! is. Else 0.
std::size_t error_length(std::string_view text) {
  if (!text.starts_with('#')) return 0;
  const std::size_t mark = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/_0", 1);
  return mark > 3 && mark < text.size() && (text[mark] == '!' || text[mark] == '?') ? mark + 1 : 0;
}

}  // namespace

bool is_missing(std::string_view cell) {
  constexpr std::string_view marks[] = {"NA",   "N/A", "n/a",  "NaN", "nan", "NaT", "NULL", "null",
                                        "None", "\\N", "<NA>", "-",   "--",  "?",   "–",    "—"};
  if (cell.empty()) return true;
  if (is_digit(cell[0])) return false;
  return error_length(cell) == cell.size() || std::ranges::count(marks, cell) > 0 ||
         is_spreadsheet_error(cell);
}

bool is_spreadsheet_error(std::string_view text) {
  constexpr std::string_view errors[] = {"#N/A",   "#N/D",  "#REF!",  "#VALUE!", "#DIV/0!",
                                         "#NAME?", "#NUM!", "#NULL!", "#¡",      "#¿"};
  // A word such as #TODO! may start a comment, so one that is not listed needs a delimiter next.
  if (const std::size_t length = error_length(text);
      length > 0 && text.find_first_of(",;|\t") == length)
    return true;
  const auto starts_text = [&](std::string_view error) { return text.starts_with(error); };
  return text.starts_with('#') && std::ranges::any_of(errors, starts_text);
}

std::optional<TimeCell> parse_time(std::string_view text) {
  text = trimmed(text);
  TimeCell cell;
  if (const auto whole = parse_whole(text)) {
    cell.value = *whole;
    cell.leading_zero = text.size() > 2 && text[0] == '0' && all_digits(text);
    return cell;
  }
  // Most cells are as plain as 9:30, and the general way takes several times as long.
  if (Scanner plain{text}; text.size() >= 4 && text.size() <= 5 && text[text.size() - 3] == ':')
    return take_clock(plain, cell) && plain.rest.empty() ? std::optional(cell) : std::nullopt;
  const std::string lower = folded(text);
  Scanner scanner{lower};
  if (lower.size() > 8 && (lower[8] == 't' || lower[8] == ' ') && all_digits(lower.substr(0, 8))) {
    cell.date = parse_date(scanner.digits()).value_or(WrittenDate{});
    if (!cell.date) return {};
  } else {
    cell.date = take_date(scanner).value_or(WrittenDate{});
  }
  if (cell.date && scanner.rest.empty()) {
    cell.kind = TimeCell::Kind::date_only;
    return cell.date.year != 0 ? std::optional(cell) : std::nullopt;
  }
  if (cell.date && scanner.take_any("t, ").empty()) return {};
  if (!take_clock(scanner, cell)) return {};
  if (!cell.date) cell.date = take_date(scanner).value_or(WrittenDate{});  // As in 01:10 22 Mar.
  if (!take_suffix(scanner, cell) || !scanner.rest.empty()) return {};
  return cell;
}

std::optional<WrittenDate> parse_date_or_time(std::string_view text) {
  if (const auto date = parse_date(text)) return date;
  const auto cell = parse_time(text);
  return cell && cell->date ? std::optional(cell->date) : std::nullopt;
}

std::optional<std::int8_t> parse_days_later(std::string_view text) {
  const std::int64_t days = parse_exactly(text).whole.value_or(10);
  if (days < -9 || days > 9) return {};
  return static_cast<std::int8_t>(days);
}

std::optional<std::int64_t> parse_duration(std::string_view text) {
  if (const auto whole = parse_whole(text)) return whole;
  const std::string lower = folded(text);
  Scanner scanner{lower};
  scanner.take("pt");
  std::int64_t minutes = value_of_digits(scanner.digits(), 1, 6);
  scanner.blanks();
  if (minutes < 0) return {};
  if (const bool colon = scanner.take(":"); colon || scanner.take("h")) {
    scanner.blanks();
    const int more = value_of_digits(scanner.digits(), colon ? 2 : 1, 2);
    if (more >= 60 || (colon && more < 0)) return {};
    minutes = 60 * minutes + std::max(more, 0);
    if (colon && scanner.take(":") && value_of_digits(scanner.digits(), 2, 2) > 0) ++minutes;
    scanner.blanks();
  }
  if (scanner.take("m")) scanner.take("in");
  return scanner.rest.empty() ? std::optional(minutes) : std::nullopt;
}

}  // namespace airsched
