#include "tests/fuzz/readers.hpp"

#include <map>
#include <sstream>

#include "airsched.hpp"
#include "bench/compare/comparison.hpp"
#include "bench/experiment/plan.hpp"
#include "bench/results/completeness.hpp"
#include "bench/summary/summary.hpp"
#include "formats/bytes/workbook.hpp"
#include "formats/read/clock/zone_table.hpp"
#include "formats/read/printed_answer.hpp"

namespace airsched {
namespace {

void exercise_timetable(const Timetable& timetable) {
  const Rules rules{Reach::v2};
  try {
    const Solution solution = solve(timetable, rules);
    format_roster_json(timetable, rules, solution.roster, solution.certificate);
    std::istringstream air(format_air(timetable));
    if (read_timetable(air, "air").flights == timetable.flights) return;
  } catch (const InputError& error) {
    throw std::logic_error(std::string("accepted, and then refused: ") + error.what());
  }
  throw std::logic_error("a timetable changed on its way through .air");
}

/// The first byte chooses the options.
void exercise_table(std::istream& stream) {
  const int choice = stream.get();
  ReadOptions options{.skip_incomplete = (choice & 1) != 0, .keep_sources = true};
  if ((choice & 2) != 0) options.from = "2024-04-08";
  if ((choice & 4) != 0)
    options.columns = {"origin=3", "destination=4", "departure=5", "arrival=6"};
  options.to = (choice & 2) != 0 ? "2024-04-20" : "";
  stream.unget();
  LineReader lines(stream, "bytes", Unpacking{});
  const FullReading reading = read_timetable_lines(lines, options);
  if (reading.sources.flights.size() != reading.timetable.flights.size())
    throw std::logic_error("a flight lacks its source");
  if (reading.timetable.flight_count() > 1000) return;
  for (std::size_t flight = 0; flight < reading.sources.flights.size(); ++flight)
    reading.sources.labels(flight);
  exercise_timetable(reading.timetable);
}

void exercise_zones(std::istream& stream) {
  LineReader lines(stream, "bytes");
  read_zone_table(lines).find("ATL");
}

/// A zip's checksums would hide the XML from a fuzzer, so one document stands for all the parts.
void exercise_workbook(std::istream& stream) {
  const std::string xml(std::istreambuf_iterator<char>(stream), {});
  try {
    const Workbook book([&](const std::string& /*part*/) { return byte_source(xml); });
    Bytes csv = book.as_csv({});
    peek(csv, block_bytes);
  } catch (const UnreadableBytes& cause) {
    throw InputError(cause.what());
  }
}

void exercise_roster(std::istream& stream) {
  LineReader lines(stream, "bytes");
  const Timetable two{{{0, 1, 0, 60}, {0, 0, 90, 120}}, {"A", "B"}};
  claim_fault(two, {Reach::v2}, read_roster(lines));
}

void exercise_printed_answer(std::istream& stream) {
  const Timetable two{{{0, 1, 0, 60}, {0, 0, 90, 120}}, {"A", "B"}};
  claim_fault(two, {Reach::v2},
              read_printed_answer({std::istreambuf_iterator<char>(stream), {}}, 2).claim);
}

void exercise_dimacs(std::istream& stream) {
  LineReader lines(stream, "bytes");
  solve_network(read_dimacs(lines).network);
}

void exercise_flow(std::istream& stream) {
  LineReader lines(stream, "bytes");
  if (is_dimacs(lines)) throw lines.error("a network, not a flow");
  claimed_flow_fault({{3, {{0, 1, 5}, {0, 1, 1}, {1, 2, 4}}, 0, 2}, {}},
                     read_dimacs_solution(lines));
}

void exercise_results(std::istream& stream) {
  const std::string text(std::istreambuf_iterator<char>(stream), {});
  std::istringstream first(text);
  LineReader lines(first, "bytes");
  ResultTable table = parse_results(lines);
  for (const StoredRow& row : table.rows) {
    if (row.cells.size() != table.columns.size()) throw std::logic_error("a row lacks cells");
  }
  put_on_clock(table.rows, Clock::wall, {"bytes"});
  compare_runs({{table.rows, table.rows}}, 10);
  for (const SummaryFormat format :
       {SummaryFormat::text, SummaryFormat::json, SummaryFormat::analysis}) {
    std::istringstream again(text);
    LineReader rows(again, "bytes");
    summarise({StoredRun(rows, Json::object())}, {}, format);
  }
}

void exercise_plan(std::istream& stream) {
  LineReader lines(stream, "bytes");
  read_plan(lines);
}

void exercise_provenance(std::istream& stream) {
  LineReader lines(stream, "bytes");
  const Json meta = parse_meta(lines);
  provenance_differences(meta, provenance({}));
  all_algorithms_of(meta);
  missing_runs({}, meta);
  if (Json::parse(meta.dump()).size() != meta.size()) throw std::logic_error("a field was lost");
}

}  // namespace

int exercise_readers(const std::string& target, const std::string& bytes) {
  using Reader = void (*)(std::istream&);
  static const std::map<std::string, std::vector<Reader>> targets{
      {"problems",
       {[](std::istream& stream) { exercise_timetable(read_timetable(stream, "bytes")); },
        exercise_roster, exercise_dimacs, exercise_flow}},
      {"tables", {exercise_table, exercise_zones}},
      {"answers", {exercise_printed_answer}},
      {"workbook", {exercise_workbook}},
      {"results", {exercise_results}},
      {"plan", {exercise_plan}},
      {"provenance", {exercise_provenance}}};
  int accepted = 0;
  for (const Reader read : targets.at(target)) {
    std::istringstream stream(bytes);
    try {
      read(stream);
      ++accepted;
    } catch (const InputError&) {
      continue;
    }
  }
  return accepted;
}

}  // namespace airsched
