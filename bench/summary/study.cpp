#include "bench/summary/study.hpp"

#include <algorithm>

namespace airsched {

std::string_view name_of(Result result) {
  constexpr std::string_view names[] = {"", "faster", "slower", "unclear", "too-few", "unlike"};
  return names[static_cast<int>(result)];
}

bool has_runs(const Sample& sample) {
  return std::ranges::any_of(sample.instances, [](const std::vector<Runs>& instance) {
    return std::ranges::any_of(instance, [](const Runs& runs) { return !runs.empty(); });
  });
}

Study::Study(const std::vector<StoredRow>& rows, Lineup lineup, Clock clock)
    : lineup_(std::move(lineup)), sizes_(sizes_of(rows, lineup_)), clock_(clock) {
  if (lineup_.is_baseline_chosen()) return;
  std::vector<std::size_t> candidates = lineup_.baseline().members;
  for (std::size_t index = 0; index < lineup_.contenders().size(); ++index)
    candidates.push_back(index);
  const std::vector<const Sample*> all = samples();
  for (const std::size_t candidate : candidates) {
    for (const Sample* sample : all) {
      if (!baselines_.contains(sample->name) && sample->time(candidate))
        baselines_[sample->name] = candidate;
    }
  }
}

std::vector<const Sample*> Study::samples() const {
  std::vector<const Sample*> all;
  for (const Size& size : sizes_) {
    for (const Sample& sample : size.samples) {
      if (has_runs(sample)) all.push_back(&sample);
    }
  }
  return all;
}

const Side& Study::baseline(const Sample& sample) const {
  const auto found = baselines_.find(sample.name);
  return found == baselines_.end() ? lineup_.baseline() : lineup_.side_of(found->second);
}

Match Study::match(const Sample& sample, std::size_t contender) const {
  const Side& side = baseline(sample);
  const bool is_base = &side == &lineup_.side_of(contender);
  return match(sample, contender, is_base ? contender : lineup_.nearest(side, contender));
}

Match Study::match(const Sample& sample, std::size_t contender, std::size_t base) const {
  if (contender == base) {
    const auto one = sample.time(base) ? std::optional(Ratio{1}) : std::nullopt;
    return {&sample, contender, base, one, Result::none};
  }
  const std::optional<Ratio> ratio = sample.ratio(contender, base, quantity::time_ms);
  const Result result = !ratio                                                ? Result::none
                        : !are_timed_alike(lineup_[contender], lineup_[base]) ? Result::unlike
                        : !ratio->interval                                    ? Result::too_few
                        : ratio->is_below(1)                                  ? Result::faster
                        : ratio->is_above(1)                                  ? Result::slower
                                                                              : Result::unclear;
  return {&sample, contender, base, ratio, result};
}

std::optional<Study::Fastest> Study::fastest(const Sample& sample, std::size_t setting) const {
  const auto is_whole = [](const StoredContender& each) {
    return each.timing == Timing::whole_process;
  };
  const bool all_whole = std::ranges::all_of(lineup_.contenders(), is_whole);
  std::vector<std::size_t> field;
  for (const Side& side : lineup_.sides()) {
    const std::size_t member = lineup_.nearest(side, setting);
    if (is_whole(lineup_[member]) == all_whole && !sample.rounds(member).empty())
      field.push_back(member);
  }
  if (field.size() < 2) return {};
  std::erase_if(field, [&](std::size_t member) { return !sample.time(member); });
  if (field.empty()) return {};
  for (const std::size_t member : field) {
    const auto is_beaten = [&](std::size_t other) {
      return other == member || match(sample, member, other).result == Result::faster;
    };
    if (std::ranges::all_of(field, is_beaten)) return Fastest{member, true};
  }
  return Fastest{
      std::ranges::min(field, {}, [&](std::size_t member) { return sample.time(member); }), false};
}

}  // namespace airsched
