#pragma once

#include <functional>
#include <string_view>

namespace airsched {

enum ExitStatus { exit_done = 0, exit_failed = 1, exit_bad_input = 2 };

/// Data, to standard output. Throws if it cannot all be written.
void print_data(std::string_view text);

/// A line of progress or warning, to standard error.
void print_note(std::string_view text);
/// The same for advice after the job is done. If nobody reads it any more, that is no failure.
void print_last_advice(std::string_view text);

/// Runs a program's main job, and turns what it throws into a message and an exit status.
int report_errors(std::string_view program, const std::function<int()>& job);

}  // namespace airsched
