#include "bench/summary/settings_table.hpp"

#include "bench/summary/names.hpp"

namespace airsched {

std::optional<Table> settings_table(const Analysis& analysis, const InstanceGroup& size) {
  const Contenders& contenders = analysis.contenders();
  Table table{"Each setting against another of the same algorithm", "<<", Cells(2)};
  std::vector<Cells>& rows = table.blocks.emplace_back(1, Cells{"algorithm", "against"});
  for (const Point& point : size.points) {
    table.alignment += "><";
    table.spans.insert(table.spans.end(), 2, version_text(analysis.label_of(point.version)));
    rows[0].insert(rows[0].end(), {"ratio", "interval"});
  }
  for (const SettingPair& pair : contenders.setting_pairs()) {
    Cells row{row_label(contenders.group_of(pair.contender), contenders.setting_of(pair.contender)),
              setting_text({{pair.part, value_of(pair.part, contenders[pair.base])}})};
    bool has_ratio = false;
    for (const Point& point : size.points) {
      const Comparison comparison = analysis.compare(point, pair.contender, pair.base);
      has_ratio |= comparison.ratio.has_value();
      row.push_back(comparison.ratio ? marked_ratio(comparison) : "-");
      row.push_back(short_interval(comparison));
    }
    if (has_ratio) rows.push_back(std::move(row));
  }
  return rows.size() > 1 ? std::optional(table) : std::nullopt;
}

}  // namespace airsched
