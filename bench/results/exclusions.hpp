#pragma once

#include <string>
#include <vector>

#include "bench/results/provenance.hpp"

namespace airsched {

/// A program that `--marks` kept out of the race in one version. It has no rows there.
struct Exclusion {
  enum class Reason { failed, unmarked, missing };

  std::string algo;
  std::string reach;
  Reason reason;
  std::string mistakes;  ///< As the marks have them, if it failed.
};

std::string_view name_of(Exclusion::Reason reason);
/// Such as "it failed mark (no-passengers)".
std::string reason_text(const Exclusion& exclusion);

/// The provenance has these under "excluded".
Json as_json(const std::vector<Exclusion>& exclusions);
/// Leaves out what has been edited into another shape.
std::vector<Exclusion> exclusions_in(const Json& meta);

}  // namespace airsched
