#include "bench/problems/instances.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>
#include <map>
#include <set>

#include "bench/io/input_files.hpp"
#include "bench/io/output.hpp"
#include "bench/io/text_table.hpp"
#include "formats/dimacs/dimacs.hpp"
#include "formats/text/encoding.hpp"
#include "generators/generate.hpp"
#include "generators/generate_network.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

constexpr std::size_t max_instances = 1'000'000;

std::vector<std::uint64_t> expand_seeds(const std::vector<std::string>& items) {
  std::vector<std::uint64_t> seeds;
  for (const std::string_view item : items) {
    const std::size_t dots = item.find("..");
    const auto first = parse_integer(trimmed(item.substr(0, dots)));
    const auto last =
        dots == std::string::npos ? first : parse_integer(trimmed(item.substr(dots + 2)));
    if (!first || !last || *first < 0 || *last < *first) {
      throw InputError(
          fmt::format("--seed: {} is not a whole number or a rising range like 1..10, or auto",
                      in_quotes(item)));
    }
    if (seeds.size() + (*last - *first) >= max_instances) {
      throw InputError(fmt::format("--seed: the limit is {} seeds", max_instances));
    }
    for (std::int64_t step = 0; step <= *last - *first; ++step) seeds.push_back(*first + step);
  }
  return seeds;
}

InputError mix_of_kinds(std::string_view network, std::string_view other) {
  return InputError(fmt::format(
      "{} is a flow network and {} is not. Networks and timetables cannot be mixed; run each on "
      "their own",
      network, other));
}

/// Throws InputError for a family that does not exist, or for families of both kinds.
bool are_network_families(const std::vector<std::string>& families) {
  std::map<bool, std::string> example;
  for (const std::string& family : families) {
    const std::vector<std::string> known = all_family_names();
    if (!find_name(family, known)) {
      throw InputError(fmt::format("unknown family {}; choose from {}{}", in_quotes(family),
                                   fmt::join(known, ", "), did_you_mean(family, known)));
    }
    example[find_name(family, network_family_names()).has_value()] = family;
  }
  if (example.size() > 1) throw mix_of_kinds(example[true], example[false]);
  return example.contains(true);
}

/// Says what was understood of many files, in a line for each way of reading.
class JoinedNotes {
 public:
  void add(const std::string& path, const ProblemKind::Read& read) {
    const std::string& note = read.understood;
    Files& files = by_remarks_[note.substr(std::min(note.find("; "), note.size()))];
    if (files.first.empty()) files.first = path;
    for (const int which : {0, 1}) files.counts[which].push_back(read.problems[0]->counts()[which]);
  }

  void print(const Terms& terms) const {
    for (const auto& [remarks, files] : by_remarks_) {
      const std::size_t others = files.counts[0].size() - 1;
      print_note(fmt::format("{}{}: {} {}, {} {}{}", files.first,
                             others == 0 ? "" : fmt::format(" and {} more", others),
                             count_range(files.counts[0]), terms.counts[0],
                             count_range(files.counts[1]), terms.counts[1], remarks));
    }
  }

 private:
  struct Files {
    std::string first;
    std::array<std::vector<std::int64_t>, 2> counts;
  };

  std::map<std::string, Files> by_remarks_;
};

Instance file_instance(const ProblemKind& kind, const std::string& path, const Unpacking& unpacking,
                       const std::string& name, const Problems& problems) {
  Instance instance{
      .facts = {.name = path == "-" ? "stdin" : as_utf8(name), .n = problems[0]->counts()[0]},
      .content = problems[0]->digest()};
  if (path == "-" || !std::filesystem::is_regular_file(path)) {
    instance.load = [problems] { return problems; };  // A pipe cannot be read again.
    return instance;
  }
  instance.path = path;
  instance.load = [&kind, path, unpacking, content = instance.content] {
    LineReader lines(path, unpacking);
    Problems again = kind.read(lines).problems;
    if (again[0]->digest() != content) throw InputError(path + " changed during the experiment");
    return again;
  };
  return instance;
}

/// The instances that could not be made, with the first cause at each point of the grid.
class LeftOut {
 public:
  std::optional<Instance> unless_made(const GridPoint& point, std::uint64_t seed) {
    try {
      return point.instance(seed);
    } catch (const InputError& error) {
      if (points_.empty() || points_.back().name != point.facts.name)
        points_.push_back({point.facts.name, error.what()});
      ++points_.back().count;
      return {};
    }
  }

  void report(bool is_nothing_left) const {
    if (is_nothing_left && !points_.empty()) throw InputError(points_[0].cause);
    for (const auto& [name, cause, count] : points_) {
      print_note(fmt::format("warning: {} is left out{}: {}", name,
                             count > 1 ? fmt::format(" for {} seeds", count) : "", cause));
    }
  }

 private:
  struct Failures {
    std::string name;
    std::string cause;
    int count = 0;
  };

  std::vector<Failures> points_;
};

template <class Named>
std::vector<Named> each_once(std::vector<Named> all) {
  std::set<std::string> seen;
  std::erase_if(all, [&](const Named& each) { return !seen.insert(each.facts.name).second; });
  return all;
}

}  // namespace

bool can_be_made(const GridPoint& point, std::uint64_t seed) {
  return LeftOut().unless_made(point, seed).has_value();
}

bool has_auto_seeds(const InstanceOptions& options) {
  const auto is_auto = [](const std::string& item) {
    return find_name(item, {"auto"}).has_value();
  };
  if (std::ranges::none_of(options.seeds, is_auto)) return false;
  if (options.seeds.size() > 1) throw InputError("--seed: auto cannot stand beside other seeds");
  return true;
}

std::vector<std::string> all_family_names() {
  std::vector<std::string> names = family_names();
  std::ranges::move(network_family_names(), std::back_inserter(names));
  return names;
}

void require_instance_count(std::size_t count) {
  if (count > max_instances)
    throw InputError(fmt::format("the limit is {} instances at a time", max_instances));
}

InstanceSource::InstanceSource(const InstanceOptions& options)
    : options_(options), files_(instance_files(options.inputs, options.read)) {
  if (!files_.empty()) first_file_ = open_input(files_[0], options.read);
  are_networks_ = first_file_ ? is_dimacs(*first_file_) : are_network_families(options.families);
  kind_ = are_networks_ ? network_kind(options) : timetable_kind(options);
}

std::vector<Instance> InstanceSource::read_files(FileNotes notes) {
  const std::vector<std::string> names = short_names(files_);
  constexpr std::size_t few_files = 5;
  JoinedNotes joined;
  std::vector<Instance> instances;
  for (std::size_t index = 0; index < files_.size(); ++index) {
    const std::string& path = files_[index];
    const std::unique_ptr<LineReader> lines =
        index == 0 ? std::move(first_file_) : open_input(path, options_.read);
    if (is_dimacs(*lines) != are_networks_)
      throw are_networks_ ? mix_of_kinds(files_[0], path) : mix_of_kinds(path, files_[0]);
    const ProblemKind::Read read = kind_->read(*lines);
    if (notes == FileNotes::joined && files_.size() > few_files) {
      joined.add(path, read);
    } else {
      print_note(fmt::format("{}: {}", lines->name(), read.understood));
    }
    print_warnings(read.warnings);
    instances.push_back(
        file_instance(*kind_, path, {options_.read.sheet}, names[index], read.problems));
  }
  joined.print(kind_->terms());
  return instances;
}

std::vector<Instance> InstanceSource::generate() const {
  if (has_auto_seeds(options_))
    throw InputError("--seed auto is for experiments; give the seeds here, as in 1..10");
  const std::vector<std::uint64_t> seeds = expand_seeds(options_.seeds);
  const std::vector<GridPoint> points = kind_->grid();
  require_instance_count(points.size() * seeds.size());
  std::set<std::string> seedless;
  LeftOut left_out;
  std::vector<Instance> instances;
  for (const GridPoint& point : points) {
    if (seeds.size() > 1 && !point.uses_seed && seedless.insert(point.facts.family).second) {
      print_note(fmt::format(
          "warning: {} uses no seed, so its instances of one size are copies of one network",
          point.facts.family));
    }
    for (const std::uint64_t seed : seeds) {
      if (auto instance = left_out.unless_made(point, seed))
        instances.push_back(std::move(*instance));
    }
  }
  left_out.report(instances.empty());
  return instances;
}

std::vector<Instance> InstanceSource::list(FileNotes notes) {
  return each_once(files_.empty() ? generate() : read_files(notes));
}

std::vector<GridPoint> InstanceSource::grid() const {
  std::vector<GridPoint> points = each_once(kind_->grid());
  LeftOut left_out;
  std::erase_if(points, [&](const GridPoint& point) {
    for (int seed = 1; seed < fewest_auto_seeds; ++seed) {
      if (can_be_made(point, seed)) return false;
    }
    return !left_out.unless_made(point, fewest_auto_seeds);
  });
  left_out.report(points.empty());
  return points;
}

}  // namespace airsched
