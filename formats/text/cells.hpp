#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace airsched {

/// Splits one record of a table into cells, taking off quotes as RFC 4180 has them; blanks may
/// stand before an opening quote. A delimiter of ' ' means any run of blanks.
/// Returns false if the record ends inside quotes, and so goes on in the next line.
bool split_cells(std::string_view record, char delimiter, std::vector<std::string>& cells);

}  // namespace airsched
