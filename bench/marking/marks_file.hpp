#pragma once

#include "bench/marking/mark.hpp"
#include "bench/output_file.hpp"

namespace airsched {

/// The marks as CSV, and beside it a folder with each failure's example.
class MarksFile {
 public:
  /// Writes nothing yet. Throws InputError if the file holds anything but earlier marks, as when a
  /// teacher has added a column.
  explicit MarksFile(const std::filesystem::path& path);

  /// Returns each mark's example as a path from the working folder, or empty if it has none.
  std::vector<std::string> write(const std::vector<Mark>& marks) const;

 private:
  OutputFile file_;
};

}  // namespace airsched
