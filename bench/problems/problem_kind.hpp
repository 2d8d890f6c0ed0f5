#pragma once

#include <algorithm>

#include "bench/io/output_file.hpp"
#include "bench/problems/problem.hpp"
#include "formats/read/timetable_reader.hpp"
#include "solvers/algorithms.hpp"
#include "timetable/rides.hpp"

namespace airsched {

/// The instances are the cross product of these lists, or the files of `inputs`.
struct InstanceOptions {
  std::vector<std::string> families{"rotations"};
  std::vector<int> sizes{500};
  std::vector<AirportId> airports{10};
  std::vector<double> densities;  ///< If given, they choose the airports.
  std::vector<int> pilots;
  std::vector<std::string> seeds{"1"};  ///< Each a number or a range, or the one word "auto".
  Minutes horizon = 1440;
  std::vector<std::string> inputs;
  ReadOptions read;
  std::vector<std::string> reaches{"all"};
  Rides rides = Rides::any;
  std::vector<std::string> given;  ///< The options that the user set, with their dashes.
};

/// An instance that is not yet in memory.
struct Instance {
  /// Those that are known before it is loaded. Its name is unique within an experiment.
  InstanceFacts facts;
  std::string path;     ///< Of an ordinary file, which is read again at its turn.
  std::string content;  ///< Tells this instance from another of the same name.
  /// Throws InputError if a file no longer holds what it held when it was listed.
  std::function<Problems()> load;
  bool uses_seed = false;  ///< Another seed would give another instance, which this then makes.
  std::function<Problems(std::uint64_t seed)> load_with_seed;
};

/// A recipe but for its seed: one point of an experiment's grid of sizes and densities.
struct GridPoint {
  InstanceFacts facts;  ///< Those that all its instances share. The name is without a seed.
  bool uses_seed = true;
  /// Throws InputError if the family cannot make it.
  std::function<Instance(std::uint64_t seed)> instance;
};

/// How messages and files name a kind of problem and its parts.
struct Terms {
  std::string_view noun;
  std::string_view extension;
  const FileKind& file_kind;
  std::string_view items;
  std::array<std::string_view, 2> counts;  ///< As in Problem::counts.
  Measurement::Count Measurement::*value;  ///< The column of the answer.
};

/// Timetables, or networks. Together with Problem, this is all that differs between them.
class ProblemKind {
 public:
  virtual ~ProblemKind() = default;

  virtual const Terms& terms() const = 0;
  /// Those that the options ask for. Each instance has its problems in this order.
  virtual std::vector<Version> versions() const = 0;

  virtual Goal goal() const { return Goal::max_flow; }

  /// A choice that does not apply to the algorithm is left empty, so that it runs only once.
  /// Nothing if the algorithm or the order is not for this kind.
  virtual std::optional<Contender> contender(const Algorithm& algorithm, Network network,
                                             Method method, ArcOrder order) const = 0;

  /// The cross product of the options, but for the seeds.
  virtual std::vector<GridPoint> grid() const = 0;

  struct Read {
    Problems problems;
    std::string understood;  ///< One line for the user: the counts, then any "; " and remarks.
    std::vector<std::string> warnings;
  };
  /// Throws InputError with the line and the cause.
  virtual Read read(LineReader& lines) const = 0;
};

/// Throws InputError if an experiment cannot have that many.
void require_instance_count(std::size_t count);

// Each keeps a copy of the options, and must outlive its instances.
std::unique_ptr<ProblemKind> timetable_kind(const InstanceOptions& options);
std::unique_ptr<ProblemKind> network_kind(const InstanceOptions& options);

/// Throws InputError for the first of these options that makes no sense for a network.
void refuse_timetable_options(const std::vector<std::string>& given);

void refuse_timetable_order(ArcOrder order);
/// The same for those that choose among max flows, and so make no sense with --rides.
void refuse_max_flow_options(const std::vector<std::string>& given);

/// The choices that these names stand for, where `all` is every one.
template <class Choice>
std::vector<Choice> chosen(const std::vector<std::string>& names, std::vector<Choice> choices) {
  std::erase_if(choices, [&](Choice choice) {
    return std::ranges::count(names, "all") + std::ranges::count(names, name_of(choice)) == 0;
  });
  return choices;
}

}  // namespace airsched
