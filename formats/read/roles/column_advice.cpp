#include "formats/read/roles/column_advice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "formats/text/shell_words.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

/// The column's name, or its number where the option could not hold the name.
std::string column_label(const Columns& columns, int column) {
  const std::string& name = columns.header()[column];
  const auto is_awkward = [](unsigned char c) {
    return c < ' ' || c == ',' || c == '\'' || c == ']' || c == 0x7F;
  };
  return columns.find(name) == column && name.size() <= 60 && std::ranges::none_of(name, is_awkward)
             ? name
             : std::to_string(column + 1);
}

class ContentGuess {
 public:
  ContentGuess(const Columns& columns, std::vector<ColumnContent> contents)
      : columns_(columns), contents_(std::move(contents)) {
    contents_.resize(columns.header().size());
    // Wider tables would make the search for a pair of columns slow.
    contents_.resize(std::min<std::size_t>(contents_.size(), 200));
  }

  RoleChoices choices() {
    using Content = const ColumnContent&;
    const std::vector<Role> missing = columns_.missing();
    const auto lacks = [&](Role role) { return std::ranges::count(missing, role) > 0; };
    for (const Role role : {Role::departure, Role::arrival}) {
      if (!lacks(role)) continue;
      take_first(role, [](Content content) { return content.clocks; });
      take_first(role, looks_like_hhmm);
    }
    if (lacks(Role::origin) && lacks(Role::destination)) take_airports();
    for (const Role role : missing) {
      const bool is_airport = role == Role::origin || role == Role::destination;
      take_first(role, [&](Content content) {
        return is_airport ? content.codes : content.times && !content.days_of_month;
      });
      take_first(role, [&](Content content) {
        return is_airport ? !content.times && !content.dates : content.times;
      });
      take_first(role, [](Content) { return true; });
    }
    if (!columns_.has(Role::date) && !columns_.has(Role::day) && !columns_.repeat())
      take_calendar();
    for (const Role role : missing) choices_.emplace(role, 0);  // No column is left for it.
    if (!columns_.fault().empty()) {  // Then what the names say must be settled too.
      for (int role = 0; role < static_cast<int>(Role::airline); ++role) {
        if (columns_.has(Role(role))) choices_.emplace(Role(role), columns_.place(Role(role)));
      }
    }
    return choices_;
  }

 private:
  static bool looks_like_hhmm(const ColumnContent& content) {
    std::int64_t least = 2400;
    std::int64_t most = 0;
    for (const std::string& value : content.values) {
      const std::int64_t time = parse_whole(value).value_or(-1);
      if (time < 0 || time > 2400 || time % 100 >= 60) return false;
      least = std::min(least, time);
      most = std::max(most, time);
    }
    return most - least >= 100;  // Flight numbers and years lie closer together.
  }

  bool is_free(int column) const {
    return !columns_.is_used(column) && std::ranges::none_of(choices_, [&](const auto& choice) {
      return choice.second == column;
    });
  }

  template <class Test>
  void take_first(Role role, Test test) {
    for (int column = 0; column < std::ssize(contents_) && !choices_.contains(role); ++column) {
      if (is_free(column) && test(contents_[column])) choices_[role] = column;
    }
  }

  /// Flights leave from where others land, so the two columns share their values.
  void take_airports() {
    std::pair<bool, double> best{false, 0};
    for (int first = 0; first < std::ssize(contents_); ++first) {
      const ColumnContent& origins = contents_[first];
      if (!is_free(first) || origins.clocks || origins.clear_dates || origins.clear_offsets)
        continue;
      const std::set<std::string> known(origins.values.begin(), origins.values.end());
      for (int second = first + 1; second < std::ssize(contents_); ++second) {
        const std::vector<std::string>& values = contents_[second].values;
        const auto shared = static_cast<double>(std::ranges::count_if(
            values, [&](const std::string& value) { return known.contains(value); }));
        const std::pair merit(!origins.wholes,
                              shared / static_cast<double>(known.size() + values.size() + 1));
        if (!is_free(second) || shared == 0 || merit <= best) continue;
        best = merit;
        choices_[Role::origin] = first;
        choices_[Role::destination] = second;
      }
    }
  }

  void take_calendar() {
    const auto dates = [](const ColumnContent& content) { return content.clear_dates; };
    take_first(Role::days, [](const ColumnContent& content) {
      return content.clear_weekdays && content.several_weekdays;
    });
    const bool is_weekly = choices_.contains(Role::days);
    take_first(is_weekly ? Role::first_date : Role::date, dates);
    if (is_weekly) take_first(Role::last_date, dates);
  }

  const Columns& columns_;
  std::vector<ColumnContent> contents_;
  RoleChoices choices_;
};

}  // namespace

std::string columns_option(const Columns& columns, RoleChoices choices) {
  for (int role = 0; role < std::ssize(role_names); ++role) {
    if (columns.is_chosen(Role(role)))
      choices.emplace(Role(role), std::max(columns.place(Role(role)), no_column));
  }
  std::vector<std::string> items;
  for (const auto& [role, column] : choices) {
    const std::string label = column == no_column ? "" : column_label(columns, column);
    items.push_back(fmt::format("{}={}", name_of(role), label.empty() ? "" : shell_word(label)));
  }
  return fmt::format("--columns {}", fmt::join(items, ","));
}

std::string columns_refusal(const Columns& columns, const std::vector<ColumnContent>& contents,
                            bool has_names) {
  if (columns.header().size() < 4) {
    return fmt::format(
        "a timetable needs an origin, a destination, a departure and an arrival or a duration, and "
        "the only columns are {}",
        columns.list_header());
  }
  std::vector<std::string_view> missing;
  for (const Role role : columns.missing()) missing.push_back(name_of(role));
  const std::string cause =
      !columns.fault().empty() ? columns.fault()
      : has_names || missing.size() < 4
          ? fmt::format("cannot tell which column has the {}", fmt::join(missing, ", "))
          : fmt::format("expected 4 values (origin, destination, departure, arrival), found {}",
                        columns.header().size());
  return fmt::format("{}. {}.\nCheck this guess from what they hold, and add it:\n  {}", cause,
                     has_names ? "The columns are " + columns.list_header()
                               : "There is no header, so columns go by their numbers",
                     columns_option(columns, ContentGuess(columns, contents).choices()));
}

}  // namespace airsched
