#pragma once

#include <string>
#include <vector>

#include "formats/bytes/unpack_limit.hpp"

// The formats that libarchive unpacks for us.
namespace airsched {

/// Unpacks bzip2, xz or zstd as a stream.
Bytes decompressed(Bytes packed);

class ZipArchive {
 public:
  /// A zip's list of files is at its end, so a source that cannot seek is first kept in memory.
  ZipArchive(Bytes packed, UnpackLimit limit);

  const std::vector<std::string>& files() const { return files_; }
  /// In any letter case, as the parts of a workbook may be named.
  bool has(std::string_view file) const { return find(file) != nullptr; }
  /// Read one file at a time. The result may outlive the archive. Throws UnreadableBytes if the
  /// archive lacks the file.
  Bytes open(std::string_view file) const;

 private:
  const std::string* find(std::string_view file) const;

  std::shared_ptr<ByteSource> packed_;
  UnpackLimit limit_;
  std::vector<std::string> files_;
};

}  // namespace airsched
