#include "formats/text/line_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <utility>

#include "formats/bytes/signatures.hpp"
#include "formats/text/encoding.hpp"

namespace airsched {

LineReader::LineReader(std::istream& stream, std::string name, std::optional<Unpacking> unpacking)
    : bytes_(byte_source(stream)), unpacking_(std::move(unpacking)), name_(std::move(name)) {}

LineReader::LineReader(const std::string& path, std::optional<Unpacking> unpacking)
    : unpacking_(std::move(unpacking)), name_("standard input") {
  if (path == "-") {
    bytes_ = byte_source(std::cin);
    return;
  }
  name_ = path;
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    throw InputError(fmt::format("{}: this is a folder, not a file", path));
  }
  file_ = std::make_unique<std::ifstream>(path, std::ios::binary);
  if (!*file_) throw InputError(fmt::format("{}: cannot open: {}", path, std::strerror(errno)));
  bytes_ = byte_source(*file_);
  if (std::filesystem::is_regular_file(path, ignored))
    file_bytes_ = std::filesystem::file_size(path);
}

LineReader::~LineReader() = default;

void LineReader::skip(std::size_t bytes, std::int64_t lines) {
  start_ += bytes;
  line_number_ += lines;
}

void LineReader::begin() {
  if (unpacking_) {
    Unpacked file = unpacked(std::move(bytes_), *unpacking_);
    bytes_ = std::move(file.text);
    part_ = std::move(file.part);
    counts_from_1904_ = file.counts_from_1904;
    if (file.was_packed) file_bytes_ = 0;
  }
  const std::string start = peek(bytes_, signature_bytes);
  if (packing_of(start) != Packing::none)
    throw UnreadableBytes(
        "this is a workbook or a packed file, not text; save it as CSV or unpack it");
  if (const std::string advice = unread_format(start); !advice.empty())
    throw UnreadableBytes(advice);
  if (const char* encoding = wide_encoding(start)) decoder_ = std::make_unique<Decoder>(encoding);
}

bool LineReader::refill() {
  buffer_.erase(0, start_);
  start_ = 0;
  const std::size_t kept = buffer_.size();
  try {
    if (!std::exchange(begun_, true)) begin();
    buffer_.resize(kept + block_bytes);
    buffer_.resize(kept + bytes_->read_fully(buffer_.data() + kept, block_bytes));
  } catch (const UnreadableBytes& cause) {
    throw InputError(fmt::format("{}: {}", name_, cause.what()));
  }
  const bool more = buffer_.size() > kept;
  if (decoder_) {
    const std::string bytes = buffer_.substr(kept);
    buffer_.resize(kept);
    if (!decoder_->decode(bytes, buffer_) || (!more && decoder_->inside_character())) {
      throw InputError(name_, line_number_ + 1 + std::ranges::count(buffer_, '\n'),
                       "the UTF-16 or UTF-32 text is broken or cut short");
    }
  }
  return more;
}

std::string_view LineReader::preview() {
  if (!begun_) refill();
  return buffered();
}

std::string LineReader::rest(std::size_t most_bytes) {
  allow_lines_up_to(most_bytes);
  std::string text;
  for (std::string_view line; next(line);) {
    text.append(line) += '\n';
    if (text.size() > most_bytes)
      throw error(fmt::format("the limit for this file is {} MiB", most_bytes >> 20));
  }
  return text;
}

bool LineReader::next(std::string_view& line) {
  if (std::exchange(repeat_, false)) {
    line = last_line_;
    return true;
  }
  std::size_t length = 0;
  unsigned char bits_seen = 0;
  for (bool more = true;; more = refill()) {
    const std::string_view text = buffered();
    for (; length < text.size() && text[length] != '\n' && text[length] != '\r'; ++length) {
      bits_seen |= static_cast<unsigned char>(text[length]);
    }
    // Two bytes past the line's end tell CR from CRLF and from CRCRLF.
    if (!more || length + 2 < text.size() || length > longest_line_) break;
  }
  const std::string_view text = buffered();
  if (text.empty()) return false;
  line = text.substr(0, length);
  const std::string_view rest = text.substr(length);
  const std::size_t line_end = rest.starts_with("\r\r\n") ? 3 : rest.starts_with("\r\n") ? 2 : 1;
  skip(length + std::min(line_end, rest.size()), 1);

  if (line.find('\0') != std::string_view::npos)
    throw error("this is not text: it has a zero byte");
  if (length > longest_line_) {
    throw error(fmt::format("the line is longer than the limit of {} bytes", longest_line_));
  }
  if (line_number_ > max_lines) throw error(fmt::format("the limit is {} lines", max_lines));
  // Files joined by cat have a byte-order mark on later lines too.
  while (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
  if (line == "\x1A") line = {};  // DOS ends a file with this.
  if (bits_seen >= 0x80 && !is_utf8(line)) {
    recoded_ = as_utf8(line);
    line = recoded_;
  }
  last_line_ = line;
  return true;
}

}  // namespace airsched
