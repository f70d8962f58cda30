// Gathers the histogram of the counts of k-mers.
#pragma once

#include <array>
#include <map>
#include <vector>

#include "sapwood/results.hpp"

namespace sapwood::detail {

/// How many k-mers have each count.
class CountTally {
 public:
  void add(Length count) { ++(count < small_.size() ? small_[count] : large_[count]); }

  void add(const CountTally& other) {
    for (Length count = 0; count < small_.size(); ++count) small_[count] += other.small_[count];
    for (const auto& [count, kmers] : other.large_) large_[count] += kmers;
  }

  /// The counts that some k-mer has, in rising order.
  std::vector<HistogramBar> bars() const {
    std::vector<HistogramBar> bars;
    for (Length count = 0; count < small_.size(); ++count) {
      if (small_[count] > 0) bars.push_back({count, small_[count]});
    }
    for (const auto& [count, kmers] : large_) bars.push_back({count, kmers});
    return bars;
  }

 private:
  // Nearly all counts are small.
  std::array<Length, 256> small_{};
  std::map<Length, Length> large_;
};

}  // namespace sapwood::detail
