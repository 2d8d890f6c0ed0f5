#pragma once

#include "bench/problems/problem_kind.hpp"

namespace airsched {

/// Whether to say what was understood of each file, or of many files together.
enum class FileNotes { each, joined };

/// Of timetables, and then of networks.
std::vector<std::string> all_family_names();

/// Is the list of seeds the word `auto`? Throws InputError if that stands beside others.
bool has_auto_seeds(const InstanceOptions& options);

bool can_be_made(const GridPoint& point, std::uint64_t seed);

/// The instances that the options ask for, which are all of one kind.
class InstanceSource {
 public:
  /// The families, or else the first file, decide the kind. Keeps a reference to the options.
  /// Throws InputError for an unknown family, or an option that makes no sense for that kind.
  explicit InstanceSource(const InstanceOptions& options);

  const std::shared_ptr<const ProblemKind>& kind() const { return kind_; }

  /// Call it once. The instances refer to the kind. One that cannot be made is left out, with a
  /// warning. Throws InputError if none is left, or for any file that cannot be read, so that an
  /// experiment does not stop at it halfway.
  std::vector<Instance> list(FileNotes notes = FileNotes::joined);
  /// For `--seed auto`: the points of which one of the first seeds can be made, on the same terms.
  std::vector<GridPoint> grid() const;

 private:
  std::vector<Instance> read_files(FileNotes notes);
  std::vector<Instance> generate() const;

  const InstanceOptions& options_;
  std::vector<std::string> files_;
  std::unique_ptr<LineReader> first_file_;  // It stays open, since it may be a pipe.
  bool are_networks_ = false;
  std::shared_ptr<const ProblemKind> kind_;
};

}  // namespace airsched
