#include <fstream>
#include <sstream>

#include "formats/write/course_format.hpp"
#include "generators/generate.hpp"
#include "tests/fuzz/readers.hpp"
#include "tests/unit/oracles.hpp"

namespace airsched {
namespace {

/// Damages the folder's files that end in this way, and feeds them to the target's readers.
void try_damaged_files(const std::string& target, const std::string& folder,
                       const std::string& ending) {
  std::vector<std::string> samples;
  for (const auto& entry : std::filesystem::directory_iterator(AIRSCHED_SOURCE_DIR "/" + folder)) {
    if (!entry.path().string().ends_with(ending)) continue;
    std::string& text =
        samples.emplace_back(std::istreambuf_iterator<char>(std::ifstream(entry.path()).rdbuf()),
                             std::istreambuf_iterator<char>());
    if (target == "results") text.resize(text.find('\n', 1000) + 1);
  }
  std::ranges::sort(samples);
  const std::vector<std::string> scraps{"",  "0",  "9",  "99999999999", " ",    ",",
                                        ";", "\t", "\n", "\r",          "\"",   "#",
                                        "-", ":",  "+1", "/",           "\xFF", "pm"};
  Random random(10);
  int accepted = 0;
  constexpr int trials = 1500;
  for (int trial = 0; trial < trials; ++trial) {
    std::string bytes = samples[random.below(samples.size())];
    for (int edits = random.between(1, 3); edits > 0; --edits) {
      const std::size_t at = random.below(bytes.size() + 1);
      const std::size_t length = random.below(3);
      bytes.replace(at, length, scraps[random.below(scraps.size())]);
    }
    ASSERT_NO_THROW(accepted += exercise_readers(target, bytes)) << bytes;
  }
  EXPECT_TRUE(accepted > trials / 20 && accepted < trials) << accepted;
}

TEST(Readers, SurviveDamagedTimetablesAndNetworks) {
  try_damaged_files("problems", "tests/cases", "");
}

TEST(Readers, SurviveDamagedTables) {
  try_damaged_files("tables", "tests/tables", "");
}

TEST(Readers, SurviveDamagedWorkbooks) {
  try_damaged_files("workbook", "tests/fuzz", ".xml");
}

TEST(Readers, SurviveDamagedRosters) {
  try_damaged_files("problems", "tests/released/1", "ford.json");
}

TEST(Readers, SurviveDamagedResults) {
  try_damaged_files("results", "tests/released/1", ".csv");
}

TEST(Readers, SurviveDamagedPlans) {
  try_damaged_files("plan", "scripts/plans", ".toml");
}

TEST(Readers, SurviveDamagedProvenance) {
  try_damaged_files("provenance", "tests/released/1", ".meta.json");
}

// The text spans several buffers, so line ends fall on their edges.
TEST(Readers, FastAndGeneralPathsAgree) {
  const Timetable timetable = generate({"hub", 20000, 300});
  for (const std::string line_end : {"\n", "\r\n", "\r", " \n"}) {
    std::string text;
    for (const char c : format_air(timetable)) text += c == '\n' ? line_end : std::string(1, c);
    EXPECT_EQ(timetable_of(text).flights, timetable.flights);
    text.append("1 2 3").append(line_end);
    EXPECT_THAT([&] { timetable_of(text); }, Refuses("line 20001: expected 4 values"));
  }
}

}  // namespace
}  // namespace airsched
