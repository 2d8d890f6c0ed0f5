#pragma once

#include <optional>

#include "bench/process/program.hpp"
#include "bench/results/row.hpp"

// The COMMAND of --solver NAME=COMMAND. docs/own-solver.md lists what it may hold in braces.
namespace airsched {

/// From NAME=COMMAND. Throws InputError if that is not its form, or the command does not fit one of
/// the versions.
Contender parse_solver(const std::string& argument, const std::vector<Version>& versions);

/// Throws InputError if the solver's program for one of these versions cannot be started.
void require_programs(const Contender& solver, const std::vector<Version>& versions);

/// The file that this name would start, if there is one.
std::optional<std::string> find_program(const std::string& name);

/// What the solver's command says to run in this version. Throws InputError if it says nothing.
Program program_of(const Contender& solver, const Version& version);

}  // namespace airsched
