#pragma once

#include <algorithm>
#include <string_view>

#include "text/words.hpp"

namespace airsched {

/// Lower-case text, taken from the front.
struct Scanner {
  bool take(std::string_view word) {
    if (!rest.starts_with(word)) return false;
    rest.remove_prefix(word.size());
    return true;
  }

  template <class Test>
  std::string_view take_while(Test test) {
    const std::string_view run(rest.begin(), std::ranges::find_if_not(rest, test));
    rest.remove_prefix(run.size());
    return run;
  }

  std::string_view take_any(std::string_view characters) {
    return take_while([&](char c) { return std::ranges::count(characters, c) > 0; });
  }
  std::string_view digits() { return take_while(is_digit); }
  std::string_view letters() {
    return take_while([](char c) { return c >= 'a' && c <= 'z'; });
  }
  void blanks() { take_any(" "); }

  std::string_view rest;
};

/// The value of so many digits, or -1.
inline int value_of_digits(std::string_view digits, std::size_t fewest, std::size_t most) {
  if (digits.size() < fewest || digits.size() > most) return -1;
  return static_cast<int>(parse_integer(digits).value_or(-1));
}

}  // namespace airsched
