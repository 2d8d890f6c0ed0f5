#pragma once

#include <filesystem>
#include <optional>

#include "bench/process/program.hpp"

namespace airsched {

/// The temporary files of one run: the copies of standard input, and the program's own folder. The
/// destructor removes them. The constructor may change the working folder, so only a watcher makes
/// one.
class RunFiles {
 public:
  RunFiles(const Program& program, const std::string& extension);
  ~RunFiles() { remove(); }
  RunFiles(const RunFiles&) = delete;
  RunFiles& operator=(const RunFiles&) = delete;

  /// The program's command, with the paths filled in.
  const std::vector<std::string>& words() const { return words_; }
  /// The start of the output file. Nothing if the program has not written one.
  std::optional<std::string> output(std::size_t most_bytes) const;

 private:
  void prepare(const Program& program, const std::string& extension);
  void link_named_files(const Program& program, const std::filesystem::path& folder);
  void remove() noexcept;

  std::vector<std::string> words_;
  std::filesystem::path root_;
  std::filesystem::path output_;
};

/// Whether the text has a mark such as {output}. ${output} is a shell variable, and does not count.
bool has_mark(std::string_view text, std::string_view mark);
void fill_in(std::string& text, std::string_view mark, std::string_view value);

}  // namespace airsched
