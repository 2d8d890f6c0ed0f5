#include "bench/process/run_files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>

#include "bench/io/descriptor.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

namespace fs = std::filesystem;

void copy_standard_input(const fs::path& path) {
  const Descriptor file(
      or_throw(open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL, S_IRUSR), "copying the instance"));
  // Copied in small pieces, since the watcher's memory counts in the program's peak.
  std::array<char, 1 << 16> piece;
  for (ssize_t count = 0; (count = read(STDIN_FILENO, piece.data(), piece.size())) > 0;) {
    if (!write_fully(file.number(), {piece.data(), static_cast<std::size_t>(count)}))
      or_throw(-1, "copying the instance");
  }
  lseek(STDIN_FILENO, 0, SEEK_SET);
}

std::size_t find_mark(std::string_view text, std::string_view mark, std::size_t from) {
  std::size_t at = text.find(mark, from);
  while (at != std::string_view::npos && at > 0 && text[at - 1] == '$')
    at = text.find(mark, at + 1);
  return at;
}

/// A script may start a program beside it, or load a module, that the command does not name.
bool may_be_code(const fs::directory_entry& entry) {
  constexpr std::string_view code[] = {".class", ".jar", ".js", ".py", ".rb", ".sh", ".so"};
  // On some disks every file is executable, so these endings overrule that bit.
  constexpr std::string_view data[] = {".air", ".csv", ".log", ".txt"};
  const std::string ending = entry.path().extension();
  std::error_code ignored;
  return entry.is_regular_file(ignored) && std::ranges::count(data, ending) == 0 &&
         (std::ranges::count(code, ending) > 0 || access(entry.path().c_str(), X_OK) == 0);
}

/// Whether the word mentions this file, even among other text, as in the script of sh -c. A longer
/// file name that only contains this one does not count.
bool names_file(std::string_view word, const std::string& name) {
  constexpr std::string_view ends = " \t/'\"=:;<>|&(),";
  const auto is_end = [&](std::size_t at) {
    return at >= word.size() || ends.find(word[at]) != std::string_view::npos;
  };
  for (std::size_t at = 0; (at = word.find(name, at)) != std::string_view::npos; ++at) {
    if ((at == 0 || is_end(at - 1)) && is_end(at + name.size())) return true;
  }
  return false;
}

}  // namespace

bool has_mark(std::string_view text, std::string_view mark) {
  return find_mark(text, mark, 0) != std::string_view::npos;
}

void fill_in(std::string& text, std::string_view mark, std::string_view value) {
  for (std::size_t at = 0; (at = find_mark(text, mark, at)) != std::string::npos;
       at += value.size())
    text.replace(at, mark.size(), value);
}

RunFiles::RunFiles(const Program& program, const std::string& extension) : words_(program.words) {
  try {
    prepare(program, extension);
  } catch (...) {
    remove();
    throw;
  }
}

void RunFiles::prepare(const Program& program, const std::string& extension) {
  const bool takes_file = std::ranges::any_of(
      words_, [](const std::string& word) { return word.find("{file}") != std::string::npos; });
  if (!takes_file && !program.has_own_folder) return;
  std::string pattern = fs::absolute(fs::temp_directory_path() / "airsched-XXXXXX");
  if (mkdtemp(pattern.data()) == nullptr) or_throw(-1, "making a temporary folder");
  root_ = pattern;
  const fs::path copy = root_ / ("instance" + extension);
  if (takes_file) copy_standard_input(copy);

  if (program.has_own_folder) {
    // The parent folder is private too, since a program may open ../input.txt.
    const fs::path folder = root_ / "parent" / "work";
    fs::create_directories(folder);
    for (const std::string& name : {program.input_file, program.output_file})
      fs::create_directories((folder / name).parent_path());
    if (!program.input_file.empty()) copy_standard_input(folder / program.input_file);
    if (!program.output_file.empty()) output_ = folder / program.output_file;
    link_named_files(program, folder);
    fs::current_path(folder);
    setenv("PWD", folder.c_str(), 1);
  }
  for (std::string& word : words_) {
    replace_all(word, "{file}", copy.string());
    if (!output_.empty()) fill_in(word, "{output}", output_.string());
  }
}

// With links, a command such as "python3 ana/main.py" works unchanged in the new folder.
void RunFiles::link_named_files(const Program& program, const fs::path& folder) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(fs::current_path(), ignored)) {
    const std::string name = entry.path().filename();
    const bool is_named = std::ranges::any_of(
        words_, [&](const std::string& word) { return names_file(word, name); });
    if ((is_named || may_be_code(entry)) && name != program.output_file)
      fs::create_symlink(entry.path(), folder / name, ignored);
  }
  for (std::string& word : words_) {
    if (word.starts_with("../") && word != program.input_file && word != program.output_file)
      word = fs::absolute(word);
  }
}

std::optional<std::string> RunFiles::output(std::size_t most_bytes) const {
  std::error_code ignored;
  if (!fs::is_regular_file(output_, ignored)) return {};
  std::string text(std::min<std::uintmax_t>(fs::file_size(output_, ignored), most_bytes), 0);
  std::ifstream file(output_, std::ios::binary);
  text.resize(file.read(text.data(), std::ssize(text)).gcount());
  return text;
}

void RunFiles::remove() noexcept {
  std::error_code ignored;
  if (!root_.empty()) fs::remove_all(root_, ignored);
}

}  // namespace airsched
