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
      throw InputError(fmt::format("--seed: {} is not a whole number or a rising range like 1..10",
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

}  // namespace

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

std::vector<Instance> InstanceSource::list(FileNotes notes) {
  std::vector<Instance> instances =
      files_.empty() ? kind_->generated(expand_seeds(options_.seeds)) : read_files(notes);
  std::set<std::string> seen;
  std::erase_if(instances,
                [&](const Instance& instance) { return !seen.insert(instance.facts.name).second; });
  return instances;
}

}  // namespace airsched
