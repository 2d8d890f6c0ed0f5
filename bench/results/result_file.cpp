#include "bench/results/result_file.hpp"

#include <fcntl.h>
#include <fmt/chrono.h>
#include <unistd.h>

#include <csignal>
#include <cstring>

#include "bench/output.hpp"
#include "timetable/input_error.hpp"

namespace airsched {

namespace fs = std::filesystem;

Descriptor open_locked(const fs::path& path, IfExists if_exists) {
  const auto refuse = [&](std::string_view cause) {
    return InputError(fmt::format("{}: {}", path.string(), cause));
  };
  if (path == "-" || (fs::exists(path) && !fs::is_regular_file(path)))
    throw refuse("--out needs an ordinary file");
  std::signal(SIGXFSZ, SIG_IGN);  // A quota then shows as an error, like a full disk.
  fs::create_directories(fs::absolute(path).parent_path());
  Descriptor file(open(path.c_str(),
                       O_RDWR | O_CREAT | O_CLOEXEC | (if_exists == IfExists::refuse ? O_EXCL : 0),
                       0666));
  if (file.number() < 0) {
    throw refuse(
        errno == EEXIST
            ? "this file exists; add --overwrite to replace it, or --resume to finish a run"
            : std::strerror(errno));
  }
  // A record lock: it works over NFS, children do not inherit it, and it ends with the process.
  // It also ends if this process closes any other descriptor of the file, so open none.
  const struct flock whole_file { .l_type = F_WRLCK, .l_whence = SEEK_SET };
  if (fcntl(file.number(), F_SETLK, &whole_file) != 0) {
    if (errno == EACCES || errno == EAGAIN) throw refuse("another run is writing this file");
    print_note(
        fmt::format("warning: {} cannot be locked: {}", path.string(), std::strerror(errno)));
  }
  return file;
}

ResultTable rows_to_resume(const fs::path& path, std::string_view text, const Json& meta) {
  if (text.empty()) return {};
  const std::optional<Json> before = read_meta(path);
  if (!before || !before->value("experiment", Json()).is_object()) {
    throw InputError(fmt::format("{}: cannot resume: {} does not say which experiment made it",
                                 path.string(), meta_path(path).string()));
  }
  const auto require_same = [&](const Json& was, const Json& is, const std::string& field) {
    if (was.value(field, Json()) == is[field]) return;
    throw InputError(
        fmt::format("{}: cannot resume: a different experiment made it: {} was {}, and is {}",
                    path.string(), field, was.value(field, Json()).dump(), is[field].dump()));
  };
  for (const auto& field : meta["experiment"].items())
    require_same((*before)["experiment"], meta["experiment"], field.key());
  require_same(*before, meta, "shard");
  return parse_results(text, path.string(), TornLine::dropped);
}

ResultFile::ResultFile(const fs::path& path, IfExists if_exists, const Json& meta)
    : path_(path), meta_(meta) {
  if (path.empty()) {
    open_dated();
  } else {
    file_ = open_locked(path, if_exists);
  }
  if (if_exists == IfExists::resume)
    earlier_ = rows_to_resume(path_, read_to_end(file_.number()), meta);
  if (!earlier_.rows.empty()) {
    meta_ = read_meta(path_).value_or(meta);
    for (const std::string& difference : provenance_differences(meta_, meta)) {
      print_note(fmt::format("warning: {} was begun with {}", path_.string(), difference));
    }
    Json resumed = meta;
    resumed.erase("experiment");
    meta_["resumed"].push_back(resumed);
  }
  const auto keep = static_cast<off_t>(earlier_.whole_bytes);
  or_throw(ftruncate(file_.number(), keep), "ftruncate");
  lseek(file_.number(), keep, SEEK_SET);
  meta_["complete"] = false;
  write_meta(path_, meta_);
  if (earlier_.columns.empty()) {
    earlier_.columns = result_columns();
    write(csv_line(earlier_.columns));
  }
}

void ResultFile::open_dated() {
  const std::string stem =
      fmt::format("results/run-{:%Y-%m-%d-%H%M%S}", fmt::localtime(std::time(nullptr)));
  for (int attempt = 1; file_.number() < 0; ++attempt) {
    path_ = attempt == 1 ? stem + ".csv" : fmt::format("{}-{}.csv", stem, attempt);
    try {
      file_ = open_locked(path_, IfExists::refuse);
    } catch (const InputError&) {
      if (!fs::exists(path_)) throw;
    }
  }
}

void ResultFile::append(const Row& row) {
  // The file's own columns, in case an earlier release began it.
  write(csv_line(rearranged(result_cells(row), result_columns(), earlier_.columns)));
}

void ResultFile::write(std::string_view line) {
  const off_t whole = lseek(file_.number(), 0, SEEK_CUR);
  if (write_fully(file_.number(), line) && fdatasync(file_.number()) == 0) return;
  const std::string cause = std::strerror(errno);
  const bool mended = ftruncate(file_.number(), whole) == 0;
  throw InputError(
      fmt::format("{}: cannot write: {}. The rows {} are safe; make room, and go on with --resume",
                  path_.string(), cause, mended ? "so far" : "before the last line"));
}

void ResultFile::mark_complete() {
  meta_["complete"] = true;
  write_meta(path_, meta_);
}

}  // namespace airsched
