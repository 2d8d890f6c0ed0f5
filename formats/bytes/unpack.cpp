#include "formats/bytes/unpack.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "formats/bytes/archive.hpp"
#include "formats/bytes/gzip.hpp"
#include "formats/bytes/signatures.hpp"
#include "formats/bytes/workbook.hpp"
#include "formats/text/cells.hpp"
#include "text/folding.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

using PartNames = std::vector<std::string>;

std::string base_name(std::string_view path) {
  return folded(path.substr(path.rfind('/') + 1));
}

std::string listed(const PartNames& names) {
  constexpr std::size_t most = 20;
  PartNames shown;
  for (std::size_t place = 0; place < std::min(names.size(), most); ++place)
    shown.push_back(in_quotes(names[place], 200));
  return fmt::format("{}{}", fmt::join(shown, ", "), names.size() > most ? " and more" : "");
}

constexpr std::size_t most_to_look_into = 50;

/// Judges the part of this name.
using PartTest = std::function<Likeness(const std::string& name)>;

std::string advice_on_parts(const PartNames& parts, const PartTest& likeness) {
  std::map<Likeness, PartNames> tried;
  for (std::size_t place = 0; place < std::min(parts.size(), most_to_look_into); ++place)
    tried[likeness(parts[place])].push_back(parts[place]);
  const auto& [best, likeliest] = *tried.rbegin();
  if (best == Likeness::none) {
    return fmt::format(
        "None of {} can be read as it stands. The option --sheet chooses one",
        parts.size() > most_to_look_into ? fmt::format("the first {}", most_to_look_into) : "them");
  }
  return fmt::format("{}Choose one, as with --sheet {}",
                     tried.size() == 1 ? "" : fmt::format("The likeliest: {}. ", listed(likeliest)),
                     in_quotes(likeliest[0], 200));
}

/// The part that the user named, or else the only likely one.
std::string chosen_part(const PartNames& all, const PartNames& likely, const std::string& wanted,
                        const PartTest& likeness) {
  if (all.empty()) throw UnreadableBytes("the archive or workbook is empty");
  if (!wanted.empty()) {
    auto found = std::ranges::find(all, folded(wanted), folded);
    if (found == all.end()) found = std::ranges::find(all, folded(wanted), base_name);
    if (found != all.end()) return *found;
    throw UnreadableBytes(
        fmt::format("--sheet: it has no {}, only {}", in_quotes(wanted), listed(all)));
  }
  const PartNames& candidates = likely.empty() ? all : likely;
  if (candidates.size() == 1) return candidates[0];
  throw UnreadableBytes(
      fmt::format("it holds {}. {}", listed(candidates), advice_on_parts(candidates, likeness)));
}

/// Notes and covers seldom have a row of three cells. Likeness is too unsure to rule a sheet out.
bool starts_like_a_table(const std::string& start) {
  std::vector<std::string> cells;
  for (std::size_t at = 0, end = 0; at < start.size(); at = end + 1) {
    end = std::min(start.find('\n', at), start.size());
    split_cells(std::string_view(start).substr(at, end - at), ',', cells);
    if (std::ssize(cells) - std::ranges::count(cells, "") >= 3) return true;
  }
  return false;
}

Likeness likeness_of(const Unpacking& unpacking, std::string start) {
  if (start.size() >= block_bytes) start.resize(start.rfind('\n') + 1);
  return unpacking.likeness ? unpacking.likeness(start) : Likeness::reads;
}

Bytes sheet_of(const ZipArchive& zip, const Unpacking& unpacking, Unpacked& result) {
  const std::string& wanted = unpacking.sheet;
  const Workbook book([&](const std::string& part) { return zip.open(part); });
  const bool look_into =
      wanted.empty() && book.sheets().size() > 1 && book.sheets().size() <= most_to_look_into;
  PartNames all;
  PartNames likely;
  std::map<std::string, std::string> starts;
  const auto start_of = [&](const Workbook::Sheet& sheet) {
    if (!starts.contains(sheet.part)) starts[sheet.part] = book.start_of(sheet);
    return starts[sheet.part];
  };
  for (const Workbook::Sheet& sheet : book.sheets()) {
    all.push_back(sheet.name);
    if (look_into && !sheet.is_hidden && starts_like_a_table(start_of(sheet)))
      likely.push_back(sheet.name);
  }
  const auto sheet_named = [&](const std::string& name) {
    return *std::ranges::find(book.sheets(), name, &Workbook::Sheet::name);
  };
  result.part = chosen_part(all, likely, wanted, [&](const std::string& name) {
    return likeness_of(unpacking, start_of(sheet_named(name)));
  });
  result.counts_from_1904 = book.counts_from_1904();
  return book.as_csv(sheet_named(result.part));
}

bool is_note(const std::string& path) {
  const std::string name = base_name(path);
  constexpr std::string_view starts[] = {".", "readme", "read_me", "license", "licence", "leeme"};
  constexpr std::string_view ends[] = {".html", ".htm", ".pdf", ".md",   ".doc", ".docx",
                                       ".png",  ".jpg", ".xml", ".json", ".ini", ".db"};
  return std::ranges::any_of(starts,
                             [&](std::string_view text) { return name.starts_with(text); }) ||
         std::ranges::any_of(ends, [&](std::string_view text) { return name.ends_with(text); });
}

void refuse_other_zip(const ZipArchive& zip) {
  if (std::ranges::count(zip.files(), "stop_times.txt", base_name) > 0)
    throw UnreadableBytes(gtfs_advice);
  for (const auto& [part, what] : {std::pair("content.xml", "an OpenDocument file (.ods)"),
                                   std::pair("xl/workbook.bin", "a binary workbook (.xlsb)"),
                                   std::pair("Index/Document.iwa", "a Numbers document"),
                                   std::pair("word/document.xml", "a Word document")}) {
    if (zip.has(part))
      throw UnreadableBytes(fmt::format("this is {}; save its table as .xlsx or CSV", what));
  }
}

Bytes file_of(const ZipArchive& zip, const Unpacking& unpacking, std::string& taken) {
  refuse_other_zip(zip);
  PartNames likely = zip.files();
  std::erase_if(likely, is_note);
  // Then the name may be that of a sheet in the only workbook.
  const bool holds_workbook = likely.size() == 1 && base_name(likely[0]).ends_with(".xlsx");
  taken = chosen_part(zip.files(), likely, holds_workbook ? "" : unpacking.sheet,
                      [&](const std::string& name) {
                        Bytes part = zip.open(name);
                        const std::string start = peek(part, block_bytes);
                        // The start of an archive in this one shows nothing.
                        return packing_of(start) != Packing::none ? Likeness::needs_an_option
                                                                  : likeness_of(unpacking, start);
                      });
  return zip.open(taken);
}

}  // namespace

Unpacked unpacked(Bytes file, const Unpacking& unpacking) {
  const UnpackLimit limit;
  Unpacked result{limit.count_packed(std::move(file))};
  Bytes& bytes = result.text;
  constexpr int most_layers = 3;
  for (int layers = 0; layers <= most_layers; ++layers) {
    const Packing packing = packing_of(peek(bytes, signature_bytes));
    if (packing == Packing::none) return result;
    result.was_packed = true;
    if (packing != Packing::zip) {
      bytes = limit.count_unpacked(
          (packing == Packing::gzip ? gunzipped : decompressed)(std::move(bytes)));
      continue;
    }
    const ZipArchive zip(std::move(bytes), limit);
    const bool was_used = base_name(result.part) == base_name(unpacking.sheet);
    const Unpacking wanted{was_used ? "" : unpacking.sheet, unpacking.likeness};
    bytes = zip.has(Workbook::main_part) ? limit.count_unpacked(sheet_of(zip, wanted, result))
                                         : file_of(zip, wanted, result.part);
  }
  throw UnreadableBytes(fmt::format("the limit is {} archives one inside another", most_layers));
}

}  // namespace airsched
