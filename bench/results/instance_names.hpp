#pragma once

#include "bench/results/row.hpp"

// The names of generated instances, as in rotations_500_d0.1_p50_h2880_1. The seed comes last.
namespace airsched {

/// The name without the seed. Requires a family.
std::string name_without_seed(const InstanceFacts& facts);

/// The facts of the instance that has this seed, from those that all seeds share.
InstanceFacts with_seed(InstanceFacts facts, std::uint64_t seed);

/// The same for instances that differ only in their size and seed. Requires a family.
std::string name_without_size(InstanceFacts facts);

/// Rows from before the columns `asked_density`, `asked_pilots` and `asked_horizon` have those
/// facts only in the name. This gives them to such a generated timetable.
void recover_asked_facts(InstanceFacts& facts);

}  // namespace airsched
