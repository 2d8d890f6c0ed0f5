#include "bench/summary/summary.hpp"

#include <algorithm>

#include "bench/summary/clock_words.hpp"
#include "bench/summary/legend.hpp"
#include "bench/summary/records.hpp"
#include "bench/summary/size_table.hpp"
#include "bench/summary/sweep_table.hpp"
#include "formats/text/encoding.hpp"

namespace airsched {
namespace {

/// Null if the provenance lacks it, or has been edited into another shape.
Json setting(const Json& meta, const char* part, const char* name) {
  const Json settings = meta.value(part, Json());
  return settings.is_object() ? settings.value(name, Json()) : Json();
}

/// In the order in which they were typed. The releases did not record it, but their first counted
/// round started one contender further on for each round of warming up.
std::vector<StoredContender> contenders_in_order(const StoredRun& run) {
  std::vector<StoredContender> contenders = contenders_of(run.rows);
  const Json typed = setting(run.meta, "summary", "contenders");
  const Json warmup = setting(run.meta, "experiment", "warmup");
  if (typed.is_array()) {
    std::ranges::stable_sort(contenders, {}, [&](const StoredContender& contender) {
      return std::find(typed.begin(), typed.end(), describe(contender.key())) - typed.begin();
    });
  } else if (warmup.is_number_unsigned()) {
    std::rotate(contenders.begin(),
                contenders.end() - warmup.get<std::size_t>() % contenders.size(), contenders.end());
  }
  return contenders;
}

SummaryOptions with_stored_settings(SummaryOptions options, const Json& meta,
                                    const std::vector<StoredContender>& contenders) {
  // A run that was stopped early may have no row of its baseline yet.
  const Json baseline = setting(meta, "summary", "baseline");
  if (options.baseline.empty() && baseline.is_string() &&
      find_contender(baseline.get<std::string>(), contenders))
    options.baseline = baseline.get<std::string>();
  for (const Clock clock : {Clock::cpu, Clock::wall}) {
    if (!options.clock && setting(meta, "summary", "clock") == std::string(name_of(clock)))
      options.clock = clock;
  }
  options.per_instance |= setting(meta, "summary", "per_instance") == true;
  options.detail |= options.per_instance || setting(meta, "summary", "detail") == true;
  return options;
}

/// The tables, the legend and the verdict.
std::string prose(const Study& study, const SummaryOptions& options, Markup markup) {
  std::string text;
  std::string key;
  if (study.sizes().size() > 1 && !options.detail) {
    const SweepTable sweep = sweep_table(study);
    text = render(sweep.table, markup);
    key = sweep.key;
  } else {
    for (const Size& size : study.sizes()) {
      if (options.per_instance && size.instances.size() > 1) {
        for (const Size& each : size.instance_by_instance())
          text += render(size_table(study, each), markup);
      }
      text += render(size_table(study, size), markup);
    }
  }
  std::vector<std::string> sentences;
  for (const Finding& finding : verdict(study)) sentences.push_back(sentence(finding));
  text += render(legend(study, key), markup);
  return sentences.empty() ? text : text + render(Cells{joined_sentences(sentences)}, markup);
}

}  // namespace

std::string_view name_of(SummaryFormat format) {
  constexpr std::string_view names[] = {"text", "csv", "markdown", "json"};
  return names[static_cast<int>(format)];
}

Summary summarise(StoredRun run, const SummaryOptions& asked, SummaryFormat format) {
  if (run.rows.empty()) return {};
  Summary summary;
  const SummaryOptions options = with_stored_settings(asked, run.meta, contenders_of(run.rows));
  const Clock clock = options.clock.value_or(fitting_clock(run.rows));
  for (const std::string& program : put_on_clock(run.rows, clock, run.name))
    summary.warnings.push_back(mixed_timing_warning(program));
  const Study study(run.rows, Lineup(contenders_in_order(run), options.baseline), clock);
  summary.text = format == SummaryFormat::csv    ? records_as_csv(study)
                 : format == SummaryFormat::json ? study_as_json(study)
                 : format == SummaryFormat::text ? prose(study, options, Markup::plain)
                                                 : prose(study, options, Markup::markdown);
  if (const auto warning = noise_warning(study)) summary.warnings.push_back(*warning);
  return summary;
}

Json summary_settings(const SummaryOptions& options, const std::vector<Contender>& contenders) {
  std::vector<StoredContender> stored;
  Json names = Json::array();
  for (const Contender& each : contenders) {
    stored.push_back({each.algo, each.network, each.method, each.order,
                      each.is_outside() ? Timing::whole_process : Timing::in_process});
    names.push_back(describe(stored.back().key()));
  }
  const Lineup lineup(stored, options.baseline);
  return {{"contenders", names},
          {"baseline", lineup.is_baseline_chosen() ? Json(as_utf8(options.baseline)) : Json()},
          {"clock", options.clock ? Json(name_of(*options.clock)) : Json()},
          {"detail", options.detail},
          {"per_instance", options.per_instance}};
}

}  // namespace airsched
