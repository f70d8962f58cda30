// Kärkkäinen and Sanders's Skew algorithm (DC3): sorts the suffixes at two of every three positions
// by recursion, sorts the rest by those, and merges the two lists.

#include <algorithm>
#include <tuple>

#include "classic/constructions.hpp"

namespace sapwood::classic {
namespace {

// The *sample* is the positions that are not multiples of 3.
class SkewSorter {
 public:
  SkewSorter(NumberSpan text, std::size_t alphabet_size)
      : text_(text), letter_count_(alphabet_size + 1), ranks_(text.size() + 3) {}

  Numbers sort() {
    const Numbers sample = sort_sample();
    for (std::size_t i = 0; i < sample.size(); ++i) ranks_[sample[i]] = static_cast<Number>(i + 1);

    // Any other suffix is a letter and then a suffix of the sample, or the empty one.
    Numbers others;
    if (text_.size() % 3 == 1) others.push_back(static_cast<Number>(text_.size() - 1));
    for (const Number at : sample) {
      if (at % 3 == 1) others.push_back(at - 1);
    }
    others = sorted_by_letter(others, 0);

    Numbers order(text_.size());
    std::ranges::merge(sample, others, order.begin(),
                       [&](Number left, Number right) { return precedes(left, right); });
    return order;
  }

 private:
  // The text is padded with zeros, which are smaller than its letters.
  Number letter(std::size_t at) const { return at < text_.size() ? text_[at] + 1 : 0; }
  auto triple(std::size_t at) const {
    return std::tuple(letter(at), letter(at + 1), letter(at + 2));
  }

  Numbers sorted_by_letter(const Numbers& positions, std::size_t offset) const {
    return sorted_by(positions, letter_count_, [&](Number at) { return letter(at + offset); });
  }

  // Names the triples at positions 1, 4, 7... and then at 2, 5, 8..., so that the suffixes of the
  // string of names sort as the sample does. The first series must end in padding, lest a
  // comparison run on into the second, so it may include the empty suffix.
  Numbers sort_sample() const {
    Numbers starts;
    for (std::size_t at = 1; at <= text_.size(); at += 3) starts.push_back(static_cast<Number>(at));
    const std::size_t first_series = starts.size();
    for (std::size_t at = 2; at < text_.size(); at += 3) starts.push_back(static_cast<Number>(at));

    Numbers sorted = sorted_by_letter(sorted_by_letter(sorted_by_letter(starts, 2), 1), 0);
    Numbers names(starts.size());
    Number name_count = 0;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      if (i == 0 || triple(sorted[i]) != triple(sorted[i - 1])) ++name_count;
      names[sorted[i] / 3 + (sorted[i] % 3 == 1 ? 0 : first_series)] = name_count - 1;
    }
    if (name_count < names.size()) {
      sorted = skew(names, name_count);
      for (Number& entry : sorted) entry = starts[entry];
    }
    std::erase(sorted, text_.size());
    return sorted;
  }

  // After one letter or after two, both suffixes go on in the sample, whose ranks are known.
  bool precedes(std::size_t left, std::size_t right) const {
    if (left % 3 != 0 && right % 3 != 0) return ranks_[left] < ranks_[right];
    const bool one_letter = left % 3 != 2 && right % 3 != 2;
    const auto key = [&](std::size_t at) {
      return one_letter ? std::tuple(letter(at), Number{0}, ranks_[at + 1])
                        : std::tuple(letter(at), letter(at + 1), ranks_[at + 2]);
    };
    return key(left) < key(right);
  }

  NumberSpan text_;
  std::size_t letter_count_;
  // Of the sample's suffixes, from 1. The empty suffix has rank 0.
  Numbers ranks_;
};

}  // namespace

Numbers skew(NumberSpan text, std::size_t alphabet_size) {
  return SkewSorter(text, alphabet_size).sort();
}

}  // namespace sapwood::classic
