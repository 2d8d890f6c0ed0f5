#pragma once

#include <memory>

#include "formats/read/rows/layout.hpp"
#include "formats/read/rows/row_source.hpp"

namespace airsched {

/// The rest of a file of CSV or its like. The lines must outlive the result.
std::unique_ptr<RowSource> delimited_rows(LineReader& lines, Layout layout);

}  // namespace airsched
