#include "bench/experiment/next_command.hpp"

#include <fmt/format.h>

#include "formats/text/shell_words.hpp"

namespace airsched {

std::filesystem::path save_failed_instance(std::filesystem::path results, std::string name,
                                           const std::string& text, const Terms& terms) {
  const std::filesystem::path folder = results.replace_extension() += "-failed";
  if (name.ends_with(terms.extension)) name.resize(name.size() - terms.extension.size());
  std::ranges::replace(name, '/', '_');
  std::filesystem::path path = folder / fmt::format("{}{}", name, terms.extension);
  for (int copy = 2; holds_other_text(path, text); ++copy)
    path = folder / fmt::format("{}-{}{}", name, copy, terms.extension);
  if (!is_of_kind(path, terms.file_kind)) OutputFile(path, terms.file_kind).replace(text);
  return path;
}

std::string shrink_command_for(const std::string& bench, const std::filesystem::path& saved,
                               const Version& version, const Contender& solver) {
  std::string text = fmt::format("{} shrink {}{}", shell_word(bench),
                                 saved.is_relative() ? "./" : "", shell_word(saved.string()));
  if (!version.reach.empty()) text += " --reach " + version.reach;
  if (version.turnaround && version.turnaround != Rules{}.turnaround)
    text += fmt::format(" --turnaround {}", *version.turnaround);
  if (!version.rides.empty()) text += " --rides " + version.rides;
  return text + " --solver " + shell_word(solver.algo + "=" + solver.command);
}

}  // namespace airsched
