#pragma once

#include "bench/cli/command_line.hpp"

// Each command is defined in the file of its name, with its options.
namespace airsched {

/// What bench does without a subcommand.
Job define_experiment(Options options);

extern const Subcommand generate_command, solve_command, answers_command, check_command,
    convert_command, curve_command, network_command, maxflow_command, replay_command, mark_command,
    shrink_command, summary_command, plot_command, merge_command, compare_command;

}  // namespace airsched
