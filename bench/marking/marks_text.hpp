#pragma once

#include "bench/marking/mark.hpp"

namespace airsched {

/// For the screen: each failing program's sentence and example, and then the table of the class.
/// A program's marks must stand together. `examples` has each mark's file.
std::string marks_text(const std::vector<Mark>& marks, const std::vector<std::string>& examples);

/// Someone's text on one line, with control characters spelled out.
std::string shown_text(std::string_view text, std::size_t longest = 40);

}  // namespace airsched
