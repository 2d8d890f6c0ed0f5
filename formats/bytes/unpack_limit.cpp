#include "formats/bytes/unpack_limit.hpp"

#include <fmt/format.h>

#include <functional>

namespace airsched {
namespace {

class CountedBytes : public ByteSource {
 public:
  CountedBytes(Bytes source, std::function<void(std::int64_t)> count)
      : source_(std::move(source)), count_(std::move(count)) {}

  std::size_t read(char* bytes, std::size_t size) override {
    size = source_->read(bytes, size);
    count_(static_cast<std::int64_t>(size));
    return size;
  }

  std::int64_t seek(std::int64_t offset, int whence) override {
    return source_->seek(offset, whence);
  }

 private:
  Bytes source_;
  std::function<void(std::int64_t)> count_;
};

}  // namespace

Bytes UnpackLimit::count_packed(Bytes source) const {
  return std::make_unique<CountedBytes>(
      std::move(source), [counts = counts_](std::int64_t bytes) { counts->packed += bytes; });
}

Bytes UnpackLimit::count_unpacked(Bytes source) const {
  return std::make_unique<CountedBytes>(std::move(source), [counts = counts_](std::int64_t bytes) {
    // Published timetables pack to between a fifth and a fiftieth of their size.
    constexpr std::int64_t free_mib = 16;
    constexpr std::int64_t most_ratio = 200;
    constexpr std::int64_t most_gib = 16;
    counts->unpacked += bytes;
    if (counts->unpacked <=
        std::min(most_gib << 30, std::max(free_mib << 20, most_ratio * counts->packed)))
      return;
    throw UnreadableBytes(
        fmt::format("it unpacks to more than the limit, which is {} MiB or {} times its size, and "
                    "{} GiB at most; if you trust it, unpack it first",
                    free_mib, most_ratio, most_gib));
  });
}

}  // namespace airsched
