#include "formats/read/airports/airport_index.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/encoding.hpp"
#include "text/input_error.hpp"
#include "text/words.hpp"

namespace airsched {

std::string airport_key(std::string_view name) {
  const auto number = parse_whole(name);
  return number ? std::to_string(*number) : folded(name);
}

AirportId AirportIndex::id_of(std::string_view name) {
  const auto [entry, added] =
      by_key_.try_emplace(airport_key(name), static_cast<AirportId>(names_.size()));
  if (added) names_.emplace_back(name);
  return entry->second;
}

AirportId AirportIndex::id_within_limits(std::string_view name, const std::string& file,
                                         std::int64_t line) {
  constexpr std::size_t longest_name = 200;
  if (name.size() > longest_name) {
    throw InputError(
        file, line,
        fmt::format("an airport's name is longer than the limit of {} bytes", longest_name));
  }
  const AirportId id = id_of(name);
  if (names_.size() > most_airports)
    throw InputError(file, line, fmt::format("the limit is {} airports", most_airports));
  return id;
}

AirportId AirportIndex::id_of_new(std::uint32_t number) {
  constexpr std::uint32_t small = 1 << 17;
  const AirportId id = id_of(std::to_string(number));
  if (number < small) {
    if (number >= by_small_number_.size()) by_small_number_.resize(number + 1, -1);
    by_small_number_[number] = id;
  }
  return id;
}

std::vector<std::string> similar_airports(const std::vector<std::string>& names) {
  constexpr int most_shown = 5;
  std::vector<std::string> warnings;
  if (std::ranges::all_of(names, all_digits)) return warnings;
  std::unordered_map<std::string, const std::string*> by_letters;
  int pairs = 0;
  for (const std::string& name : names) {
    const auto [first, added] = by_letters.try_emplace(bare_letters(name), &name);
    if (added || ++pairs > most_shown) continue;
    warnings.push_back(
        fmt::format("{} and {} are read as two airports; if they are one, spell them alike",
                    in_quotes(*first->second, 200), in_quotes(name, 200)));
  }
  if (pairs > most_shown)
    warnings.push_back(fmt::format("so are {} more such pairs", pairs - most_shown));
  return warnings;
}

}  // namespace airsched
