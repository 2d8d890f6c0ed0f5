#pragma once

#include <algorithm>
#include <memory>
#include <type_traits>

#include "network/flow_network.hpp"

namespace airsched {

/// The residual capacity of each slot. The two slots of a pair lie side by side, so that a push
/// touches one cache line. Capacity is unsigned, since a slot may come to hold the sum of two.
template <class Capacity>
class Residuals {
 public:
  struct PairCounts {
    std::int64_t open = 0;             ///< With room in either direction.
    std::int64_t two_way_or_wide = 0;  ///< With room in both, or much in one.
  };

  ArcId slot_count() const { return slot_count_; }
  Flow residual(ArcId slot) const { return static_cast<Flow>(residual_[slot]); }
  void push(ArcId slot, Flow amount) {
    residual_[slot] -= static_cast<Capacity>(amount);
    residual_[slot ^ 1] += static_cast<Capacity>(amount);
  }
  Flow inflow(ArcId slot) const {
    return static_cast<std::make_signed_t<Capacity>>(residual_[slot]);
  }

  /// No arc has more capacity.
  Flow widest() const { return widest_; }

  /// A pair is wide if it has room for `much`.
  PairCounts count_pairs(Flow much) const {
    int open = 0;
    int two_way_or_wide = 0;
    const auto wide = static_cast<Capacity>(std::clamp<Flow>(much, 1, widest_ + 1));
    for (ArcId slot = 0; slot < slot_count_; slot += 2) {
      const Capacity less = std::min(residual_[slot], residual_[slot + 1]);
      const Capacity more = std::max(residual_[slot], residual_[slot + 1]);
      open += more > 0 ? 1 : 0;
      two_way_or_wide += (less > 0 ? 1 : 0) | (more >= wide ? 1 : 0);
    }
    return {open, two_way_or_wide};
  }

 protected:
  /// The slots start with any values, since a vector would first fill them with zeros.
  Residuals(ArcId slots, Flow widest)
      : slot_count_(slots), widest_(widest), residual_(new Capacity[slots]) {}

  Capacity capacity(const Arc& arc) const {
    return static_cast<Capacity>(std::min(arc.capacity, widest_));
  }
  /// Negative if the flow goes against the arc, which has this slot.
  Flow net_flow(const Arc& arc, ArcId slot) const {
    return static_cast<std::make_signed_t<Capacity>>((holds_capacities_ ? capacity(arc) : 0) -
                                                     residual_[slot]);
  }

  ArcId slot_count_;
  Flow widest_;
  std::unique_ptr<Capacity[]> residual_;
  bool holds_capacities_ = true;
};

}  // namespace airsched
