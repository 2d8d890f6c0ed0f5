#pragma once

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

  struct Written {
    std::vector<ExampleFiles> examples;
    std::size_t rows_kept = 0;
  };

  /// Replaces the rows and examples of these programs and versions. The others stay, unless
  /// `overwrite` was set.
  Written write(const std::vector<Mark>& marks) const;

 private:
  using Row = std::vector<std::string>;

  std::vector<Row> stored_rows() const;
  void remove_examples(const Row& row) const;

  OutputFile file_;
  bool overwrite_;
  std::filesystem::path beside_;
  std::filesystem::path folder_;  ///< Relative to `beside_`.
};

}  // namespace airsched
