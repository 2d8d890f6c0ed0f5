#pragma once

#include <compare>
#include <set>
#include <string>

#include "bench/results/row.hpp"
#include "text/fault.hpp"

namespace airsched {

/// One contender on one problem, as the CSV's cells have them.
struct SeriesKey {
  std::string instance, reach, turnaround;
  std::string network, method, algo;
  std::string order;  ///< Empty for the default, so that files without this column pair up.

  std::string rides;

  bool is_of_a_network() const { return reach.empty(); }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy takes the 0 within <=> for a pointer.
  auto operator<=>(const SeriesKey&) const = default;
};

// Each keeps some parts of a key, and leaves the others empty.
SeriesKey problem_of(const SeriesKey& key);
SeriesKey contender_of(const SeriesKey& key);
SeriesKey contender_in_version(const SeriesKey& key);

Version version_of(const SeriesKey& key);

SeriesKey series_key(const std::string& instance, const Version& version,
                     const Contender& contender);

/// The name of an arc order, or nothing for the default.
std::string order_in_key(const std::string& order);

/// Its place among the arc orders. Having none counts as the default, which is the first.
std::size_t order_rank(const std::string& order);

/// Of the orders that an algorithm ran in, the one that stands for `wanted`: that itself, or else
/// none, or else the first. Requires at least one.
std::string nearest_order(const std::set<std::string>& own, const std::string& wanted);

/// Why results of these two series cannot share a file or a comparison, if they cannot.
Fault mixing_fault(const SeriesKey& one, const SeriesKey& other);

/// In words, as in "day v2 ford on textbook".
std::string describe(const SeriesKey& key);

}  // namespace airsched
