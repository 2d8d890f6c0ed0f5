#pragma once

#include <memory>

#include "timetable/read/rows/layout.hpp"
#include "timetable/read/rows/row_source.hpp"

namespace airsched {

/// The rest of a file of CSV or its like. The lines must outlive the result.
std::unique_ptr<RowSource> delimited_rows(LineReader& lines, Layout layout);

}  // namespace airsched
