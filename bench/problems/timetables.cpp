// Timetables, as the harness sees them.

#include <fmt/format.h>

#include "bench/problems/problem_kind.hpp"
#include "bench/problems/timetable_problem.hpp"
#include "bench/results/instance_names.hpp"
#include "generators/generate.hpp"
#include "solvers/solve.hpp"

namespace airsched {
namespace {

InstanceFacts asked_of(const Recipe& recipe, std::optional<double> density) {
  InstanceFacts facts{
      .family = recipe.family,
      .n = recipe.flights,
      .airports = density ? std::nullopt : std::optional(recipe.airports),
      .asked_density = density,
      .asked_pilots = recipe.pilots != 0 ? std::optional(recipe.pilots) : std::nullopt,
      .asked_horizon = recipe.horizon};
  facts.name = name_without_seed(facts);
  return facts;
}

/// The cross product without its airports and seeds.
std::vector<Recipe> base_recipes(const InstanceOptions& options) {
  const bool any_planted = std::ranges::count(options.families, "planted") > 0;
  if (any_planted && options.pilots.empty()) throw InputError("--family planted needs --pilots");
  if (!any_planted && !options.pilots.empty()) throw InputError("--pilots needs --family planted");
  std::vector<Recipe> recipes;
  for (const std::string& family : options.families) {
    for (const FlightId flights : options.sizes) {
      for (const int pilots : family == "planted" ? options.pilots : std::vector{0}) {
        recipes.push_back({.family = family,
                           .flights = flights,
                           .horizon = options.horizon,
                           .pilots = pilots,
                           .turnaround = options.read.turnaround});
      }
    }
  }
  return recipes;
}

class Timetables : public ProblemKind {
 public:
  explicit Timetables(InstanceOptions options)
      : options_(std::move(options)),
        reaches_(chosen<Reach>(options_.reaches, {Reach::v1, Reach::v2})) {
    if (options_.rides == Rides::any) return;
    refuse_max_flow_options(options_.given);
    std::erase(reaches_, Reach::v1);
    if (reaches_.empty()) throw InputError("--rides needs --reach v2, since nobody rides in v1");
    terms_.value = options_.rides == Rides::fewest ? &Measurement::legs : &Measurement::minutes;
  }

  const Terms& terms() const override { return terms_; }

  std::vector<Version> versions() const override {
    std::vector<Version> versions;
    versions.reserve(reaches_.size());
    for (const Reach reach : reaches_)
      versions.push_back(
          {std::string(name_of(reach)), options_.read.turnaround,
           std::string(options_.rides == Rides::any ? "" : name_of(options_.rides))});
    return versions;
  }

  Goal goal() const override {
    return options_.rides == Rides::any ? Goal::max_flow : Goal::least_rides;
  }

  std::optional<Contender> contender(const Algorithm& algorithm, Network wanted, Method method,
                                     ArcOrder order) const override {
    const Network network = algorithm.network_for(wanted);
    const bool has_method = algorithm.is_general() && network == Network::textbook;
    // The timeline has no arc for spare pilots to move.
    if (network == Network::timeline && order == ArcOrder::spare_last) order = ArcOrder::report;
    return Contender{.algo = std::string(algorithm.name),
                     .network = std::string(name_of(network)),
                     .method = std::string(has_method ? name_of(method) : ""),
                     .order = std::string(algorithm.takes_order() ? name_of(order) : "")};
  }

  std::vector<GridPoint> grid() const override {
    const std::vector<Recipe> recipes = base_recipes(options_);
    const bool by_density = !options_.densities.empty();
    const std::size_t count = by_density ? options_.densities.size() : options_.airports.size();
    require_instance_count(recipes.size() * count);
    std::vector<GridPoint> points;
    for (Recipe recipe : recipes) {
      for (std::size_t place = 0; place < count; ++place) {
        const auto density = by_density ? std::optional(options_.densities[place]) : std::nullopt;
        if (!density) recipe.airports = options_.airports[place];
        points.push_back({.facts = asked_of(recipe, density),
                          .instance = [this, recipe, density](std::uint64_t seed) {
                            return instance(recipe, density, seed);
                          }});
      }
    }
    return points;
  }

  Read read(LineReader& lines) const override {
    protect_input(options_.read.zones);
    FullReading reading = read_timetable_lines(lines, options_.read);
    return {problems(std::move(reading.timetable), {}), reading.understood, reading.warnings};
  }

 private:
  Instance instance(Recipe recipe, std::optional<double> density, std::uint64_t seed) const {
    recipe.seed = seed;
    if (density) recipe = with_density(recipe, *density);
    validate(recipe);
    const auto load_with_seed = [this, recipe](std::uint64_t other) {
      Recipe alike = recipe;
      alike.seed = other;
      return problems(generate(alike), alike);
    };
    return {.facts = with_seed(asked_of(recipe, density), seed),
            .content = std::to_string(recipe.airports),
            .load = [load_with_seed, seed] { return load_with_seed(seed); },
            .uses_seed = true,
            .load_with_seed = load_with_seed};
  }

  Problems problems(Timetable timetable, const std::optional<Recipe>& recipe) const {
    const auto shared = std::make_shared<const Timetable>(std::move(timetable));
    Problems problems;
    for (const Reach reach : reaches_) {
      problems.push_back(timetable_problem(shared, Rules{reach, options_.read.turnaround},
                                           options_.rides, recipe));
    }
    return problems;
  }

  InstanceOptions options_;
  std::vector<Reach> reaches_;
  Terms terms_{.noun = "timetable",
               .extension = ".air",
               .file_kind = air_kind,
               .items = "flights",
               .counts = {"flights", "airports"},
               .value = &Measurement::pilots};
};

}  // namespace

void refuse_max_flow_options(const std::vector<std::string>& given) {
  for (const char* option : {"--network", "--method", "--order"}) {
    if (std::ranges::count(given, option) > 0)
      throw InputError(
          fmt::format("{} chooses among max flows, and makes no sense with --rides", option));
  }
}

std::unique_ptr<ProblemKind> timetable_kind(const InstanceOptions& options) {
  return std::make_unique<Timetables>(options);
}

}  // namespace airsched
