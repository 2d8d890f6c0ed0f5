#pragma once

#include <array>
#include <bitset>
#include <string>
#include <string_view>
#include <vector>

#include "formats/read/roles/column_content.hpp"
#include "formats/read/roles/header_words.hpp"

namespace airsched {

enum class Role {
  origin,
  destination,
  departure,
  arrival,
  date,
  arrival_date,
  duration,
  year,
  month,
  day,
  days,
  first_date,
  last_date,
  weeks,
  departure_offset,
  arrival_offset,
  airline,
  flight,
  route,
  arrival_days
};

inline constexpr std::string_view role_names[] = {
    "origin",         "destination", "departure", "arrival", "date",
    "arrival-date",   "duration",    "year",      "month",   "day",
    "days",           "first-date",  "last-date", "weeks",   "departure-offset",
    "arrival-offset", "airline",     "flight",    "route",   "arrival-days"};

inline std::string_view name_of(Role role) {
  return role_names[static_cast<int>(role)];
}

/// Which column of a table has which role.
class Columns {
 public:
  /// Goes by `choices`, each ROLE=NAME or ROLE=NUMBER, and then by the words of the names and by
  /// `contents`, which is empty or has an item for each column.
  Columns(std::vector<std::string> header, const std::vector<std::string>& choices,
          const std::vector<ColumnContent>& contents = {}, bool has_zones = false);

  const std::vector<std::string>& header() const { return header_; }
  const HeaderWords& words(int column) const { return words_[column]; }
  bool has(Role role) const { return place(role) >= 0; }
  int place(Role role) const { return places_[static_cast<int>(role)]; }
  const std::string& name(Role role) const { return header_[place(role)]; }
  /// No column has the role, and the user has not switched it off.
  bool is_open(Role role) const { return place(role) == open; }
  /// The user gave it a column, or switched it off.
  bool is_chosen(Role role) const { return chosen_[static_cast<int>(role)]; }
  bool has_numbered_choice() const { return has_numbered_choice_; }
  bool is_used(int column) const;
  int roles_found() const;

  /// Some tables have a column for each day from Monday, in place of the role `days`. A day that
  /// has none is -1.
  const std::vector<int>& weekday_columns() const { return weekday_columns_; }
  bool has_days() const { return has(Role::days) || !weekday_columns_.empty(); }
  /// A row then stands for a flight on many days.
  bool repeat() const { return has_days() || has(Role::first_date) || has(Role::last_date); }
  /// The name of this time says that it is in UTC.
  bool says_utc(Role role) const { return has(role) && words_[place(role)].has_any(word::utc); }

  /// The column of this name, whatever its case, or else of this number; -1 if there is none.
  int find(std::string_view name) const;

  bool are_enough() const { return fault_.empty() && missing().empty(); }
  /// The roles that every timetable needs, and that no column has.
  std::vector<Role> missing() const;
  /// A choice that fits no column, or a role that two columns could have. Otherwise empty.
  const std::string& fault() const { return fault_; }

  std::string list_header() const;
  /// As ROLE=NAME,...
  std::string list_roles() const;

 private:
  friend class RoleGuesser;
  static constexpr int open = -1;
  static constexpr int switched_off = -2;

  int find_name(std::string_view name) const;
  void choose(std::string_view choice);

  std::vector<std::string> header_;
  std::vector<HeaderWords> words_;
  std::array<int, std::size(role_names)> places_{};
  std::bitset<std::size(role_names)> chosen_;
  std::vector<int> weekday_columns_;
  bool has_numbered_choice_ = false;
  std::string fault_;
};

/// Gives the open roles to the columns whose words and contents make them certain.
void guess_roles(Columns& columns, const std::vector<ColumnContent>& contents, bool has_zones);

}  // namespace airsched
