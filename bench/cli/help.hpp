#pragma once

#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace airsched {

/// Gives the program a --help of one screen, and a --help-all with every option. Call it before
/// adding the subcommands, whose names it lists.
void set_up_help(CLI::App& app, const std::vector<std::string>& subcommands);

}  // namespace airsched
