#pragma once

#include "bench/cli/options.hpp"
#include "bench/experiment/design.hpp"
#include "timetable/rides.hpp"

// Options that several commands take, so that each has one name and one meaning.
namespace airsched {

/// What a command needs to read a timetable and solve it.
struct TimetableOptions {
  ReadOptions read;
  Reach reach = Reach::v1;
  SolveOptions solve;

  Rules rules() const { return {reach, read.turnaround}; }
};

void add_turnaround_option(Options options, Minutes& turnaround);
void add_network_option(Options options, Network& network);
void add_timeout_option(Options options, double& seconds);
void add_threads_option(Options options, int& threads);
void add_order_options(Options options, Ordering& ordering);
void add_read_options(Options options, ReadOptions& read);
void add_recipe_options(Options options, InstanceOptions& instances);
void add_limit_options(Options options, LimitOptions& limits);
void add_clock_option(Options options, std::optional<Clock>& clock);
void add_summary_options(Options options, SummaryOptions& summary);
/// How to read a timetable, and the rules.
void add_timetable_options(Options options, TimetableOptions& timetable);
/// The same, after the argument TIMETABLE.
void add_timetable_argument(Options options, std::string& path, TimetableOptions& timetable);
void add_algorithm_options(Options options, SolveOptions& solve);

/// --rides and --pilots, for the commands that take one timetable.
struct RideChoice {
  explicit RideChoice(Options options);

  /// Call it after parsing. Only v2 has rides, so asking for the least rides implies v2.
  Reach reach(Reach typed_or_default) const;
  std::optional<int> allowed_pilots() const {
    return pilots < 0 ? std::nullopt : std::optional(pilots);
  }

  Options parsed;
  Rides rides = Rides::any;
  int pilots = -1;
};

inline constexpr const char* rides_help =
    "Among the v2 rosters: any, the fewest passenger legs, or the fewest minutes ridden";
inline constexpr const char* solver_help =
    "An outside program; {reach}, {version}, {file} and {output} are filled in";
inline constexpr const char* order_help = "The order in which a search meets a node's arcs";

}  // namespace airsched
