#include <fmt/core.h>

#include "bench/commands/commands.hpp"
#include "bench/output.hpp"
#include "timetable/input_error.hpp"
#include "timetable/write/course_format.hpp"

namespace airsched {

int generate_command(const InstanceOptions& options, const std::string& out_folder) {
  const std::vector<Instance> instances = list_instances(options);
  const auto air = [&](const Instance& instance) {
    return format_air(load_instance(instance, options.read));
  };
  if (out_folder.empty() || out_folder == "-") {
    if (instances.size() != 1) {
      throw InputError(
          fmt::format("these options make {} instances; add --out DIR", instances.size()));
    }
    print_data(air(instances[0]));
    return exit_done;
  }
  std::filesystem::create_directories(out_folder);
  for (const Instance& instance : instances) {
    write_file(std::filesystem::path(out_folder) / (instance.name + ".air"), air(instance));
  }
  print_note(fmt::format("Instances written to {}: {}", out_folder, instances.size()));
  return exit_done;
}

}  // namespace airsched
