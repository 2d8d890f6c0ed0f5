#include "bench/marking/marks_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text/csv_cell.hpp"
#include "formats/text/csv_reader.hpp"
#include "formats/text/encoding.hpp"
#include "formats/write/course_format.hpp"

namespace airsched {
namespace {

namespace fs = std::filesystem;

namespace mark_column {
enum : std::size_t {
  solver,
  reach,
  cases,
  passed,
  routes,
  diagnosis,
  example,
  sentence,
  counts_passed,
  mistakes,
  count
};
}

/// Files of the first release have only the columns before `counts_passed`.
std::vector<std::string> mark_columns(std::size_t count = mark_column::count) {
  std::vector<std::string> names{"solver",    "reach",   "cases",    "passed",        "routes",
                                 "diagnosis", "example", "sentence", "counts_passed", "mistakes"};
  names.resize(count);
  return names;
}

constexpr FileKind marks_kind{"a table of marks as bench wrote it", [](LineReader& lines) {
                                const std::vector<std::string> names = CsvReader(lines).columns();
                                return names == mark_columns() ||
                                       names == mark_columns(mark_column::counts_passed);
                              }};

/// A program's name may hold any character, so the file's name keeps only its letters and digits.
std::string example_stem(const Mark& mark, std::set<std::string>& taken) {
  std::string name = bare_letters(mark.solver);
  std::erase_if(name, [](char c) { return (c & 0x80) != 0; });
  name = name.empty() ? "solver" : name.substr(0, 60);
  std::string stem = fmt::format("{}-{}", name, name_of(mark.rules.reach));
  for (int copy = 2; !taken.insert(stem).second; ++copy)
    stem = fmt::format("{}-{}-{}", name, copy, name_of(mark.rules.reach));
  return stem;
}

std::string example_name(const std::string& stem, std::size_t finding) {
  return finding == 0 ? stem + ".air" : fmt::format("{}-{}.air", stem, finding + 1);
}

std::vector<std::string> row_of(const Mark& mark, const std::string& example) {
  std::string sentences = mark.remark;
  for (const ShownMistake& finding : mark.findings)
    sentences += (sentences.empty() ? "" : " ") + finding.sentence;
  return {mark.solver,
          std::string(name_of(mark.rules.reach)),
          std::to_string(mark.cases),
          std::to_string(mark.passed),
          std::string(routes_names[static_cast<int>(mark.routes)]),
          mark.diagnosis,
          example,
          sentences,
          std::to_string(mark.counts_passed),
          mark.mistakes()};
}

}  // namespace

MarksFile::MarksFile(const fs::path& path, bool overwrite)
    : file_(path, marks_kind),
      overwrite_(overwrite),
      beside_(file_.is_stream() ? "" : path.parent_path()),
      folder_((file_.is_stream() ? "marks" : path.stem().string()) + "-examples") {
  stored_rows();  // Fails now on a bad file, and not after all the marking.
}

std::vector<MarksFile::Row> MarksFile::stored_rows() const {
  using namespace mark_column;
  if (file_.is_stream() || !fs::exists(file_.path()) || fs::is_empty(file_.path())) return {};
  LineReader lines(file_.path());
  CsvReader csv(lines);
  std::vector<Row> rows;
  while (csv.next()) {
    Row& row = rows.emplace_back(csv.cells());
    while (row.size() > csv.columns().size() && row.back().empty()) row.pop_back();
    if (row.size() > csv.columns().size())
      throw csv.error(
          "this row has more cells than the header, so the file is left as it is; name another "
          "output");
    row.resize(mark_column::count);
    if (csv.columns().size() == mark_column::count) continue;
    // Old files lack `counts_passed`. It equals `passed` if routes were not checked, or if every
    // case passed. Otherwise it stays empty.
    if (row[routes] != "checked" || row[passed] == row[cases]) row[counts_passed] = row[passed];
    row[mistakes] = row[diagnosis];
  }
  return rows;
}

void MarksFile::remove_examples(const Row& row) const {
  const fs::path first = row[mark_column::example];
  if (first.parent_path() != folder_ || first.extension() != ".air") return;
  for (std::size_t finding = 0;; ++finding) {
    const fs::path path = beside_ / folder_ / example_name(first.stem(), finding);
    if (!is_of_kind(path, air_kind)) return;
    if (!is_input(path)) fs::remove(path);
  }
}

ExampleFiles MarksFile::write_examples(const Mark& mark, std::set<std::string> taken) const {
  // An old example that was given as --input must not be written over, so the new one gets another
  // name.
  std::string stem;
  const auto is_in_use = [&] {
    for (std::size_t finding = 0; finding < mark.findings.size(); ++finding) {
      if (is_input(beside_ / folder_ / example_name(stem, finding))) return true;
    }
    return false;
  };
  while (stem.empty() || is_in_use()) stem = example_stem(mark, taken);
  ExampleFiles files;
  for (const ShownMistake& finding : mark.findings) {
    files.push_back(beside_ / folder_ / example_name(stem, files.size()));
    OutputFile(files.back(), air_kind).replace(format_air(finding.example.timetable));
  }
  return files;
}

ExampleFiles MarksFile::save(const Mark& mark, std::size_t place) {
  // The file is read again, since another run may have added to it in the meantime.
  if (!file_.is_stream()) rows_ = stored_rows();
  const auto key_of = [](const Row& row) {
    return Row{row[mark_column::solver], row[mark_column::reach]};
  };
  const auto stem_of = [](const Row& row) {
    return fs::path(row[mark_column::example]).stem().string();
  };
  const Row key = key_of(row_of(mark, ""));
  const bool starts_afresh = overwrite_ && rows_saved_ == 0;
  const auto is_replaced = [&](const Row& row) { return starts_afresh || key_of(row) == key; };
  std::set<std::string> taken;
  for (const Row& row : rows_) {
    if (!is_replaced(row)) taken.insert(stem_of(row));
  }
  for (const Row& row : rows_) {
    if (is_replaced(row) && !taken.contains(stem_of(row))) remove_examples(row);
  }
  if (starts_afresh) rows_.clear();

  ExampleFiles files = write_examples(mark, std::move(taken));
  const Row row =
      row_of(mark, files.empty() ? "" : (folder_ / fs::path(files[0]).filename()).string());
  if (std::ranges::any_of(rows_, is_replaced)) {
    std::ranges::replace_if(rows_, is_replaced, row);
  } else {
    const auto is_later = [&](const Row& other) {
      const auto added = new_places_.find(key_of(other));
      return added != new_places_.end() && added->second > place;
    };
    rows_.insert(std::ranges::find_if(rows_, is_later), row);
    new_places_[key] = place;
  }
  if (!file_.is_stream()) write_rows();
  ++rows_saved_;
  return files;
}

void MarksFile::finish() const {
  if (file_.is_stream()) write_rows();
}

void MarksFile::write_rows() const {
  std::string text = csv_line(mark_columns());
  for (Row row : rows_) {
    std::ranges::transform(row, row.begin(), csv_cell);
    text += csv_line(row);
  }
  file_.replace(text);
}

}  // namespace airsched
