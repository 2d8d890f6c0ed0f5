#pragma once

#include <memory>

#include "bench/cli/options.hpp"

namespace airsched {

/// What a command does once its options are parsed. It returns the exit status.
using Job = std::function<int()>;

/// Adds a command's options, and returns its job.
using Definition = Job (*)(Options options);

struct Subcommand {
  const char* name;
  const char* help;
  /// The arguments of the help's example. Null for a command that parses its own arguments,
  /// including --help.
  const char* example;
  Definition define;
};

/// Parses the arguments, and runs the subcommand that they name, or else the main job.
/// Throws InputError for words that it does not know, with a guess at what was meant.
int run_command_line(int argc, char** argv, Definition main_job,
                     const std::vector<const Subcommand*>& subcommands);

/// The program and its arguments, as run_command_line got them.
const std::vector<std::string>& typed_command();

/// The Definition of a class whose constructor adds the options, and whose run() is the job.
template <class Command>
Job define(Options options) {
  return [command = std::make_shared<Command>(options)] { return command->run(); };
}

}  // namespace airsched
