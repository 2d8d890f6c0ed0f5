#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "bench/results/provenance.hpp"
#include "bench/results/row.hpp"

namespace airsched {

/// The files that make up an experiment's outside programs: each executable, and each script or
/// archive among its arguments. Other arguments may be files that the program itself writes.
class ProgramFiles {
 public:
  /// Also protects them from being written over.
  ProgramFiles(const std::vector<Contender>& contenders, const std::vector<Version>& versions);

  /// For the provenance: a digest of each program's files.
  Json digests() const;

  /// Throws InputError if any file now has other contents.
  void require_unchanged();

 private:
  struct File {
    std::string solver;
    std::filesystem::path path;
    std::filesystem::file_time_type written;
    std::string digest;
  };

  std::vector<File> files_;
};

}  // namespace airsched
