#include "bench/marking/marks_file.hpp"

#include <fmt/format.h>

#include <set>

#include "formats/text/csv_cell.hpp"
#include "formats/text/csv_reader.hpp"
#include "formats/text/encoding.hpp"
#include "formats/write/course_format.hpp"

namespace airsched {
namespace {

std::vector<std::string> mark_columns() {
  return {"solver", "reach", "cases", "passed", "routes", "diagnosis", "example", "sentence"};
}

constexpr FileKind marks_kind{"a table of marks as bench wrote it", [](LineReader& lines) {
                                return CsvReader(lines).columns() == mark_columns();
                              }};

/// A name may hold anything, so only its letters and digits go into that of a file.
std::string example_name(const Mark& mark, std::set<std::string>& taken) {
  std::string stem = bare_letters(mark.solver);
  std::erase_if(stem, [](char c) { return (c & 0x80) != 0; });
  stem = stem.empty() ? "solver" : stem.substr(0, 60);
  std::string name = fmt::format("{}-{}.air", stem, name_of(mark.rules.reach));
  for (int copy = 2; !taken.insert(name).second; ++copy)
    name = fmt::format("{}-{}-{}.air", stem, copy, name_of(mark.rules.reach));
  return name;
}

}  // namespace

MarksFile::MarksFile(const std::filesystem::path& path) : file_(path, marks_kind) {}

std::vector<std::string> MarksFile::write(const std::vector<Mark>& marks) const {
  const std::filesystem::path beside = file_.is_stream() ? "" : file_.path().parent_path();
  const std::filesystem::path folder =
      (file_.is_stream() ? "marks" : file_.path().stem().string()) + "-examples";
  std::vector<std::string> examples;
  std::set<std::string> taken;
  std::string text = csv_line(mark_columns());
  for (const Mark& mark : marks) {
    const std::filesystem::path example = folder / example_name(mark, taken);
    if (mark.example)
      OutputFile(beside / example, air_kind).replace(format_air(mark.example->timetable));
    examples.push_back(mark.example ? (beside / example).string() : "");
    text += csv_line({csv_cell(mark.solver), std::string(name_of(mark.rules.reach)),
                      std::to_string(mark.cases), std::to_string(mark.passed),
                      std::string(routes_names[static_cast<int>(mark.routes)]), mark.diagnosis,
                      mark.example ? csv_cell(example.string()) : "", csv_cell(mark.sentence)});
  }
  file_.replace(text);
  return examples;
}

}  // namespace airsched
