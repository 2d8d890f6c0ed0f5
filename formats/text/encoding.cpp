#include "formats/text/encoding.hpp"

#include <algorithm>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <system_error>

namespace airsched {

bool is_utf8(std::string_view text) {
  constexpr char32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
  for (std::size_t at = 0; at < text.size();) {
    const auto lead = static_cast<unsigned char>(text[at++]);
    if (lead < 0x80) continue;
    const int length = std::countl_one(lead);
    if (length < 2 || length > 4) return false;
    char32_t code = lead & (0x7FU >> length);
    for (int more = 1; more < length; ++more) {
      if (at == text.size() || (text[at] & 0xC0) != 0x80) return false;
      code = code << 6 | (text[at++] & 0x3F);
    }
    if (code < smallest[length] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) {
      return false;
    }
  }
  return true;
}

std::string as_utf8(std::string_view text) {
  if (is_utf8(text)) return std::string(text);
  // Byte by byte, so that one stray byte does not spoil the UTF-8 names beside it.
  thread_local Decoder windows("WINDOWS-1252");
  std::string decoded;
  while (!text.empty()) {
    const auto lead = static_cast<unsigned char>(text[0]);
    std::string_view character = text.substr(0, std::max(1, std::countl_one(lead)));
    if (is_utf8(character)) {
      decoded += character;
    } else {
      character = text.substr(0, 1);
      // Five bytes mean nothing in Windows-1252. Latin-1 keeps them distinct.
      if (!windows.decode(character, decoded)) decoded += {'\xC2', text[0]};
    }
    text.remove_prefix(character.size());
  }
  return decoded;
}

const char* wide_encoding(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (start.size() < 4) return nullptr;
  // Without a byte-order mark, Latin letters and digits still show as every other byte zero.
  if (start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0) return "UTF-16LE";
  if (start[0] == 0 && start[1] != 0 && start[2] == 0 && start[3] != 0) return "UTF-16BE";
  return nullptr;
}

std::string bare_letters(std::string_view text) {
  const Utf8Locale for_transliteration;
  thread_local Decoder to_ascii("UTF-8", "ASCII//TRANSLIT");
  std::string plain;
  while (!text.empty()) {
    const int length = std::max(1, std::countl_one(static_cast<unsigned char>(text[0])));
    const std::string_view character = text.substr(0, length);
    text.remove_prefix(character.size());
    // A character with no Latin form comes out as a question mark, and then stays itself.
    std::string ascii;
    const bool is_latin = length > 1 && to_ascii.decode(character, ascii) && ascii != "?";
    plain += is_latin ? ascii : character;
  }
  return column_key(plain);
}

Decoder::Decoder(const char* encoding, const char* target)
    : converter_(iconv_open(target, encoding)) {
  if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
    throw std::system_error(errno, std::generic_category(), encoding);
  }
}

Decoder::~Decoder() {
  iconv_close(converter_);
}

bool Decoder::decode(std::string_view bytes, std::string& text) {
  pending_ += bytes;
  char* in = pending_.data();
  std::size_t in_left = pending_.size();
  std::size_t out_left = 3 * in_left;
  text.resize(text.size() + out_left);
  char* out = text.data() + text.size() - out_left;
  const bool failed =
      iconv(converter_, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1) &&
      errno != EINVAL;
  text.resize(text.size() - out_left);
  pending_.erase(0, failed ? pending_.size() : pending_.size() - in_left);
  return !failed;
}

}  // namespace airsched
