#include "bench/analysis/findings.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "bench/analysis/ranking.hpp"

namespace airsched {
namespace {

using Comparisons = std::vector<Comparison>;
using ComparisonTest = std::function<bool(const Comparison&)>;
using Form = Finding::Form;

Comparisons comparisons_of(const Analysis& analysis, const ContenderGroup& group) {
  Comparisons comparisons;
  for (const Point* point : analysis.points()) {
    for (const std::size_t member : group.members) {
      if (!point->rounds(member).empty()) comparisons.push_back(analysis.compare(*point, member));
    }
  }
  return comparisons;
}

/// Names the cases by their versions, their settings or both, if a few such places say it exactly.
/// Only versions will do for cases that are of several algorithms.
Where where_among(const Analysis& analysis, const Comparisons& all, const ComparisonTest& holds,
                  bool may_use_settings = true) {
  constexpr std::size_t most_places = 4;
  const Contenders& contenders = analysis.contenders();
  Where where{static_cast<std::size_t>(std::ranges::count_if(all, holds)), all.size()};
  std::set<const Point*> points;
  for (const Comparison& each : all) where.are_points &= points.insert(each.point).second;
  for (const auto& [by_version, by_setting] :
       {std::pair(true, false), {false, true}, {true, true}}) {
    std::vector<Place> inside;
    std::vector<Place> outside(1);  // An empty place names nothing.
    for (const Comparison& each : all) {
      const bool has_settings =
          may_use_settings && contenders.group_of(each.contender).members.size() > 1;
      const Place place{
          by_version ? analysis.label_of(each.point->version) : Version(),
          by_setting && has_settings ? contenders.setting_of(each.contender) : Setting()};
      std::vector<Place>& places = holds(each) ? inside : outside;
      if (std::ranges::count(places, place) == 0) places.push_back(place);
    }
    if (inside.size() > most_places || std::ranges::find_first_of(inside, outside) != inside.end())
      continue;
    std::ranges::sort(inside, {}, [](const Place& place) {
      const Version& version = place.version;
      return std::tie(version.reach, version.rides, version.turnaround, place.setting);
    });
    where.places = inside;
    break;
  }
  return where;
}

void widen(std::optional<Interval>& range, std::optional<double> value) {
  if (!value) return;
  const Interval so_far = range.value_or(Interval{*value, *value});
  range = Interval{std::min(so_far.low, *value), std::max(so_far.high, *value)};
}

/// A comparison as its winner sees it.
struct Win {
  explicit Win(const Comparison& comparison)
      : point(comparison.point), winner(comparison.contender), loser(comparison.base) {
    if (comparison.verdict == Verdict::slower) std::swap(winner, loser);
  }

  /// The winner's over the loser's. Nothing unless both count some of it.
  std::optional<double> share(const Quantity& of) const {
    const std::vector<double> ratios = point->ratios(winner, loser, of);
    const double ratio = ratios.empty() ? 0 : median(ratios);
    return ratio > 0 ? std::optional(ratio) : std::nullopt;
  }

  Cause cause(const Contenders& contenders) const {
    const Contender& one = contenders[winner];
    const Contender& other = contenders[loser];
    const bool are_ours = !one.is_outside() && !other.is_outside();
    if (are_ours && one.network != other.network) return Cause::other_network;
    if (are_ours && one.algo != other.algo && order_in_key(one.order) != order_in_key(other.order))
      return Cause::other_order;
    constexpr double clearly_less = 0.9;
    const auto saves = [&](const Quantity& of) { return share(of).value_or(1) < clearly_less; };
    if (point->ratios(winner, loser, quantity::arc_scans).empty()) {
      if (are_ours || !share(quantity::augmentations)) return Cause::unknown;
      return saves(quantity::augmentations) ? Cause::steps
             : saves(quantity::time_ms)     ? Cause::step_time
                                            : Cause::unknown;
    }
    if (!share(quantity::arc_scans)) return Cause::scans;  // It made none.
    if (!saves(quantity::arc_scans))
      return saves(quantity::time_ms) ? Cause::scan_time : Cause::unknown;
    if (saves(quantity::augmentations))
      return saves(quantity::scans_per_step) ? Cause::steps_and_search : Cause::steps;
    return saves(quantity::scans_per_step) ? Cause::search : Cause::scans;
  }

  const Point* point;
  std::size_t winner;
  std::size_t loser;
};

/// Nothing unless it spans all these wins.
std::optional<Interval> shares(const std::vector<Win>& wins, const Quantity& of) {
  std::optional<Interval> range;
  for (const Win& win : wins) {
    if (!win.share(of)) return {};
    widen(range, win.share(of));
  }
  return range;
}

void add_counters(Finding& finding, const std::vector<Win>& wins) {
  finding.steps = shares(wins, quantity::augmentations);
  finding.scans_per_step = shares(wins, quantity::scans_per_step);
  finding.scans = shares(wins, quantity::arc_scans);
}

/// Counters are exact, so they can be given before there are enough rounds to name a winner.
void add_counters_of_one_graph(Finding& finding, const Contenders& contenders,
                               const Comparisons& comparisons) {
  const std::vector<Win> wins(comparisons.begin(), comparisons.end());
  const auto is_apart = [&](const Win& win) {
    return win.cause(contenders) == Cause::other_network;
  };
  if (std::ranges::none_of(wins, is_apart)) add_counters(finding, wins);
}

/// The commonest cause of these wins, with the counters behind it.
void add_cause(Finding& finding, const Contenders& contenders, const Comparisons& won) {
  std::map<Cause, std::vector<Win>> by_cause;
  for (const Comparison& comparison : won)
    by_cause[Win(comparison).cause(contenders)].emplace_back(comparison);
  const auto& [cause, wins] =
      *std::ranges::max_element(by_cause, {}, [](const auto& each) { return each.second.size(); });
  finding.cause = cause;
  finding.cause_holds_everywhere = by_cause.size() == 1;
  if (cause == Cause::other_network) finding.network = contenders[wins[0].winner].network;
  if (cause >= Cause::steps) add_counters(finding, wins);
}

/// A finding for each verdict that the rival has in the cases that `counts` picks from all its own,
/// the commonest first.
std::vector<Finding> findings_between(const Analysis& analysis, const ContenderGroup& rival,
                                      const ContenderGroup& base, const Comparisons& all,
                                      const ComparisonTest& counts) {
  constexpr std::pair<Verdict, Form> forms[] = {{Verdict::faster, Form::faster},
                                                {Verdict::slower, Form::faster},
                                                {Verdict::unclear, Form::unclear},
                                                {Verdict::too_few, Form::too_few},
                                                {Verdict::unlike, Form::unlike}};
  // Each algorithm has its own counters, so they explain nothing about a setting.
  const bool is_of_one_algorithm = !rival.algo.empty();
  std::vector<Finding> found;
  for (const auto& [verdict, form] : forms) {
    const ComparisonTest holds = [&, wanted = verdict](const Comparison& each) {
      return each.verdict == wanted && counts(each);
    };
    Comparisons these;
    std::ranges::copy_if(all, std::back_inserter(these), holds);
    if (these.empty()) continue;
    const bool base_won = verdict == Verdict::slower;
    Finding& finding =
        found.emplace_back(Finding{form,
                                   {base_won ? base : rival},
                                   base_won ? rival : base,
                                   where_among(analysis, all, holds, is_of_one_algorithm)});
    for (const Comparison& each : these) {
      const double ratio = each.ratio.value().estimate;
      widen(finding.factor, verdict == Verdict::faster ? 1 / ratio : ratio);
    }
    finding.lacks_instances = these[0].point->is_over_instances() || analysis.has_budget();
    finding.is_on_networks = analysis.sizes()[0].is_of_networks();
    // A cause explains a difference in time.
    if (!is_of_one_algorithm || analysis.measure() != Measure::time) continue;
    if (form == Form::faster) add_cause(finding, analysis.contenders(), these);
    if (form == Form::too_few) add_counters_of_one_graph(finding, analysis.contenders(), these);
  }
  std::ranges::stable_sort(found, std::greater(),
                           [](const Finding& each) { return each.where.count; });
  return found;
}

/// Groups that failed alike, and as often, share a finding.
std::vector<Finding> failures(const Analysis& analysis) {
  const Contenders& contenders = analysis.contenders();
  const std::vector<ContenderGroup>& groups = contenders.groups();
  const auto has_failed = [](const Comparison& each) {
    return each.point->failure(each.contender).has_value();
  };
  std::vector<Finding> found;
  for (const ContenderGroup& group : groups) {
    const Comparisons all = comparisons_of(analysis, group);
    const ContenderGroup& other = &group == groups.data() ? groups.back() : groups[0];
    Finding finding{.form = Form::unfinished, .where = where_among(analysis, all, has_failed)};
    if (groups.size() == 2) finding.other = other;
    for (const Comparison& each : all) {
      const std::optional<Status> status = each.point->failure(each.contender);
      if (!status) continue;
      finding.statuses.insert(*status);
      if (!each.point->time(contenders.nearest(other, each.contender))) finding.other.reset();
    }
    if (finding.statuses.empty()) continue;
    auto same = std::ranges::find_if(found, [&](const Finding& each) {
      return each.other == finding.other && each.where == finding.where &&
             each.statuses == finding.statuses;
    });
    if (same == found.end()) same = found.insert(same, finding);
    same->subjects.push_back(group);
  }
  return found;
}

/// Each value of a setting against its base, over all the algorithms that ran in both. So that six
/// orders do not fill the screen, cases without a winner are told only where none has one.
std::vector<Finding> setting_findings(const Analysis& analysis) {
  const Contenders& contenders = analysis.contenders();
  std::map<std::pair<Setting, Setting>, Comparisons> by_values;
  for (const SettingPair& pair : contenders.setting_pairs()) {
    const auto setting = [&](std::size_t each) {
      return Setting{{pair.part, value_of(pair.part, contenders[each])}};
    };
    std::ranges::move(analysis.compare(pair),
                      std::back_inserter(by_values[{setting(pair.contender), setting(pair.base)}]));
  }
  std::vector<Finding> found;
  for (const auto& [values, all] : by_values) {
    std::vector<Finding> own =
        findings_between(analysis, {.setting = values.first}, {.setting = values.second}, all,
                         [](const Comparison&) { return true; });
    if (std::ranges::count(own, Form::faster, &Finding::form) > 0)
      std::erase_if(own, [](const Finding& each) { return each.form != Form::faster; });
    std::ranges::move(own, std::back_inserter(found));
  }
  return found;
}

/// The group that is clearly the fastest in every case, if all were timed alike.
const ContenderGroup* fastest_of_all(const Analysis& analysis) {
  const Contenders& contenders = analysis.contenders();
  for (const Contender& each : contenders.list()) {
    if (analysis.measure() == Measure::time && !are_timed_alike(each, contenders[0]))
      return nullptr;
  }
  std::set<const ContenderGroup*> winners;
  for (const Point* point : analysis.points()) {
    for (const std::size_t setting : contenders.settings()) {
      const auto fastest = analysis.fastest(*point, setting);
      winners.insert(fastest && fastest->is_clear ? &contenders.group_of(fastest->contender.value())
                                                  : nullptr);
    }
  }
  return winners.size() == 1 ? *winners.begin() : nullptr;
}

bool has_ford_and_edmonds(const Contenders& contenders) {
  return std::ranges::count(contenders.groups(), "ford", &ContenderGroup::role) > 0 &&
         std::ranges::count(contenders.groups(), "edmonds", &ContenderGroup::role) > 0;
}

bool is_baselines_algorithm(const Contenders& contenders, const ContenderGroup& group) {
  return group.algo == contenders.baseline().algo;
}

/// The baseline's other settings, every outside program, and three of the other rivals. So that no
/// loss of the baseline goes untold, it adds a rival that wins at a point where none of those does.
std::vector<const ContenderGroup*> rivals_to_name(const Analysis& analysis) {
  constexpr int most_of_ours = 3;
  std::vector<const ContenderGroup*> named;
  std::set<const Point*> lost_points;
  int of_ours = 0;
  for (const ContenderGroup* group : rivals_by_interest(analysis)) {
    const std::size_t lost_before = lost_points.size();
    for (const Comparison& each : comparisons_of(analysis, *group)) {
      if (each.verdict == Verdict::faster) lost_points.insert(each.point);
    }
    if (is_baselines_algorithm(analysis.contenders(), *group) || group->is_outside ||
        ++of_ours <= most_of_ours || lost_points.size() > lost_before)
      named.push_back(group);
  }
  return named;
}

/// A student's own Ford-Fulkerson against their own Edmonds-Karp, where neither is the baseline.
std::vector<Finding> own_pair_findings(const Analysis& analysis) {
  const Contenders& contenders = analysis.contenders();
  std::vector<Finding> found;
  for (const auto& [ford, edmonds] : contenders.pairs_of("ford", "edmonds")) {
    if (!contenders[ford].is_outside() || !contenders[edmonds].is_outside()) continue;
    Comparisons all;
    for (const Point* point : analysis.points()) {
      const std::vector<std::size_t>& base = analysis.baseline(*point).members;
      if (!point->rounds(ford).empty() && base[0] != ford && base[0] != edmonds)
        all.push_back(analysis.compare(*point, ford, edmonds));
    }
    std::ranges::move(
        findings_between(analysis, contenders.group_of(ford), contenders.group_of(edmonds), all,
                         [](const Comparison&) { return true; }),
        std::back_inserter(found));
  }
  return found;
}

std::vector<Finding> ranking_findings(const Analysis& analysis) {
  const Contenders& contenders = analysis.contenders();
  Finding first{.form = Form::first, .measure = analysis.measure()};
  for (const Standing& each : ranking(analysis).standings) {
    first.where.of += each.place ? 1 : 0;
    if (each.place != 1) continue;
    first.subjects.push_back(contenders.group_of(each.contender.value()));
    first.subjects.back().setting = contenders.setting_of(each.contender.value());
  }
  first.where.count = first.subjects.size();
  return first.where.of > 1 ? std::vector{first} : std::vector<Finding>();
}

}  // namespace

std::string_view name_of(Cause cause) {
  constexpr std::string_view names[] = {"",      "other-network", "other-order",
                                        "steps", "search",        "steps-and-search",
                                        "scans", "scan-time",     "step-time"};
  return names[static_cast<int>(cause)];
}

std::string_view name_of(Form form) {
  constexpr std::string_view names[] = {"faster",     "unclear", "too-few", "unlike",
                                        "unfinished", "fastest", "first"};
  return names[static_cast<int>(form)];
}

std::vector<const ContenderGroup*> rivals_by_interest(const Analysis& analysis) {
  const Contenders& contenders = analysis.contenders();
  std::vector<const ContenderGroup*> rivals;
  std::map<const ContenderGroup*, std::tuple<bool, bool, bool, int, double>> ranks;
  for (const ContenderGroup& group : contenders.groups()) {
    int without_value = 0;
    double sum_of_logarithms = 0;
    for (const Comparison& comparison : comparisons_of(analysis, group)) {
      const std::optional<double> value = analysis.value(*comparison.point, comparison.contender);
      without_value += value ? 0 : 1;
      sum_of_logarithms += std::log(value.value_or(1)) / static_cast<double>(group.members.size());
    }
    const bool is_of_the_question =
        has_ford_and_edmonds(contenders) && (group.role == "ford" || group.role == "edmonds");
    ranks[&group] = {!is_baselines_algorithm(contenders, group), !is_of_the_question,
                     !group.is_outside, without_value, sum_of_logarithms};
    if (&group != &contenders.baseline()) rivals.push_back(&group);
  }
  std::ranges::stable_sort(rivals, {},
                           [&](const ContenderGroup* group) { return ranks.at(group); });
  // Look-ahead comes second, since it often turns the result between those two.
  const auto lookahead = std::ranges::find(rivals, "edmonds-lookahead", &ContenderGroup::algo);
  const auto first_other = std::ranges::find_if_not(rivals, [&](const ContenderGroup* group) {
    return is_baselines_algorithm(contenders, *group);
  });
  if (has_ford_and_edmonds(contenders) && lookahead != rivals.end() && lookahead > first_other)
    std::rotate(first_other + 1, lookahead, lookahead + 1);
  return rivals;
}

std::vector<Finding> findings(const Analysis& analysis) {
  if (analysis.is_ranked()) return ranking_findings(analysis);
  std::vector<const ContenderGroup*> bases;
  for (const Point* point : analysis.points()) {
    if (std::ranges::count(bases, &analysis.baseline(*point)) == 0)
      bases.push_back(&analysis.baseline(*point));
  }
  std::vector<Finding> found = own_pair_findings(analysis);
  const auto add = [&](std::vector<Finding> more) {
    std::ranges::move(more, std::back_inserter(found));
  };
  for (const ContenderGroup* rival : rivals_to_name(analysis)) {
    for (const ContenderGroup* base : bases) {
      add(findings_between(
          analysis, *rival, *base, comparisons_of(analysis, *rival),
          [&](const Comparison& each) { return &analysis.baseline(*each.point) == base; }));
    }
  }
  add(failures(analysis));
  const ContenderGroup* fastest =
      analysis.contenders().groups().size() > 2 ? fastest_of_all(analysis) : nullptr;
  if (fastest != nullptr) found.push_back({Form::fastest, {*fastest}});
  add(setting_findings(analysis));
  for (Finding& finding : found) finding.measure = analysis.measure();
  return found;
}

}  // namespace airsched
