#include "formats/write/course_format.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>

#include "text/words.hpp"

namespace airsched {

std::vector<std::string> air_numbers(const Timetable& timetable) {
  std::vector<std::string> numbers = timetable.airports;
  if (std::ranges::all_of(numbers, all_digits)) return numbers;
  for (std::size_t id = 0; id < numbers.size(); ++id) numbers[id] = std::to_string(id);
  return numbers;
}

std::string format_air(const Timetable& timetable) {
  const std::vector<std::string> numbers = air_numbers(timetable);
  std::string text;
  for (const Flight& flight : timetable.flights) {
    fmt::format_to(std::back_inserter(text), FMT_COMPILE("{} {} {} {}\n"), numbers[flight.origin],
                   numbers[flight.destination], flight.departure, flight.arrival);
  }
  return text;
}

std::string format_roster(const Roster& roster) {
  std::string text = fmt::format("{}\n", roster.pilots());
  for (int pilot = 0; pilot < roster.pilots(); ++pilot) {
    for (const Leg leg : roster.route(pilot)) {
      if (leg.passenger) continue;
      if (text.back() != '\n') text += ' ';
      const fmt::format_int number(leg.flight + 1);
      text.append(number.data(), number.size());
    }
    text += '\n';
  }
  return text;
}

}  // namespace airsched
