#pragma once

#include <filesystem>

#include "bench/process/descriptor.hpp"
#include "bench/results/provenance.hpp"
#include "bench/results/result_table.hpp"

namespace airsched {

enum class IfExists { refuse, resume, overwrite };

/// Opens a file for writing, and keeps other runs from doing so while it stays open.
Descriptor open_locked(const std::filesystem::path& path, IfExists if_exists);

/// The whole rows in `text`, the contents of the file at `path`.
/// Throws InputError unless the file's provenance shows the same experiment and shard as `meta`.
ResultTable rows_to_resume(const std::filesystem::path& path, std::string_view text,
                           const Json& meta);

/// A CSV that grows by whole rows, each on the disk before the next run starts, and its provenance.
class ResultFile {
 public:
  /// An empty path makes a new dated file in ./results/.
  ResultFile(const std::filesystem::path& path, IfExists if_exists, const Json& meta);

  const std::filesystem::path& path() const { return path_; }
  /// Those that were there before, for whoever asks first.
  std::vector<StoredRow> take_earlier_rows() { return std::move(earlier_.rows); }

  void append(const Row& row);
  void mark_complete();

 private:
  void open_dated();
  void write(std::string_view line);

  std::filesystem::path path_;
  Descriptor file_;
  ResultTable earlier_;
  Json meta_;
};

}  // namespace airsched
