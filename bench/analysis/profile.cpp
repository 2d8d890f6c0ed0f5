#include "bench/analysis/profile.hpp"

#include <algorithm>

namespace airsched {
namespace {

/// For each arc order that some algorithm varies in, the contenders that stand in that order.
std::map<std::string, std::vector<std::size_t>> fields_by_order(const Contenders& contenders) {
  std::vector<std::set<std::string>> own_orders(contenders.size());
  std::set<std::string> varied;
  std::set<std::string> all;
  for (std::size_t index = 0; index < contenders.size(); ++index) {
    const Contender& own = contenders[index];
    for (const Contender& other : contenders.list()) {
      if (other.algo == own.algo && other.network == own.network && other.method == own.method)
        own_orders[index].insert(other.order);
    }
    if (own_orders[index].size() > 1) varied.insert(own.order);
    all.insert(own.order);
  }
  if (varied.empty()) varied.insert(*all.rbegin());
  if (varied.contains("report")) varied.erase("");
  std::map<std::string, std::vector<std::size_t>> fields;
  for (const std::string& order : varied) {
    for (std::size_t index = 0; index < contenders.size(); ++index) {
      if (contenders[index].order == nearest_order(own_orders[index], order))
        fields[order].push_back(index);
    }
  }
  return fields;
}

std::vector<std::size_t> with_runs(std::vector<std::size_t> field, const Point& point) {
  std::erase_if(field, [&](std::size_t each) { return point.instances[0][each].empty(); });
  return field;
}

}  // namespace

std::vector<ProfileEntry> performance_profile(const Analysis& analysis) {
  std::vector<InstanceGroup> instances;
  for (const InstanceGroup& size : analysis.sizes())
    std::ranges::move(size.instance_by_instance(), std::back_inserter(instances));
  std::vector<ProfileEntry> entries;
  for (const auto& [order, field] : fields_by_order(analysis.contenders())) {
    std::vector<std::size_t> fullest;
    for (const InstanceGroup& instance : instances) {
      for (const Point& point : instance.points) {
        std::vector<std::size_t> met = with_runs(field, point);
        if (met.size() > fullest.size()) fullest = std::move(met);
      }
    }
    for (const InstanceGroup& instance : instances) {
      for (const Point& point : instance.points) {
        if (fullest.size() < 2 || with_runs(fullest, point) != fullest) continue;
        std::vector<std::optional<double>> times;
        double best = std::numeric_limits<double>::infinity();
        for (const std::size_t each : fullest)
          best = std::min(
              best, times.emplace_back(point.typical(each, quantity::total_ms)).value_or(best));
        for (std::size_t place = 0; place < fullest.size(); ++place) {
          const std::optional<double> time = times[place];
          entries.push_back(
              {order, instance.name, point.version, fullest[place], time ? *time / best : time});
        }
      }
    }
  }
  return entries;
}

}  // namespace airsched
