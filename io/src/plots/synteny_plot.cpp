// Links each pixel of a genome's bar to the next bar, and joins collinear links into ribbons.

#include "plots/synteny_plot.hpp"

#include <cmath>

#include "base/wording.hpp"
#include "plots/svg.hpp"

namespace sapwood::io {
namespace {

constexpr std::size_t bar_pixels = 760;
constexpr double bar_left = 160;
constexpr double bar_height = 8;
constexpr double bar_spacing = 80;

double top_of_bar(std::size_t bar) { return 56 + bar_spacing * static_cast<double>(bar); }

// One past the last pixel of the ribbon that starts at `first`. A ribbon goes on while its links
// are collinear: of the same direction, and near where the link before predicts them.
std::size_t end_of_ribbon(std::span<const SyntenyPlot::Link> links, std::size_t first) {
  constexpr std::size_t widest_gap = 2;
  constexpr double greatest_shift = 1.5;
  std::size_t last = first;
  for (std::size_t next = first + 1; next < links.size() && next - last <= widest_gap + 1; ++next) {
    if (links[next].length == 0) continue;
    const double expected =
        links[last].target + (links[last].reversed ? -1 : 1) * static_cast<double>(next - last);
    if (links[next].reversed != links[last].reversed ||
        std::abs(links[next].target - expected) > greatest_shift) {
      break;
    }
    last = next;
  }
  return last + 1;
}

void draw_ribbons(std::span<const SyntenyPlot::Link> links, std::size_t bar, Svg& svg) {
  const double top = top_of_bar(bar) + bar_height;
  const double bottom = top_of_bar(bar + 1);
  std::array<std::string, 2> paths;
  for (std::size_t first = 0; first < links.size();) {
    if (links[first].length == 0) {
      ++first;
      continue;
    }
    const std::size_t end = end_of_ribbon(links, first);
    const double half = links[first].reversed ? -0.5 : 0.5;
    paths[links[first].reversed ? 1 : 0] += fmt::format(
        "M{0} {4}H{1}C{1} {5} {3:.1f} {5} {3:.1f} {6}H{2:.1f}C{2:.1f} {5} {0} {5} {0} {4}z",
        bar_left + static_cast<double>(first), bar_left + static_cast<double>(end),
        bar_left + links[first].target - half, bar_left + links[end - 1].target + half, top,
        (top + bottom) / 2, bottom);
    first = end;
  }
  svg.fill(paths[0], forward_colour, 0.45);
  svg.fill(paths[1], reverse_colour, 0.65);
}

RecordNumber last_record_of(const Document& document) {
  return RecordNumber(document.first_record.value + document.record_count - 1);
}

}  // namespace

SyntenyPlot::SyntenyPlot(const Text& text)
    : axis_(text),
      links_(std::min(text.documents.size(), most_documents), std::vector<Link>(bar_pixels)) {
  for (const Document& document : text.documents.slice(0, links_.size())) {
    if (document.record_count == 0) continue;
    const RecordNumber last = last_record_of(document);
    longest_ = std::max(longest_, axis_.offset_of(last, text.record(last).length) -
                                      axis_.offset_of(document.first_record, 0));
  }
}

double SyntenyPlot::pixels_before(RecordNumber record, Length letters) const {
  const Text& text = axis_.text();
  const Length start =
      axis_.offset_of(text.documents[text.record(record).document].first_record, 0);
  return static_cast<double>(axis_.offset_of(record, letters) - start) * bar_pixels /
         static_cast<double>(longest_);
}

void SyntenyPlot::link(const RepeatCopy& upper, const RepeatCopy& lower) {
  const std::size_t bar = axis_.text().record(upper.place.record).document;
  if (bar + 1 >= links_.size() || axis_.text().record(lower.place.record).document != bar + 1)
    return;
  const bool reversed = upper.place.strand != lower.place.strand;
  const double first = pixels_before(upper.place.record, upper.place.start);
  const double last = pixels_before(upper.place.record, upper.place.start + upper.length);
  const double target =
      pixels_before(lower.place.record, lower.place.start + (reversed ? lower.length : 0));
  for (auto pixel = static_cast<std::size_t>(first);
       pixel < bar_pixels && static_cast<double>(pixel) < last; ++pixel) {
    if (links_[bar][pixel].length >= upper.length) continue;
    const double along = static_cast<double>(pixel) + 0.5 - first;
    links_[bar][pixel] = {upper.length, target + (reversed ? -along : along), reversed};
  }
}

void SyntenyPlot::add(std::span<const RepeatCopy> copies) {
  for (const RepeatCopy& copy : copies) {
    if (copy.number > 1) link(last_, copy);
    last_ = copy;
  }
}

void SyntenyPlot::write(Output& out) const {
  const Text& text = axis_.text();
  const Box area{bar_left, 0, bar_pixels,
                 top_of_bar(std::max<std::size_t>(links_.size(), 1) - 1) + 20};
  const std::string genomes = counted(text.documents.size(), "genome");
  Svg svg(area.right() + 40, area.bottom() + 56,
          "Multi-MUMs of " + (text.documents.size() > links_.size()
                                  ? fmt::format("the first {} of {}", links_.size(), genomes)
                                  : genomes),
          out);
  for (std::size_t bar = 0; bar < links_.size(); ++bar) {
    draw_ribbons(links_[bar], bar, svg);
    svg.label(bar_left - 10, top_of_bar(bar) + bar_height, text.document_name(DocumentNumber(bar)),
              Svg::Align::end, bar_left - 20);
    const Document& document = text.documents[bar];
    std::string pieces;
    double start = 0;
    for (RecordNumber record = document.first_record;
         record.value - document.first_record.value < document.record_count; ++record) {
      const double end = pixels_before(record, text.record(record).length);
      const bool is_last = record == last_record_of(document);
      // Short records are drawn as one.
      if (end - start < 4 && !is_last) continue;
      pieces += fmt::format("M{0:.1f} {1}H{2:.1f}v{3}H{0:.1f}z", bar_left + start, top_of_bar(bar),
                            bar_left + end - (is_last ? 0 : 1), bar_height);
      start = end;
    }
    svg.fill(pieces, "#333");
  }
  svg.stroke(fmt::format("M{} {}h{}", area.left, area.bottom(), area.width), "#777", 1);
  svg.letter_ticks(area, Svg::Side::bottom, longest_);
  svg.strand_legend(area.right(), area.bottom() + 44);
  svg.finish();
}

}  // namespace sapwood::io
