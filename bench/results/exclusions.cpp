#include "bench/results/exclusions.hpp"

#include <algorithm>

namespace airsched {
namespace {

constexpr std::string_view reason_names[] = {"failed", "unmarked", "missing"};

}  // namespace

std::string_view name_of(Exclusion::Reason reason) {
  return reason_names[static_cast<int>(reason)];
}

std::string reason_text(const Exclusion& exclusion) {
  constexpr const char* texts[] = {"it failed mark", "it was not marked", "it cannot be started"};
  return texts[static_cast<int>(exclusion.reason)] +
         (exclusion.mistakes.empty() ? "" : " (" + exclusion.mistakes + ")");
}

Json as_json(const std::vector<Exclusion>& exclusions) {
  Json list = Json::array();
  for (const Exclusion& each : exclusions) {
    list.push_back({{"algo", each.algo},
                    {"reach", each.reach},
                    {"reason", name_of(each.reason)},
                    {"mistakes", each.mistakes}});
  }
  return list;
}

std::vector<Exclusion> exclusions_in(const Json& meta) {
  std::vector<Exclusion> found;
  for (const Json& each : meta.value("excluded", Json::array())) {
    const auto text = [&](const char* field) {
      return each.contains(field) && each[field].is_string() ? each[field].get<std::string>() : "";
    };
    const auto* reason = std::ranges::find(reason_names, text("reason"));
    if (reason == std::end(reason_names)) continue;
    found.push_back({text("algo"), text("reach"),
                     static_cast<Exclusion::Reason>(reason - std::begin(reason_names)),
                     text("mistakes")});
  }
  return found;
}

}  // namespace airsched
