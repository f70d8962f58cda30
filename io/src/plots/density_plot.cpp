// Sums repeated letters by window, and draws a step chart for each record.

#include "plots/density_plot.hpp"

#include <cmath>
#include <set>

#include "base/wording.hpp"
#include "plots/svg.hpp"

namespace sapwood::io {

DensityPlot::DensityPlot(const Text& text) : text_(text) {
  constexpr Length most_windows = 380;
  // The key is the complement of the length, so the shortest record is last and is dropped first.
  std::set<std::pair<Length, RecordNumber>> longest_first;
  for (RecordNumber record; record.value < text.records.size(); ++record) {
    longest_ = std::max(longest_, text.record(record).length);
    longest_first.emplace(~text.record(record).length, record);
    if (longest_first.size() > most_records) longest_first.erase(std::prev(longest_first.end()));
  }
  window_ = divide_up(longest_, most_windows);
  for (const auto& [rank, record] : longest_first) {
    repeated_[record].resize(divide_up(text.record(record).length, window_));
  }
}

void DensityPlot::add(std::span<const Region> repeats) {
  for (const Region& repeat : repeats) {
    const auto row = repeated_.find(repeat.record);
    if (row == repeated_.end()) continue;
    for (Length at = repeat.start, end = at + repeat.length; at < end;) {
      const Length piece_end = std::min(end, (at / window_ + 1) * window_);
      row->second[at / window_] += piece_end - at;
      at = piece_end;
    }
  }
}

void DensityPlot::write(Output& out) const {
  constexpr double between_rows = 18;
  const auto rows = static_cast<double>(std::max<std::size_t>(repeated_.size(), 1));
  const double height = std::clamp(std::round(500 / rows), 36.0, 200.0);
  const Box area{190, 52, 760, rows * (height + between_rows) - between_rows / 2};
  Svg svg(area.right() + 40, area.bottom() + 56,
          "Share of letters in repeats, in windows of " + counted(window_, "letter"), out);
  const auto pixels = [&](Length letters) {
    return area.width * static_cast<double>(letters) / static_cast<double>(longest_);
  };
  Box row{area.left, area.top, 0, height};
  for (const auto& [record, windows] : repeated_) {
    const Length length = text_.record(record).length;
    row.width = pixels(length);
    std::string outline = fmt::format("M{} {}", row.left, row.bottom());
    for (std::size_t i = 0; i < windows.size(); ++i) {
      const Length end = std::min(length, (i + 1) * window_);
      const double share = static_cast<double>(windows[i]) / static_cast<double>(end - i * window_);
      outline +=
          fmt::format("V{:.1f}H{:.1f}", row.bottom() - share * height, row.left + pixels(end));
    }
    svg.fill(outline + fmt::format("V{}z", row.bottom()), forward_colour);
    svg.frame(row);
    svg.tick(row, Svg::Side::left, 0, "0");
    svg.tick(row, Svg::Side::left, 1, "100%");
    svg.label(row.left - 48, row.top + height / 2 + 4, text_.name(record), Svg::Align::end, 134);
    row.top += height + between_rows;
  }
  svg.stroke(fmt::format("M{} {}h{}", area.left, area.bottom(), area.width), "#777", 1);
  svg.letter_ticks(area, Svg::Side::bottom, longest_);
  if (text_.records.size() > repeated_.size()) {
    svg.label(16, area.bottom() + 44,
              fmt::format("The longest {} of {}", repeated_.size(),
                          counted(text_.records.size(), "sequence")),
              Svg::Align::start);
  }
  svg.finish();
}

}  // namespace sapwood::io
