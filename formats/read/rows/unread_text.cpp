#include "formats/read/rows/unread_text.hpp"

#include "formats/bytes/signatures.hpp"
#include "text/folding.hpp"

namespace airsched {

void refuse_unread_text(LineReader& lines) {
  std::string_view text = lines.preview().substr(0, 1000);
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  const std::string first = folded(text.substr(0, text.find_first_of("\r\n")));
  std::string start = folded(text);
  std::erase(start, ' ');
  const auto has = [&](std::string_view part) { return first.find(part) != std::string::npos; };
  if ((has("trip_id") && has("stop_sequence") && has("stop_id")) ||
      (has("trip_id") && has("route_id") && has("service_id") && !has("time"))) {
    throw lines.error(gtfs_advice);
  }
  if (start.starts_with("{\"") || start.starts_with("[{") || start.starts_with("[["))
    throw lines.error("this is JSON, not a timetable that we read; export its flights as CSV");
  for (const std::string_view tag : {"<?xml", "<!doctype", "<html", "<table"}) {
    if (start.starts_with(tag))
      throw lines.error("this is XML or a web page, not a table; save its flights as CSV or .xlsx");
  }
  if (start.starts_with("versionhttps://git-lfs"))
    throw lines.error("this is a Git LFS pointer, not the data; fetch that with git lfs pull");
}

}  // namespace airsched
