#pragma once

#include <array>
#include <functional>
#include <memory>
#include <span>

#include "bench/results/row.hpp"
#include "formats/text/line_reader.hpp"
#include "solvers/flow/arc_order.hpp"
#include "solvers/solution.hpp"
#include "text/fault.hpp"

namespace airsched {

/// What one of our solvers gave. The check is apart, so that it can stay off the clock.
struct Answer {
  std::int64_t value;
  Statistics statistics;
  std::function<Fault()> check;
  unsigned traits = 0;                       ///< Which counters it has filled.
  Measurement::Count pilots, legs, minutes;  ///< Where the value is one of the last two.
};

/// What a solve takes from the experiment.
struct RunSettings {
  Ordering ordering;
  std::int64_t memory_bytes;
  int threads = 1;
};

/// The verdict on an outside program's output.
struct CheckedOutput {
  std::int64_t value;
  Checked checked;
  Fault fault;
};

/// An instance in memory, in one version: all that the harness asks of a timetable or a network.
class Problem {
 public:
  virtual ~Problem() = default;

  /// Its flights and airports, or its nodes and arcs.
  virtual std::array<int, 2> counts() const = 0;
  /// Fills in the facts that its content shows. O(n log n).
  virtual void add_facts(InstanceFacts& facts) const = 0;
  /// The memory that it takes.
  virtual std::size_t bytes() const = 0;
  /// Tells it from another instance of the same name.
  virtual std::string digest() const = 0;

  /// One solve by one of our contenders. The answer refers to this problem.
  virtual Answer solve(const Contender& contender, const RunSettings& settings) const = 0;
  /// The right value, proved. It costs a solve.
  virtual std::int64_t optimum() const = 0;

  /// As a file, and as an outside program gets it.
  virtual std::string text() const = 0;
  /// Throws InputError if the output holds no answer.
  virtual CheckedOutput check_output(const std::string& output, std::int64_t optimum) const = 0;

  /// Its items are its flights, or its arcs.
  virtual int item_count() const = 0;
  /// The problem that has only these items, in this order.
  virtual std::unique_ptr<Problem> part(std::span<const int> items) const = 0;
};

/// One instance's, a problem for each version.
using Problems = std::vector<std::shared_ptr<const Problem>>;

}  // namespace airsched
