#include "bench/summary/legend.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <set>

#include "bench/analysis/noise.hpp"
#include "bench/io/text_table.hpp"
#include "bench/summary/clock_words.hpp"
#include "bench/summary/interval_notes.hpp"
#include "bench/summary/markup.hpp"
#include "bench/summary/names.hpp"
#include "bench/summary/ranking_table.hpp"
#include "solvers/algorithms.hpp"

namespace airsched {
namespace {

using RunTest = std::function<bool(const Contender&, const Measurement&)>;

/// The algorithms that have a run of this kind.
std::vector<std::string> names_with(const Analysis& analysis, const RunTest& test) {
  std::set<std::string> names;
  for (const Point* point : analysis.points()) {
    for (const std::vector<Runs>& instance : point->instances) {
      for (std::size_t index = 0; index < instance.size(); ++index) {
        const Contender& contender = analysis.contenders()[index];
        for (const auto& [rep, run] : instance[index]) {
          if (test(contender, run)) names.insert(contender.algo);
        }
      }
    }
  }
  return {names.begin(), names.end()};
}

bool any_version(const Analysis& analysis, bool (*test)(const Version&)) {
  return std::ranges::any_of(analysis.points(),
                             [&](const Point* point) { return test(point->version); });
}

std::string about_times(const Analysis& analysis) {
  const Contenders& contenders = analysis.contenders();
  const bool is_of_time = analysis.measure() == Measure::time;
  std::string text = fmt::format("Time is {}", title_of(analysis.clock()));
  if (!std::ranges::all_of(contenders.list(), &Contender::is_outside)) {
    const bool on_networks = analysis.sizes()[0].is_of_networks();
    text += on_networks ? ", from residual graph to maximum flow" : ", from network to roster";
    for (const Algorithm& algorithm : algorithms()) {
      const auto is_it = [&](const Contender& each) {
        return each.algo == algorithm.name && !each.is_outside();
      };
      if (on_networks && algorithm.on_networks != nullptr &&
          std::ranges::any_of(contenders.list(), is_it))
        text += fmt::format(", but {} builds its graph within it", algorithm.name);
    }
  }
  if (contenders.groups().size() == 1) return text + ".";
  std::set<const ContenderGroup*> bases;
  for (const Point* point : analysis.points()) bases.insert(&analysis.baseline(*point));
  text = is_of_time
             ? text + "; a ratio under 1 is faster than"
             : fmt::format(
                   "Ratios are of {}, which are the same on every machine; under 1 is fewer than",
                   counter_text(analysis.measure()));
  if (bases.size() > 1) return text + " the one that the heading names.";
  const ContenderGroup& base = **bases.begin();
  const bool has_initials = !short_name_of(base).starts_with(name_of(base));
  return fmt::format("{} {}{}{}.", text, title_of(base),
                     has_initials ? " (" + short_name_of(base).substr(0, 2) + ")" : "",
                     base.members.size() > 1 ? " in the same setting" : "");
}

std::string about_skipping(const Analysis& analysis) {
  const std::vector<std::string> names = names_with(
      analysis,
      [](const Contender&, const Measurement& run) { return run.status == Status::timeout; });
  std::vector<std::string> sentences;
  if (analysis.has_budget() && !names.empty()) {
    sentences.push_back(
        fmt::format("After a timeout, {} skipped all further {}s of that size or larger.",
                    list_text(names), instance_noun(analysis)));
  }
  if (!analysis.points_not_run().empty())
    sentences.push_back(
        fmt::format("Skipped altogether: {}.", list_text(analysis.points_not_run())));
  return joined_sentences(sentences);
}

std::string about_counting(const Analysis& analysis) {
  if (analysis.measure() == Measure::time) return "";
  const auto counts = [&](const Contender&, const Measurement& run) {
    return quantity_of(analysis.measure()).of(run) > 0.0;
  };
  std::vector<std::string> without;
  std::ranges::set_difference(
      names_with(analysis,
                 [](const Contender&, const Measurement& run) { return run.status == Status::ok; }),
      names_with(analysis, counts), std::back_inserter(without));
  if (without.empty()) return "";
  return fmt::format("{} counted no {}.", list_text(without), counter_text(analysis.measure()));
}

std::string about_versions(const Analysis& analysis) {
  if (any_version(analysis, [](const Version& version) { return !version.rides.empty(); }))
    return "Finding the fewest pilots counts as building.";
  return any_version(analysis, [](const Version& version) { return version.reach == "v2"; })
             ? "v2 lets pilots ride as passengers."
             : "";
}

/// A student who knows the textbook's Ford-Fulkerson would take its steps for a bug.
std::string about_ford(const Contenders& contenders) {
  return std::ranges::count(contenders.list(), "ford", &Contender::algo) == 0
             ? ""
             : "ford sends one unit a step, as in the 2018 report; ford-bottleneck fills its path.";
}

std::string about_orders(const Contenders& contenders) {
  std::vector<std::string> without;
  std::vector<std::string> only_shuffled;
  for (std::size_t index = 0; index < contenders.size(); ++index) {
    if (!contenders.has_own_order(index)) continue;
    const std::string& name = contenders[index].algo;
    const bool is_also_shuffled = std::ranges::any_of(
        contenders.list(),
        [&](const Contender& other) { return other.algo == name && !other.order.empty(); });
    std::vector<std::string>& names = is_also_shuffled ? only_shuffled : without;
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
  const std::vector<std::string> orders = contenders.orders();
  std::vector<std::string> sentences;
  if (orders.size() == 1) sentences.push_back(fmt::format("Arcs: --order {}.", orders[0]));
  if (!without.empty())
    sentences.push_back(fmt::format("--order was not applied to {}.", list_text(without)));
  if (!only_shuffled.empty())
    sentences.push_back(fmt::format("Only shuffled was applied to {}.", list_text(only_shuffled)));
  return joined_sentences(sentences);
}

/// Our own answers always come with a proof. An outside program may give only a number.
std::string about_checks(const Analysis& analysis) {
  const auto checked = [&](std::initializer_list<Checked> kinds) {
    return names_with(analysis, [&](const Contender& contender, const Measurement& run) {
      return contender.is_outside() && run.status == Status::ok &&
             std::ranges::count(kinds, run.checked) > 0;
    });
  };
  // The first release's rows do not say.
  if (!checked({Checked::nothing}).empty())
    return "Every number of pilots was checked, and every route that could be read.";
  const std::vector<std::string> only_values = checked({Checked::count, Checked::value});
  if (only_values.empty()) return "Every answer was checked.";
  const bool on_networks = analysis.sizes()[0].is_of_networks();
  return fmt::format(
      "For {}, only the {} was checked, since no {} could be read.{}", programs_text(only_values),
      on_networks ? "value" : "number of pilots", on_networks ? "flows" : "routes",
      only_values.size() < analysis.contenders().size() ? " All other answers were checked in full."
                                                        : "");
}

std::string about_threads(const Analysis& analysis) {
  const std::vector<Contender>& contenders = analysis.contenders().list();
  const std::vector<std::string> on_two = names_with(
      analysis, [](const Contender&, const Measurement& run) { return run.threads > 1; });
  if (!on_two.empty())
    return fmt::format(
        "{} used two threads{}.", list_text(on_two),
        on_two.size() < analysis.contenders().groups().size() ? ", and the rest of ours one" : "");
  if (std::ranges::all_of(contenders, &Contender::is_outside)) return "";
  return std::ranges::any_of(contenders, &Contender::is_outside) ? "Ours ran on one thread."
                                                                 : "One thread each.";
}

/// Is any of our own times of such a solve? The first releases timed only repeats, and did not say.
bool has_timed(const Analysis& analysis, TimedSolve solve) {
  return !names_with(analysis, [&](const Contender& contender, const Measurement& run) {
            const bool is_known = run.timed_solve != TimedSolve::none;
            return !contender.is_outside() && run.status == Status::ok &&
                   (is_known ? run.timed_solve : TimedSolve::repeat) == solve;
          }).empty();
}

bool has_warm_times(const Analysis& analysis) {
  return has_timed(analysis, TimedSolve::repeat) || has_timed(analysis, TimedSolve::after_others);
}

std::string about_warming(const Analysis& analysis) {
  if (analysis.measure() != Measure::time) return "";
  const bool has_repeats = has_timed(analysis, TimedSolve::repeat);
  const bool has_others = has_timed(analysis, TimedSolve::after_others);
  if (has_repeats && has_others) {
    return fmt::format(
        "A short solve is warmed up on other {0}s, but a {0} that ran alone was timed in repeats. "
        "Those are quicker, which widens an interval over both.",
        instance_noun(analysis));
  }
  if (has_repeats) return "A short time is that of a repeat, which is quicker than a new input.";
  if (has_others)
    return fmt::format("A short solve is warmed up on other {}s.", instance_noun(analysis));
  return has_timed(analysis, TimedSolve::first) ? "Each time is of a first solve in a new process."
                                                : "";
}

/// Empty if no program is timed in this way.
std::string about_programs(const Analysis& analysis, Timing timing) {
  const Contenders& contenders = analysis.contenders();
  std::vector<std::string> names;
  std::vector<double> startups;
  for (std::size_t index = 0; index < contenders.size(); ++index) {
    if (contenders[index].timing != timing) continue;
    names.push_back(name_of(contenders.group_of(index)));
    std::vector<double> own;
    for (const Point* point : analysis.points()) {
      if (const auto startup = point->typical(index, analysis.startup())) own.push_back(*startup);
    }
    if (!own.empty()) startups.push_back(median(own));
  }
  if (names.empty()) return "";
  const bool ours_ran = !std::ranges::all_of(contenders.list(), &Contender::is_outside);
  if (timing == Timing::self_reported) {
    return fmt::format(
        "* {}: self-reported time, by its own clock, of a first solve.{}", programs_text(names),
        has_warm_times(analysis) ? " Ours are warm repeats; --cold times first solves."
        : ours_ran               ? " Ours are first solves too."
                                 : "");
  }
  std::string startup;
  if (!startups.empty()) {
    const std::string least = short_time(std::ranges::min(startups));
    const std::string most = short_time(std::ranges::max(startups));
    startup = fmt::format(" ({}{})", least, least == most ? "" : " to " + most);
  }
  return fmt::format(
      "* {}: Whole-process time, with start-up{}, reading and printing.{} It can print 'c time_ms "
      "12.5' and 'c cpu_ms 12.5' to time itself.",
      programs_text(names), startup, ours_ran ? " Ours are without." : "");
}

}  // namespace

std::vector<std::string> legend(const Analysis& analysis, const std::string& key) {
  if (analysis.is_ranked())
    return {joined_sentences({about_ranking(analysis, ranking(analysis)), about_checks(analysis),
                              "--detail gives each size's table."})};
  std::vector<std::string> sentences{about_times(analysis),
                                     about_counting(analysis),
                                     about_intervals(analysis),
                                     about_warming(analysis),
                                     about_skipping(analysis),
                                     about_versions(analysis),
                                     about_ford(analysis.contenders()),
                                     about_orders(analysis.contenders()),
                                     about_checks(analysis),
                                     about_threads(analysis),
                                     key};
  std::erase(sentences, "");
  std::vector<std::string> paragraphs{joined_sentences(sentences)};
  for (const Timing timing : {Timing::self_reported, Timing::whole_process})
    paragraphs.push_back(about_programs(analysis, timing));
  std::erase(paragraphs, "");
  return paragraphs;
}

std::optional<std::string> noise_warning(const Analysis& analysis) {
  const std::optional<Noise> noise = worst_noise(analysis);
  if (!noise) return {};
  const std::string version = version_text(analysis.label_of(noise->point->version));
  return fmt::format(
      "noisy rounds may hide a difference: times spread by {:.0f}% for {}{}; close other programs, "
      "or raise --reps",
      100 * noise->spread, analysis.contenders()[noise->contender].algo,
      version.empty() ? "" : " in " + version);
}

}  // namespace airsched
