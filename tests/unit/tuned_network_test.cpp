// On a network, tuned chooses among several methods and hands over between them. These inputs reach
// each way, and the checker proves each answer.

#include <cmath>
#include <map>

#include "airsched.hpp"
#include "bench/suites/hard_cases.hpp"
#include "solvers/tuned/network/grid_graph.hpp"
#include "solvers/tuned/tuned.hpp"
#include "tests/unit/oracles.hpp"

namespace airsched {
namespace {

/// Sparse or dense, in order or not, with capacities of few bits or many, and busy terminals or
/// not.
FlowNetwork varied_network(Random& random) {
  const int most_nodes = random.below(20) == 0 ? 200 : random.below(4) == 0 ? 40 : 8;
  FlowNetwork network{random.between(2, most_nodes), {}, 0, 1};
  network.arcs.resize(random.between(0, (random.below(5) == 0 ? 70 : 5) * network.nodes));
  const int top = std::array{2, 9, 1000}[random.below(3)];
  const int most_shift = std::array{0, 0, 22, 40}[random.below(4)];
  const bool has_busy_terminals = random.below(3) == 0;
  for (Arc& arc : network.arcs) {
    arc = {random.between(0, network.nodes - 1), random.between(0, network.nodes - 1),
           random.between(0, top)};
    arc.capacity <<= random.between(0, most_shift);
    if (has_busy_terminals && random.below(5) == 0) arc.tail = network.source;
    if (has_busy_terminals && random.below(5) == 0) arc.head = network.sink;
  }
  if (random.below(2) == 0) std::ranges::stable_sort(network.arcs, {}, &Arc::tail);
  return network;
}

TEST(AnyNetwork, TheFasterAlgorithmsProveTheirAnswersOnThousands) {
  Random random(9);
  for (int trial = 0; trial < 4000; ++trial) {
    const FlowNetwork network = varied_network(random);
    for (const char* name : {"tuned", "pseudoflow", "highest-label", "ibfs", "capacity-scaling"})
      ASSERT_NO_THROW(solve_network(network, {name})) << trial;
  }
}

// Without exact labels, each excess of the chain would climb past all the others.
TEST(Tuned, IsNotQuadraticOnAChainOfExcesses) {
  constexpr int length = 3000;
  for (const int copies : {1, 40}) {  // With 40 arcs a node it starts in place.
    for (const Flow drain : {length / 2, length, 2 * length}) {
      FlowNetwork chain{length + 2, {{2, 1, drain}}, 0, 1};
      for (NodeId node = 2; node < chain.nodes; ++node) {
        chain.arcs.push_back({chain.source, node, 1});
        if (node > 2) chain.arcs.insert(chain.arcs.end(), copies, {node, node - 1, length});
      }
      const NetworkSolution solution = solve_network(chain, {"tuned"});
      EXPECT_EQ(solution.value, std::min<Flow>(drain, length));
      EXPECT_LT(solution.statistics.work.relabels, 40 * length);
    }
  }
}

/// A picture with arcs both ways and noisy terminals, or a long band of a few lanes.
FlowNetwork lattice(Random& random) {
  const bool is_long = random.below(2) == 0;
  const int width = is_long ? random.between(1, 4) : random.between(7, 20);
  const int nodes = width * (is_long ? random.between(100, 200) : random.between(7, 20));
  const bool is_two_way = random.below(4) > 0;
  const int one_in = std::array{1, 1, 20}[random.below(3)];
  const int top = std::array{3, 40, 3000}[random.below(3)];
  FlowNetwork network{nodes + 2, {}, nodes, nodes + 1};
  for (NodeId node = 0; node < nodes; ++node) {
    const int balance = random.between(-30, 30) + (4 * node / nodes % 2 == 0 ? 25 : -25);
    if (random.below(one_in) == 0)
      network.arcs.push_back(balance > 0 ? Arc{nodes, node, balance}
                                         : Arc{node, nodes + 1, -balance});
    for (const NodeId next : {node + 1, node + width}) {
      if (next >= nodes) continue;
      network.arcs.push_back({node, next, random.between(0, top)});
      if (is_two_way) network.arcs.push_back({next, node, random.between(0, top)});
    }
  }
  if (random.below(3) == 0) random.shuffle(network.arcs);
  return network;
}

TEST(Tuned, IsRightAfterEveryHandOver) {
  using enum TunedMethod;
  Random random(10);
  std::map<std::pair<TunedMethod, TunedMethod>, int> hand_overs;
  std::map<TunedMethod, int> finished_by;
  for (int trial = 0; trial < fewer_if_sanitized(6000); ++trial) {
    FlowNetwork network = trial % 2 == 0 ? lattice(random) : varied_network(random);
    if (random.below(5) == 0) {
      for (Arc& arc : network.arcs) arc.capacity <<= arc.capacity < 1 << 20 ? 30 : 0;
    }
    std::vector<TunedMethod> begun;
    const double scale = std::array{1.0, 0.2, 0.03, 0.003}[random.below(4)];
    ASSERT_EQ(max_flow_fault(network, tuned_max_flow_within(network, {scale, &begun})),
              std::nullopt)
        << trial;
    for (std::size_t next = 1; next < begun.size(); ++next)
      ++hand_overs[{begun[next - 1], begun[next]}];
    ++finished_by[begun.back()];
  }
  for (const auto& pair : {std::pair(search_trees, pseudoflow),
                           {pseudoflow_in_place, pseudoflow},
                           {waves, pseudoflow},
                           {pseudoflow, pseudoflow},
                           {pseudoflow, spanning_trees},
                           {spanning_trees, pseudoflow}})
    EXPECT_GT(hand_overs[pair], fewer_if_sanitized(20)) << static_cast<int>(pair.first);
  for (const TunedMethod method : {search_trees, pseudoflow_in_place, pseudoflow})
    EXPECT_GT(finished_by[method], fewer_if_sanitized(50)) << static_cast<int>(method);
}

bool is_stored_as_grid(const FlowNetwork& network) {
  std::vector<ArcId> terminal_arcs;
  return GridGraph::of(network, terminal_arcs).has_value();
}

/// Each node has arcs to a few offsets. The terminals may have any numbers, and now and then a few
/// arcs are parallel, of another offset, or too wide for 32 bits.
FlowNetwork network_of_offsets(Random& random) {
  const int nodes = random.between(20, 400);
  FlowNetwork network{nodes, {}, random.between(0, nodes - 1), 0};
  network.sink = (network.source + random.between(1, nodes - 1)) % nodes;
  const int top = std::array{1, 9, 1000}[random.below(3)];
  std::vector<int> offsets{-9, -4, -2, -1, 1, 2, 3, 4, 9, 10};
  random.shuffle(offsets);
  offsets.resize(random.between(1, 10));
  const int one_in = std::array{1, 2, 30}[random.below(3)];
  for (NodeId node = 0; node < nodes; ++node) {
    for (const int offset : offsets) {
      if (node + offset >= 0 && node + offset < nodes && random.below(12) > 0)
        network.arcs.push_back({node, node + offset, random.between(0, top)});
    }
    if (random.below(one_in) > 0) continue;
    const Flow capacity = random.between(0, 3 * top);
    network.arcs.push_back(random.below(2) == 0 ? Arc{network.source, node, capacity}
                                                : Arc{node, network.sink, capacity});
  }
  for (int odd = random.between(-3, 2); odd > 0; --odd) {
    Arc arc = network.arcs[random.below(std::ssize(network.arcs))];
    if (random.below(2) == 0) arc.head = random.between(0, nodes - 1);
    network.arcs.push_back(arc);
  }
  const int wide_one_in = std::array{0, 0, 2, 20}[random.below(4)];
  for (Arc& arc : network.arcs) {
    if (wide_one_in > 0 && random.below(wide_one_in) == 0)
      arc.capacity += (Flow{1} << random.between(30, 32)) - 1;
  }
  if (random.below(3) == 0) random.shuffle(network.arcs);
  return network;
}

TEST(Tuned, IsRightOnGridsAndOnWhatIsNearlyOne) {
  Random random(18);
  const int trials = fewer_if_sanitized(6000);
  int grids = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const FlowNetwork network = network_of_offsets(random);
    const double scale = std::array{1.0, 0.2, 0.03, 0.003}[random.below(4)];
    ASSERT_EQ(max_flow_fault(network, tuned_max_flow_within(network, {scale})), std::nullopt)
        << trial;
    grids += is_stored_as_grid(network) ? 1 : 0;
  }
  EXPECT_GT(grids, trials / 2);
  EXPECT_LT(grids, trials - trials / 20);
}

TEST(Tuned, StoresAnImageAsAGridUntilItsNodesAreShuffled) {
  FlowNetwork image = generate_network({"grid", 4096});
  EXPECT_TRUE(is_stored_as_grid(image));
  EXPECT_FALSE(is_stored_as_grid(shuffled(image, 1)));
}

std::int64_t work_for_each_arc(const FlowNetwork& network, const char* algorithm = "tuned") {
  const Work work = solve_network(network, {algorithm}).statistics.work;
  return (work.arc_scans + work.pushes + work.relabels) / std::ssize(network.arcs);
}

TEST(Tuned, IsNotQuadraticOnTheHardNetworks) {
  for (const HardNetwork& hard : hard_networks)
    EXPECT_LT(work_for_each_arc(hard.make(fewer_if_sanitized(200'000))), 100) << hard.name;
  FlowNetwork ak = generate_network({"ak", 20'000});
  EXPECT_LT(work_for_each_arc(ak), 10);
  EXPECT_LT(work_for_each_arc(shuffled(ak, 1)), 10);
}

TEST(Tuned, IsNotQuadraticOnAChainThatIsTiedToAHub) {
  constexpr NodeId hub = 50'000;
  FlowNetwork network{hub + 3, {}, hub + 1, hub + 2};
  Random random(19);
  for (NodeId node = 0; node < hub; ++node) {
    const int balance =
        random.between(-100, 100) + static_cast<int>(60 * std::sin(20.0 * node / hub));
    network.arcs.push_back(balance > 0 ? Arc{network.source, node, balance}
                                       : Arc{node, network.sink, -balance});
    network.arcs.insert(network.arcs.end(), {{node, hub, 3}, {hub, node, 3}});
    if (node > 0)
      network.arcs.insert(network.arcs.end(), {{node - 1, node, hub}, {node, node - 1, hub}});
  }
  EXPECT_LT(work_for_each_arc(network), 100);
}

TEST(Tuned, IsRightOnBandsAfterEveryHandOver) {
  using enum TunedMethod;
  Random random(16);
  int with_spanning_trees = 0;
  for (int trial = 0; trial < fewer_if_sanitized(1000); ++trial) {
    const int count = random.between(5, 7);
    FlowNetwork network = sites(1000 * count, count, trial);
    for (Arc& arc : network.arcs) {
      if (trial % 3 == 0) arc.capacity = std::min<Flow>(arc.capacity, 3000);
      if (trial % 2 == 0 && arc.capacity < 5) std::swap(arc.tail, arc.head);
    }
    std::vector<TunedMethod> begun;
    const double scale = std::array{1.0, 0.1, 0.02}[random.below(3)];
    ASSERT_EQ(max_flow_fault(network, tuned_max_flow_within(network, {scale, &begun})),
              std::nullopt)
        << trial;
    // Only on a band do waves follow the first run of pseudoflow.
    const std::array start{waves, pseudoflow, waves, pseudoflow, spanning_trees};
    with_spanning_trees += std::ranges::mismatch(start, begun).in1 == start.end() ? 1 : 0;
  }
  EXPECT_GT(with_spanning_trees, fewer_if_sanitized(100));
}

TEST(Tuned, FindsACutNearAFewSeedsWithoutAPassOverTheImage) {
  constexpr int side = 200;
  FlowNetwork image{side * side + 2, {}, side * side, side * side + 1};
  for (NodeId node = 0; node < side * side; ++node) {
    for (const NodeId next : {node % side + 1 < side ? node + 1 : -1, node + side}) {
      if (next >= 0 && next < side * side)
        image.arcs.insert(image.arcs.end(), {{node, next, 5}, {next, node, 5}});
    }
  }
  image.arcs.insert(image.arcs.end(),
                    {{image.source, 100 * side + 90, 1000}, {100 * side + 110, image.sink, 1000}});
  EXPECT_EQ(work_for_each_arc(image), 0);
}

TEST(Tuned, CrossesABandInAFewPasses) {
  for (const int count : {10, 30, 100})
    EXPECT_LT(work_for_each_arc(sites(100'000, count)), 25) << count;
}

// As many places as applicants, but nobody asks for the last third of them.
TEST(Tuned, SendsFromTheSideWhoseArcsCarryLess) {
  constexpr int side = 30'000;
  FlowNetwork network{2 * side + 2, {}, 2 * side, 2 * side + 1};
  Random random(17);
  for (NodeId node = 0; node < side; ++node) {
    network.arcs.push_back({network.source, node, 1});
    network.arcs.push_back({side + node, network.sink, 1});
    for (int choice = 0; choice < 5; ++choice)
      network.arcs.push_back({node, side + random.between(0, 2 * side / 3), 1});
  }
  EXPECT_LT(work_for_each_arc(network), 2);
}

TEST(InfiniteArcs, NeedNoSlowerWay) {
  FlowNetwork network = infinite_arc(20'000);
  for (const Flow beyond : {Flow{1}, Flow{1} << 55}) {
    network.arcs[1].capacity = beyond;
    for (const char* algorithm : {"push-relabel", "highest-label"})
      EXPECT_LT(work_for_each_arc(network, algorithm), 20) << algorithm;
    std::vector<TunedMethod> begun;
    tuned_max_flow_within(network, {1, &begun});
    EXPECT_EQ(begun.back(), TunedMethod::pseudoflow);
  }
}

TEST(InfiniteArcs, LeaveEveryAnswerExact) {
  constexpr Flow infinite = std::numeric_limits<Flow>::max();
  Random random(14);
  int plain = 0;
  int too_large = 0;
  for (int trial = 0; trial < fewer_if_sanitized(3000); ++trial) {
    FlowNetwork network = varied_network(random);
    const int one_in = 1 + std::ssize(network.arcs) / random.between(1, 8);
    for (Arc& arc : network.arcs) {
      if (random.below(one_in) == 0) arc.capacity = infinite >> random.between(0, 2);
    }
    try {
      const Flow value = solve_network(network, {"dinic"}).value;
      std::vector<TunedMethod> begun;
      const NetworkSolution found = tuned_max_flow_within(network, {1, &begun});
      ASSERT_EQ(max_flow_fault(network, found), std::nullopt) << trial;
      ASSERT_EQ(found.value, value);
      plain += begun.back() == TunedMethod::plain_pseudoflow ? 1 : 0;
    } catch (const InputError&) {
      ++too_large;
      ASSERT_THAT([&] { solve_network(network); }, Refuses("the maximum flow is above"));
    }
  }
  EXPECT_GT(std::min(plain, too_large), fewer_if_sanitized(50));
}

TEST(Tuned, HoldsOppositeArcsWhoseSumPassesThirtyOneBits) {
  constexpr Flow wide = std::numeric_limits<std::int32_t>::max();
  const FlowNetwork network{4,
                            {{0, 1, wide},
                             {0, 1, wide},
                             {1, 2, wide},
                             {2, 1, wide},
                             {1, 2, 5},
                             {2, 3, wide},
                             {2, 3, wide}},
                            0,
                            3};
  EXPECT_EQ(solve_network(network, {"tuned"}).value, wide + 5);
}

}  // namespace
}  // namespace airsched
