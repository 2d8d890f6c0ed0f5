#include "formats/bytes/byte_source.hpp"

#include <cstdio>
#include <sstream>
#include <utility>

namespace airsched {
namespace {

class StreamBytes : public ByteSource {
 public:
  explicit StreamBytes(std::istream& stream) : stream_(stream), can_seek_(stream.tellg() == 0) {}
  explicit StreamBytes(std::unique_ptr<std::istream> stream) : StreamBytes(*stream) {
    owned_ = std::move(stream);
  }

  std::size_t read(char* bytes, std::size_t size) override {
    stream_.read(bytes, static_cast<std::streamsize>(size));
    if (stream_.bad()) throw UnreadableBytes("the file cannot be read");
    return stream_.gcount();
  }

  std::int64_t seek(std::int64_t offset, int whence) override {
    if (!can_seek_) return -1;
    stream_.clear();
    stream_.seekg(offset, whence == SEEK_SET   ? std::ios::beg
                          : whence == SEEK_CUR ? std::ios::cur
                                               : std::ios::end);
    return stream_.tellg();
  }

 private:
  std::unique_ptr<std::istream> owned_;
  std::istream& stream_;
  bool can_seek_;
};

class PeekedBytes : public ByteSource {
 public:
  PeekedBytes(std::string start, Bytes rest) : start_(std::move(start)), rest_(std::move(rest)) {}

  std::size_t read(char* bytes, std::size_t size) override {
    if (start_.empty()) return rest_->read(bytes, size);
    const std::size_t given = start_.copy(bytes, size);
    start_.erase(0, given);
    return given;
  }

  std::int64_t seek(std::int64_t offset, int whence) override {
    const std::int64_t place =
        rest_->seek(whence == SEEK_CUR ? offset - std::ssize(start_) : offset, whence);
    if (place >= 0) start_.clear();
    return place;
  }

 private:
  std::string start_;
  Bytes rest_;
};

}  // namespace

std::size_t ByteSource::read_fully(char* bytes, std::size_t size) {
  std::size_t filled = 0;
  for (std::size_t more = 1; more > 0 && filled < size; filled += more)
    more = read(bytes + filled, size - filled);
  return filled;
}

Bytes byte_source(std::istream& stream) {
  return std::make_unique<StreamBytes>(stream);
}

Bytes byte_source(std::string text) {
  return std::make_unique<StreamBytes>(std::make_unique<std::istringstream>(std::move(text)));
}

std::string peek(Bytes& source, std::size_t size) {
  std::string start(size, 0);
  start.resize(source->read_fully(start.data(), size));
  source = std::make_unique<PeekedBytes>(start, std::move(source));
  return start;
}

}  // namespace airsched
