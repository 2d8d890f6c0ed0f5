#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "formats/read/roles/column_advice.hpp"
#include "text/input_error.hpp"

namespace airsched {

/// The first value seen under each name. Files that are joined share it, since a column can be the
/// same within each file and still tell them apart.
using FirstValues = std::map<std::string, std::string>;

/// Watches the columns that have no role, and may hold a date, part of one, days of the week or a
/// UTC offset. Leaving out one that varies would fold many days into one, or shift flights.
class UnusedColumns {
 public:
  /// Keeps references to all that it is given.
  UnusedColumns(const TableHeading& heading, const Columns& columns,
                const std::vector<ColumnContent>& contents, bool has_zones,
                FirstValues& first_values);

  /// Takes each row that is read. Throws InputError, with the options that settle it either way.
  void watch(const TableRow& row);
  /// After the last row. It throws in the same way.
  void finish() const;

 private:
  struct Suspect {
    int column;
    Role role;
    std::string* first_value = nullptr;
    bool was_blank = false;  ///< In the first rows, so each later value is judged by itself.
    // For a column that only shows itself where the same flight comes again with another value.
    std::int64_t recurrences = 0;
    std::int64_t line = 0;
    std::unordered_set<std::string> values;
  };

  std::optional<Role> clear_role(int column) const;
  std::optional<Role> date_role(int column) const;
  std::optional<Role> unclear_role(const ColumnContent& content) const;
  bool is_ruled_out(Role role) const;
  void count_recurrences(const TableRow& row);
  InputError refusal(const Suspect& suspect, std::int64_t line, std::string_view sign) const;

  const TableHeading& heading_;
  const Columns& columns_;
  const std::vector<ColumnContent>& contents_;
  bool is_dated_;
  bool may_need_offsets_;
  std::vector<Suspect> clear_;
  std::vector<Suspect> unclear_;
  std::unordered_map<std::size_t, std::vector<std::size_t>> first_of_flight_;  ///< Both as hashes.
  std::int64_t rows_counted_ = 0;
};

}  // namespace airsched
