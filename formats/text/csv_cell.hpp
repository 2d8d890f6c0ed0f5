#pragma once

#include <string>
#include <string_view>

namespace airsched {

/// Text as an RFC 4180 cell that no spreadsheet takes for a formula: where it starts with one of
/// = + - @ ' or a blank, it gets a leading apostrophe.
std::string csv_cell(std::string_view text);

/// Undoes the apostrophe of csv_cell on a cell that is already out of its quotes.
std::string_view csv_text(std::string_view cell);

}  // namespace airsched
