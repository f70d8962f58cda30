// The logarithmic scales and the dots of the k-mer spectrum.

#include "plots/histogram_plot.hpp"

#include <cmath>
#include <set>

#include "base/wording.hpp"
#include "plots/svg.hpp"

namespace sapwood::io {
namespace {

// From 1 to a power of ten, with a margin so that dots clear the frame.
class LogScale {
 public:
  explicit LogScale(Length most) {
    while (top_ < most) top_ *= 10;
  }

  double share_of(Length value) const {
    return 0.02 + 0.96 * std::log(static_cast<double>(value)) / std::log(static_cast<double>(top_));
  }

  void draw(const Box& area, Svg::Side side, Svg& svg) const {
    for (Length power = 1; power <= top_; power *= 10) {
      svg.tick(area, side, share_of(power), with_commas(power));
      if (top_ > 10'000 || power == top_) continue;
      for (const Length between : {2 * power, 5 * power}) {
        svg.tick(area, side, share_of(between), with_commas(between));
      }
    }
  }

 private:
  Length top_ = 10;
};

}  // namespace

void plot_histogram(std::span<const HistogramBar> bars, Length length, Output& out) {
  constexpr Box area{130, 48, 660, 420};
  HistogramBar most;
  for (const HistogramBar& bar : bars) {
    most = {std::max(most.count, bar.count), std::max(most.kmers, bar.kmers)};
  }
  const LogScale across(most.count);
  const LogScale up(most.kmers);
  std::set<std::pair<long, long>> dots;
  for (const HistogramBar& bar : bars) {
    dots.emplace(std::lround(area.left + area.width * across.share_of(bar.count)),
                 std::lround(area.bottom() - area.height * up.share_of(bar.kmers)));
  }
  Svg svg(area.right() + 40, area.bottom() + 56, fmt::format("Spectrum of {}-mers", length), out);
  svg.frame(area);
  across.draw(area, Svg::Side::bottom, svg);
  up.draw(area, Svg::Side::left, svg);
  std::string path;
  for (const auto& [x, y] : dots) path += fmt::format("M{} {}h0", x, y);
  svg.stroke(path, forward_colour, 5);
  svg.label(area.left + area.width / 2, area.bottom() + 42, "Copies of a k-mer",
            Svg::Align::middle);
  svg.upright_label(24, area.top + area.height / 2, "Different k-mers");
  svg.finish();
}

}  // namespace sapwood::io
