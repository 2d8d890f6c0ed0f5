#include "bench/experiment/admission.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "bench/io/output.hpp"
#include "bench/io/output_file.hpp"
#include "bench/outside/solver_command.hpp"
#include "formats/text/csv_reader.hpp"
#include "formats/text/encoding.hpp"

namespace airsched {
namespace {

/// By program and version: nothing if it passed, and otherwise its mistakes.
using Marks = std::map<std::pair<std::string, std::string>, std::optional<std::string>>;

/// It goes by column name, so a teacher's copy with grades in it reads too.
Marks read_marks(const std::string& path) {
  protect_input(path);
  LineReader lines(path);
  CsvReader csv(lines);
  for (const char* column : {"solver", "reach", "cases", "passed"}) {
    if (!csv.has_one(column))
      throw csv.error(
          fmt::format("these are not the marks of bench mark: they need one column '{}'", column));
  }
  Marks marks;
  while (csv.next()) {
    const auto count = [&](const char* column) {
      const std::optional<double> value = parse_number_cell(csv.cell(column));
      if (!value)
        throw csv.error(fmt::format("{} is {}, not a count", column, in_quotes(csv.cell(column))));
      return *value;
    };
    std::optional<std::string> mistakes;
    if (count("passed") < count("cases"))
      mistakes = as_utf8(csv.cell(csv.has_one("mistakes") ? "mistakes" : "diagnosis"));
    if (!marks.try_emplace({as_utf8(csv.cell("solver")), std::string(csv.cell("reach"))}, mistakes)
             .second)
      throw csv.error("this program is there twice in this version");
  }
  return marks;
}

std::optional<Exclusion> exclusion_of(const Contender& program, const Version& version,
                                      const Marks& marks) {
  using enum Exclusion::Reason;
  if (!find_program(program_of(program, version).words[0]))
    return Exclusion{program.algo, version.reach, missing};
  const auto mark = marks.find({program.algo, version.reach});
  if (mark == marks.end()) return Exclusion{program.algo, version.reach, unmarked};
  if (const auto& mistakes = mark->second)
    return Exclusion{program.algo, version.reach, failed, *mistakes};
  return {};
}

}  // namespace

std::vector<Exclusion> exclude_by_marks(const std::string& path,
                                        const std::vector<Version>& versions,
                                        std::vector<Contender>& contenders) {
  if (versions[0].reach.empty())
    throw InputError("--marks is about timetables, and makes no sense for a flow network");
  const Marks marks = read_marks(path);
  std::vector<Exclusion> exclusions;
  for (const Contender& each : contenders) {
    for (const Version& version : versions) {
      const auto found = each.is_outside() ? exclusion_of(each, version, marks) : std::nullopt;
      if (!found) continue;
      print_note(
          fmt::format("{} is not raced in {}: {}", each.algo, version.reach, reason_text(*found)));
      exclusions.push_back(*found);
    }
  }
  std::erase_if(contenders, [&](const Contender& each) {
    return each.is_outside() &&
           std::ranges::count(exclusions, each.algo, &Exclusion::algo) == std::ssize(versions);
  });
  if (contenders.empty()) throw InputError(path + ": no program has passed, so there is no race");
  return exclusions;
}

}  // namespace airsched
