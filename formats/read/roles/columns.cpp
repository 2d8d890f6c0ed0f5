#include "formats/read/roles/columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "text/folding.hpp"
#include "text/input_error.hpp"
#include "text/words.hpp"

namespace airsched {

Columns::Columns(std::vector<std::string> header, const std::vector<std::string>& choices,
                 const std::vector<ColumnContent>& contents, bool has_zones)
    : header_(std::move(header)) {
  places_.fill(open);
  for (std::string& name : header_) {
    name = std::string(trimmed(name));
    words_.push_back(header_words(name));
  }
  for (const std::string& choice : choices) choose(choice);
  guess_roles(*this, contents, has_zones);
}

int Columns::find_name(std::string_view name) const {
  for (const auto normal :
       {+[](std::string_view text) { return std::string(trimmed(text)); }, column_key}) {
    const auto found = std::ranges::find(header_, normal(name), normal);
    if (found != header_.end() && !found->empty()) return static_cast<int>(found - header_.begin());
  }
  return -1;
}

int Columns::find(std::string_view name) const {
  if (const int named = find_name(name); named >= 0) return named;
  const std::int64_t number = parse_integer(trimmed(name)).value_or(0);
  return number >= 1 && number <= std::ssize(header_) ? static_cast<int>(number - 1) : -1;
}

void Columns::choose(std::string_view choice) {
  const std::size_t equals = choice.find('=');
  const auto* role =
      std::ranges::find(role_names, column_key(choice.substr(0, equals)), column_key);
  if (equals == std::string_view::npos || role == std::end(role_names)) {
    throw InputError(fmt::format("--columns: {} is not ROLE=NAME, with a role from {}",
                                 in_quotes(choice), fmt::join(role_names, ", ")));
  }
  const std::string_view name = choice.substr(equals + 1);
  const int place = name.empty() ? switched_off : find(name);
  if (place == open) fault_ = fmt::format("--columns: there is no column {}", in_quotes(name));
  has_numbered_choice_ |= all_digits(trimmed(name));
  places_[role - role_names] = place;
  chosen_[role - role_names] = place != open;
}

bool Columns::is_used(int column) const {
  return std::ranges::count(places_, column) + std::ranges::count(weekday_columns_, column) > 0;
}

int Columns::roles_found() const {
  return static_cast<int>(std::ranges::count_if(places_, [](int place) { return place >= 0; }));
}

std::vector<Role> Columns::missing() const {
  std::vector<Role> roles{Role::origin, Role::destination, Role::departure, Role::arrival};
  std::erase_if(roles, [&](Role role) {
    const bool is_airport = role == Role::origin || role == Role::destination;
    return has(role) || (is_airport && has(Role::route)) ||
           (role == Role::arrival && has(Role::duration));
  });
  return roles;
}

std::string Columns::list_header() const {
  std::vector<std::string> names(std::min<std::size_t>(header_.size(), 200));
  for (std::size_t column = 0; column < names.size(); ++column)
    names[column] = in_quotes(header_[column]);
  return fmt::format("{}", fmt::join(names, ", "));
}

std::string Columns::list_roles() const {
  std::vector<std::string> roles;
  for (std::size_t role = 0; role < places_.size(); ++role) {
    if (places_[role] >= 0)
      roles.push_back(fmt::format("{}={}", role_names[role], in_quotes(header_[places_[role]])));
  }
  if (!weekday_columns_.empty()) roles.emplace_back("days in a column each");
  return fmt::format("{}", fmt::join(roles, ","));
}

}  // namespace airsched
