#include "solvers/algorithms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "timetable/input_error.hpp"

namespace airsched {

Network Algorithm::network_for(Network wanted) const {
  if (is_general()) return wanted;
  return std::holds_alternative<MatchingAlgorithm*>(function) ? Network::textbook
                                                              : Network::timeline;
}

std::span<const Algorithm> algorithms() {
  static constexpr Algorithm table[] = {
#define ALGORITHM(kind, function, name, traits) {name, &(function), traits},
#include "solvers/algorithms.def"
#undef ALGORITHM
  };
  return table;
}

const Algorithm& find_algorithm(std::string_view name) {
  if (name == "ff") name = "ford";
  if (name == "ek") name = "edmonds";
  std::string known;
  for (const Algorithm& algorithm : algorithms()) {
    if (algorithm.name == name) return algorithm;
    known += fmt::format("{}{}", known.empty() ? "" : ", ", algorithm.name);
  }
  throw InputError(fmt::format("unknown algorithm {}; this build has {}", in_quotes(name), known));
}

std::vector<const Algorithm*> select_algorithms(const std::vector<std::string>& names) {
  std::vector<const Algorithm*> chosen;
  const auto choose = [&](const Algorithm& algorithm) {
    if (std::ranges::find(chosen, &algorithm) == chosen.end()) chosen.push_back(&algorithm);
  };
  for (const std::string& name : names) {
    if (name == "none") continue;
    if (name != "all" && name != "libraries") {
      choose(find_algorithm(name));
      continue;
    }
    for (const Algorithm& algorithm : algorithms()) {
      if (algorithm.has(is_library) == (name == "libraries")) choose(algorithm);
    }
  }
  return chosen;
}

}  // namespace airsched
