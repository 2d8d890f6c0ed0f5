#include "text/words.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <limits>

namespace airsched {

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view no_break_space = "\xC2\xA0";
  const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty()) {
    if (blank(text.front())) {
      text.remove_prefix(1);
    } else if (blank(text.back())) {
      text.remove_suffix(1);
    } else if (text.starts_with(no_break_space)) {
      text.remove_prefix(no_break_space.size());
    } else if (text.ends_with(no_break_space)) {
      text.remove_suffix(no_break_space.size());
    } else {
      break;
    }
  }
  return text;
}

std::vector<std::string_view> split_words(std::string_view line) {
  std::vector<std::string_view> words;
  for (line = trimmed(line); !line.empty(); line = trimmed(line)) {
    const std::string_view word = line.substr(0, line.find_first_of(" \t"));
    words.push_back(trimmed(word));
    line.remove_prefix(word.size());
  }
  return words;
}

void replace_all(std::string& text, std::string_view pattern, std::string_view replacement) {
  for (std::size_t at = 0; (at = text.find(pattern, at)) != std::string::npos;
       at += replacement.size()) {
    text.replace(at, pattern.size(), replacement);
  }
}

bool all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

bool has_digit(std::string_view text) {
  return std::ranges::any_of(text, is_digit);
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return {};
  return value;
}

std::optional<std::int64_t> parse_whole(std::string_view text) {
  text = trimmed(text);
  const auto end = std::ranges::find_if(text, [](char c) { return c < '0' || c > '9'; });
  const std::string_view rest(end, text.end());
  // Three zeros could be a thousand.
  if (!rest.empty() && rest != ".0" && rest != ".00" && rest != ",0" && rest != ",00") return {};
  return parse_integer(std::string_view(text.begin(), end));
}

ExactNumber parse_exactly(std::string_view text) {
  if (const auto value = parse_integer(text)) return {value};
  if (!parse_number(text)) return {};
  const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
  std::string_view exponent = text.substr(std::min(mark + 1, text.size()));
  if (exponent.starts_with('+')) exponent.remove_prefix(1);
  const auto power = exponent.empty() ? 0 : parse_integer(exponent);
  if (!power || *power < std::numeric_limits<int>::min()) return {};

  // The number is digits * 10^zeros.
  std::string digits(text.substr(0, mark));
  std::int64_t zeros = *power;
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    zeros -= static_cast<std::int64_t>(digits.size() - point);
  }
  if (digits.starts_with('+')) digits.erase(0, 1);
  if (digits.find_first_of("123456789") == std::string::npos) return {0};
  for (; zeros < 0 && digits.ends_with('0'); ++zeros) digits.pop_back();
  if (zeros < 0) return {.is_fraction = true};
  return {parse_integer(digits + std::string(std::min<std::int64_t>(zeros, 20), '0'))};
}

// Not every standard library has from_chars for double.
std::optional<double> parse_number(std::string_view text) {
  if (text.empty() || text.find_first_not_of("0123456789.eE+-") != std::string_view::npos)
    return {};
  const std::string ended(text);
  char* end = nullptr;
  const double value = std::strtod(ended.c_str(), &end);
  if (*end != 0 || !std::isfinite(value)) return {};
  return value;
}

}  // namespace airsched
