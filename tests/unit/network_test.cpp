#include <sstream>

#include "airsched.hpp"
#include "bench/results/provenance.hpp"
#include "tests/unit/oracles.hpp"

namespace airsched {
namespace {

using testing::HasSubstr;
using testing::Optional;

FlowNetwork two_paths() {
  return {4, {{0, 1, 5}, {1, 3, 3}, {0, 2, 2}, {2, 3, 4}}, 0, 3};
}

TEST(NetworkChecker, AcceptsOnlyAFlowWithACutOfItsValue) {
  const std::vector<bool> side{true, true, false, false};
  const auto fault = [](const MaxFlow& answer) { return max_flow_fault(two_paths(), answer); };
  EXPECT_EQ(fault({5, {3, 3, 2, 2}, side}), std::nullopt);
  EXPECT_EQ(fault({5, {3, 3, 2}, side}), "there are 3 flows for 4 arcs");
  EXPECT_EQ(fault({6, {4, 4, 2, 2}, side}), "the arc from 2 to 4 carries 4, and its capacity is 3");
  EXPECT_THAT(fault({1, {-1, -1, 2, 2}, side}), Optional(HasSubstr("carries -1")));
  EXPECT_EQ(fault({5, {5, 3, 2, 2}, side}), "node 2 takes in 2 more than it sends");
  EXPECT_EQ(fault({5, {3, 3, 1, 2}, side}), "node 3 sends 1 more than it takes in");
  EXPECT_EQ(fault({5, {2, 2, 2, 2}, side}), "the flows bring 4 to the sink, not 5");
  EXPECT_EQ(fault({4, {2, 2, 2, 2}, side}), "the cut's capacity is 5, not 4");
  EXPECT_EQ(fault({0, {0, 0, 0, 0}, {true}}), "the cut places 1 of 4 nodes");
  for (const bool all : {false, true}) {
    EXPECT_THAT(fault({0, {0, 0, 0, 0}, std::vector(4, all)}), Optional(HasSubstr("separate")));
  }
}

TEST(NetworkChecker, SumsDoNotWrapAround) {
  constexpr Flow most = std::numeric_limits<Flow>::max();
  const FlowNetwork network{3, {{0, 1, most}, {0, 1, most}, {0, 1, 2}}, 0, 2};
  EXPECT_TRUE(flow_fault(network, std::vector<Flow>{most, most, 2}, 0));
  EXPECT_TRUE(cut_fault(network, {true, false, false}, 0));
}

TEST(SolveNetwork, RefusesWhatIsNotANetwork) {
  EXPECT_THAT([] { solve_network({2, {}, 1, 1}); }, Refuses("two different nodes"));
  EXPECT_THAT([] { solve_network({2, {{0, 2, 1}}, 0, 1}); }, Refuses("arcs[0] does not join"));
  EXPECT_THAT([] { solve_network({2, {{0, 1, -1}}, 0, 1}); }, Refuses("negative capacity"));
  EXPECT_THAT([] { solve_network(two_paths(), {"hopcroft-karp"}); }, Refuses("timetables only"));
}

Fault fault_in(const std::string& network, const std::string& solution) {
  std::istringstream network_text(network);
  std::istringstream solution_text(solution);
  LineReader network_lines(network_text, "network");
  LineReader solution_lines(solution_text, "solution");
  return claimed_flow_fault(read_dimacs(network_lines), read_dimacs_solution(solution_lines));
}

/// The capacity of an arc's line. The first arc takes the general path, and the next the fast one.
Flow capacity_in(const std::string& line) {
  std::istringstream text("p max 2 2\nn 1 s\nn 2 t # the sink\n" + line + "\n" + line + "\n\n\n");
  LineReader lines(text, "network");
  const std::vector<Arc> arcs = read_dimacs(lines).network.arcs;
  EXPECT_EQ(arcs.at(0).capacity, arcs.at(1).capacity) << line;
  return arcs[1].capacity;
}

TEST(Dimacs, ReadsWholeNumbersHoweverTheyAreWritten) {
  for (const char* line :
       {"a 1 2 3", "a\t1  2 3 \r", "a 1.0 2.00 3.0", "a 1 2 3.", "a 1 2 0.3e1", "a 1 2 300E-2",
        "a 1 2 +3", "a 1 2 3 c a pipe", "a 1 2 3#4", "a 1 2 3 % 4", "a 1 2 3 //4"})
    EXPECT_EQ(capacity_in(line), 3) << line;
  EXPECT_EQ(capacity_in("a 1 2 1e+06"), 1'000'000);
  EXPECT_EQ(capacity_in("a 1 2 0.0e-7"), 0);
  for (const char* line : {"a 1 2 9223372036854775807", "a 1 2 9.223372036854775807e18"})
    EXPECT_EQ(capacity_in(line), std::numeric_limits<Flow>::max());
}

TEST(Dimacs, RefusesTheSameLinesOnItsFastPath) {
  const auto refuses = [](const std::string& line, const std::string& cause) {
    EXPECT_THAT([&] { capacity_in("a 1 2 1\n" + line); }, Refuses("line 5: " + cause));
  };
  for (const std::string fraction : {"2.5", "3.01", "1e-1", "1.0000000000000000000001"})
    refuses("a 1 2 " + fraction, "the capacity '" + fraction + "' is not a whole number. Multiply");
  for (const std::string bad :
       {"9223372036854775808", "18446744073709551617", "1e19", "-1", "3%", "inf", "1e", "."})
    refuses("a 1 2 " + bad, "'" + bad + "' is not a capacity");
  refuses("a 0 2 1", "'0' is not a node");
  refuses("a 1 3 1", "'3' is not a node");
  refuses("a 1 2 3 4", "expected 'a FROM TO CAPACITY'");
  EXPECT_THAT([] { capacity_in("a 1 2 1\na 1 2 1"); }, Refuses("line 6: more arcs than the 2"));
}

TEST(DimacsSolution, IsCheckedInTheFilesOwnNumbers) {
  const std::string sparse = "p max 900 3\nn 5 s\nn 900 t\na 5 70 2\na 5 70 3\na 70 900 9\n";
  const auto fault = [&](const std::string& solution) { return fault_in(sparse, solution); };
  EXPECT_EQ(fault("c hello\ns 5 # in all\nf 5 70 5\nf 70 900 5.0\n"), std::nullopt);
  EXPECT_EQ(fault("f 5 70 3\nf 5 70 2\nf 70 900 5\ns 0.5e+01"), std::nullopt);
  EXPECT_EQ(fault("s 6\nf 5 70 6\nf 70 900 6"), "the flow from 5 to 70 is 1 above the capacity");
  EXPECT_EQ(fault("s 5\nf 5 70 5"), "node 70 takes in 5 more than it sends");
  EXPECT_EQ(fault("s 5\nf 5 900 5"), "there is no arc from 5 to 900");
  EXPECT_EQ(fault("s 0\nf 5 70 -1"), "the flow from 5 to 70 is negative");
  EXPECT_THAT([&] { fault("5\n"); }, Refuses("no line 's VALUE'"));
  EXPECT_THAT([&] { fault("s 5\ns 4"); }, Refuses("line 2: a second"));
  EXPECT_THAT([&] { fault("s 4.5"); }, Refuses("'4.5' is not a whole number"));
  EXPECT_THAT([&] { fault("s 5\nf 5 70"); }, Refuses("line 2: expected 'f TAIL HEAD FLOW'"));
}

// The sizes are those of the published instances, or of their formulas.
TEST(NetworkFamilies, HaveThePublishedShapes) {
  const auto shape = [](const std::string& family, int n) {
    const FlowNetwork network = generate_network({family, n});
    return std::pair<std::int64_t, std::int64_t>(network.nodes, network.arcs.size());
  };
  const auto rmf = [](std::int64_t side, std::int64_t frames) {
    return std::pair(side * side * frames,
                     4 * side * (side - 1) * frames + side * side * (frames - 1));
  };
  using Shape = std::pair<std::int64_t, std::int64_t>;
  EXPECT_EQ(shape("rmf-long", 1 << 18), rmf(23, 512));
  EXPECT_EQ(shape("rmf-wide", 1 << 16), rmf(84, 9));
  EXPECT_EQ(shape("rlg-long", 1 << 14), Shape(16386, 3 * 64 * 255 + 2 * 64));
  EXPECT_EQ(shape("rlg-wide", 1 << 14), Shape(16386, 3 * 256 * 63 + 2 * 256));
  EXPECT_EQ(shape("acyclic-dense", 100), Shape(100, 4950));
  EXPECT_EQ(shape("ak", 4 * 8192 + 6), Shape(4 * 8192 + 6, 6 * 8192 + 7));
  EXPECT_EQ(shape("grid", 1000), Shape(1002, 1000 + 6 * 900));
  EXPECT_NEAR(static_cast<double>(shape("line", 4096).second), 16 * 4096, 16 * 64);
}

TEST(NetworkFamilies, HaveAboutTheNodesAskedFor) {
  for (const std::string& family : network_family_names()) {
    for (const int n : {8, 9, 30, 500, 1000, 2000}) {
      const FlowNetwork network = generate_network({family, n});
      if (n <= 500) {
        EXPECT_GT(solve_network(network).value, 0) << family << n;
      }
      if (family == "diamond" || n < 500) continue;
      EXPECT_NEAR(network.nodes, n, n / 4.0) << family;
    }
  }
  EXPECT_THAT([] { generate_network({"grid", 7}); }, Refuses("needs --n from 8"));
  EXPECT_THAT([] { generate_network({"zade", 70}); }, Refuses("Did you mean 'zadeh'"));
}

TEST(NetworkFamilies, GiveTheSameBytesInEveryRelease) {
  std::string digests;
  for (const std::string& family : network_family_names())
    digests += family + " " + digest(format_dimacs(generate_network({family, 600, 7}))) + "\n";
  EXPECT_EQ(digests,
            "rmf-long 560614edf9c931b3\n"
            "rmf-wide 34a5f057fc6a3c92\n"
            "rlg-long 80af2f07818f334e\n"
            "rlg-wide 29dda974c73122e1\n"
            "line ab558c0bab826838\n"
            "acyclic-dense f4f7e6ce8e3ec06a\n"
            "ak 743bc15764958093\n"
            "grid 42d16608f525b1c0\n"
            "zadeh 9cc3ca7e66b1ec10\n"
            "diamond 393bece3c7f0c581\n");
}

TEST(NetworkFamilies, EveryAlgorithmFindsLemonsValue) {
  if (std::ranges::count(algorithms(), "lemon", &Algorithm::name) == 0) GTEST_SKIP() << "no LEMON";
  for (const std::string& family : network_family_names()) {
    for (const std::uint64_t seed : {1, 2, 3}) {
      const FlowNetwork network = generate_network({family, static_cast<int>(30 * seed), seed});
      const Flow expected = solve_network(network, {"lemon"}).value;
      for (const Algorithm& algorithm : algorithms()) {
        const bool moves_one_unit = algorithm.name == "ford" || algorithm.name == "ford-lookahead";
        if (!algorithm.solves_networks() || (moves_one_unit && seed > 1)) continue;
        EXPECT_EQ(solve_network(network, {std::string(algorithm.name)}).value, expected)
            << family << " " << algorithm.name;
      }
    }
  }
}

std::int64_t steps(const std::string& algorithm, const std::string& family, int n) {
  return solve_network(generate_network({family, n}), {algorithm}).statistics.work.augmentations;
}

TEST(NetworkFamilies, OnTheDiamondOnlyFordsStepsGrowWithTheCapacity) {
  for (const int capacity : {10, 1000, 100'000}) {
    EXPECT_EQ(steps("ford", "diamond", capacity), 2 * capacity);
    EXPECT_EQ(steps("edmonds", "diamond", capacity), 2);
  }
}

// With n = 12p + 2 nodes, each side has 4p, which makes (4p)^2 (p + 1) steps.
TEST(NetworkFamilies, OnZadehsEdmondsStepsGrowWithTheCubeOfTheNodes) {
  for (const int p : {1, 2, 4, 8}) {
    EXPECT_EQ(generate_network({"zadeh", 12 * p + 2}).nodes, 12 * p + 2);
    EXPECT_EQ(steps("edmonds", "zadeh", 12 * p + 2), 16 * p * p * (p + 1));
  }
}

TEST(NetworkFamilies, AkHasItsFlowAndTakesDinicAPhaseForEachPath) {
  const NetworkSolution solution = solve_network(generate_network({"ak", 4 * 50 + 6}), {"dinic"});
  EXPECT_EQ(solution.value, 2 * 50 + 3);
  EXPECT_GE(solution.statistics.work.phases, 50);
}

}  // namespace
}  // namespace airsched
