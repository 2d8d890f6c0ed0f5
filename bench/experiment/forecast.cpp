#include "bench/experiment/forecast.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace airsched {
namespace {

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

/// The series itself once it has run. Until then the same contender in another version, or else any
/// on the same network. Null if none of those has run.
const Forecast::Series* Forecast::stand_in(std::size_t place) const {
  if (!series_[place].solve_ms.empty()) return &series_[place];
  const auto contender_at = [&](std::size_t at) {
    return &design_.contenders[at % design_.contenders.size()];
  };
  const Series* found = nullptr;
  for (std::size_t other = 0; other < series_.size(); ++other) {
    if (series_[other].solve_ms.empty()) continue;
    if (contender_at(other) == contender_at(place)) return &series_[other];
    if (contender_at(other)->network == contender_at(place)->network) found = &series_[other];
  }
  return found;
}

/// From the nearest size that has run, as a power of the size.
double Forecast::solve_ms(std::size_t place, int n) const {
  const std::size_t contender = place % design_.contenders.size();
  const Series* series = stand_in(place);
  if (series == nullptr) return 0;
  const std::map<int, double>& known = series->solve_ms;
  auto nearest = known.lower_bound(n);
  if (nearest == known.end()) --nearest;
  // A textbook network has up to n^2 arcs, and no algorithm makes more than n searches of them.
  double exponent = design_.contenders[contender].network == "textbook" ? 2 : 1;
  if (auto half = known.upper_bound(nearest->first / 2); half != known.begin()) {
    --half;
    const double fit =
        std::log(nearest->second / half->second) / std::log(1.0 * nearest->first / half->first);
    if (std::isfinite(fit)) exponent = std::clamp(fit, 1.0, 3.0);
  }
  return nearest->second * std::pow(1.0 * n / nearest->first, exponent);
}

Forecast::Time Forecast::predict(double solve_ms, int owed) const {
  if (owed == 0) return {};
  // A run that hits the limit is the contender's only one on that problem.
  const double limit_ms = 1000 * options_.timeout_seconds;
  if (solve_ms > limit_ms) return {limit_ms, limit_ms};
  const Schedule& schedule = design_.schedule;
  const int spared = schedule.most_rounds() - schedule.rounds_for(solve_ms);
  const int runs = spared > 0 ? std::max(1, owed - spared) : schedule.warmup + owed;
  const bool times_first = first_will_do(schedule.solve_to_time(), solve_ms, 0);
  return {runs * run_cost_ms(solve_ms, times_first), run_cost_ms(solve_ms, true)};
}

void Forecast::expect(int n, std::size_t version, const Race& race) {
  for (std::size_t contender = 0; contender < race.runs.size(); ++contender) {
    Series& series = series_[version * race.runs.size() + contender];
    ++series.later[{std::max(n, 1), race.owed(contender)}];
    for (const auto& [rep, run] : race.runs[contender]) {
      if (run.solve_ms) series.solve_ms[std::max(n, 1)] = run.build_ms.value_or(0) + *run.solve_ms;
    }
  }
}

void Forecast::start_problem(int n, std::size_t version, const std::vector<int>& owed) {
  first_ = version * owed.size();
  n_ = std::max(n, 1);
  for (Series& series : series_) {
    series.owed = 0;
    series.run_ms.reset();
  }
  for (std::size_t contender = 0; contender < owed.size(); ++contender) {
    auto& later = series_[first_ + contender].later;
    if (--later[{n_, owed[contender]}] == 0) later.erase({n_, owed[contender]});
  }
}

void Forecast::start_run(std::size_t contender, const std::vector<int>& owed) {
  for (std::size_t each = 0; each < owed.size(); ++each) series_[first_ + each].owed = owed[each];
  running_ = first_ + contender;
  run_watch_.restart();
}

/// Takes the cost of the run in hand, and foretells anew the later problems that go by it.
void Forecast::learn(double cost_ms) {
  series_[running_.value()].solve_ms[n_] = cost_ms;
  for (std::size_t place = 0; place < series_.size(); ++place) {
    Series& series = series_[place];
    if (series.is_foretold && place != running_) continue;
    series.is_foretold = !series.solve_ms.empty();
    Time& total = series.of_later = {};
    for (const auto& [problem, count] : series.later) {
      const Time each = predict(solve_ms(place, problem.first), problem.second);
      total = {total.all_ms + count * each.all_ms, total.once_ms + count * each.once_ms};
    }
  }
}

void Forecast::keep_up() {
  if (!running_ || series_[*running_].run_ms) return;
  // A run may be two solves.
  const double least_ms = run_watch_.elapsed().wall_ms / 2;
  is_lower_bound_ |= least_ms > solve_ms(*running_, n_);
  if (is_lower_bound_) learn(least_ms);
}

void Forecast::end_run(const Outcome& outcome) {
  if (!running_) return;
  const bool timed_out = outcome.measurement.status == Status::timeout;
  Series& series = series_[*running_];
  if (!series.run_ms) learn(timed_out ? 2000 * options_.timeout_seconds : outcome.cost_ms);
  series.run_ms = run_watch_.elapsed().wall_ms;
  running_.reset();
  is_lower_bound_ = false;
}

Forecast::Time Forecast::left(std::size_t place) const {
  const Series& series = series_[place];
  const double so_far_ms = running_ == place ? run_watch_.elapsed().wall_ms : 0;
  Time present = predict(solve_ms(place, n_), series.owed);
  if (series.run_ms) present.all_ms = series.owed * *series.run_ms;
  return {std::max(0.0, present.all_ms - so_far_ms) + series.of_later.all_ms,
          present.once_ms + series.of_later.once_ms};
}

double Forecast::left_ms() const {
  double total = 0;
  for (std::size_t place = 0; place < series_.size(); ++place) total += left(place).all_ms;
  return total;
}

std::string Forecast::advice() const {
  const double total = left_ms();
  const auto problems =
      static_cast<double>(design_.instances.size() + fewest_auto_seeds * design_.grid.size());
  double one_round = 0;
  double on_textbook = 0;
  std::map<std::string, double> by_algorithm;
  for (std::size_t place = 0; place < series_.size(); ++place) {
    const Contender& contender = design_.contenders[place % design_.contenders.size()];
    const Time time = left(place);
    one_round += time.once_ms;
    by_algorithm[contender.algo] += time.all_ms;
    if (!contender.method.empty() && time.once_ms > 10 * run_cost_ms(0, true) * problems)
      on_textbook += time.all_ms;
  }
  std::vector<std::string> quick;
  double without_slow = 0;
  for (const auto& [name, milliseconds] : by_algorithm) {
    if (milliseconds >= total / static_cast<double>(by_algorithm.size())) continue;
    quick.push_back(name);
    without_slow += milliseconds;
  }

  std::string text = fmt::format(
      "Going by the runs so far, the rest is likely to take about {}{}. To shorten it:\n",
      rough_time(total), is_lower_bound_ ? " or more" : "");
  if (!design_.grid.empty())
    text.insert(0, fmt::format("The first {} seeds alone will take longer than the budget.\n",
                               fewest_auto_seeds));
  if (one_round < total / 1.5 && design_.schedule.most_rounds() > 1) {
    const bool may_repeat = design_.schedule.solve_to_time() != SolveToTime::first;
    text += fmt::format("  --reps 1 --warmup 0{}  (about {:.0f}% of the time)\n",
                        may_repeat ? " --cold" : "", std::ceil(100 * one_round / total));
  }
  if (without_slow < total / 3 && !quick.empty() && options_.solvers.empty())
    text += fmt::format("  --algo {}  (without the slowest so far)\n", fmt::join(quick, ","));
  if (on_textbook > total / 2) text += "  --network timeline  (far fewer arcs)\n";
  text += design_.instances.size() + design_.grid.size() > 1 ? "  fewer or smaller instances\n"
                                                             : "  a smaller instance\n";
  return text + "Ctrl-C prints the table of what is done, and how to resume.";
}

}  // namespace airsched
