#include "network/circulation.hpp"
#include "tests/unit/oracles.hpp"

namespace airsched {

static bool operator==(const Arc& a, const Arc& b) {
  return a.tail == b.tail && a.head == b.head && a.capacity == b.capacity;
}

namespace {

using testing::ElementsAre;

FlowNetwork random_network(Random& random, int most_nodes) {
  FlowNetwork network{random.between(2, most_nodes), {}, 0, 1};
  network.arcs.resize(random.between(0, 4 * network.nodes));
  for (Arc& arc : network.arcs) {
    arc = {random.between(0, network.nodes - 1), random.between(0, network.nodes - 1),
           random.between(0, 9)};
  }
  return network;
}

Flow cut_capacity(const FlowNetwork& network, const std::vector<bool>& source_side) {
  Flow capacity = 0;
  for (const Arc& arc : network.arcs) {
    if (source_side[arc.tail] && !source_side[arc.head]) capacity += arc.capacity;
  }
  return capacity;
}

Work work_of(MaxFlowAlgorithm* algorithm, const FlowNetwork& network, Flow expected,
             std::vector<int>* path_lengths = nullptr) {
  ResidualGraph graph(network);
  Work work;
  work.path_lengths = path_lengths;
  EXPECT_EQ(algorithm(graph, network.source, network.sink, work), expected);
  return work;
}

// A flow as large as some cut is a maximum, so this needs no second solver.
TEST(MaxFlow, EveryAlgorithmLeavesAFlowAsLargeAsACut) {
  for (const Algorithm& algorithm : algorithms()) {
    if (!algorithm.is_general()) continue;
    SCOPED_TRACE(algorithm.name);
    Random random(3);
    for (int trial = 0; trial < 3000; ++trial) {
      const FlowNetwork network = random_network(random, trial % 10 == 0 ? 60 : 8);
      ResidualGraph graph(network, {arc_orders[trial / 10 % std::size(arc_orders)]});
      Work work;
      const Flow value = std::get<MaxFlowAlgorithm*>(algorithm.function)(graph, 0, 1, work);
      std::vector<Flow> excess(network.nodes);
      excess[0] = value;
      excess[1] = -value;
      for (ArcId id = 0; id < graph.network_arc_count(); ++id) {
        const Arc& arc = network.arcs[id];
        ASSERT_TRUE(graph.flow(id) >= 0 && graph.flow(id) <= arc.capacity);
        excess[arc.tail] -= graph.flow(id);
        excess[arc.head] += graph.flow(id);
      }
      ASSERT_THAT(excess, testing::Each(0));
      const std::vector<bool> source_side = graph.reachable_from(0);
      ASSERT_FALSE(source_side[1]);
      ASSERT_EQ(value, cut_capacity(network, source_side));
    }
  }
}

TEST(MaxFlow, OnePathTakesFordAStepForEachUnit) {
  const FlowNetwork path{3, {{0, 1, 9}, {1, 2, 7}}, 0, 2};
  EXPECT_EQ(work_of(ford_fulkerson, path, 7).augmentations, 7);
  // The first search scans 0-1 and 1-2. The second, which fails, scans those and 1-0.
  for (MaxFlowAlgorithm* algorithm : {ford_fulkerson_bottleneck, edmonds_karp}) {
    const Work work = work_of(algorithm, path, 7);
    EXPECT_EQ(work.augmentations, 1);
    EXPECT_EQ(work.arc_scans, 5);
  }
}

// Depth first crosses the middle arc, takes both sides, and then comes back over it.
TEST(MaxFlow, DepthFirstTakesTheDetourThatBreadthFirstAvoids) {
  const FlowNetwork diamond{
      4, {{1, 2, 1}, {0, 1, 100}, {0, 2, 100}, {1, 3, 100}, {2, 3, 100}}, 0, 3};
  std::vector<int> lengths;
  work_of(edmonds_karp, diamond, 200, &lengths);
  EXPECT_THAT(lengths, ElementsAre(2, 2));
  lengths.clear();
  work_of(ford_fulkerson_bottleneck, diamond, 200, &lengths);
  EXPECT_THAT(lengths, ElementsAre(3, 2, 2, 3));
}

// Equal flows after equal steps could still hide different paths. So one arc caps the flow at
// each amount in turn, which stops both algorithms after each step, and the flows are compared
// there.
TEST(MaxFlow, EdmondsLookaheadTakesThePathsOfEdmonds) {
  Random random(5);
  int saved = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    FlowNetwork network = random_network(random, trial % 10 == 0 ? 40 : 8);
    const Ordering ordering{arc_orders[trial / 10 % std::size(arc_orders)], 7};
    const NodeId gate = network.nodes++;
    network.arcs.push_back({gate, network.source, 0});
    for (bool gate_is_full = true; gate_is_full;) {
      const Flow allowed = ++network.arcs.back().capacity;
      ResidualGraph plain(network, ordering);
      ResidualGraph ahead = plain;
      std::vector<int> plain_lengths;
      std::vector<int> ahead_lengths;
      Work plain_work{.path_lengths = &plain_lengths};
      Work ahead_work{.path_lengths = &ahead_lengths};
      gate_is_full = edmonds_karp(plain, gate, network.sink, plain_work) == allowed;
      edmonds_karp_lookahead(ahead, gate, network.sink, ahead_work);
      ASSERT_EQ(plain_lengths, ahead_lengths);
      for (ArcId arc = 0; arc < plain.network_arc_count(); ++arc)
        ASSERT_EQ(plain.flow(arc), ahead.flow(arc));
      saved += ahead_work.arc_scans < plain_work.arc_scans ? 1 : 0;
    }
  }
  EXPECT_GT(saved, 1000);
}

// The source lists a long way round first. Only look-ahead sees its own arc to the sink.
TEST(MaxFlow, FordLookaheadTakesTheArcToTheSinkFirst) {
  const FlowNetwork network{3, {{0, 1, 1}, {1, 2, 1}, {0, 2, 1}}, 0, 2};
  std::vector<int> lengths;
  work_of(ford_fulkerson, network, 2, &lengths);
  work_of(ford_fulkerson_lookahead, network, 2, &lengths);
  EXPECT_THAT(lengths, ElementsAre(2, 1, 1, 2));
}

std::vector<NodeId> heads_of_node_zero(const FlowNetwork& network, Ordering ordering) {
  const ResidualGraph graph(network, ordering);
  std::vector<NodeId> heads;
  for (ArcId arc = graph.begin(0); arc < graph.end(0); ++arc) heads.push_back(graph[arc].head);
  return heads;
}

TEST(ArcOrder, ListsANodesArcsAsItsNameSays) {
  const FlowNetwork star{6, {{4, 0, 1}, {0, 3, 1}, {2, 0, 1}, {0, 5, 1}, {0, 1, 1}}, 0, 1};
  EXPECT_THAT(heads_of_node_zero(star, {ArcOrder::report}), ElementsAre(3, 5, 1, 4, 2));
  EXPECT_THAT(heads_of_node_zero(star, {ArcOrder::reversed}), ElementsAre(2, 4, 1, 5, 3));
  EXPECT_THAT(heads_of_node_zero(star, {ArcOrder::interleaved}), ElementsAre(4, 3, 2, 5, 1));
  EXPECT_THAT(heads_of_node_zero(star, {ArcOrder::by_node}), ElementsAre(1, 2, 3, 4, 5));
  const std::vector<NodeId> shuffled = heads_of_node_zero(star, {ArcOrder::shuffled, 1});
  EXPECT_THAT(shuffled, testing::UnorderedElementsAre(1, 2, 3, 4, 5));
  EXPECT_EQ(shuffled, heads_of_node_zero(star, {ArcOrder::shuffled, 1}));
  EXPECT_NE(shuffled, heads_of_node_zero(star, {ArcOrder::shuffled, 2}));
}

TEST(Circulation, LowerBoundsBecomeDemands) {
  const Circulation result = remove_lower_bounds({{-1, 1}, {{0, 1, 9}, {1, 0, 4}}, {{0, 3}}});
  EXPECT_THAT(result.demands, ElementsAre(2, -2));
  EXPECT_THAT(result.arcs, ElementsAre(Arc{0, 1, 6}, Arc{1, 0, 4}));
  EXPECT_TRUE(result.lower_bounds.empty());
  EXPECT_THROW(remove_lower_bounds({{0, 0}, {{0, 1, 2}}, {{0, 3}}}), std::invalid_argument);
}

TEST(Circulation, DemandsBecomeArcsOfNewTerminals) {
  const FlowNetwork result = remove_demands({{2, 0, -2}, {{2, 0, 5}}, {}});
  EXPECT_EQ(result.nodes, 5);
  EXPECT_THAT(result.arcs,
              ElementsAre(Arc{2, 0, 5}, Arc{0, result.sink, 2}, Arc{result.source, 2, 2}));
  EXPECT_THROW(remove_demands({{0, 0}, {{0, 1, 2}}, {{0, 1}}}), std::invalid_argument);
}

bool feasible_by_brute_force(Circulation circulation) {
  if (circulation.arcs.empty())
    return std::ranges::count(circulation.demands, 0) == std::ssize(circulation.demands);
  const Arc arc = circulation.arcs.back();
  const Flow least = circulation.lower_bounds.back().amount;
  circulation.arcs.pop_back();
  circulation.lower_bounds.pop_back();
  for (Flow flow = least; flow <= arc.capacity; ++flow) {
    Circulation rest = circulation;
    rest.demands[arc.tail] += flow;
    rest.demands[arc.head] -= flow;
    if (feasible_by_brute_force(rest)) return true;
  }
  return false;
}

TEST(Circulation, BothReductionsKeepFeasibility) {
  Random random(4);
  int feasible = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const int demand = random.between(0, 2);
    Circulation circulation{{-demand, 0, demand}, {}, {}};
    for (ArcId arc = 0; arc < 5; ++arc) {
      const int capacity = random.between(0, 3);
      circulation.arcs.push_back({random.between(0, 2), random.between(0, 2), capacity});
      circulation.lower_bounds.push_back({arc, random.between(0, capacity / 2)});
    }
    const FlowNetwork network = remove_demands(remove_lower_bounds(circulation));
    ResidualGraph graph(network);
    Work work;
    edmonds_karp(graph, network.source, network.sink, work);
    bool filled = true;
    for (ArcId arc = 5; arc < graph.network_arc_count(); ++arc) filled &= graph.spare(arc) == 0;
    ASSERT_EQ(filled, feasible_by_brute_force(circulation));
    feasible += filled ? 1 : 0;
  }
  EXPECT_TRUE(feasible > 100 && feasible < 900) << feasible;
}

#ifndef NDEBUG
TEST(Preconditions, ADebugBuildStopsAtASourceThatIsTheSink) {
  for (const Algorithm& algorithm : algorithms()) {
    if (!algorithm.takes_order()) continue;
    ResidualGraph graph({2, {{0, 1, 1}}, 0, 1});
    Work work;
    EXPECT_DEATH(std::get<MaxFlowAlgorithm*>(algorithm.function)(graph, 0, 0, work),
                 "source != sink");
  }
}
#endif

}  // namespace
}  // namespace airsched
