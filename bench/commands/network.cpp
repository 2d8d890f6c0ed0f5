#include <fmt/format.h>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/input_files.hpp"
#include "bench/io/output.hpp"
#include "formats/dimacs/dimacs.hpp"
#include "solvers/reductions/textbook_network.hpp"
#include "solvers/reductions/timeline_network.hpp"

namespace airsched {
namespace {

using NodeNames = std::vector<std::string>;

std::string dot_string(std::string_view text) {
  std::string escaped = "\"";
  for (const char c : text) {
    escaped += c == '"' || c == '\\' ? fmt::format("\\{}", c)
               : c == '&'            ? "&amp;"
                                     : std::string(1, c);
  }
  return escaped + '"';
}

/// Arcs of capacity 1, the great majority, have no label. Those of capacity 0 are dotted.
std::string format_dot(const Circulation& network, const NodeNames& names, Flow unbounded) {
  constexpr std::size_t most_arcs = 5000;
  if (network.arcs.size() > most_arcs) {
    throw InputError(
        fmt::format("{} arcs are too many to draw, and the limit is {}; use --format dimacs",
                    network.arcs.size(), most_arcs));
  }
  std::string text = "digraph network {\n  rankdir=LR;\n";
  for (std::size_t node = 0; node < network.demands.size(); ++node) {
    const Flow demand = network.demands[node];
    const std::string label =
        demand == 0 ? names[node] : fmt::format("{} ({:+})", names[node], demand);
    text += fmt::format("  n{} [label={}];\n", node + 1, dot_string(label));
  }
  const std::vector<Flow> least = lower_bound_of_each_arc(network);
  for (std::size_t id = 0; id < least.size(); ++id) {
    const Arc& arc = network.arcs[id];
    std::string look;
    if (least[id] > 0) {
      look = fmt::format(" [label=\"[{},{}]\", style=bold]", least[id], arc.capacity);
    } else if (arc.capacity == unbounded) {
      look = " [label=\"∞\"]";
    } else if (arc.capacity != 1) {
      look = arc.capacity == 0 ? " [style=dotted]" : fmt::format(" [label=\"{}\"]", arc.capacity);
    }
    text += fmt::format("  n{} -> n{}{};\n", arc.tail + 1, arc.head + 1, look);
  }
  return text + "}\n";
}

std::string format_final(const FlowNetwork& network, NodeNames names, bool as_dot, Flow unbounded) {
  if (!as_dot) return format_dimacs(network);
  names.insert(names.end(), {"S", "T"});
  return format_dot({std::vector<Flow>(network.nodes), network.arcs, {}}, names, unbounded);
}

std::string format_timeline(const Timetable& timetable, const Rules& rules, bool as_dot) {
  const Timeline timeline(timetable, rules.turnaround, Timeline::Ends::plain);
  NodeNames names;
  for (AirportId airport = 0; as_dot && airport < timeline.airport_count(); ++airport) {
    const NodeId first = timeline.first_node[airport];
    for (NodeId node = first; node < timeline.first_node[airport + 1]; ++node) {
      names.push_back(fmt::format("{} #{}", timetable.airports[airport], node - first + 1));
    }
  }
  return format_final(timeline_flow_network(timeline, rules.reach), names, as_dot,
                      timetable.flight_count() + 1);
}

std::string format_textbook(const Timetable& timetable, const TimetableOptions& problem,
                            bool as_dot, const std::string& stage) {
  constexpr Flow never_unbounded = -1;
  NodeNames names;
  for (FlightId id = 1; id <= timetable.flight_count(); ++id) {
    names.insert(names.end(), {fmt::format("u{}", id), fmt::format("w{}", id)});
  }
  names.insert(names.end(), {"s", "t"});
  const MemoryBudget budget{problem.solve.memory_bytes, textbook_bytes_per_connection};
  Circulation circulation = textbook_circulation(connections(timetable, problem.rules(), budget),
                                                 timetable.flight_count());
  if (stage != "circulation") circulation = remove_lower_bounds(std::move(circulation));
  if (stage == "final")
    return format_final(remove_demands(std::move(circulation)), names, as_dot, never_unbounded);
  return as_dot ? format_dot(circulation, names, never_unbounded) : format_dimacs(circulation);
}

struct NetworkCommand {
  explicit NetworkCommand(Options options) {
    add_timetable_argument(options, path, problem);
    add_network_option(options, problem.solve.network);
    options.add("--format", format, "dot is for Graphviz")
        .one_of({"dimacs", "dot"})
        .shows_default();
    options.add("--stage", stage, "Before, between or after the two reductions")
        .one_of({"circulation", "no-lower-bounds", "final"})
        .shows_default();
  }

  int run() {
    const bool is_timeline = problem.solve.network == Network::timeline;
    if (is_timeline && stage != "final")
      throw InputError("--stage: the timeline network has only the final stage");
    const Timetable timetable = load_timetable(path, problem.read);
    print_data(is_timeline ? format_timeline(timetable, problem.rules(), format == "dot")
                           : format_textbook(timetable, problem, format == "dot", stage));
    return exit_done;
  }

  std::string path;
  TimetableOptions problem;
  std::string format = "dimacs";
  std::string stage = "final";
};

}  // namespace

const Subcommand network_command{"network", "Print a timetable's flow network",
                                 "day.air --format dot | dot -Tpdf > network.pdf",
                                 define<NetworkCommand>};

}  // namespace airsched
