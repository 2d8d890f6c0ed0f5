#pragma once

#include <map>
#include <set>

#include "formats/read/roles/columns.hpp"

namespace airsched {

/// The rows that --where keeps: any of one column's values, in all the columns that it names.
class RowFilter {
 public:
  /// Throws InputError if a filter is not COLUMN=VALUE with one of these columns.
  RowFilter(const std::vector<std::string>& filters, const Columns& columns,
            const std::string& file);

  bool looks_at(int column) const { return wanted_.contains(column); }
  bool keeps(const TableRow& row) const;

 private:
  std::map<int, std::set<std::string>> wanted_;
};

}  // namespace airsched
