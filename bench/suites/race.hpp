#pragma once

#include "bench/experiment/rounds.hpp"
#include "bench/results/result_file.hpp"
#include "generators/generate.hpp"

// The races of docs/performance.md, many with contenders or instances that bench lacks. They use
// bench's rounds, processes and checks, and leave a result file that `bench summary` reads.
namespace airsched {

/// A contender's name, and how to run it once.
struct RunnableContender {
  std::string name;
  std::function<Outcome()> run;
};

/// A race is on this many seeds, or has this many rounds. The interval then leaves out the two
/// least and the two greatest ratios, so a few disturbed runs do not widen it.
inline constexpr int samples = 12;

/// One of our solvers or a library. Its time is the solve time in the Answer that `solve` returns,
/// for the first solve of a new process.
RunnableContender solver_contender(std::string name, std::function<Answer()> solve,
                                   Measurement::Count Measurement::*value = &Measurement::pilots);

/// A whole program, from its start to its last byte of output. Its last word is a file to read.
RunnableContender program_contender(std::string name, std::vector<std::string> words);

/// An instance on the disk, for as long as this lives.
class SavedInstance {
 public:
  explicit SavedInstance(const std::string& text);
  ~SavedInstance();
  SavedInstance(const SavedInstance&) = delete;
  SavedInstance& operator=(const SavedInstance&) = delete;

  const std::string path;
};

/// The races of one group, in the file NAME.csv of the present folder.
class RaceFile {
 public:
  explicit RaceFile(std::string name) : name_(std::move(name)) {}

  /// Ratios are against the first contender of the file. An instance with a seed gets one round.
  void race(const InstanceFacts& instance, const Version& version,
            const std::vector<RunnableContender>& contenders, int rounds = samples);
  void finish() { file_.value().mark_complete(); }

 private:
  std::string name_;
  std::optional<ResultFile> file_;  // From the first race on.
};

/// What a timetable's rows say about it. The name takes the place of a family.
InstanceFacts facts_of(const std::string& name, const Timetable& timetable);
InstanceFacts facts_of(const Recipe& recipe, const Timetable& timetable);

}  // namespace airsched
