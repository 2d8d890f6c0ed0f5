#pragma once

#include "formats/text/line_reader.hpp"
#include "network/flow_network.hpp"

namespace airsched {

/// The fast path of the DIMACS reader. It takes the lines `a TAIL HEAD CAPACITY` at the front of
/// the buffer, until the network has `most_arcs`. It stops at the first other line, sound or not,
/// and the general path then reads that or words its error.
void take_plain_arcs(LineReader& lines, std::int64_t most_arcs, FlowNetwork& network);

}  // namespace airsched
