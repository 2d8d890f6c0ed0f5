#pragma once

#include <map>
#include <set>

#include "bench/io/output_file.hpp"
#include "bench/marking/mark.hpp"

namespace airsched {

/// A path from the working folder for each of a mark's findings.
using ExampleFiles = std::vector<std::string>;

/// The marks as CSV, and beside it a folder with each finding's example.
class MarksFile {
 public:
  /// Writes nothing yet. Throws InputError if the file holds anything but earlier marks, as when a
  /// teacher has added a column.
  MarksFile(const std::filesystem::path& path, bool overwrite);

  /// Replaces the row and the examples of this program and version, at once, so that no later event
  /// can lose them. The other rows stay, but with `overwrite` the first call drops them. New rows
  /// stand in order of `place`, in whatever order they come.
  ExampleFiles save(const Mark& mark, std::size_t place);
  /// A stream cannot be written again, so it gets all its rows here.
  void finish() const;

  /// The rows that come from other runs.
  std::size_t rows_kept() const { return rows_.size() - std::min(rows_.size(), rows_saved_); }

 private:
  using Row = std::vector<std::string>;

  std::vector<Row> stored_rows() const;
  void remove_examples(const Row& row) const;
  ExampleFiles write_examples(const Mark& mark, std::set<std::string> taken) const;
  void write_rows() const;

  OutputFile file_;
  bool overwrite_;
  std::filesystem::path beside_;
  std::filesystem::path folder_;  ///< Relative to `beside_`.
  std::vector<Row> rows_;
  std::size_t rows_saved_ = 0;
  std::map<Row, std::size_t> new_places_;  ///< Of the rows that we added, by program and version.
};

}  // namespace airsched
