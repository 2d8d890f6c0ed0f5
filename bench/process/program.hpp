#pragma once

#include <string>
#include <vector>

namespace airsched {

/// An outside program, and how it is to be run.
struct Program {
  /// {file} becomes the path of a copy of the input, and {output} that of the output file.
  std::vector<std::string> words;
  /// If set, it starts in a new folder. That holds only links to programs, and to the files that
  /// its words name.
  bool has_own_folder = false;
  std::string input_file;  ///< If set, that folder also holds the input under this name.
  /// If set, this file in that folder is read in place of standard output.
  std::string output_file;
};

/// The exit statuses with which a shell says that a program cannot be run, or is not there.
inline constexpr int exit_cannot_run = 126;
inline constexpr int exit_not_found = 127;

/// Replaces this process with the program. `words` is its argv, and so starts with its name. It
/// returns only if that fails, with the errno.
int become_program(const std::string& program, std::vector<std::string> words);

}  // namespace airsched
