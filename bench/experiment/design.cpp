#include "bench/experiment/design.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/experiment/outside_solver.hpp"
#include "bench/results/provenance.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/solve.hpp"
#include "timetable/input_error.hpp"
#include "timetable/text/encoding.hpp"
#include "timetable/text/words.hpp"

namespace airsched {
namespace {

template <class Choice>
std::vector<Choice> chosen(const std::vector<std::string>& names, std::vector<Choice> choices) {
  std::erase_if(choices, [&](Choice choice) {
    return std::ranges::count(names, "all") + std::ranges::count(names, name_of(choice)) == 0;
  });
  return choices;
}

std::vector<Contender> list_contenders(const ExperimentOptions& options) {
  std::vector<Contender> contenders;
  for (const Algorithm* algorithm : select_algorithms(options.algorithms)) {
    for (const Network wanted :
         chosen<Network>(options.networks, {Network::textbook, Network::timeline})) {
      for (const Method method :
           chosen<Method>(options.methods, {Method::reduce, Method::bisect})) {
        const Network network = algorithm->network_for(wanted);
        const bool has_method = algorithm->is_general() && network == Network::textbook;
        const Contender contender{std::string(algorithm->name), std::string(name_of(network)),
                                  std::string(has_method ? name_of(method) : ""), ""};
        if (std::ranges::count(contenders, contender) == 0) contenders.push_back(contender);
      }
    }
  }
  for (const std::string& argument : options.solvers) {
    const Contender solver = parse_solver(argument);
    if (std::ranges::count(contenders, solver.algo, &Contender::algo) +
            std::ranges::count(algorithms(), solver.algo, &Algorithm::name) >
        0) {
      throw InputError(fmt::format("--solver: the name {} is taken", in_quotes(solver.algo)));
    }
    contenders.push_back(solver);
  }
  if (contenders.empty()) {
    throw InputError(
        "--algo: nothing to run. For the libraries, install liblemon-dev, "
        "libboost-graph-dev or libsuitesparse-dev, and build again");
  }
  return contenders;
}

// The order of the instances counts, since it decides the shards. That of the contenders does not.
Json identity_of(const Design& design, const ExperimentOptions& options) {
  std::string instances;
  for (const Instance& instance : design.instances)
    instances += fmt::format("{}\n{}\n", instance.name, instance.content);
  std::vector<std::string> contenders;
  for (const Contender& each : design.contenders) {
    contenders.emplace_back(
        trimmed(each.is_outside() ? each.algo + "=" + as_utf8(each.command)
                                  : fmt::format("{} {} {}", each.algo, each.network, each.method)));
  }
  std::ranges::sort(contenders);
  Json reaches = Json::array();
  for (const Rules& rules : design.rules) reaches.push_back(name_of(rules.reach));
  return {{"instance_count", design.instances.size()},
          {"instances", digest(instances)},
          {"reach", reaches},
          {"turnaround", options.instances.read.turnaround},
          {"contenders", contenders},
          {"reps", options.schedule.reps},
          {"warmup", options.schedule.warmup},
          {"timeout", options.timeout_seconds},
          {"memory", options.memory_mib > 0 ? Json(options.memory_mib) : Json("default")}};
}

}  // namespace

Limits ExperimentOptions::limits() const {
  return {timeout_seconds, memory_mib > 0 ? memory_mib << 20 : default_memory_bytes()};
}

Design::Design(const ExperimentOptions& options) : contenders(list_contenders(options)) {
  const std::size_t slash = std::min(options.shard.find('/'), options.shard.size());
  const std::int64_t index = parse_integer(options.shard.substr(0, slash)).value_or(-1);
  const std::int64_t shards =
      parse_integer(options.shard.substr(std::min(slash + 1, options.shard.size()))).value_or(0);
  if (index < 0 || index >= shards) {
    throw InputError(
        fmt::format("--shard: {} is not I/N with I from 0 to N - 1", in_quotes(options.shard)));
  }
  shard = fmt::format("{}/{}", index, shards);
  for (const Reach reach : chosen<Reach>(options.reaches, {Reach::v1, Reach::v2})) {
    rules.push_back({reach, options.instances.read.turnaround});
  }
  instances = list_instances(options.instances);
  identity = identity_of(*this, options).dump();
  // Dealt out in turn, so that each shard gets its share of the large ones.
  std::vector<Instance> all = std::exchange(instances, {});
  for (std::int64_t place = 0; place < std::ssize(all); ++place) {
    if (place % shards == index) instances.push_back(std::move(all[place]));
  }
}

}  // namespace airsched
