#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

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
  day
};

inline constexpr std::string_view role_names[] = {"origin", "destination",  "departure", "arrival",
                                                  "date",   "arrival-date", "duration",  "year",
                                                  "month",  "day"};

/// Which column of a table has which role.
class Columns {
 public:
  /// Goes by the usual English and Spanish names, and before those by `choices`, each ROLE=NAME.
  Columns(std::vector<std::string> header, const std::vector<std::string>& choices);

  const std::vector<std::string>& header() const { return header_; }
  bool has(Role role) const { return place(role) >= 0; }
  int place(Role role) const { return places_[static_cast<int>(role)]; }
  const std::string& name(Role role) const { return header_[place(role)]; }
  int roles_found() const;

  /// The column of this name, whatever its case; -1 if there is none.
  int find(std::string_view name) const;

  /// Why these columns make no timetable, and what to do about it. Empty if they do.
  std::string fault() const;
  std::string list_header() const;
  /// As ROLE=NAME,...
  std::string list_roles() const;

 private:
  void choose(std::string_view choice);
  void guess(Role role, std::string_view names);
  void guess_all();

  std::vector<std::string> header_;
  std::vector<std::string> keys_;
  std::array<int, std::size(role_names)> places_{};
  std::string fault_;
};

}  // namespace airsched
