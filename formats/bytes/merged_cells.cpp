#include "formats/bytes/merged_cells.hpp"

#include <algorithm>

#include "formats/bytes/xml.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

constexpr std::string_view merge_tag = "mergeCell";

/// Far quicker than parsing, and most large sheets have no merge.
bool mentions_merges(ByteSource& xml) {
  std::string text(merge_tag.size() + block_bytes, ' ');
  while (const std::size_t size = xml.read(text.data() + merge_tag.size(), block_bytes)) {
    const std::string_view seen(text.data(), merge_tag.size() + size);
    if (seen.find(merge_tag) != std::string_view::npos) return true;
    text.replace(0, merge_tag.size(), text.substr(size, merge_tag.size()));  // It may span blocks.
  }
  return false;
}

}  // namespace

CellPlace cell_place(std::string_view name) {
  CellPlace place;
  for (const char letter : name.substr(0, 4)) {
    if (letter >= 'A' && letter <= 'Z') place.column = 26 * place.column + (letter - 'A' + 1);
  }
  name.remove_prefix(std::min(name.find_first_of("0123456789"), name.size()));
  place.row = parse_integer(name).value_or(0);
  return place;
}

MergedRows read_merged_rows(const std::function<Bytes()>& open) {
  constexpr std::size_t most_merges = 1 << 20;
  MergedRows merges;
  if (!mentions_merges(*open())) return merges;
  XmlParser(open(), [&](const XmlTag& tag) {
    const std::size_t colon = tag["ref"].find(':');
    if (tag.name != merge_tag || colon == std::string_view::npos) return;
    const CellPlace first = cell_place(tag["ref"].substr(0, colon));
    const std::int64_t last_row = cell_place(tag["ref"].substr(colon + 1)).row;
    if (last_row > first.row) merges[first] = last_row;
    if (merges.size() > most_merges)
      throw UnreadableBytes("the sheet has more merged cells than the limit; save it as CSV");
  }).parse_all();
  return merges;
}

}  // namespace airsched
