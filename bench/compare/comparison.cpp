#include "bench/compare/comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "bench/analysis/statistics.hpp"
#include "bench/compare/time_findings.hpp"
#include "bench/io/text_table.hpp"
#include "bench/results/instance_names.hpp"

namespace airsched {
namespace {

using Kind = TimeFinding::Kind;
using RunsBySeries = std::map<SeriesKey, Runs>;

RunsBySeries by_series(const std::vector<StoredRow>& rows) {
  RunsBySeries series;
  for (const StoredRow& row : rows) series[row.key][row.rep] = row.measurement;
  return series;
}

/// For each generated instance, a name that all its seeds share.
std::map<std::string, std::string> size_names(const std::vector<StoredRow>& rows) {
  std::map<std::string, std::string> names;
  for (const StoredRow& row : rows) {
    if (!row.instance.family.empty()) names[row.key.instance] = name_without_seed(row.instance);
  }
  return names;
}

Status status_of(const Runs& rounds) {
  for (const auto& [rep, run] : rounds) {
    if (run.status != Status::ok) return run.status;
  }
  return Status::ok;
}

/// The median over the rounds. 0 if none is known.
double typical_peak_mib(const Runs& rounds) {
  std::vector<double> peaks;
  for (const auto& [rep, run] : rounds) {
    if (run.status == Status::ok && run.peak_kib > 0)
      peaks.push_back(static_cast<double>(*run.peak_kib) / 1024);
  }
  return peaks.empty() ? 0 : median(peaks);
}

/// The series that only one file of a pair has.
class Unmatched {
 public:
  void add(const RunsBySeries& these, const RunsBySeries& others) {
    std::set<SeriesKey> contenders;
    std::set<SeriesKey> problems;
    for (const auto& [key, rounds] : others) {
      contenders.insert(contender_of(key));
      problems.insert(problem_of(key));
    }
    for (const auto& [key, rounds] : these) {
      if (others.contains(key)) continue;
      const bool has_contender = contenders.contains(contender_of(key));
      if (!has_contender) contenders_.insert(describe(contender_of(key)));
      if (!problems.contains(problem_of(key))) {
        others_.insert(describe(problem_of(key)));
      } else if (has_contender) {
        others_.insert(describe(key));
      }
    }
  }

  /// Every contender by name, and the first few problems.
  std::string text(std::string_view file) const {
    constexpr std::size_t most_named = 3;
    std::vector<std::string> names(others_.begin(), others_.end());
    if (names.size() > most_named + 1) {
      names.resize(most_named);
      names.push_back(fmt::format("and {} more", others_.size() - most_named));
    }
    names.insert(names.begin(), contenders_.begin(), contenders_.end());
    if (names.empty()) return "";
    return wrapped(fmt::format("Only in the {} file: {}.", file, fmt::join(names, "; ")));
  }

 private:
  std::set<std::string> contenders_;
  std::set<std::string> others_;
};

class Findings {
 public:
  /// Statuses, answers and counters are exact, so any change in them is a finding.
  void add_exact(const SeriesKey& key, const Runs& before, const Runs& after) {
    const Status was = status_of(before);
    const Status is = status_of(after);
    if (was != is) {
      add("status", describe(key), fmt::format("{} became {}", name_of(was), name_of(is)),
          was == Status::ok || is_fault(is));
    }
    if (was != Status::ok || is != Status::ok) return;
    for (const auto& [column, field] : exact_counts) {
      const Measurement::Count old_count = before.begin()->second.*field;
      for (const auto& [rep, run] : after) {
        if (!old_count || !(run.*field) || run.*field == old_count) continue;
        const bool is_answer =
            field == &Measurement::pilots || field == &Measurement::flow ||
            (!key.rides.empty() &&
             field == (key.rides == "fewest" ? &Measurement::legs : &Measurement::minutes));
        add(is_answer ? "answer" : "counter", describe(key),
            fmt::format("{} {} became {}", column, *old_count, *(run.*field)), is_answer);
        break;
      }
    }
  }

  /// Returns whether the two were timed in unlike ways, so that their times cannot be compared.
  /// A first solve is like the others: without --cold, it is timed only if it is long.
  bool add_timing(const SeriesKey& key, const Measurement& was, const Measurement& is,
                  bool only_one_is_cold) {
    const std::set<TimedSolve> solves{was.timed_solve, is.timed_solve};
    std::string cause;
    if (solves.contains(TimedSolve::after_others) && solves.size() > 1 &&
        !solves.contains(TimedSolve::first))
      cause = "one run timed repeats of an input, and the other a solve after other inputs";
    // --cold changes nothing for an outside program.
    if (only_one_is_cold && is.timing == Timing::in_process)
      cause = "only one of the two runs used --cold";
    if (was.timing != is.timing)
      cause = fmt::format("{} became {}", name_of(was.timing), name_of(is.timing));
    if (cause.empty()) return false;
    add("timing", describe(contender_of(key)), cause + ", so its times are not compared", false);
    return true;
  }

  /// For each contender, its largest change in peak memory, if that is large.
  void add_memory(const RunsBySeries& before, const RunsBySeries& after) {
    constexpr double large_factor = 1.5;
    constexpr double least_mib = 2;  // The program's own code and stack vary by less.
    std::map<SeriesKey, std::pair<double, std::string>> largest;
    for (const auto& [key, rounds] : before) {
      const double was = typical_peak_mib(rounds);
      const double is = after.contains(key) ? typical_peak_mib(after.at(key)) : 0;
      if (was == 0 || is == 0 || std::abs(is - was) < least_mib) continue;
      const double factor = std::max(is / was, was / is);
      if (factor < large_factor || factor <= largest[contender_of(key)].first) continue;
      largest[contender_of(key)] = {
          factor,
          fmt::format("takes {} times the memory on {}: {} MiB became {}", short_number(is / was),
                      describe(problem_of(key)), short_number(was), short_number(is))};
    }
    for (const auto& [contender, change] : largest)
      add("memory", describe(contender), change.second, false);
  }

  void add_times(const std::vector<TimeFinding>& of_solve,
                 const std::vector<TimeFinding>& with_build) {
    std::set<SeriesKey> slower;
    std::set<SeriesKey> in_doubt;
    for (const TimeFinding& each : of_solve) {
      if (each.kind != Kind::faster)
        (each.kind == Kind::slower ? slower : in_doubt).insert(contender_of(each.subject));
      add_time(each, "solve");
    }
    // A slower build is a regression too. It is named only if the solve does not explain it.
    for (const TimeFinding& each : with_build) {
      const SeriesKey contender = contender_of(each.subject);
      if (each.kind == Kind::faster || slower.contains(contender)) continue;
      if (each.kind == Kind::slower || !in_doubt.contains(contender))
        add_time(each, "build and solve");
    }
  }

  std::size_t regressions() const { return regressions_; }

  std::string text(std::size_t series) const {
    return text_table(lines_, "<<<") +
           fmt::format("Pairs compared: {}. Regressions: {}. Other changes: {}.{}\n", series,
                       regressions_, lines_.size() - regressions_ - unclear_,
                       unclear_ > 0 ? fmt::format(" Unclear: {}.", unclear_) : "");
  }

  std::string advice() const {
    std::string text;
    if (kinds_.contains(Kind::noisy)) {
      text += wrapped(
          "The data cannot tell whether the unclear times changed. Run both experiments again with "
          "--reps 10 or more and with more seeds, on a machine that does nothing else.");
    }
    if (kinds_.contains(Kind::machine_or_build)) {
      text += wrapped(
          "The data cannot tell a slower build from a slower machine. Run the old and the new "
          "build in turn, five times each, and give all the files:");
      text += "  bench compare old1.csv new1.csv old2.csv new2.csv ...\n";
    }
    return text;
  }

 private:
  void add(const std::string& kind, const std::string& subject, const std::string& detail,
           bool is_regression) {
    const std::vector<std::string> line{kind, subject, detail};
    if (!seen_.insert(line).second) return;
    lines_.push_back(line);
    regressions_ += is_regression ? 1 : 0;
    unclear_ += kind == "unclear" ? 1 : 0;
  }

  void add_time(const TimeFinding& finding, const std::string& span) {
    const auto& [estimate, interval, kind] = finding.factor;
    const std::string range = interval ? fmt::format("{} to {}", short_number(interval->low),
                                                     short_number(interval->high))
                                       : "too few rounds for an interval";
    kinds_.insert(finding.kind);
    add(finding.kind == Kind::slower   ? "slower"
        : finding.kind == Kind::faster ? "faster"
                                       : "unclear",
        describe(finding.subject),
        fmt::format("{} takes {} times as long ({})", span, short_number(estimate), range),
        finding.kind == Kind::slower);
  }

  std::vector<std::vector<std::string>> lines_;
  std::set<std::vector<std::string>> seen_;  // Several pairs of runs can show the same change.
  std::set<Kind> kinds_;
  std::size_t regressions_ = 0;
  std::size_t unclear_ = 0;
};

}  // namespace

RunComparison compare_runs(const std::vector<RunPair>& pairs, double tolerance_percent) {
  Findings findings;
  std::vector<TimedSeries> timed;
  std::size_t in_both = 0;
  Unmatched only_old;
  Unmatched only_new;
  for (std::size_t place = 0; place < pairs.size(); ++place) {
    const RunPair& pair = pairs[place];
    const RunsBySeries before = by_series(pair.before);
    const RunsBySeries after = by_series(pair.after);
    std::map<std::string, std::string> sizes = size_names(pair.before);
    only_old.add(before, after);
    only_new.add(after, before);
    for (const auto& [key, old_rounds] : before) {
      if (!after.contains(key)) continue;
      const Runs& new_rounds = after.at(key);
      ++in_both;
      findings.add_exact(key, old_rounds, new_rounds);
      if (status_of(old_rounds) != Status::ok || status_of(new_rounds) != Status::ok) continue;
      if (!findings.add_timing(key, old_rounds.begin()->second, new_rounds.begin()->second,
                               pair.only_one_is_cold))
        timed.push_back({key, sizes[key.instance], place, old_rounds, new_rounds});
    }
    findings.add_memory(before, after);
  }
  const double tolerance = 1 + tolerance_percent / 100;
  findings.add_times(time_findings(timed, TimedSpan::solve, tolerance),
                     time_findings(timed, TimedSpan::build_and_solve, tolerance));
  return {.text = findings.text(in_both) + only_old.text("old") + only_new.text("new"),
          .advice = findings.advice(),
          .series = in_both,
          .regressions = findings.regressions(),
          .has_times = !timed.empty()};
}

}  // namespace airsched
