#include "bench/results/series_key.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solvers/flow/arc_order.hpp"
#include "text/words.hpp"

namespace airsched {

std::string order_in_key(const std::string& order) {
  return order == name_of(ArcOrder::report) ? "" : order;
}

std::size_t order_rank(const std::string& order) {
  const auto is_it = [&](ArcOrder each) { return order.empty() || name_of(each) == order; };
  return std::ranges::find_if(arc_orders, is_it) - std::begin(arc_orders);
}

std::string nearest_order(const std::set<std::string>& own, const std::string& wanted) {
  return own.contains(wanted) ? wanted : std::ranges::min(own, {}, order_rank);
}

SeriesKey series_key(const std::string& instance, const Version& version,
                     const Contender& contender) {
  return {instance,
          version.reach,
          version.turnaround ? std::to_string(*version.turnaround) : "",
          contender.network,
          contender.method,
          contender.algo,
          order_in_key(contender.order),
          version.rides};
}

Version version_of(const SeriesKey& key) {
  return {key.reach, parse_integer(key.turnaround), key.rides};
}

SeriesKey problem_of(const SeriesKey& key) {
  return {.instance = key.instance,
          .reach = key.reach,
          .turnaround = key.turnaround,
          .rides = key.rides};
}

SeriesKey contender_of(const SeriesKey& key) {
  return {.network = key.network, .method = key.method, .algo = key.algo, .order = key.order};
}

SeriesKey contender_in_version(const SeriesKey& key) {
  SeriesKey kept = contender_of(key);
  kept.reach = key.reach;
  kept.rides = key.rides;
  return kept;
}

Fault mixing_fault(const SeriesKey& one, const SeriesKey& other) {
  if (one.is_of_a_network() != other.is_of_a_network())
    return "results on networks and on timetables cannot be mixed";
  if (one.rides.empty() != other.rides.empty())
    return "results with and without --rides cannot be mixed";
  return {};
}

std::string describe(const SeriesKey& key) {
  const auto& [instance, reach, turnaround, network, method, algo, order, rides] = key;
  return std::string(trimmed(fmt::format(
      "{}{}{} {}{}{}{}", instance, reach.empty() ? "" : " " + reach,
      rides.empty() ? "" : " " + rides, algo, network.empty() ? "" : " on " + network,
      method == "bisect" ? " by bisect" : "", order.empty() ? "" : ", order " + order)));
}

}  // namespace airsched
