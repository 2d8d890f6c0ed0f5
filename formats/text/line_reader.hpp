#pragma once

#include <algorithm>
#include <cstdint>
#include <istream>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "formats/bytes/unpack.hpp"
#include "text/input_error.hpp"

namespace airsched {

class Decoder;

/// Reads any text file as lines of UTF-8, whatever its encoding and line ends, in bounded memory.
class LineReader {
 public:
  static constexpr std::size_t default_longest_line = 1 << 20;
  static constexpr std::int64_t max_lines = 200'000'000;

  /// `name` is what errors call the stream. Without `unpacking`, packed files are refused: a file
  /// that we may write again must be plain text.
  LineReader(std::istream& stream, std::string name, std::optional<Unpacking> unpacking = {});
  /// Opens a file, or standard input for "-".
  explicit LineReader(const std::string& path, std::optional<Unpacking> unpacking = {});
  ~LineReader();
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;

  void allow_lines_up_to(std::size_t bytes) { longest_line_ = bytes; }

  /// False at the end. The line is valid until the next call.
  bool next(std::string_view& line);

  /// All the lines that are left, each ended by LF. Throws InputError past `most_bytes`.
  std::string rest(std::size_t most_bytes);

  /// The start of the text, up to 64 KiB of the file, without using it up. Call it before next().
  std::string_view preview();

  /// The next call of next() gives the last line again.
  void put_back() { repeat_ = true; }

  /// 0 if it is not known, as for a pipe or a packed file.
  std::size_t file_bytes() const { return file_bytes_; }

  /// For fast paths: the text that is read but not yet handed out. A zero byte follows it.
  std::string_view buffered() const { return std::string_view(buffer_).substr(start_); }
  /// Marks whole lines of buffered() as read.
  void skip(std::size_t bytes, std::int64_t lines);

  const std::string& name() const { return name_; }
  /// After the first read: the sheet or the archive's file that is read, if any.
  const std::string& part() const { return part_; }
  /// After the first read: see Unpacked.
  bool counts_from_1904() const { return counts_from_1904_; }
  std::int64_t line_number() const { return line_number_; }
  /// An error at the line last read.
  InputError error(std::string_view cause) const {
    return {name_, std::max<std::int64_t>(line_number_, 1), cause};
  }

 private:
  void begin();
  bool refill();

  std::unique_ptr<std::istream> file_;
  Bytes bytes_;
  std::optional<Unpacking> unpacking_;
  std::string part_;
  std::string name_;
  std::unique_ptr<Decoder> decoder_;
  std::string buffer_;
  std::string recoded_;
  std::size_t start_ = 0;
  std::size_t longest_line_ = default_longest_line;
  std::int64_t line_number_ = 0;
  std::size_t file_bytes_ = 0;
  std::string_view last_line_;
  bool counts_from_1904_ = false;
  bool begun_ = false;
  bool repeat_ = false;
};

}  // namespace airsched
