#include "formats/bytes/gzip.hpp"

#include <zlib.h>

#include <new>

namespace airsched {
namespace {

class GzipBytes : public ByteSource {
 public:
  explicit GzipBytes(Bytes packed) : packed_(std::move(packed)) {
    constexpr int with_gzip_header = 16;
    if (inflateInit2(&stream_, with_gzip_header + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  }
  ~GzipBytes() override { inflateEnd(&stream_); }
  GzipBytes(const GzipBytes&) = delete;
  GzipBytes& operator=(const GzipBytes&) = delete;

  std::size_t read(char* bytes, std::size_t size) override {
    stream_.next_out = reinterpret_cast<Bytef*>(bytes);
    stream_.avail_out = static_cast<uInt>(size);
    while (stream_.avail_out == size) {
      if (stream_.avail_in == 0) {
        stream_.avail_in = static_cast<uInt>(packed_->read(block_.data(), block_.size()));
        stream_.next_in = reinterpret_cast<Bytef*>(block_.data());
      }
      // Files that were joined have several members, and some end in padding.
      if (between_members_ && stream_.avail_in == 0) break;
      if (between_members_ && *stream_.next_in == 0) {
        ++stream_.next_in;
        --stream_.avail_in;
        continue;
      }
      const int status = inflate(&stream_, Z_NO_FLUSH);
      between_members_ = status == Z_STREAM_END;
      if (between_members_) {
        inflateReset(&stream_);
      } else if (status != Z_OK) {
        throw UnreadableBytes("the gzip data is damaged or cut short");
      }
    }
    return size - stream_.avail_out;
  }

 private:
  Bytes packed_;
  std::string block_ = std::string(block_bytes, 0);
  z_stream stream_{};
  bool between_members_ = false;
};

}  // namespace

Bytes gunzipped(Bytes packed) {
  return std::make_unique<GzipBytes>(std::move(packed));
}

}  // namespace airsched
