#include "bench/experiment/design.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "bench/experiment/admission.hpp"
#include "bench/io/output.hpp"
#include "bench/outside/solver_command.hpp"
#include "bench/results/completeness.hpp"
#include "bench/results/provenance.hpp"
#include "formats/text/encoding.hpp"
#include "solvers/algorithms.hpp"
#include "text/input_error.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

/// For the least rides, the provenance has no list of what `all` meant.
std::vector<const Algorithm*> chosen_algorithms(const std::vector<std::string>& typed, Goal goal,
                                                const std::vector<std::string>& all) {
  std::vector<std::string> names;
  for (const std::string& name : typed) {
    for (const Algorithm* algorithm : select_algorithms_for({name}, goal)) {
      if (!algorithm_group(name) || goal == Goal::least_rides ||
          std::ranges::count(all, algorithm->name) > 0)
        names.emplace_back(algorithm->name);
    }
  }
  return select_algorithms_for(names, goal);
}

/// `all` and `libraries` leave out what does not fit the problem. To ask for it by name is an
/// error.
void refuse_misfits(const ProblemKind& kind, const ExperimentOptions& options) {
  const auto fits = [&](const Algorithm& algorithm, ArcOrder order) {
    return kind.contender(algorithm, Network::textbook, Method::reduce, order).has_value();
  };
  for (const std::string& name : options.algorithms) {
    if (algorithm_group(name)) continue;
    const Algorithm& algorithm = *select_algorithms_for({name}, kind.goal())[0];
    if (fits(algorithm, ArcOrder::report)) continue;
    throw InputError(fmt::format("--algo: {} needs a timetable, and cannot solve a {}",
                                 algorithm.name, kind.terms().noun));
  }
  for (const ArcOrder order : arc_orders) {
    if (std::ranges::count(options.orders, name_of(order)) == 0 || fits(algorithms()[0], order))
      continue;
    throw InputError(fmt::format("--order: {} is about timetables, and makes no sense for a {}",
                                 name_of(order), kind.terms().noun));
  }
}

std::vector<Contender> built_in_contenders(const ProblemKind& kind,
                                           const ExperimentOptions& options,
                                           const Meaning& meaning) {
  refuse_misfits(kind, options);
  const auto orders =
      chosen<ArcOrder>(options.orders, {std::begin(arc_orders), std::end(arc_orders)});
  const auto networks = chosen<Network>(options.networks, {Network::textbook, Network::timeline});
  const auto methods = chosen<Method>(options.methods, {Method::reduce, Method::bisect});
  std::vector<Contender> contenders;
  for (const ArcOrder order : orders) {
    for (const Algorithm* algorithm :
         chosen_algorithms(options.algorithms, kind.goal(), meaning.all)) {
      for (const Network network : networks) {
        for (const Method method : methods) {
          auto contender = kind.contender(*algorithm, network, method, order);
          if (contender && meaning.protocol == 1 && !algorithm->takes_order())
            contender->order = "";
          if (contender && std::ranges::count(contenders, *contender) == 0)
            contenders.push_back(*contender);
        }
      }
    }
  }
  return contenders;
}

std::vector<Contender> list_contenders(const ProblemKind& kind, const ExperimentOptions& options,
                                       const Meaning& meaning, std::vector<Exclusion>& exclusions) {
  std::vector<Contender> contenders = built_in_contenders(kind, options, meaning);
  for (const std::string& argument : options.solvers) {
    const Contender solver = parse_solver(argument, kind.versions());
    if (options.marks.empty()) require_programs(solver, kind.versions());
    // A name that we took after the first release stays free for the programs that already had it,
    // wherever the column `network` tells the two apart.
    const auto is_namesake = [&](const Contender& other) {
      return other.network.empty() && other.algo == solver.algo;
    };
    const bool was_ours = std::ranges::count(all_algorithms_of(Json::object()), solver.algo) > 0 &&
                          std::ranges::count(algorithms(), solver.algo, &Algorithm::name) > 0;
    if (was_ours || std::ranges::any_of(contenders, is_namesake)) {
      throw InputError(fmt::format("--solver: the name {} is taken", in_quotes(solver.algo)));
    }
    contenders.push_back(solver);
  }
  apply_likes(options.summary.likes, contenders);
  if (!options.marks.empty())
    exclusions = exclude_by_marks(options.marks, kind.versions(), contenders);
  const auto is_libraries = [](const std::string& name) {
    return algorithm_group(name) == "libraries";
  };
  const std::string advice = fmt::format("For the libraries, install any of {}, and build again",
                                         fmt::join(library_package_names(), ", "));
  if (contenders.empty()) throw InputError("--algo: nothing to run. " + advice);
  if (std::ranges::any_of(options.algorithms, is_libraries) &&
      select_algorithms({"libraries"}).empty())
    print_note("warning: this build has no libraries. " + advice);
  return contenders;
}

// The order of the instances counts, since it decides the shards. That of the contenders does not.
Json identity_of(const Design& design, const ExperimentOptions& options,
                 std::optional<double> budget) {
  std::string instances;
  for (const Instance& instance : design.instances)
    instances += fmt::format("{}\n{}\n", instance.facts.name, instance.content);
  for (const GridPoint& point : design.grid) instances += point.facts.name + "\n";
  std::vector<std::string> contenders;
  for (const Contender& each : design.contenders) {
    const bool has_own_order = !each.order.empty() && each.order != name_of(ArcOrder::report);
    const std::string text = each.is_outside()
                                 ? each.algo + "=" + as_utf8(each.command)
                                 : fmt::format("{} {} {}", each.algo, each.network, each.method);
    contenders.push_back(std::string(trimmed(text)) + (has_own_order ? " " + each.order : ""));
  }
  std::ranges::sort(contenders);
  Json reaches = Json::array();
  for (const Version& version : design.versions) reaches.push_back(version.reach);
  const std::optional<int> turnaround = design.versions[0].turnaround;
  Json identity{
      {budget ? "points" : "instance_count", design.instances.size() + design.grid.size()},
      {"instances", digest(instances)},
      {"reach", reaches},
      {"turnaround", turnaround ? Json(*turnaround) : Json()},
      {"contenders", contenders},
      {"reps", design.schedule.reps ? Json(*design.schedule.reps) : Json("auto")},
      {"warmup", options.schedule.warmup},
      {"timeout", options.timeout_seconds},
      {"memory", options.memory_mib > 0 ? Json(options.memory_mib) : Json("default")}};
  if (options.threads > 1) identity["threads"] = options.threads;  // The first release had one.
  for (const Exclusion& each : design.exclusions) {
    if (std::ranges::count(design.contenders, each.algo, &Contender::algo) > 0)
      identity["excluded"].push_back(each.reach + " " + each.algo);
  }
  if (budget) identity["budget"] = *budget;
  if (options.schedule.cold) identity["cold"] = true;
  if (!design.versions[0].rides.empty()) identity["rides"] = design.versions[0].rides;
  return identity;
}

bool was_given(const ExperimentOptions& options, std::string_view option) {
  return std::ranges::count(options.instances.given, option) > 0;
}

/// Nothing unless the seeds are `auto`, which `--budget` alone asks for too.
std::optional<double> budget_of(const ExperimentOptions& options, const Meaning& meaning) {
  const bool is_auto = has_auto_seeds(options.instances);
  if (!was_given(options, "--budget")) {
    return is_auto ? std::optional(seed_budget(meaning.before).value_or(options.budget_seconds))
                   : std::nullopt;
  }
  if (!is_auto && was_given(options, "--seed"))
    throw InputError("--budget is for --seed auto; a list of seeds runs for as long as it takes");
  return options.budget_seconds;
}

bool has_several_seeds(const std::vector<Instance>& instances) {
  return std::ranges::any_of(instances, [&](const Instance& each) {
    return each.uses_seed && each.facts.seed != instances[0].facts.seed;
  });
}

/// They are dealt out in turn, so that each shard gets its share of the large ones.
template <class Item>
void keep_share(std::vector<Item>& items, const Shard& part) {
  std::vector<Item> whole = std::exchange(items, {});
  for (std::int64_t place = part.index; place < std::ssize(whole); place += part.count)
    items.push_back(std::move(whole[place]));
}

}  // namespace

Limits LimitOptions::limits() const {
  return {timeout_seconds, memory_mib > 0 ? memory_mib << 20 : default_memory_bytes()};
}

Meaning::Meaning(const ExperimentOptions& options) : reps(options.schedule.reps) {
  for (const Algorithm* algorithm : select_algorithms({"all", "libraries"}))
    all.emplace_back(algorithm->name);
  if (!options.resume || !std::filesystem::exists(options.out)) return;
  before = read_meta(options.out).value_or(before);
  if (before.empty()) return;
  const std::vector<std::string> then = all_algorithms_of(before);
  std::erase_if(all, [&](const std::string& name) { return std::ranges::count(then, name) == 0; });
  if (!reps) reps = fixed_rounds(before);
  for (const int older : {1, 2}) {
    if (before.value("protocol", Json(1)) == older) protocol = older;
  }
}

Design::Design(const ExperimentOptions& options) : meaning(options), schedule(options.schedule) {
  schedule.reps = meaning.reps;
  const std::optional<double> budget = budget_of(options, meaning);
  InstanceSource source(options.instances);
  kind = source.kind();
  versions = kind->versions();
  contenders = list_contenders(*kind, options, meaning, exclusions);
  const std::optional<Shard> part = parse_shard(options.shard);
  if (!part) {
    throw InputError(
        fmt::format("--shard: {} is not I/N with I from 0 to N - 1", in_quotes(options.shard)));
  }
  shard = fmt::format("{}/{}", part->index, part->count);
  if (budget) {
    grid = source.grid();
    std::ranges::sort(
        grid, {}, [](const GridPoint& point) { return std::tie(point.facts.n, point.facts.name); });
    budget_seconds = *budget / static_cast<double>(part->count);
  } else {
    instances = source.list(options.summary.per_instance ? FileNotes::each : FileNotes::joined);
  }
  identity = identity_of(*this, options, budget).dump();
  // A file that a release began goes on in that release's way, unless it now gets more instances.
  const bool keeps_old_way = !is_over_seeds(meaning.before) && has_identity(meaning.before);
  schedule.is_over_seeds = budget || (has_several_seeds(instances) && !keeps_old_way);
  if (schedule.most_rounds() == 1 && !schedule.reps && !was_given(options, "--warmup"))
    schedule.warmup = 0;
  keep_share(grid, *part);
  keep_share(instances, *part);
}

bool Design::has_identity(const Json& meta) const {
  return meta.value("experiment", Json()) == Json::parse(identity);
}

Schedule Design::schedule_for(const Instance& instance) const {
  Schedule own = schedule;
  own.is_over_seeds &= instance.uses_seed;
  return own;
}

Ordering ordering_of(const Contender& contender, const Instance& instance) {
  Ordering ordering{.seed = instance.facts.seed.value_or(1)};
  for (const ArcOrder order : arc_orders) {
    if (name_of(order) == contender.order) ordering.order = order;
  }
  return ordering;
}

}  // namespace airsched
