#include "platform/platform.hpp"

#include <unistd.h>

#include <fstream>
#include <map>

#include "tests/unit/oracles.hpp"

namespace airsched {
namespace {

namespace fs = std::filesystem;

/// What `ask` says of a system that has only these files.
template <class Ask>
auto on_system(const std::map<std::string, std::string>& files, Ask ask) {
  const fs::path root = fs::temp_directory_path() / ("airsched-test-" + std::to_string(getpid()));
  for (const auto& [name, text] : files) {
    fs::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  }
  auto answer = ask(root);
  fs::remove_all(root);
  return answer;
}

std::int64_t limit_with(const std::map<std::string, std::string>& files) {
  return on_system(files, platform::memory_limit_bytes);
}

TEST(Platform, ReadsTheSettingsThatMoveTimes) {
  if (platform::name() != "linux") GTEST_SKIP() << "only Linux tells them";
  EXPECT_EQ(on_system({}, platform::cpu_governor) + on_system({}, platform::huge_page_mode), "");
  EXPECT_EQ(on_system({{"sys/devices/system/cpu/cpu0/cpufreq/scaling_governor", "powersave\n"}},
                      platform::cpu_governor),
            "powersave");
  EXPECT_EQ(on_system({{"sys/kernel/mm/transparent_hugepage/enabled", "always [madvise] never\n"}},
                      platform::huge_page_mode),
            "madvise");
  const auto cores_with = [](const std::string& quota) {
    return on_system({{"proc/self/cgroup", "0::/job\n"}, {"sys/fs/cgroup/job/cpu.max", quota}},
                     platform::usable_cores);
  };
  EXPECT_EQ(cores_with("50000 100000\n"), 1);
  EXPECT_EQ(cores_with("max 100000\n"), on_system({}, platform::usable_cores));
}

TEST(Platform, TheMemoryLimitIsTheLeastOfTheControlGroups) {
  if (platform::name() != "linux") GTEST_SKIP() << "only Linux has control groups";
  const std::int64_t machine = std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE);
  EXPECT_EQ(limit_with({}), machine);
  EXPECT_EQ(limit_with({{"proc/self/cgroup", "0::/slurm/job_7/step_0\n"},
                        {"sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max\n"},
                        {"sys/fs/cgroup/slurm/job_7/memory.max", "5000\n"},
                        {"sys/fs/cgroup/slurm/memory.max", "9000\n"}}),
            5000);
  // A container sees its own group at the root, whatever /proc calls it.
  EXPECT_EQ(limit_with({{"proc/self/cgroup", "5:cpu:/a\n4:memory:/docker/1f\n"},
                        {"sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n"}}),
            7000);
  EXPECT_EQ(limit_with({{"proc/self/cgroup", "4:memory:/\n"},
                        {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"}}),
            machine);
  EXPECT_EQ(default_memory_bytes(), platform::memory_limit_bytes() / 2);
}

#ifdef AIRSCHED_SANITIZED
TEST(Sanitizer, SeesThroughOurOperatorNew) {
  // Through a pointer, so that the compiler cannot see the mismatch or take it away.
  void (*volatile release)(void*) = std::free;
  EXPECT_DEATH(release(new int), "alloc-dealloc-mismatch");
}
#endif

}  // namespace
}  // namespace airsched
