#pragma once

#include <filesystem>

#include "bench/problems/problem_kind.hpp"

// What to type next, after an outside program has failed.
namespace airsched {

/// In a folder beside the results, under a name that no other instance there has.
std::filesystem::path save_failed_instance(std::filesystem::path results, std::string name,
                                           const std::string& text, const Terms& terms);

std::string shrink_command_for(const std::string& bench, const std::filesystem::path& saved,
                               const Version& version, const Contender& solver);

}  // namespace airsched
