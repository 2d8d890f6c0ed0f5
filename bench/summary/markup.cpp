#include "bench/summary/markup.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "bench/io/text_table.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

/// A name may hold anything, and must neither break a row nor steer the terminal.
std::string on_one_line(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return text;
}

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (const char c : on_one_line(std::string(text))) {
    if (std::string_view("\\`*_[]<>|$&~#").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string markdown_row(Cells cells, std::size_t columns) {
  cells.resize(columns);
  std::ranges::transform(cells, cells.begin(), markdown_text);
  return fmt::format("| {} |\n", fmt::join(cells, " | "));
}

std::string markdown_table(const Table& table) {
  const std::size_t columns = table.alignment.size();
  std::string text = markdown_text(table.title) + "\n\n";
  for (const std::vector<Cells>& block : table.blocks) {
    Cells headings = block[0];
    for (std::size_t column = 0; column < table.spans.size(); ++column) {
      if (!table.spans[column].empty())
        headings[column] = table.spans[column] + ": " + headings[column];
    }
    text += markdown_row(headings, columns);
    for (const char group : table.alignment) text += group == '<' ? "|---" : "|--:";
    text += "|\n";
    for (std::size_t row = 1; row < block.size(); ++row) text += markdown_row(block[row], columns);
    text += "\n";
  }
  return text;
}

/// Each shared heading in a rule that is as wide as its columns.
std::string span_line(const Cells& spans, const std::vector<std::size_t>& widths) {
  std::string line;
  for (std::size_t column = 0; column < spans.size();) {
    const std::string& span = spans[column];
    std::size_t width = widths[column];
    while (++column < spans.size() && spans[column] == span) width += 2 + widths[column];
    line += span.empty() ? std::string(width, ' ') : fmt::format("{:-<{}}", span + " ", width);
    line += "  ";
  }
  return line.erase(line.find_last_not_of(' ') + 1) + "\n";
}

std::string plain_table(const Table& table) {
  std::vector<Cells> rows;
  for (const std::vector<Cells>& block : table.blocks) {
    if (!rows.empty()) rows.emplace_back();
    for (const Cells& row : block)
      std::ranges::transform(row, std::back_inserter(rows.emplace_back()), on_one_line);
  }
  const bool has_spans =
      std::ranges::any_of(table.spans, [](const auto& span) { return !span.empty(); });
  return on_one_line(table.title) + "\n" +
         (has_spans ? span_line(table.spans, column_widths(rows)) : "") +
         text_table(rows, table.alignment) + "\n";
}

}  // namespace

std::string render(const Table& table, Markup markup) {
  return markup == Markup::plain ? plain_table(table) : markdown_table(table);
}

std::string render(const std::vector<std::string>& paragraphs, Markup markup) {
  std::string text;
  for (const std::string& paragraph : paragraphs)
    text += markup == Markup::plain ? wrapped(on_one_line(paragraph))
                                    : markdown_text(paragraph) + "\n\n";
  return markup == Markup::plain ? text + "\n" : text;
}

std::string joined_sentences(const std::vector<std::string>& sentences) {
  return fmt::format("{}", fmt::join(sentences, " "));
}

std::string ratio_text(double ratio) {
  return short_number(ratio, ratio >= 0.1 ? 3 : 2);
}

std::string factor_text(double factor) {
  if (factor >= 100) return count_text(factor);
  return short_number(factor, factor >= 0.99 && factor < 1.1 ? 3 : 2);
}

}  // namespace airsched
