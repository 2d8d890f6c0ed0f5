#pragma once

#include <memory>

#include "formats/bytes/byte_source.hpp"

namespace airsched {

/// Stops a small file from unpacking without end. Its copies share one count.
class UnpackLimit {
 public:
  /// The source again, with its bytes counted as the file's own.
  Bytes count_packed(Bytes source) const;
  /// The source again. It throws UnreadableBytes once too much has been unpacked.
  Bytes count_unpacked(Bytes source) const;

 private:
  struct Counts {
    std::int64_t packed = 0;
    std::int64_t unpacked = 0;
  };

  std::shared_ptr<Counts> counts_ = std::make_shared<Counts>();
};

/// The most that is kept in memory of a zip archive in a pipe, or of a workbook's texts.
inline constexpr std::size_t most_kept_bytes = std::size_t{256} << 20;

}  // namespace airsched
