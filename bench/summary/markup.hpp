#pragma once

#include <string>
#include <vector>

namespace airsched {

enum class Markup { plain, markdown };

using Cells = std::vector<std::string>;

struct Table {
  std::string title;
  std::string alignment;  ///< A '<' or a '>' for each column.
  /// For each column, the heading that it shares with its neighbours, if any column has one.
  Cells spans;
  /// Each block starts with its own headings. A row may end early.
  std::vector<std::vector<Cells>> blocks;
};

/// Each ends in a blank line. In Markdown, users' text is escaped so that it stays text.
std::string render(const Table& table, Markup markup);
std::string render(const std::vector<std::string>& paragraphs, Markup markup);

std::string joined_sentences(const std::vector<std::string>& sentences);

/// Near 1 the third digit can decide the verdict. Far below it, that digit is noise.
std::string ratio_text(double ratio);
/// Shorter, for sentences and crowded tables: two digits, and three only near 1.
std::string factor_text(double factor);

}  // namespace airsched
