#include "bench/summary/interval_notes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "bench/io/text_table.hpp"
#include "bench/results/completeness.hpp"
#include "bench/results/resume.hpp"
#include "bench/summary/markup.hpp"
#include "bench/summary/names.hpp"

namespace airsched {
namespace {

using Counts = std::vector<std::int64_t>;

bool allows_an_interval(const Counts& counts) {
  return !counts.empty() &&
         std::cmp_greater_equal(std::ranges::max(counts), fewest_for_an_interval);
}

std::string counted(const Counts& counts, std::string_view noun) {
  return fmt::format("{} {}{}", count_range(counts), noun, std::ranges::max(counts) > 1 ? "s" : "");
}

bool borrows_spread(const Analysis& analysis) {
  for (const Point* point : analysis.points()) {
    for (std::size_t index = 0; index < analysis.contenders().size(); ++index) {
      const std::optional<Ratio> ratio = analysis.compare(*point, index).ratio;
      if (ratio && ratio->kind == IntervalKind::pooled_t) return true;
    }
  }
  return false;
}

std::string about_lone_instances(const Analysis& analysis, const Counts& rounds, bool are_all) {
  const std::string_view noun = instance_noun(analysis);
  const std::string fact = !are_all
                               ? fmt::format("Some points have one {}", noun)
                               : fmt::format("There is one {}{}", noun,
                                             analysis.sizes().size() > 1 ? " for each point" : "");
  if (analysis.measure() != Measure::time)
    return fmt::format("{}, so {} ratios are exact, but hold for no other.", fact,
                       are_all ? "the" : "their");
  if (!allows_an_interval(rounds)) return fact + ".";
  return fmt::format("{}, so {} intervals cover only the noise of the timer.", fact,
                     are_all ? "the" : "their");
}

}  // namespace

std::string about_intervals(const Analysis& analysis) {
  Counts rounds;
  Counts instances;
  for (const Point* point : analysis.points()) {
    for (std::size_t index = 0; index < analysis.contenders().size(); ++index) {
      if (!analysis.value(*point, index)) continue;
      const Counts counts = point->rounds(index);
      point->is_over_instances() ? instances.push_back(std::ssize(counts))
                                 : rounds.push_back(counts[0]);
    }
  }
  const bool uses_rounds = !rounds.empty() && analysis.measure() == Measure::time;
  std::vector<std::string> sentences;
  if (uses_rounds || !instances.empty()) {
    const bool has_interval =
        (uses_rounds && allows_an_interval(rounds)) || allows_an_interval(instances);
    sentences.push_back(fmt::format(
        "Medians {}are over {}{}.", has_interval ? "and 95% intervals " : "",
        instances.empty() ? counted(rounds, "round") : counted(instances, instance_noun(analysis)),
        uses_rounds && !instances.empty() ? ", or the rounds of a single one" : ""));
  }
  if (borrows_spread(analysis))
    sentences.emplace_back(
        "With under six, an interval uses the spread of neighbouring points too.");
  if (analysis.has_budget() && analysis.measure() != Measure::time) {
    sentences.push_back(
        fmt::format("How many seeds fit the budget depends on the machine; --where seed=1..{} "
                    "keeps those that everyone gets.",
                    fewest_auto_seeds));
  }
  if (!rounds.empty())
    sentences.push_back(about_lone_instances(analysis, rounds, instances.empty()));
  return joined_sentences(sentences);
}

std::string offer_of_more_seeds(const Analysis& analysis, const std::string& program,
                                const std::string& file, const Json& meta) {
  const auto could_have_more = [](const InstanceGroup& size) {
    return size.instances.size() == 1 && size.instances[0].seed;
  };
  // A run that was resumed may have grown, so its last command counts.
  const Json resumed = meta.value("resumed", Json());
  const bool was_resumed = resumed.is_array() && !resumed.empty() && resumed.back().is_object();
  const Json typed = (was_resumed ? resumed.back() : meta).value("command", Json());
  const auto is_word = [](const Json& word) { return word.is_string(); };
  if (std::ranges::none_of(analysis.sizes(), could_have_more) ||
      std::ranges::any_of(analysis.sizes(), &InstanceGroup::is_of_files) || !typed.is_array() ||
      typed.empty() || !std::all_of(typed.begin(), typed.end(), is_word) ||
      !meta.contains("experiment") || meta.value("shard", Json()) != "0/1" || seed_budget(meta))
    return "";
  std::vector<std::string> command =
      without_options(typed.get<std::vector<std::string>>(), {"--seed", "--shard"});
  command[0] = program;
  command.insert(command.end(), {"--seed", "auto"});
  return fmt::format("To add more {}s to this file:\n  {}", instance_noun(analysis),
                     resume_command(command, file));
}

}  // namespace airsched
