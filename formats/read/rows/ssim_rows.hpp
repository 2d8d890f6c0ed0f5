#pragma once

#include <memory>

#include "formats/read/rows/row_source.hpp"
#include "formats/text/line_reader.hpp"

// Chapter 7 of IATA's Standard Schedules Information Manual: records of 200 characters, whose first
// gives the type.
namespace airsched {

/// Judges by the first lines, and uses none of them up.
bool is_ssim(LineReader& lines);

/// A row for each leg record, in local times with their offsets. The lines must outlive the result.
std::unique_ptr<RowSource> ssim_rows(LineReader& lines);

}  // namespace airsched
