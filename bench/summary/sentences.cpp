#include "bench/summary/sentences.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bench/io/text_table.hpp"
#include "bench/summary/markup.hpp"
#include "bench/summary/names.hpp"

namespace airsched {
namespace {

std::string range_text(const std::optional<Interval>& range) {
  const std::string low = factor_text(range.value().low);
  const std::string high = factor_text(range.value().high);
  return low == high ? low : fmt::format("{} to {}", low, high);
}

std::string where_text(const Finding& finding) {
  const Where& where = finding.where;
  if (where.of == 1) return "";
  const bool is_all = where.count == where.of;
  if (!where.places.empty() && (!is_all || where.places.size() == where.of))
    return " in " + list_text(place_texts(finding));
  const std::string share = !is_all         ? fmt::format("{} of the {}", where.count, where.of)
                            : where.of == 2 ? "both"
                                            : fmt::format("all {}", where.of);
  return where.are_points ? fmt::format(" at {} points", share)
                          : fmt::format(" in {} comparisons", share);
}

std::string counters_text(const Finding& finding, std::string_view before) {
  if (finding.steps && finding.scans_per_step) {
    return fmt::format("{}it made {} times the augmentations, with {} times the arc scans for each",
                       before, range_text(finding.steps), range_text(finding.scans_per_step));
  }
  if (finding.steps && !finding.scans)
    return fmt::format("{}it made {} times the augmentations", before, range_text(finding.steps));
  return finding.scans
             ? fmt::format("{}it made {} times the arc scans", before, range_text(finding.scans))
             : "";
}

std::string cause_text(const Finding& finding) {
  constexpr const char* causes[] = {"",
                                    "on another network, the {}",
                                    "with its arcs in another order",
                                    "through fewer steps",
                                    "through a shorter search",
                                    "through fewer steps and a shorter search",
                                    "through fewer arc scans",
                                    "through less time per arc scan",
                                    "through less time per augmentation"};
  if (finding.cause == Cause::unknown) return "";
  const bool everywhere = finding.cause_holds_everywhere;
  return (everywhere ? ", " : ", most often ") +
         fmt::format(fmt::runtime(causes[static_cast<int>(finding.cause)]), finding.network) +
         counters_text(finding, everywhere ? ": " : ": there ");
}

std::string_view lacking_text(const Finding& finding) {
  if (!finding.lacks_instances) return "rounds";
  return finding.is_on_networks ? "networks" : "timetables";
}

/// For the start of a sentence. A name keeps its letter case, but "the" does not.
std::string opening(std::string title, const ContenderGroup& first) {
  if (first.algo.empty()) title[0] = 'T';
  return title;
}

}  // namespace

std::string subject_text(const Finding& finding) {
  std::vector<std::string> titles;
  for (const ContenderGroup& group : finding.subjects) titles.push_back(title_of(group));
  return opening(list_text(titles), finding.subjects[0]);
}

std::string other_text(const Finding& finding) {
  return finding.other ? title_of(*finding.other) : "";
}

std::vector<std::string> place_texts(const Finding& finding) {
  std::vector<std::string> texts;
  for (const Place& place : finding.where.places) texts.push_back(place_text(place));
  return texts;
}

std::string detail_text(const Finding& finding) {
  if (finding.form == Finding::Form::too_few)
    return finding.lacks_instances ? "instances" : "rounds";
  std::vector<std::string> statuses;
  for (const Status status : finding.statuses) statuses.emplace_back(name_of(status));
  std::ranges::sort(statuses);
  return statuses.empty() ? finding.network : list_text(statuses);
}

std::string sentence(const Finding& finding) {
  const std::string subject = subject_text(finding);
  const std::string other = other_text(finding);
  const std::string where = where_text(finding);
  const std::string factor = finding.factor ? range_text(finding.factor) : "";
  const bool is_count = finding.measure != Measure::time;
  const std::string_view counter = is_count ? counter_text(finding.measure) : "";
  switch (finding.form) {
    case Finding::Form::faster:
      if (is_count)
        return fmt::format("{} made {} times the {} of {}{}.",
                           opening(other, finding.other.value()), factor, counter,
                           title_of(finding.subjects[0]), where);
      return fmt::format("{} was {} times as fast as {}{}{}.", subject, factor, other, where,
                         cause_text(finding));
    case Finding::Form::unclear:
      if (is_count && finding.factor && finding.factor->low == 1 && finding.factor->high == 1)
        return fmt::format("{} typically made as many {} as {}{}.", subject, counter, other, where);
      return fmt::format("{} and {} showed no clear difference{}{}{}.", subject, other,
                         is_count ? " in " : "", counter, where);
    case Finding::Form::too_few:
      if (is_count)
        return fmt::format("{} made {} times the {} of {}{}, but it takes {} {} to name a winner.",
                           subject, factor, counter, other, where, fewest_for_an_interval,
                           lacking_text(finding));
      return fmt::format("{} took {} times as long as {}{}, but it takes {} {} to name a winner{}.",
                         subject, factor, other, where, fewest_for_an_interval,
                         lacking_text(finding), counters_text(finding, "; "));
    case Finding::Form::unlike:
      return fmt::format(
          "{} took {} times as long as {}{}, but only one of them is timed with its start-up and "
          "reading.",
          subject, factor, other, where);
    case Finding::Form::unfinished:
      if (other.empty())
        return fmt::format("{} did not finish{} ({}).", subject, where, detail_text(finding));
      return fmt::format("{} finished and {} did not{} ({}).", other, subject, where,
                         detail_text(finding));
    case Finding::Form::first:
      if (finding.where.count == 1)
        return fmt::format("{} came first of {}.", subject, finding.where.of);
      return fmt::format("{} share the first place of {}.",
                         finding.where.count <= most_named
                             ? subject
                             : fmt::format("{} contenders", finding.where.count),
                         finding.where.of);
    case Finding::Form::fastest:
      break;
  }
  if (is_count) return fmt::format("{} made the fewest {} of all.", subject, counter);
  // Alone, that name would read as a verb.
  return fmt::format("The fastest was {}{}.", subject,
                     subject == "tuned" ? ", the solver that we made for speed" : "");
}

}  // namespace airsched
