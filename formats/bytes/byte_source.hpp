#pragma once

#include <cstdint>
#include <istream>
#include <memory>
#include <stdexcept>
#include <string>

namespace airsched {

/// Why a file's bytes cannot be read. LineReader adds the file's name.
class UnreadableBytes : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file's bytes, or what they unpack to. Every call may throw UnreadableBytes.
class ByteSource {
 public:
  virtual ~ByteSource() = default;

  /// Gives at most `size` bytes, and 0 only at the end.
  virtual std::size_t read(char* bytes, std::size_t size) = 0;
  /// As lseek. Returns -1 if the source cannot seek, as a pipe cannot.
  virtual std::int64_t seek(std::int64_t /*offset*/, int /*whence*/) { return -1; }

  /// Gives fewer than `size` bytes only at the end.
  std::size_t read_fully(char* bytes, std::size_t size);
};

using Bytes = std::unique_ptr<ByteSource>;

/// How much is read or unpacked at a time.
inline constexpr std::size_t block_bytes = 1 << 16;

/// The rest of a stream, which must outlive the result.
Bytes byte_source(std::istream& stream);
Bytes byte_source(std::string text);

/// Returns the first `size` bytes. The source is replaced by one that gives them again.
std::string peek(Bytes& source, std::size_t size);

}  // namespace airsched
