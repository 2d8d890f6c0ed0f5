#include "bench/experiment/forecast.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace airsched {
namespace {

/// Starting a run's processes, checking its answer and saving its row.
constexpr double overhead_ms = 5;

/// No more exact than a forecast is.
std::string rough_time(double milliseconds) {
  const double seconds = milliseconds / 1000;
  if (seconds < 90)
    return fmt::format("{:.0f} seconds", std::max(5.0, 5 * std::round(seconds / 5)));
  if (seconds < 90 * 60) return fmt::format("{:.0f} minutes", seconds / 60);
  return fmt::format("{:.0f} hours", seconds / 3600);
}

}  // namespace

Forecast::Forecast(const ExperimentOptions& options, const Design& design)
    : options_(options),
      design_(design),
      series_(design.versions.size() * design.contenders.size()) {}

void Forecast::set_growths(const std::vector<Growth>& growths) {
  for (std::size_t place = 0; place < series_.size(); ++place)
    series_[place].growth = growths[place];
}

void Forecast::Series::count_run(double milliseconds) {
  predicted_ms += present.run_ms;
  measured_ms += milliseconds;
}

Forecast::Cost Forecast::predict(const Growth& growth, int n, int owed) const {
  if (owed == 0) return {};
  const Limits limits = options_.limits();
  // A run that hits a limit is the contender's only one on that problem.
  const double network_bytes = growth.network_bytes.at(n);
  if (network_bytes > static_cast<double>(limits.memory_bytes)) return {overhead_ms, 1};
  const double once_ms = growth.build_ms.at(n) + growth.solve_ms.at(n);
  if (once_ms > 1000 * limits.seconds) return {1000 * limits.seconds, 1};
  const Schedule& schedule = design_.schedule;
  const int spared = schedule.most_rounds() - schedule.rounds_for(once_ms);
  const bool solves_once =
      first_will_do(schedule.solve_to_time(), growth.solve_ms.at(n), network_bytes / (1 << 20));
  return {overhead_ms + once_ms + (solves_once ? 0 : std::max(once_ms, batch_ms)),
          spared > 0 ? std::max(1, owed - spared) : schedule.warmup + owed};
}

void Forecast::expect(int n, std::size_t version, const std::vector<int>& owed) {
  for (std::size_t contender = 0; contender < owed.size(); ++contender) {
    Series& series = series_[version * owed.size() + contender];
    const Cost cost = predict(series.growth, n, owed[contender]);
    ++series.later[{n, owed[contender]}];
    series.later_ms += cost.run_ms * cost.runs;
    series.later_once_ms += cost.run_ms;
  }
}

void Forecast::start_problem(int n, std::size_t version, const std::vector<int>& owed) {
  version_ = version;
  n_ = n;
  for (std::size_t contender = 0; contender < owed.size(); ++contender) {
    Series& series = series_[version * owed.size() + contender];
    series.present = predict(series.growth, n, owed[contender]);
    series.owed_if_unseen = owed[contender];
    --series.later[{n, owed[contender]}];
    series.later_ms -= series.present.run_ms * series.present.runs;
    series.later_once_ms -= series.present.run_ms;
  }
}

void Forecast::start_run(std::size_t contender) {
  running_ = version_ * design_.contenders.size() + contender;
  run_watch_.restart();
}

/// Where no probe could show the growth, the latest problem stands in for it.
void Forecast::learn_growth(Series& series, int owed, const Measurement& run) const {
  constexpr double usual_exponent = 1.5;
  const double once_ms = run.status == Status::timeout
                             ? 2000 * options_.timeout_seconds
                             : run.build_ms.value_or(0) + run.solve_ms.value_or(0);
  series = {.growth = {.solve_ms = {std::max<double>(n_, 1), once_ms, usual_exponent}},
            .later = std::move(series.later)};
  series.present = predict(series.growth, n_, owed);
  for (const auto& [problem, count] : series.later) {
    const Cost cost = predict(series.growth, problem.first, problem.second);
    series.later_ms += count * cost.run_ms * cost.runs;
    series.later_once_ms += count * cost.run_ms;
  }
}

void Forecast::end_run(const Measurement& run) {
  if (!running_) return;
  Series& series = series_[*running_];
  const bool is_ours = !design_.contenders[*running_ % design_.contenders.size()].is_outside();
  if (series.owed_if_unseen && is_ours && !design_.kind->parts_predict_time()) {
    learn_growth(series, *series.owed_if_unseen, run);
  } else {
    series.count_run(run_watch_.elapsed().wall_ms);
  }
  series.owed_if_unseen.reset();
  series.present.runs = std::max(1, series.present.runs - 1);
  running_.reset();
}

void Forecast::end_series(std::size_t contender) {
  series_[version_ * design_.contenders.size() + contender].present = {};
}

std::vector<Forecast::Series> Forecast::series_now() const {
  std::vector<Series> now = series_;
  if (!running_) return now;
  Series& series = now[*running_];
  const double elapsed = run_watch_.elapsed().wall_ms;
  // Without a probe, a first run says nothing until it ends: it may be the only one, at its limit.
  const bool is_unknown = series.owed_if_unseen && !design_.kind->parts_predict_time();
  if (!is_unknown && elapsed > series.scale() * series.present.run_ms) series.count_run(elapsed);
  return now;
}

double Forecast::left_ms() const {
  double total = running_ ? -run_watch_.elapsed().wall_ms : 0;
  for (const Series& series : series_now()) total += series.left_ms();
  return std::max(total, 0.0);
}

std::string Forecast::advice() const {
  const std::vector<Series> now = series_now();
  double total = 0;
  double one_round = 0;
  double on_large_textbook = 0;
  std::map<std::string, double> by_algorithm;
  for (std::size_t place = 0; place < now.size(); ++place) {
    const Series& series = now[place];
    const Contender& contender = design_.contenders[place % design_.contenders.size()];
    total += series.left_ms();
    one_round += series.scale() * (series.later_once_ms + series.present.run_ms);
    by_algorithm[contender.algo] += series.left_ms();
    const bool was_probed = series.growth.solve_ms.value > 0;
    if (was_probed && !contender.method.empty()) on_large_textbook += series.left_ms();
  }
  std::vector<std::string> quick;
  double without_slow = 0;
  for (const auto& [name, milliseconds] : by_algorithm) {
    if (milliseconds >= total / static_cast<double>(by_algorithm.size())) continue;
    quick.push_back(name);
    without_slow += milliseconds;
  }

  std::string text =
      fmt::format("This is likely to take about {}. To shorten it:\n", rough_time(total));
  if (one_round < total / 1.5)
    text +=
        fmt::format("  --reps 1 --warmup 0{}  (about {})\n",
                    design_.schedule.solve_to_time() == SolveToTime::first_if_long ? " --cold" : "",
                    rough_time(one_round));
  if (without_slow < total / 3 && !quick.empty() && options_.solvers.empty())
    text +=
        fmt::format("  --algo {}  (about {})\n", fmt::join(quick, ","), rough_time(without_slow));
  if (on_large_textbook > total / 2) text += "  --network timeline  (far fewer arcs)\n";
  text +=
      design_.instances.size() > 1 ? "  fewer or smaller instances\n" : "  a smaller instance\n";
  return text + "Ctrl-C prints the table of what is done, and how to resume.";
}

}  // namespace airsched
