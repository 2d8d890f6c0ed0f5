#include "formats/read/roles/row_filter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/read/cells/scanner.hpp"
#include "text/folding.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

/// The same for text in any case, and for a number however it is padded: 0, 0.00 and 0,0.
std::string filter_key(std::string_view cell) {
  std::string text = folded(cell);
  Scanner scanner{text};
  const bool is_negative = scanner.take("-");
  std::string_view whole = scanner.digits();
  std::string_view fraction = scanner.take(".") || scanner.take(",") ? scanner.digits() : "";
  if (whole.empty() || !scanner.rest.empty()) return text;
  whole.remove_prefix(std::min(whole.find_first_not_of('0'), whole.size()));
  if (fraction.size() == 3 && !whole.empty()) return text;  // 1.000 could be a thousand.
  fraction = fraction.substr(0, fraction.find_last_not_of('0') + 1);
  return fmt::format("{}0{}.{}", is_negative ? "-" : "", whole, fraction);
}

}  // namespace

RowFilter::RowFilter(const std::vector<std::string>& filters, const Columns& columns,
                     const std::string& file) {
  for (const std::string& filter : filters) {
    const std::size_t equals = filter.find('=');
    const int column = equals == std::string::npos ? -1 : columns.find(filter.substr(0, equals));
    if (column < 0) {
      throw InputError(fmt::format("{}: --where {} is not COLUMN=VALUE with one of {}", file,
                                   in_quotes(filter), columns.list_header()));
    }
    wanted_[column].insert(filter_key(filter.substr(equals + 1)));
  }
}

bool RowFilter::keeps(const TableRow& row) const {
  return std::ranges::all_of(wanted_, [&](const auto& filter) {
    return filter.second.contains(filter_key(row.cells[filter.first]));
  });
}

}  // namespace airsched
