#pragma once

#include <iconv.h>

#include <string>
#include <string_view>

#include "text/folding.hpp"

namespace airsched {

bool is_utf8(std::string_view text);

/// The text, with each byte that is not part of UTF-8 read as Windows-1252.
std::string as_utf8(std::string_view text);

/// The UTF-16 or UTF-32 encoding that a file's first bytes show, or nullptr.
const char* wide_encoding(std::string_view start);

/// UTF-8 text without case, accents, punctuation or letter width: "Ｌódź-2" gives "lodz2".
std::string bare_letters(std::string_view text);

/// While this lives, the C library takes this thread's text as UTF-8.
class Utf8Locale {
 public:
  Utf8Locale() : before_(uselocale(utf8_locale())) {}
  ~Utf8Locale() { uselocale(before_); }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;

 private:
  locale_t before_;
};

/// Turns text in one encoding into another, piece by piece.
class Decoder {
 public:
  explicit Decoder(const char* encoding, const char* target = "UTF-8");
  ~Decoder();
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  /// Appends to `text`, and returns false at bytes that are not of this encoding.
  bool decode(std::string_view bytes, std::string& text);
  bool inside_character() const { return !pending_.empty(); }

 private:
  iconv_t converter_;
  std::string pending_;
};

}  // namespace airsched
