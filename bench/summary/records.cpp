#include "bench/summary/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "bench/results/provenance.hpp"
#include "bench/summary/legend.hpp"
#include "bench/summary/verdict.hpp"
#include "formats/text/csv_cell.hpp"

namespace airsched {
namespace {

/// A whole value is written without a point. Others keep seven digits, which no clock exceeds.
Json number(std::optional<double> value) {
  if (!value || !std::isfinite(*value)) return nullptr;
  if (*value == std::floor(*value) && std::abs(*value) < 1e18)
    return static_cast<std::int64_t>(*value);
  return Json::parse(fmt::format("{:.7g}", *value));
}

/// The value that all of these have, if they agree.
Json shared_value(const std::vector<std::int64_t>& values) {
  if (values.empty() || std::ranges::min(values) != std::ranges::max(values)) return nullptr;
  return values[0];
}

template <class Field>
Json median_fact(const Size& size, std::optional<Field> InstanceFacts::*field) {
  std::vector<double> values;
  for (const InstanceFacts& facts : size.instances) {
    if (const std::optional<Field> value = facts.*field)
      values.push_back(static_cast<double>(*value));
  }
  return values.empty() ? nullptr : number(median(values));
}

Json record_of(const Study& study, const Size& size, const Match& match) {
  const Sample& sample = *match.sample;
  const StoredContender& own = study.lineup()[match.contender];
  const StoredContender& base = study.lineup()[match.base];
  const std::vector<std::int64_t> rounds = sample.rounds(match.contender);
  const auto typical = [&](Quantity of) { return number(sample.typical(match.contender, of)); };
  const Interval* interval =
      match.ratio && match.ratio->interval ? &*match.ratio->interval : nullptr;
  return {{"family", size.instances[0].family},
          {"n", number(size.n())},
          {"density", number(size.density())},
          {"reach", sample.version.reach},
          {"algo", own.algo},
          {"order", own.order},
          {"instances", rounds.size()},
          {"rounds", std::ranges::min(rounds)},
          {"time_ms", typical(quantity::time_ms)},
          {"augmentations", typical(quantity::augmentations)},
          {"arc_scans", typical(quantity::arc_scans)},
          {"baseline", base.algo},
          {"ratio", match.ratio ? number(match.ratio->estimate) : nullptr},
          {"low", interval ? number(interval->low) : nullptr},
          {"high", interval ? number(interval->high) : nullptr},
          {"verdict", name_of(match.result)},
          {"status", name_of(sample.failure(match.contender).value_or(Status::ok))},
          {"clock", name_of(study.clock())},
          {"timing", name_of(own.timing)},
          {"size", size.name},
          {"asked_density", number(size.asked_density())},
          {"airports", median_fact(size, &InstanceFacts::airports)},
          {"nodes", median_fact(size, &InstanceFacts::nodes)},
          {"arcs", median_fact(size, &InstanceFacts::arcs)},
          {"turnaround", number(sample.version.turnaround)},
          {"rides", sample.version.rides},
          {"network", own.network},
          {"method", own.method},
          {"baseline_network", base.network},
          {"baseline_method", base.method},
          {"baseline_order", base.order},
          {"answer", shared_value(sample.answers())},
          {"build_ms", typical(quantity::build_ms)},
          {"startup_ms", typical(study.startup())}};
}

Json records_of(const Study& study) {
  Json records = Json::array();
  for (const Size& size : study.sizes()) {
    for (const Sample& sample : size.samples) {
      for (const Side& side : study.lineup().sides()) {
        for (const std::size_t member : side.members) {
          if (!sample.rounds(member).empty())
            records.push_back(record_of(study, size, study.match(sample, member)));
        }
      }
    }
  }
  return records;
}

Json finding_as_json(const Finding& finding) {
  constexpr const char* forms[] = {"faster", "unclear",    "too-few",
                                   "unlike", "unfinished", "fastest"};
  constexpr const char* causes[] = {"",       "other-network",    "other-order", "steps",
                                    "search", "steps-and-search", "scans",       "scan-time"};
  const auto ends = [](const std::optional<Interval>& range) {
    return range ? Json::array({number(range->low), number(range->high)}) : Json();
  };
  return {{"text", sentence(finding)},
          {"form", forms[static_cast<int>(finding.form)]},
          {"subject", finding.subject},
          {"other", finding.other},
          {"cases", finding.where.count},
          {"of", finding.where.of},
          {"where", finding.where.names},
          {"factor", ends(finding.factor)},
          {"cause", causes[static_cast<int>(finding.cause)]},
          {"cause_holds_everywhere", finding.cause_holds_everywhere},
          {"augmentations", ends(finding.steps)},
          {"scans_per_augmentation", ends(finding.scans_per_step)},
          {"arc_scans", ends(finding.scans)},
          {"detail", finding.detail}};
}

}  // namespace

std::string records_as_csv(const Study& study) {
  const Json records = records_of(study);
  std::vector<std::string> cells;
  for (const auto& field : records[0].items()) cells.push_back(field.key());
  std::string text = csv_line(cells);
  for (const Json& record : records) {
    std::transform(record.begin(), record.end(), cells.begin(), [](const Json& value) {
      return value.is_string() ? csv_cell(value.get<std::string>())
             : value.is_null() ? ""
                               : value.dump();
    });
    text += csv_line(cells);
  }
  return text;
}

std::string study_as_json(const Study& study) {
  Json findings = Json::array();
  for (const Finding& finding : verdict(study)) findings.push_back(finding_as_json(finding));
  const Json whole{{"format_version", 1},
                   {"clock", name_of(study.clock())},
                   {"verdict", findings},
                   {"legend", legend(study, "")},
                   {"rows", records_of(study)}};
  return whole.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace airsched
