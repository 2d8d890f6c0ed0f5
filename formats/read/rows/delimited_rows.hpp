#pragma once

#include <memory>

#include "formats/read/rows/row_source.hpp"
#include "formats/text/line_reader.hpp"

namespace airsched {

/// How a file of delimited text is laid out, as its first lines show.
struct Layout {
  enum class Kind {
    air,          ///< No header, and the first row is four integers.
    four_values,  ///< No header, and the values of .air in other forms.
    numbered,     ///< No header, so columns go by their numbers.
    named
  };

  Kind kind = Kind::air;
  char delimiter = ' ';
  std::vector<std::string> header{"origin", "destination", "departure", "arrival"};
  std::int64_t line = 1;  ///< Of the header, or else of the first row.
  int title_lines = 0;
};

/// The rest of a file of CSV or its like. The lines must outlive the result.
std::unique_ptr<RowSource> delimited_rows(LineReader& lines, Layout layout);

}  // namespace airsched
