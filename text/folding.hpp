#pragma once

#include <string>
#include <string_view>

namespace airsched {

/// UTF-8 text in lower case, trimmed, with each run of blanks as one space and accents apart.
std::string folded(std::string_view text);

/// A column's name as bare letters and digits: "Día de salida" gives "diadesalida".
std::string column_key(std::string_view name);

/// UTF-8 text without case, accents, punctuation or letter width: "Ｌódź-2" gives "lodz2".
std::string bare_letters(std::string_view text);

}  // namespace airsched
