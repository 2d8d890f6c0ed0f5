#pragma once

#include <map>
#include <string>
#include <vector>

#include "bench/process/watcher.hpp"
#include "bench/results/row.hpp"

// The lines `c NAME VALUE`, in which a program reports its own times and counters.
namespace airsched {

struct CommentLines {
  std::map<std::string, std::string> values;  ///< By name, the last that was printed, as text.
  std::string unknown;                        ///< The first comment line that has no such name.
};

/// Takes the lines that we know out of what a program printed or wrote, so that no reader of
/// answers meets them.
CommentLines take_comment_lines(ChildReport& report);

/// Puts what the program reported into a run that has the times of its whole process. Returns a
/// warning for each line that cannot be used.
std::vector<std::string> apply_comment_lines(const CommentLines& lines, Measurement& run);

}  // namespace airsched
