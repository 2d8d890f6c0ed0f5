#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace airsched {

/// Splits at blanks, with quotes and backslashes as in a shell. Nothing else is special.
/// Throws InputError at a quote that is never closed.
std::vector<std::string> split_command(std::string_view command);

/// The word as a user would have to type it to a shell.
std::string shell_word(std::string_view word);

}  // namespace airsched
