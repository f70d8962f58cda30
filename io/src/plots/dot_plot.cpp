// Rasterises matches into a grid of pixels, and draws the strongest pixels as dots.

#include "plots/dot_plot.hpp"

#include <cmath>

#include "plots/svg.hpp"

namespace sapwood::io {
namespace {

constexpr std::size_t side_pixels = 640;
constexpr Box dot_area{92, 68, side_pixels, side_pixels};
constexpr std::size_t most_dots = 20'000;

double pixels_along(const GenomeAxis& axis, Length offset) {
  return static_cast<double>(offset) * side_pixels /
         static_cast<double>(std::max<Length>(axis.letters(), 1));
}

struct Dot {
  float letters;
  std::size_t direction;
  std::size_t pixel;
};

// Keeps the `most_dots` dots with the most letters. Returns whether any were left out.
bool keep_strongest(std::vector<Dot>& dots) {
  if (dots.size() <= most_dots) return false;
  // A hash of the pixel breaks ties, so that no part of the picture is favoured.
  std::nth_element(dots.begin(), dots.begin() + most_dots, dots.end(),
                   [](const Dot& left, const Dot& right) {
                     return std::tuple(left.letters, scramble(left.pixel), left.direction) >
                            std::tuple(right.letters, scramble(right.pixel), right.direction);
                   });
  dots.resize(most_dots);
  std::sort(dots.begin(), dots.end(), [](const Dot& left, const Dot& right) {
    return std::pair(left.pixel, left.direction) < std::pair(right.pixel, right.direction);
  });
  return true;
}

// Chance matches are faint, and so do not hide what is conserved.
void draw_dots(std::span<const Dot> dots, Svg& svg) {
  float most = 0;
  for (const Dot& dot : dots) most = std::max(most, dot.letters);
  std::array<std::array<std::string, 2>, 3> paths;
  for (const Dot& dot : dots) {
    const std::size_t shade = dot.letters * 10 >= most ? 2 : dot.letters * 100 >= most ? 1 : 0;
    const std::size_t row = dot.pixel / side_pixels;
    paths[shade][dot.direction] +=
        fmt::format("M{} {}h0", dot_area.left + static_cast<double>(dot.pixel % side_pixels),
                    dot_area.bottom() - static_cast<double>(row));
  }
  constexpr std::array widths = {1.4, 1.8, 2.4};
  constexpr std::array opacities = {0.3, 0.6, 1.0};
  for (std::size_t shade = 0; shade < paths.size(); ++shade) {
    svg.stroke(paths[shade][0], forward_colour, widths[shade], opacities[shade]);
    svg.stroke(paths[shade][1], reverse_colour, widths[shade], opacities[shade]);
  }
}

void draw_records(const GenomeAxis& axis, Svg::Side side, Svg& svg) {
  constexpr double least_between_lines = 4;
  constexpr double least_for_name = 36;
  std::string lines;
  double last_line = 0;
  for (const GenomeAxis::Slot& slot : axis.slots()) {
    const double start = pixels_along(axis, slot.offset);
    const double room = pixels_along(axis, slot.length);
    const bool across = side == Svg::Side::bottom;
    if (start - last_line >= least_between_lines) {
      last_line = start;
      lines +=
          across
              ? fmt::format("M{:.1f} {}v{}", dot_area.left + start, dot_area.top, side_pixels)
              : fmt::format("M{} {:.1f}h{}", dot_area.left, dot_area.bottom() - start, side_pixels);
    }
    if (room < least_for_name) continue;
    const std::string name = (slot.reversed ? "(-) " : "") + axis.text().name(slot.record);
    across ? svg.label(dot_area.left + start + room / 2, dot_area.top - 7, name, Svg::Align::middle,
                       room)
           : svg.upright_label(dot_area.right() + 16, dot_area.bottom() - start - room / 2, name,
                               room);
  }
  svg.stroke(lines, "#e2e2e2", 1);
  svg.letter_ticks(dot_area, side, axis.letters());
}

}  // namespace

DotPlot::DotPlot(GenomeAxis reference, GenomeAxis query)
    : reference_(std::move(reference)), query_(std::move(query)) {
  letters_.fill(std::vector<float>(side_pixels * side_pixels));
}

// Walks along the line in steps of at most one pixel, and gives each step an equal share of the
// matching letters.
void DotPlot::add(const Similarity& similarity) {
  const auto ends = [](const GenomeAxis& axis, const Region& region) {
    return std::pair(
        pixels_along(axis, axis.offset_of(region.record, region.start)),
        pixels_along(axis, axis.offset_of(region.record, region.start + region.length)));
  };
  const auto [first_x, last_x] = ends(reference_, similarity.reference);
  auto [first_y, last_y] = ends(query_, similarity.query);
  if (similarity.strand == Strand::reverse) std::swap(first_y, last_y);
  std::vector<float>& letters = letters_[(last_x < first_x) == (last_y < first_y) ? 0 : 1];
  const auto steps =
      static_cast<std::size_t>(std::max(std::abs(last_x - first_x), std::abs(last_y - first_y))) +
      1;
  for (std::size_t step = 0; step < steps; ++step) {
    const double share = (static_cast<double>(step) + 0.5) / static_cast<double>(steps);
    const auto pixel = [&](double first, double last) {
      return std::min(static_cast<std::size_t>(first + share * (last - first)), side_pixels - 1);
    };
    letters[pixel(first_y, last_y) * side_pixels + pixel(first_x, last_x)] +=
        static_cast<float>(similarity.matches) / static_cast<float>(steps);
  }
}

void DotPlot::add(std::span<const Match> matches) {
  for (const auto& [query, reference, length] : matches) {
    add({{query.record, query.start, length},
         {reference.record, reference.start, length},
         query.strand,
         length});
  }
}

void DotPlot::write(const std::string& what, Output& out) const {
  std::vector<Dot> dots;
  for (std::size_t pixel = 0; pixel < letters_[0].size(); ++pixel) {
    for (std::size_t direction = 0; direction < letters_.size(); ++direction) {
      const float letters = letters_[direction][pixel];
      if (letters > 0) dots.push_back({letters, direction, pixel});
    }
  }
  const bool thinned = keep_strongest(dots);
  Svg svg(dot_area.right() + 40, dot_area.bottom() + 76,
          query_.name() + " against " + reference_.name(), out);
  draw_records(reference_, Svg::Side::bottom, svg);
  draw_records(query_, Svg::Side::left, svg);
  svg.frame(dot_area);
  draw_dots(dots, svg);
  svg.label(dot_area.left + dot_area.width / 2, dot_area.bottom() + 40,
            "Reference: " + reference_.name(), Svg::Align::middle, dot_area.width);
  svg.upright_label(24, dot_area.top + dot_area.height / 2, "Query: " + query_.name(),
                    dot_area.height);
  svg.label(16, dot_area.bottom() + 64, what + (thinned ? "; the faintest dots are left out" : ""),
            Svg::Align::start);
  svg.strand_legend(dot_area.right(), dot_area.bottom() + 64);
  svg.finish();
}

}  // namespace sapwood::io
