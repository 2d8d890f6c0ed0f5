#pragma once

#include <functional>
#include <vector>

namespace airsched {

/// Some of a problem's flights or arcs, in their own order, since a faulty program's answer may
/// depend on it.
using Subset = std::vector<int>;

/// Finds a small subset of the items 0 to `items` - 1 for which `has_fault` is true. It must be
/// true for the whole set. The subset is never empty. `before_retry` gets the size so far, and
/// returns false to end the search.
Subset shrunk(int items, const std::function<bool(const Subset&)>& has_fault,
              const std::function<bool(std::size_t)>& before_retry);

}  // namespace airsched
