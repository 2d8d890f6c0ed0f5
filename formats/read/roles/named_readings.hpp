#pragma once

#include "formats/read/roles/columns.hpp"

namespace airsched {

/// Each way in which the columns' names can fill this part, the likeliest first. There is at least
/// one, though it may leave roles open. The parts before it stay as they are, and those after it
/// are left open. `contents` is empty, or has an item for each column.
std::vector<Columns> named_readings(const Columns& columns, Part part,
                                    const std::vector<ColumnContent>& contents, bool has_zones);

/// Fills the part `first`, and each after it, in its likeliest way.
Columns likeliest_reading(Columns columns, const std::vector<ColumnContent>& contents = {},
                          bool has_zones = false, Part first = Part::times);

}  // namespace airsched
