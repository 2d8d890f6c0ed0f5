#pragma once

#include "formats/read/options/read_options.hpp"
#include "formats/read/rows/delimited_rows.hpp"

namespace airsched {

/// Finds the header by the roles that its names give.
/// Reads up to the first row of data, and leaves that one for the next read.
Layout find_layout(LineReader& lines, const ReadOptions& options);

}  // namespace airsched
