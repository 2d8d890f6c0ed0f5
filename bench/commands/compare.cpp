#include <fmt/core.h>

#include <algorithm>

#include "bench/commands/commands.hpp"
#include "bench/output.hpp"
#include "bench/results/provenance.hpp"
#include "bench/results/result_table.hpp"
#include "bench/results/statistics.hpp"
#include "bench/results/text_table.hpp"
#include "timetable/input_error.hpp"

namespace airsched {
namespace {

using Series = std::vector<Measurement>;

std::map<SeriesKey, Series> series_in(const std::string& path) {
  std::map<SeriesKey, Series> series;
  for (const StoredRow& row : read_results(path).rows) series[row.key].push_back(row.measurement);
  return series;
}

Status status_of(const Series& series) {
  const auto failed =
      std::ranges::find_if(series, [](const Measurement& run) { return run.status != Status::ok; });
  return failed == series.end() ? Status::ok : failed->status;
}

std::vector<double> times_of(const Series& series, bool with_build) {
  std::vector<double> times;
  for (const Measurement& run : series)
    times.push_back(run.solve_ms.value() + (with_build ? run.build_ms.value_or(0) : 0));
  return times;
}

class Comparison {
 public:
  explicit Comparison(double tolerance_percent) : margin_(1 + tolerance_percent / 100) {}

  void add(const SeriesKey& key, const Series& before, const Series& after) {
    ++pairs_;
    subject_ = describe(key);
    const Status was = status_of(before);
    const Status is = status_of(after);
    if (was != is)
      report("status", fmt::format("{} became {}", name_of(was), name_of(is)),
             was == Status::ok || is_fault(is));
    if (was != Status::ok || is != Status::ok) return;
    for (const auto& [column, field] : exact_counts) compare_counts(column, field, before, after);
    if (!compare_times(before, after, false)) compare_times(before, after, true);
  }

  int finish(std::size_t old_count, std::size_t new_count) const {
    std::string text = text_table(findings_, "<<<") +
                       fmt::format("Pairs compared: {}. Regressions: {}. Other changes: {}.\n",
                                   pairs_, regressions_, findings_.size() - regressions_);
    if (old_count + new_count > 2 * pairs_) {
      text += fmt::format("Only in the old file: {}. Only in the new: {}.\n", old_count - pairs_,
                          new_count - pairs_);
    }
    if (too_few_ > 0)
      text += fmt::format(
          "Pairs with too few rounds to judge their times (4 each are enough): {}.\n", too_few_);
    print_data(text);
    return regressions_ > 0 ? exit_failed : exit_done;
  }

  std::size_t pairs() const { return pairs_; }

 private:
  void report(const std::string& kind, const std::string& detail, bool is_regression) {
    findings_.push_back({kind, subject_, detail});
    regressions_ += is_regression ? 1 : 0;
  }

  void compare_counts(std::string_view column, Measurement::Count Measurement::*field,
                      const Series& before, const Series& after) {
    const Measurement::Count was = before[0].*field;
    const auto changed = std::ranges::find_if(
        after, [&](const Measurement& run) { return run.*field && run.*field != was; });
    if (!was || changed == after.end()) return;
    const bool is_answer = field == &Measurement::pilots;
    report(is_answer ? "answer" : "counter",
           fmt::format("{} {} became {}", column, *was, *(*changed.*field)), is_answer);
  }

  /// True if there is nothing more to say of this pair's times.
  bool compare_times(const Series& before, const Series& after, bool with_build) {
    const Ratio ratio = unpaired_ratio(times_of(after, with_build), times_of(before, with_build));
    if (!ratio.interval) {
      ++too_few_;
      return true;
    }
    const bool slower = ratio.is_above(margin_);
    if (slower || (!with_build && ratio.is_below(1 / margin_))) {
      report(slower ? "slower" : "faster",
             fmt::format("{} takes {} times as long ({} to {})",
                         with_build ? "build and solve" : "solve", short_number(ratio.estimate),
                         short_number(ratio.interval->low), short_number(ratio.interval->high)),
             slower);
    }
    return slower;
  }

  double margin_;
  std::string subject_;
  std::vector<std::vector<std::string>> findings_;
  std::size_t pairs_ = 0;
  std::size_t regressions_ = 0;
  std::size_t too_few_ = 0;
};

}  // namespace

int compare_command(const std::string& old_path, const std::string& new_path,
                    double tolerance_percent) {
  const auto before = series_in(old_path);
  const auto after = series_in(new_path);
  Comparison comparison(tolerance_percent);
  for (const auto& [key, series] : before) {
    if (after.contains(key)) comparison.add(key, series, after.at(key));
  }
  if (comparison.pairs() == 0) {
    throw InputError(
        fmt::format("{} and {} have no instance and algorithm in common", old_path, new_path));
  }
  for (const std::string& difference :
       provenance_differences(read_meta(old_path).value_or(Json::object()),
                              read_meta(new_path).value_or(Json::object()))) {
    print_note("note: the new file has " + difference);
  }
  return comparison.finish(before.size(), after.size());
}

}  // namespace airsched
