#pragma once

#include "solvers/maxflow/max_flow.hpp"

namespace airsched {

/// The value of a max flow of any network, once the flow is checked against a cut of that size.
/// Throws InputError if the value is past 2^63 - 1, and std::logic_error if the check fails.
Flow proved_max_flow(FlowNetwork network, MaxFlowAlgorithm* algorithm, Work& work);

}  // namespace airsched
