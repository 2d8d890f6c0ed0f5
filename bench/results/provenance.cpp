#include "bench/results/provenance.hpp"

#include <fmt/format.h>
#include <sys/utsname.h>

#include <algorithm>
#include <thread>

#include "build_facts.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/json_depth.hpp"
#include "platform/platform.hpp"
#include "text/input_error.hpp"
#include "text/words.hpp"

namespace airsched {

std::string digest(std::string_view bytes) {
  std::uint64_t hash = 0xCBF29CE484222325;  // FNV-1a.
  for (const unsigned char byte : bytes) hash = (hash ^ byte) * 0x100000001B3;
  return fmt::format("{:016x}", hash);
}

std::string time_now(const char* format, std::tm* (*in_zone)(const std::time_t*, std::tm*)) {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  std::string text(64, ' ');
  text.resize(std::strftime(text.data(), text.size(), format, in_zone(&now, &parts)));
  return text;
}

Json provenance(const std::vector<std::string>& command) {
  utsname system{};
  uname(&system);
  Json words = Json::array();
  for (const std::string& word : command) words.push_back(as_utf8(word));
  const auto if_known = [](const auto& value) {
    return value == std::decay_t<decltype(value)>{} ? Json() : Json(value);
  };
  return {{"format_version", result_format_version},
          {"version", build_facts::version},
          {"command", words},
          {"commit", build_facts::commit},
          {"compiler", build_facts::compiler},
          {"flags", trimmed(build_facts::flags)},
          {"platform", platform::name()},
          {"cpu", platform::cpu_name()},
          {"cores", std::thread::hardware_concurrency()},
          {"usable_cores", if_known(platform::usable_cores())},
          {"governor", if_known(platform::cpu_governor())},
          {"huge_pages", if_known(platform::huge_page_mode())},
          // Enough to tell two machines apart, in a file that people publish.
          {"host_digest", digest(system.nodename)},
          {"date", time_now("%Y-%m-%dT%H:%M:%SZ", gmtime_r)}};
}

std::vector<std::string> provenance_differences(const Json& before, const Json& now, bool by_host) {
  std::vector<std::string> differences;
  const auto compare = [&](std::string_view what, std::initializer_list<const char*> fields) {
    for (const char* field : fields) {
      if (!before.contains(field) || !now.contains(field) || before[field] == now[field]) continue;
      differences.push_back(fmt::format("a different {}: {} was {}, and is {}", what, field,
                                        before[field].dump(), now[field].dump()));
      return;
    }
  };
  if (by_host) {
    compare("machine", {"cpu", "cores", "host_digest"});
  } else {
    compare("machine", {"cpu"});
  }
  compare("setting of the machine", {"governor", "huge_pages"});
  if (by_host) compare("share of the machine", {"usable_cores"});
  const auto is_cold = [](const Json& meta) {
    return meta.contains(Json::json_pointer("/experiment/cold"));
  };
  if (before.contains("experiment") && now.contains("experiment") &&
      is_cold(before) != is_cold(now))
    differences.emplace_back("a different way of timing: only one of the two ran with --cold");
  compare("commit", {"commit"});
  compare("build", {"compiler", "flags", "platform"});
  compare("outside program", {"programs"});
  return differences;
}

std::vector<std::string> all_algorithms_of(const Json& meta) {
  // The first release had these, and did not list them.
  std::vector<std::string> names{"lemon", "boost", "suitesparse"};
  if (!meta.contains("all_algorithms")) {
    names.insert(names.end(), {"ford", "edmonds", "ford-bottleneck", "dinic", "push-relabel",
                               "hopcroft-karp", "tuned"});
  }
  for (const Json& name : meta.value("all_algorithms", Json::array())) {
    if (name.is_string() && std::ranges::count(names, name.get<std::string>()) == 0)
      names.push_back(name.get<std::string>());
  }
  return names;
}

std::optional<std::string> build_warning() {
#if defined(__OPTIMIZE__) && defined(NDEBUG) && !defined(AIRSCHED_UNDER_A_SANITIZER)
  return {};
#else
  return "this is a debug build, so its times mean little; build with CMAKE_BUILD_TYPE=Release";
#endif
}

std::filesystem::path meta_path(const std::filesystem::path& csv) {
  const auto beside = [](const std::filesystem::path& path) -> std::filesystem::path {
    return (path.extension() == ".csv" ? path.parent_path() / path.stem() : path).string() +
           ".meta.json";
  };
  if (!std::filesystem::is_symlink(csv) || std::filesystem::exists(beside(csv))) return beside(csv);
  std::error_code dangling;
  const std::filesystem::path of_target = beside(std::filesystem::canonical(csv, dangling));
  return !dangling && std::filesystem::exists(of_target) ? of_target : beside(csv);
}

Json parse_meta(LineReader& lines) {
  const std::string text = lines.rest(std::size_t{256} << 20);
  require_shallow_json(text, lines.name());
  Json meta = Json::parse(text, nullptr, false);
  if (!meta.is_object() || !meta.value("format_version", Json()).is_number_integer()) {
    throw InputError(lines.name() + ": this is not the provenance of a result file");
  }
  if (meta["format_version"] > result_format_version) {
    throw InputError(lines.name() + ": a later version of bench wrote this; use that version");
  }
  return meta;
}

std::optional<Json> read_meta(const std::filesystem::path& csv) {
  if (!std::filesystem::is_regular_file(meta_path(csv))) return {};
  LineReader lines(meta_path(csv));
  return parse_meta(lines);
}

}  // namespace airsched
