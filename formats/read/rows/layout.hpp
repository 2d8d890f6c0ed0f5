#pragma once

#include <string>
#include <vector>

#include "formats/read/timetable_reader.hpp"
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

/// Reads up to the first row of data, and leaves that one for the next read.
Layout find_layout(LineReader& lines, const ReadOptions& options);

/// Not blank, an empty spreadsheet row, or a comment.
bool has_content(std::string_view line);

/// The values of a row without a header: no comment after them, and no empty cells around them.
std::vector<std::string> bare_values(std::string_view line, char delimiter);

}  // namespace airsched
