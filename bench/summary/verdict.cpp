#include "bench/summary/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include "bench/io/text_table.hpp"

namespace airsched {
namespace {

using Matches = std::vector<Match>;
using MatchTest = std::function<bool(const Match&)>;
using Form = Finding::Form;

Matches matches_of(const Study& study, const Side& side) {
  Matches matches;
  for (const Sample* sample : study.samples()) {
    for (const std::size_t member : side.members) {
      if (!sample->rounds(member).empty()) matches.push_back(study.match(*sample, member));
    }
  }
  return matches;
}

/// Names the cases by their versions, their settings or both, if a few such names say it exactly.
Where where_among(const Study& study, const Matches& all, const MatchTest& holds) {
  constexpr std::size_t most_names = 4;
  Where where{static_cast<std::size_t>(std::ranges::count_if(all, holds)), all.size()};
  const auto name = [&](const Match& match, bool by_version, bool by_setting) {
    const bool has_settings = study.lineup().side_of(match.contender).members.size() > 1;
    std::string version = by_version ? match.sample->name : "";
    const std::string setting =
        by_setting && has_settings ? study.lineup().setting_name(match.contender) : "";
    if (setting.empty()) return version;
    if (!version.empty()) return version + " (" + setting + ")";
    return setting.find(',') == std::string::npos ? setting : "(" + setting + ")";
  };
  for (const auto& [by_version, by_setting] :
       {std::pair(true, false), {false, true}, {true, true}}) {
    std::set<std::string> inside;
    std::set<std::string> outside{""};
    for (const Match& match : all)
      (holds(match) ? inside : outside).insert(name(match, by_version, by_setting));
    const bool is_exact =
        std::ranges::none_of(inside, [&](const auto& each) { return outside.contains(each); });
    if (!is_exact || inside.size() > most_names) continue;
    where.names.assign(inside.begin(), inside.end());
    break;
  }
  return where;
}

void widen(std::optional<Interval>& range, std::optional<double> value) {
  if (!value) return;
  const Interval so_far = range.value_or(Interval{*value, *value});
  range = Interval{std::min(so_far.low, *value), std::max(so_far.high, *value)};
}

/// A match as its winner sees it.
struct Win {
  explicit Win(const Match& match)
      : sample(match.sample), winner(match.contender), loser(match.base) {
    if (match.result == Result::slower) std::swap(winner, loser);
  }

  /// The winner's over the loser's. Nothing unless both count some of it.
  std::optional<double> share(Quantity of) const {
    const std::optional<Ratio> ratio = sample->ratio(winner, loser, of);
    return ratio && ratio->estimate > 0 ? std::optional(ratio->estimate) : std::nullopt;
  }

  Cause cause(const Lineup& lineup) const {
    const StoredContender& one = lineup[winner];
    const StoredContender& other = lineup[loser];
    if (one.is_outside() || other.is_outside()) return Cause::unknown;
    if (one.network != other.network) return Cause::other_network;
    if (one.algo != other.algo && order_in_key(one.order) != order_in_key(other.order))
      return Cause::other_order;
    constexpr double clearly_less = 0.9;
    const auto saves = [&](Quantity of) { return share(of).value_or(1) < clearly_less; };
    const std::optional<Ratio> scans = sample->ratio(winner, loser, quantity::arc_scans);
    if (!share(quantity::arc_scans)) return scans ? Cause::scans : Cause::unknown;  // It made none.
    if (!saves(quantity::arc_scans))
      return saves(quantity::time_ms) ? Cause::scan_time : Cause::unknown;
    if (saves(quantity::augmentations))
      return saves(quantity::scans_per_step) ? Cause::steps_and_search : Cause::steps;
    return saves(quantity::scans_per_step) ? Cause::search : Cause::scans;
  }

  const Sample* sample;
  std::size_t winner;
  std::size_t loser;
};

/// Nothing unless it spans all these wins.
std::optional<Interval> shares(const std::vector<Win>& wins, Quantity of) {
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
void add_counters_of_one_graph(Finding& finding, const Lineup& lineup, const Matches& matches) {
  const std::vector<Win> wins(matches.begin(), matches.end());
  const auto is_apart = [&](const Win& win) { return win.cause(lineup) == Cause::other_network; };
  if (std::ranges::none_of(wins, is_apart)) add_counters(finding, wins);
}

/// The commonest cause of these wins, with the counters behind it.
void add_cause(Finding& finding, const Lineup& lineup, const Matches& won) {
  std::map<Cause, std::vector<Win>> by_cause;
  for (const Match& match : won) by_cause[Win(match).cause(lineup)].emplace_back(match);
  const auto& [cause, wins] =
      *std::ranges::max_element(by_cause, {}, [](const auto& each) { return each.second.size(); });
  finding.cause = cause;
  finding.cause_holds_everywhere = by_cause.size() == 1;
  if (cause == Cause::other_network) finding.detail = lineup[wins[0].winner].network;
  if (cause >= Cause::steps) add_counters(finding, wins);
}

/// A finding for each result that the rival has against this baseline, the commonest first.
std::vector<Finding> findings_between(const Study& study, const Side& rival, const Side& base) {
  constexpr std::pair<Result, Form> forms[] = {{Result::faster, Form::faster},
                                               {Result::slower, Form::faster},
                                               {Result::unclear, Form::unclear},
                                               {Result::too_few, Form::too_few},
                                               {Result::unlike, Form::unlike}};
  const Matches all = matches_of(study, rival);
  std::vector<Finding> findings;
  for (const auto& [result, form] : forms) {
    const MatchTest holds = [&, wanted = result](const Match& match) {
      return match.result == wanted && &study.baseline(*match.sample) == &base;
    };
    Matches these;
    std::ranges::copy_if(all, std::back_inserter(these), holds);
    if (these.empty()) continue;
    Finding& finding = findings.emplace_back(
        Finding{form, rival.title, base.title, where_among(study, all, holds)});
    for (const Match& match : these) {
      const double ratio = match.ratio.value().estimate;
      widen(finding.factor, result == Result::faster ? 1 / ratio : ratio);
    }
    if (result == Result::slower) std::swap(finding.subject, finding.other);
    if (form == Form::faster) add_cause(finding, study.lineup(), these);
    if (form != Form::too_few) continue;
    finding.detail = these[0].sample->instances.size() == 1 ? "rounds" : "instances";
    add_counters_of_one_graph(finding, study.lineup(), these);
  }
  std::ranges::stable_sort(findings, std::greater(),
                           [](const Finding& each) { return each.where.count; });
  return findings;
}

/// Sides that failed alike, and as often, share a finding.
std::vector<Finding> failures(const Study& study) {
  const Lineup& lineup = study.lineup();
  std::vector<Finding> findings;
  std::vector<std::vector<std::string>> subjects;
  for (const Side& side : lineup.sides()) {
    const Matches all = matches_of(study, side);
    const auto has_failed = [](const Match& match) {
      return match.sample->failure(match.contender).has_value();
    };
    std::set<std::string> statuses;
    const Side& other =
        lineup.sides()[&side == lineup.sides().data() ? lineup.sides().size() - 1 : 0];
    bool other_alone_finished = lineup.sides().size() == 2;
    for (const Match& match : all) {
      const std::optional<Status> status = match.sample->failure(match.contender);
      if (!status) continue;
      statuses.emplace(name_of(*status));
      other_alone_finished &=
          match.sample->time(lineup.nearest(other, match.contender)).has_value();
    }
    if (statuses.empty()) continue;
    const Finding finding{.form = Form::unfinished,
                          .other = other_alone_finished ? other.title : "",
                          .where = where_among(study, all, has_failed),
                          .detail = list_text({statuses.begin(), statuses.end()})};
    const std::size_t same =
        std::ranges::find(findings, sentence(finding), sentence) - findings.begin();
    if (same == findings.size()) findings.push_back(finding);
    subjects.resize(findings.size());
    subjects[same].push_back(side.title);
  }
  for (std::size_t place = 0; place < findings.size(); ++place)
    findings[place].subject = list_text(subjects[place]);
  return findings;
}

/// The side that is clearly the fastest in every case, if all were timed alike.
const Side* fastest_of_all(const Study& study) {
  const Lineup& lineup = study.lineup();
  for (const StoredContender& each : lineup.contenders()) {
    if (!are_timed_alike(each, lineup[0])) return nullptr;
  }
  std::set<const Side*> winners;
  for (const Sample* sample : study.samples()) {
    for (const std::size_t setting : lineup.settings()) {
      const auto fastest = study.fastest(*sample, setting);
      winners.insert(fastest && fastest->is_clear ? &lineup.side_of(fastest->contender) : nullptr);
    }
  }
  return winners.size() == 1 ? *winners.begin() : nullptr;
}

bool has_ford_and_edmonds(const Lineup& lineup) {
  return std::ranges::count(lineup.sides(), "ford", &Side::name) > 0 &&
         std::ranges::count(lineup.sides(), "edmonds", &Side::name) > 0;
}

/// Every outside program, and three of the other rivals.
std::vector<const Side*> rivals_to_name(const Study& study) {
  constexpr int most_of_ours = 3;
  std::vector<const Side*> named;
  int of_ours = 0;
  for (const Side* side : rivals_by_interest(study)) {
    if (study.lineup()[side->members[0]].is_outside() || ++of_ours <= most_of_ours)
      named.push_back(side);
  }
  return named;
}

}  // namespace

std::vector<const Side*> rivals_by_interest(const Study& study) {
  const Lineup& lineup = study.lineup();
  std::vector<const Side*> rivals;
  std::map<const Side*, std::tuple<bool, bool, int, double>> ranks;
  for (const Side& side : lineup.sides()) {
    int without_time = 0;
    double sum_of_logarithms = 0;
    for (const Match& match : matches_of(study, side)) {
      const std::optional<double> time = match.sample->time(match.contender);
      without_time += time ? 0 : 1;
      sum_of_logarithms += std::log(time.value_or(1)) / static_cast<double>(side.members.size());
    }
    const bool is_of_the_question =
        has_ford_and_edmonds(lineup) && (side.name == "ford" || side.name == "edmonds");
    ranks[&side] = {!is_of_the_question, !lineup[side.members[0]].is_outside(), without_time,
                    sum_of_logarithms};
    if (&side != &lineup.baseline()) rivals.push_back(&side);
  }
  std::ranges::stable_sort(rivals, {}, [&](const Side* side) { return ranks.at(side); });
  // Look-ahead comes second, since it often turns the result between those two.
  const auto lookahead = std::ranges::find(rivals, "edmonds-lookahead", &Side::name);
  if (has_ford_and_edmonds(lineup) && lookahead != rivals.end() && lookahead != rivals.begin())
    std::rotate(rivals.begin() + 1, lookahead, lookahead + 1);
  return rivals;
}

std::vector<Finding> verdict(const Study& study) {
  const Lineup& lineup = study.lineup();
  std::vector<const Side*> bases;
  for (const Sample* sample : study.samples()) {
    if (std::ranges::count(bases, &study.baseline(*sample)) == 0)
      bases.push_back(&study.baseline(*sample));
  }
  std::vector<Finding> findings;
  for (const Side* rival : rivals_to_name(study)) {
    for (const Side* base : bases)
      std::ranges::move(findings_between(study, *rival, *base), std::back_inserter(findings));
  }
  std::ranges::move(failures(study), std::back_inserter(findings));
  const Side* fastest = lineup.sides().size() > 2 ? fastest_of_all(study) : nullptr;
  if (fastest != nullptr) findings.push_back({Form::fastest, fastest->title});
  return findings;
}

}  // namespace airsched
