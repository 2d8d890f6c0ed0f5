#pragma once

#include <string>
#include <string_view>

// How ECMA-376 stores a cell's value as text.
namespace airsched {

/// Stands for a formula whose value the workbook does not hold. It has the form of an error cell.
inline constexpr std::string_view uncalculated_formula = "#UNCALCULATED!";

/// With each escape such as _x000D_ replaced by its character.
std::string without_escapes(std::string_view text);

/// An ISO 8601 time with a fraction of a second is rounded, as a count of days is.
std::string to_nearest_second(std::string_view time);

}  // namespace airsched
