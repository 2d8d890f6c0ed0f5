#pragma once

#include "bench/results/provenance.hpp"
#include "bench/results/result_table.hpp"

namespace airsched {

/// A result file's rows with their provenance, which is an empty object if there is none.
struct StoredRun {
  /// Throws InputError as read_results does, and for a run that is there twice.
  StoredRun(LineReader& lines, Json provenance);
  StoredRun(std::string file_name, ResultTable table, Json provenance);
  /// The same for a file, and the provenance beside it.
  static StoredRun read(const std::string& path);

  /// "FILE is not finished", with the runs that it lacks. Nothing if it seems to be finished.
  Fault shortfall() const;
  /// "FILE is only shard I/N", if it is.
  Fault lone_shard() const;
  /// A field of the provenance. Null if it lacks that, or has been edited into another shape.
  Json recorded(const char* part, const char* field) const;

  std::string name;
  std::vector<StoredRow> rows;
  Json meta;
};

}  // namespace airsched
