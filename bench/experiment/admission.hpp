#pragma once

#include "bench/results/exclusions.hpp"
#include "bench/results/row.hpp"

namespace airsched {

/// Finds the outside programs that may not race in a version, by the file that `bench mark` wrote,
/// and names each in a note. Removes those that may race in none. Throws InputError for a file that
/// is not such marks, and if no contender is left.
std::vector<Exclusion> exclude_by_marks(const std::string& path,
                                        const std::vector<Version>& versions,
                                        std::vector<Contender>& contenders);

}  // namespace airsched
