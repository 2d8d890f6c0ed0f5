#pragma once

#include <functional>
#include <string>
#include <vector>

#include "formats/bytes/byte_source.hpp"
#include "formats/bytes/number_style.hpp"

namespace airsched {

/// An Excel workbook (.xlsx), as ECMA-376 lays it out. Every call may throw UnreadableBytes.
class Workbook {
 public:
  static constexpr const char* main_part = "xl/workbook.xml";

  struct Sheet {
    std::string name;
    std::string part;
    bool is_hidden = false;
  };

  /// `open` gives a part of the workbook's zip archive by its path.
  explicit Workbook(std::function<Bytes(const std::string&)> open);

  const std::vector<Sheet>& sheets() const { return sheets_; }
  /// The sheet as CSV, with each row on the line of its own number. It is made as it is read, and
  /// may outlive the workbook.
  Bytes as_csv(const Sheet& sheet) const;
  /// The first block of that, without the pass that finds merged cells.
  std::string start_of(const Sheet& sheet) const;
  bool counts_from_1904() const { return lookups_->counts_from_1904; }

  /// What cells refer to by number.
  struct Lookups {
    std::string texts;  ///< One after another.
    std::vector<std::uint32_t> text_starts{0};
    std::vector<NumberStyle> styles;
    bool counts_from_1904 = false;
    bool asks_for_calculation = false;
  };

 private:
  void read_texts(const std::string& part);
  void read_styles(const std::string& part);

  std::function<Bytes(const std::string&)> open_;
  std::vector<Sheet> sheets_;
  std::shared_ptr<Lookups> lookups_ = std::make_shared<Lookups>();
};

}  // namespace airsched
