#pragma once

#include "formats/text/line_reader.hpp"

namespace airsched {

/// Throws InputError, with what to do, if the file starts like a text format that holds flights but
/// that we do not read. It uses no line up.
void refuse_unread_text(LineReader& lines);

}  // namespace airsched
