// The verdict's fixed forms, in English.

#include <fmt/format.h>

#include "bench/io/text_table.hpp"
#include "bench/summary/markup.hpp"
#include "bench/summary/verdict.hpp"

namespace airsched {
namespace {

std::string range_text(const std::optional<Interval>& range) {
  const std::string low = factor_text(range.value().low);
  const std::string high = factor_text(range.value().high);
  return low == high ? low : fmt::format("{} to {}", low, high);
}

std::string where_text(const Where& where) {
  if (where.of == 1) return "";
  const bool is_all = where.count == where.of;
  if (!where.names.empty() && (!is_all || where.names.size() == where.of))
    return " in " + list_text(where.names);
  if (is_all) return where.of == 2 ? " in both cases" : fmt::format(" in all {} cases", where.of);
  return fmt::format(" in {} of {} cases", where.count, where.of);
}

std::string counters_text(const Finding& finding, std::string_view opening) {
  if (finding.steps && finding.scans_per_step) {
    return fmt::format("{}it made {} times the augmentations, with {} times the arc scans for each",
                       opening, range_text(finding.steps), range_text(finding.scans_per_step));
  }
  return finding.scans
             ? fmt::format("{}it made {} times the arc scans", opening, range_text(finding.scans))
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
                                    "through less time per arc scan"};
  if (finding.cause == Cause::unknown) return "";
  const bool everywhere = finding.cause_holds_everywhere;
  return (everywhere ? ", " : ", most often ") +
         fmt::format(fmt::runtime(causes[static_cast<int>(finding.cause)]), finding.detail) +
         counters_text(finding, everywhere ? ": " : ": there ");
}

}  // namespace

std::string sentence(const Finding& finding) {
  const std::string& subject = finding.subject;
  const std::string& other = finding.other;
  const std::string where = where_text(finding.where);
  const std::string factor = finding.factor ? range_text(finding.factor) : "";
  switch (finding.form) {
    case Finding::Form::faster:
      return fmt::format("{} was {} times as fast as {}{}{}.", subject, factor, other, where,
                         cause_text(finding));
    case Finding::Form::unclear:
      return fmt::format("{} and {} showed no clear difference{}.", subject, other, where);
    case Finding::Form::too_few:
      return fmt::format("{} took {} times as long as {}{}, but it takes {} {} to name a winner{}.",
                         subject, factor, other, where, fewest_for_an_interval, finding.detail,
                         counters_text(finding, "; "));
    case Finding::Form::unlike:
      return fmt::format(
          "{} took {} times as long as {}{}, but only one of them is timed with its start-up and "
          "reading.",
          subject, factor, other, where);
    case Finding::Form::unfinished:
      if (other.empty())
        return fmt::format("{} did not finish{} ({}).", subject, where, finding.detail);
      return fmt::format("{} finished and {} did not{} ({}).", other, subject, where,
                         finding.detail);
    case Finding::Form::fastest:
      break;
  }
  return fmt::format("Fastest of all was {}.", subject);
}

}  // namespace airsched
