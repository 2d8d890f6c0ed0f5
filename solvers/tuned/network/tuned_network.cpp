// Our fastest solver for any network. It chooses a residual graph and a first method by what it
// measures of the network, and each method hands its flow on when its budget is spent.

#include "solvers/algorithms.hpp"
#include "solvers/tuned/network/excess_return.hpp"
#include "solvers/tuned/network/grid_graph.hpp"
#include "solvers/tuned/network/in_place_graph.hpp"
#include "solvers/tuned/network/packed_graph.hpp"
#include "solvers/tuned/network/pseudoflow_forest.hpp"
#include "solvers/tuned/network/search_trees.hpp"
#include "solvers/tuned/network/shape.hpp"
#include "solvers/tuned/network/spanning_trees.hpp"
#include "solvers/tuned/network/terminal_arcs.hpp"
#include "solvers/tuned/network/totals.hpp"
#include "solvers/tuned/network/waves.hpp"
#include "solvers/tuned/tuned.hpp"

namespace airsched {
namespace {

// These steer only the speed. Budgets are in passes over the graph.
constexpr std::int64_t dense_arcs_a_node = 32;
constexpr std::int64_t passes_for_trees_from_many_roots = 7;
constexpr std::int64_t passes_for_trees_from_seeds = 24;  // Pseudoflow is slower on these.
constexpr std::int64_t passes_for_trees_in_doubt = 2;
constexpr std::int64_t passes_for_pseudoflow = 16;
constexpr std::int64_t passes_for_pseudoflow_on_chains = 64;
constexpr std::int64_t few_roots = 16;
constexpr int usual_waves = 4;
constexpr std::int64_t first_spanning_trees = 4;

enum class Labels { rough, exact };

/// How pseudoflow runs.
struct Attempt {
  int restarts = 0;
  Labels first = Labels::rough;  ///< Each restart changes to the other kind.
  bool takes_newest_root = false;
  std::int64_t passes = passes_for_pseudoflow;
  TunedMethod method = TunedMethod::pseudoflow;
};

/// Budgets grow without bound, so pseudoflow finishes at last, and all the runs that were cut short
/// cost only a few times as much as that one.
std::int64_t grown(std::int64_t budget, int restarts) {
  return budget << restarts / 4;
}

/// One solve on one residual graph. Each method starts from the excesses that the last has left.
template <class Graph>
class GraphSolver {
 public:
  /// `is_reversed` says that the graph has the network's arcs turned around.
  GraphSolver(Graph& graph, bool is_reversed, std::vector<Flow> balances,
              const FlowNetwork& network, const Budgets& budgets, Work& work)
      : graph_(graph),
        is_reversed_(is_reversed),
        network_(network),
        budgets_(budgets),
        work_(work),
        pass_(std::int64_t{graph.node_count()} + graph.slot_count()),
        excess_(std::move(balances)) {}

  /// One pass in the order of memory does the shortest paths far more cheaply than any search.
  /// Gives the flow that it sent.
  Flow fill_neighbouring_deficits() {
    const auto has_deficit = [&](NodeId head, ArcId slot) {
      return excess_[head] < 0 && graph_.residual(slot) > 0;
    };
    Flow sent = 0;
    for (NodeId node = 0; node < graph_.node_count(); ++node) {
      int cursor = graph_.first(node);
      while (excess_[node] > 0 && graph_.find(node, cursor, has_deficit)) {
        const auto [head, slot] = graph_.at(node, cursor++);
        const Flow amount = std::min({excess_[node], -excess_[head], graph_.residual(slot)});
        graph_.push(slot, amount);
        count(work_.pushes);
        excess_[node] -= amount;
        excess_[head] += amount;
        sent += amount;
      }
      count(work_.arc_scans, cursor - graph_.first(node));
    }
    return sent;
  }

  void send_waves(int waves = usual_waves) {
    budgets_.begin(TunedMethod::waves);
    Waves(graph_, excess_, work_).run(waves);
  }

  void send_on_spanning_trees(int restarts) {
    SpanningTrees(graph_, excess_, work_)
        .run(budgets_.begin(TunedMethod::spanning_trees, grown(first_spanning_trees, restarts)));
  }

  /// True if they have found the minimum cut.
  bool try_search_trees(bool is_in_doubt) {
    const bool has_seeds = std::ranges::count(excess_, 0) > graph_.node_count() / 4 * 3;
    const std::int64_t passes = is_in_doubt ? passes_for_trees_in_doubt
                                : has_seeds ? passes_for_trees_from_seeds
                                            : passes_for_trees_from_many_roots;
    SearchTrees trees(graph_, excess_, work_);
    return trees.run(budgets_.begin(TunedMethod::search_trees, passes * pass_)) && keep_cut(trees);
  }

  /// True if it has found the minimum cut.
  bool try_pseudoflow(const Attempt& attempt) {
    const int restarts = attempt.restarts;
    has_moved_excess_ = true;
    PseudoflowForest forest(graph_, std::move(excess_), network_.source, network_.sink, work_);
    if (restarts > 0) forest.sort_children();
    if (attempt.takes_newest_root) forest.take_newest_root_first();
    // Exact labels cut off what is stranded. Rough ones let excess cross a long way in one tree.
    const bool is_exact = (attempt.first == Labels::exact) == (restarts % 2 == 0);
    is_exact ? forest.label_exactly() : forest.label_roughly();
    const bool is_done =
        forest.run(budgets_.begin(attempt.method, grown(attempt.passes * pass_, restarts)));
    excess_ = forest.excesses();
    return is_done && keep_cut(forest);
  }

  /// Requires the minimum cut. Nothing if that holds a terminal's arc that was cut down.
  std::optional<MaxFlow> answer(const TerminalArcs& terminals) {
    if (has_moved_excess_) {
      graph_.keep_only_flows();
      ExcessReturn(graph_, excess_, terminals.balances(is_reversed_), work_).run();
    }
    MaxFlow answer{0, graph_.take_flows(), std::move(source_side_)};
    if (!terminals.fill(std::move(excess_), is_reversed_, answer)) return {};
    return answer;
  }

 private:
  bool keep_cut(const auto& method) {
    source_side_.resize(network_.nodes);
    for (NodeId node = 0; node < network_.nodes; ++node)
      source_side_[node] = method.is_cut_off(node) != is_reversed_;
    source_side_[network_.source] = true;
    source_side_[network_.sink] = false;
    return true;
  }

  Graph& graph_;
  bool is_reversed_;
  const FlowNetwork& network_;
  const Budgets& budgets_;
  Work& work_;
  std::int64_t pass_;
  std::vector<Flow> excess_;  // A deficit is negative.
  bool has_moved_excess_ = false;
  std::vector<bool> source_side_;
};

/// Nothing if the network does not list each node's arcs together, or the budget runs out. The
/// other methods need reverse arcs, so the solve then starts again on the packed graph.
std::optional<MaxFlow> solve_in_place(const FlowNetwork& network, const Budgets& budgets,
                                      Work& work) {
  std::optional<ArcSpans> spans = ArcSpans::of(network);
  if (!spans) return {};
  const TerminalArcs terminals(network, std::move(spans->terminal_arcs));
  InPlaceGraph graph(network, *spans);
  GraphSolver solver(graph, false, terminals.balances(false), network, budgets, work);
  solver.fill_neighbouring_deficits();
  if (!solver.try_pseudoflow({.method = TunedMethod::pseudoflow_in_place})) return {};
  return solver.answer(terminals);
}

/// One wave takes most of the excess along the band. A second would scatter what is left, which
/// exact labels can lead the rest of the way.
template <class Graph>
void solve_band(GraphSolver<Graph>& solver) {
  solver.send_waves(1);
  solver.fill_neighbouring_deficits();
  for (int restarts = 0; !solver.try_pseudoflow({restarts, Labels::exact}); ++restarts)
    restarts % 2 == 0 ? solver.send_waves() : solver.send_on_spanning_trees(restarts);
}

/// Waves and one short run finish most chains. Where they do not, a few lanes fill up one after
/// another, and pseudoflow needs its trees for longer.
template <class Graph>
void solve_chains(GraphSolver<Graph>& solver) {
  solver.send_waves();
  solver.fill_neighbouring_deficits();
  for (Attempt attempt; !solver.try_pseudoflow(attempt);) {
    const int restarts = attempt.restarts;
    restarts % 4 == 2 ? solver.send_waves() : solver.send_on_spanning_trees(restarts);
    attempt = {restarts + 1, Labels::exact, true, passes_for_pseudoflow_on_chains};
  }
}

template <class Graph>
void solve_compact(GraphSolver<Graph>& solver, const Graph& graph, const Totals& totals) {
  const Flow most_flow = std::min(totals.excess, totals.deficit);
  // Few roots make long paths. The search trees are then quick only if the cut lies near the roots.
  const bool is_in_doubt = totals.roots < few_roots;
  // Arcs of one unit, and narrow one-way arcs, would break the trees at every path. With about
  // three neighbours a node, an orphan seldom has another parent.
  const auto pairs = graph.count_pairs(most_flow);
  const bool suits_trees = (is_in_doubt || graph.widest() > 1) &&
                           2 * pairs.two_way_or_wide > pairs.open &&
                           3 * pairs.open > 5 * std::int64_t{graph.node_count()};
  // Pseudoflow's weakness is stranded excess. If neighbours take half, little will be stranded.
  const bool strands_much = solver.fill_neighbouring_deficits() <= most_flow / 2;
  if (suits_trees && strands_much && solver.try_search_trees(is_in_doubt)) return;
  for (int restarts = 0; !solver.try_pseudoflow({restarts}); ++restarts) {
    // Exact labels are often all that pseudoflow lacks. If they are not, its paths are long.
    if (restarts == 0) continue;
    restarts % 4 == 2 ? solver.send_waves() : solver.send_on_spanning_trees(restarts);
  }
}

/// Requires a graph with every reverse arc.
template <class Graph>
std::optional<MaxFlow> solve_on(Graph graph, const FlowNetwork& network,
                                const TerminalArcs& terminals, const Budgets& budgets, Work& work) {
  std::vector<Flow> balances = terminals.balances(false);
  const Totals totals(graph, balances);
  // Excess that finds no deficit must climb through all the labels, and then go back. There is less
  // of it when the terminal with the smaller capacity sends.
  const bool is_reversed = totals.deficit < totals.excess;
  if (is_reversed) {
    std::ranges::transform(balances, balances.begin(), std::negate());
    graph.reverse();
  }
  GraphSolver solver(graph, is_reversed, std::move(balances), network, budgets, work);
  const Shape shape = ShapeSampler(graph).shape();
  if (shape == Shape::chains) {
    solve_chains(solver);
  } else if (shape == Shape::band && totals.roots * totals.roots > network.nodes) {
    solve_band(solver);
  } else {
    solve_compact(solver, graph, totals);
  }
  return solver.answer(terminals);
}

/// Nothing only if the minimum cut holds an arc that had to be cut down.
std::optional<MaxFlow> choose_and_solve(const FlowNetwork& network, const Budgets& budgets,
                                        Work& work) {
  if (std::ssize(network.arcs) >= dense_arcs_a_node * network.nodes) {
    if (std::optional<MaxFlow> answer = solve_in_place(network, budgets, work)) return answer;
  }
  std::vector<ArcId> terminal_arcs;
  if (std::optional<GridGraph> grid = GridGraph::of(network, terminal_arcs)) {
    const TerminalArcs terminals(network, std::move(terminal_arcs));
    // An arc that is wider than a whole cut is in no minimum cut, and stays so when it is cut down.
    if (std::min(grid->widest(), terminals.bound()) < GridGraph::most_capacity)
      return solve_on(std::move(*grid), network, terminals, budgets, work);
  }
  ArcPairs pairs(network);
  const TerminalArcs terminals(network, std::move(pairs.terminal_arcs));
  const Flow widest = std::min(pairs.widest, terminals.bound() + 1);
  const auto solve = [&](auto graph) {
    return solve_on(std::move(graph), network, terminals, budgets, work);
  };
  return widest <= std::numeric_limits<std::int32_t>::max()
             ? solve(PackedGraph<std::uint32_t>(network, std::move(pairs), widest))
             : solve(PackedGraph<std::uint64_t>(network, std::move(pairs), widest));
}

}  // namespace

NetworkSolution tuned_max_flow_within(const FlowNetwork& network, const Budgets& budgets) {
  const Stopwatch watch;
  Work work;
  std::optional<MaxFlow> answer = choose_and_solve(network, budgets, work);
  if (!answer) {
    budgets.begin(TunedMethod::plain_pseudoflow);
    NetworkSolution plain = run_max_flow(network, pseudoflow, {}, work);
    work = plain.statistics.work;
    answer = std::move(plain);
  }
  return {std::move(*answer),
          {.nodes = network.nodes,
           .arcs = std::ssize(network.arcs),
           .work = work,
           .solve = watch.elapsed()}};
}

NetworkSolution tuned_max_flow(const FlowNetwork& network) {
  return tuned_max_flow_within(network, {});
}

}  // namespace airsched
