#pragma once

#include <string>

#include "bench/analysis/findings.hpp"

// The verdict's fixed forms, in English.
namespace airsched {

std::string sentence(const Finding& finding);

// The parts of that sentence which the summary's JSON gives apart.
std::string subject_text(const Finding& finding);
std::string other_text(const Finding& finding);
std::vector<std::string> place_texts(const Finding& finding);
/// The subject's network, the statuses of its failures, or whether it lacks rounds or instances.
std::string detail_text(const Finding& finding);

}  // namespace airsched
