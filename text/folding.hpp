#pragma once

#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif

#include <clocale>
#include <string>
#include <string_view>

namespace airsched {

/// The system's locale for Unicode text. Null if it has none.
locale_t utf8_locale();

/// UTF-8 text in lower case, trimmed, with each run of blanks as one space and accents apart.
std::string folded(std::string_view text);

/// A column's name as bare letters and digits: "Día de salida" gives "diadesalida".
std::string column_key(std::string_view name);

}  // namespace airsched
