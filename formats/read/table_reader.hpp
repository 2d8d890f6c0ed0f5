#pragma once

#include "formats/read/roles/written_table.hpp"

namespace airsched {

/// Chooses a reading of a table on its first rows, reads the complete rows that --where keeps, and
/// judges the result. Throws InputError with the line and the cause.
WrittenTable read_written_table(RowSource& source, const ReadOptions& options, JoinedRows& joined);

}  // namespace airsched
