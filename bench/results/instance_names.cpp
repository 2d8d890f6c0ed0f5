#include "bench/results/instance_names.hpp"

#include <fmt/format.h>

#include "generators/generate.hpp"
#include "text/words.hpp"

namespace airsched {

std::string name_without_seed(const InstanceFacts& facts) {
  std::string name = fmt::format("{}_{}", facts.family, facts.n);
  if (facts.asked_density) {
    name += fmt::format("_d{}", *facts.asked_density);
  } else if (facts.airports) {
    name += fmt::format("_{}", *facts.airports);
  }
  if (facts.asked_pilots) name += fmt::format("_p{}", *facts.asked_pilots);
  if (facts.asked_horizon && facts.asked_horizon != Recipe{}.horizon)
    name += fmt::format("_h{}", *facts.asked_horizon);
  return name;
}

InstanceFacts with_seed(InstanceFacts facts, std::uint64_t seed) {
  facts.seed = seed;
  facts.name = fmt::format("{}_{}", name_without_seed(facts), seed);
  return facts;
}

std::string name_without_size(InstanceFacts facts) {
  facts.n = 0;
  return name_without_seed(facts);
}

void recover_asked_facts(InstanceFacts& facts) {
  const auto after = [&](std::string_view mark) -> std::string {
    const std::size_t found = facts.name.find(mark);
    if (found == std::string::npos) return "";
    const std::size_t start = found + mark.size();
    return facts.name.substr(start, facts.name.find('_', start) - start);
  };
  facts.asked_density = parse_number(after("_d"));
  facts.asked_pilots = parse_integer(after("_p"));
  facts.asked_horizon = parse_integer(after("_h")).value_or(Recipe{}.horizon);
}

}  // namespace airsched
