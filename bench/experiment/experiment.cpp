#include "bench/experiment/experiment.hpp"

#include <fmt/chrono.h>

#include <algorithm>
#include <fstream>

#include "bench/experiment/measure.hpp"
#include "bench/output.hpp"
#include "bench/results/statistics.hpp"
#include "bench/results/text_table.hpp"
#include "solvers/algorithms.hpp"
#include "timetable/input_error.hpp"

namespace airsched {
namespace {

template <class Choice>
std::vector<Choice> chosen(const std::vector<std::string>& names, std::vector<Choice> choices) {
  std::erase_if(choices, [&](Choice choice) {
    return std::ranges::count(names, "all") + std::ranges::count(names, name_of(choice)) == 0;
  });
  return choices;
}

}  // namespace

int run_experiment(const ExperimentOptions& options) {
  const std::vector<Instance> instances = list_instances(options.instances);
  const auto algorithms = select_algorithms(options.algorithms);
  const std::filesystem::path out =
      options.out.empty()
          ? fmt::format("results/run-{:%Y-%m-%d-%H%M%S}.csv", fmt::localtime(std::time(nullptr)))
          : options.out;
  if (std::filesystem::exists(out) && !options.overwrite) {
    throw InputError(fmt::format("{} exists; add --overwrite", out.string()));
  }
  std::filesystem::create_directories(std::filesystem::absolute(out).parent_path());
  std::string csv = csv_line(result_columns());
  int status = exit_done;
  for (const Instance& instance : instances) {
    const Timetable timetable = load_instance(instance, options.instances.read);
    const Minutes turnaround = options.instances.read.turnaround;
    const auto& recipe = instance.recipe;
    const InstanceFacts facts{instance.name,
                              recipe ? recipe->family : "",
                              timetable.flight_count(),
                              recipe ? recipe->airports : timetable.airport_count(),
                              span(timetable),
                              recipe ? std::optional(recipe->seed) : std::nullopt,
                              density(timetable, turnaround)};
    std::vector<std::vector<std::string>> table{
        {"version", "algorithm", "pilots", "augmentations", "median time", "time / Edmonds-Karp"}};
    for (const Reach reach : chosen(options.reaches, std::vector{Reach::v1, Reach::v2})) {
      for (const Method method :
           chosen(options.methods, std::vector{Method::reduce, Method::bisect})) {
        std::vector<double> medians;
        double baseline = 0;
        for (const Algorithm* algorithm : algorithms) {
          const Contender contender{std::string(algorithm->name), "textbook",
                                    std::string(name_of(method)), ""};
          std::vector<double> times;
          Measurement run;
          for (int rep = 1 - options.warmup; rep <= options.reps; ++rep) {
            run =
                measure(timetable, {reach, turnaround}, {contender.algo, Network::textbook, method})
                    .measurement;
            if (run.status != Status::ok) status = exit_failed;
            if (rep < 1) continue;
            times.push_back(*run.solve_ms);
            csv += csv_line(result_cells({facts, {reach, turnaround}, contender, rep, run, 0}));
          }
          medians.push_back(median(times));
          if (contender.algo == "edmonds") baseline = medians.back();
          table.push_back({std::string(name_of(reach)), contender.algo, std::to_string(*run.pilots),
                           run.augmentations ? std::to_string(*run.augmentations) : "",
                           short_time(medians.back())});
        }
        for (std::size_t at = 0; baseline > 0 && at < medians.size(); ++at) {
          table[table.size() - medians.size() + at].push_back(short_number(medians[at] / baseline));
        }
      }
    }
    write_file(out, csv);
    print_data(fmt::format("{}\n{}\n", instance.name, text_table(table, "<<>>>>")));
  }
  print_data(fmt::format("Results: {}\n", out.string()));
  // scripts/run asks for the path this way, and so leaves the terminal to us.
  if (const char* record = std::getenv("AIRSCHED_RECORD_PATH_IN")) write_file(record, out.string());
  return status;
}

}  // namespace airsched
