#include "text/folding.hpp"

#include <wctype.h>

#include "text/words.hpp"

namespace airsched {
namespace {

// The cased scripts in use (Latin, Greek, Cyrillic, Armenian) take two bytes in UTF-8.
void append_lower_pair(unsigned char lead, unsigned char rest, std::string& text) {
  locale_t unicode = utf8_locale();
  wint_t code = (lead & 0x1FU) << 6 | (rest & 0x3FU);
  const wint_t lower = unicode != nullptr ? towlower_l(code, unicode) : code;
  if (lower < 0x80) {
    text += static_cast<char>(lower);
    return;
  }
  if (lower < 0x800) code = lower;
  // From U+00E0, each letter and the accent that macOS writes apart from it.
  constexpr std::string_view letters = "aaaaaa ceeeeiiii nooooo  uuuuy y";
  constexpr char accents[] = {0, 1, 2, 3, 8, 10, 0, 39, 0, 1, 2, 8, 0, 1, 2, 8,
                              0, 3, 0, 1, 2, 3,  8, 0,  0, 0, 1, 2, 8, 1, 0, 8};
  if (code >= 0xE0 && code <= 0xFF && letters[code - 0xE0] != ' ') {
    text += letters[code - 0xE0];
    code = 0x300 + accents[code - 0xE0];
  }
  text += static_cast<char>(0xC0 | code >> 6);
  text += static_cast<char>(0x80 | (code & 0x3F));
}

}  // namespace

locale_t utf8_locale() {
  static locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  return unicode;
}

std::string folded(std::string_view text) {
  text = trimmed(text);
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    const std::string_view rest = text.substr(at);
    // Spreadsheets put no-break spaces in names, and a narrow one before AM and PM.
    const std::size_t blank = c == ' ' || c == '\t' || c == '\n' ? 1
                              : rest.starts_with("\xC2\xA0")     ? 2
                              : rest.starts_with("\xE2\x80\xAF") ? 3
                                                                 : 0;
    if (blank > 0) {
      if (!result.ends_with(' ')) result += ' ';
      at += blank - 1;
    } else if ((c & 0xE0) == 0xC0 && rest.size() > 1) {
      append_lower_pair(c, text[++at], result);
    } else {
      result += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
  }
  return result;
}

std::string column_key(std::string_view name) {
  const std::string lower = folded(name);
  std::string key;
  for (std::size_t at = 0; at < lower.size(); ++at) {
    const auto c = static_cast<unsigned char>(lower[at]);
    if (c == 0xCC) {  // An accent.
      ++at;
    } else if (c >= 0x80 || (c >= 'a' && c <= 'z') || is_digit(static_cast<char>(c))) {
      key += lower[at];
    }
  }
  return key;
}

}  // namespace airsched
