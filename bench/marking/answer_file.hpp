#pragma once

#include <string>
#include <vector>

#include "formats/read/timetable_reader.hpp"

namespace airsched {

struct AnswerReport {
  std::string text;  ///< A line for each answer that differs, and then the totals.
  bool is_right;
};

/// Checks each line `name pilots` of a file such as Resultado1.txt against the instance of that
/// name. Throws InputError if no line has that form.
AnswerReport check_answer_file(LineReader& lines, const std::vector<std::string>& instances,
                               const Rules& rules, const ReadOptions& options);

}  // namespace airsched
