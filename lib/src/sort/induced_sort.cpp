// The steps of SA-IS: classify the suffixes, sort and name the LMS substrings, recurse, and induce.

#include "sort/induced_sort.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace sapwood {
namespace {

using Value = std::uint32_t;
constexpr Value vacant = ~Value{0};

// A suffix is S-type if it is smaller than the one that follows it, else L-type. An LMS suffix is
// an S-type suffix after an L-type one, and an LMS substring reaches from one LMS suffix's start to
// the next. The order of the LMS suffixes fixes the order of all suffixes.
class InducedSorter {
 public:
  InducedSorter(std::span<const Value> text, Value alphabet_size, std::span<Value> order)
      : text_(text), order_(order), s_type_(text.size()), bucket_starts_(alphabet_size + 1UL) {
    for (std::size_t i = text.size() - 1; i-- > 0;) {
      s_type_[i] = text[i] < text[i + 1] || (text[i] == text[i + 1] && s_type_[i + 1]);
    }
    for (const Value letter : text) ++bucket_starts_[letter + 1];
    std::partial_sum(bucket_starts_.begin(), bucket_starts_.end(), bucket_starts_.begin());
  }

  void sort() {
    std::vector<Value> lms_suffixes;
    for (Value at = 1; at < text_.size(); ++at) {
      if (is_lms(at)) lms_suffixes.push_back(at);
    }
    // Inducing from the LMS suffixes in any order sorts the LMS substrings.
    induce_from(lms_suffixes);
    std::vector<Value> sorted;
    std::copy_if(order_.begin(), order_.end(), std::back_inserter(sorted),
                 [&](Value at) { return is_lms(at); });
    const Value name_count = name_lms_substrings(sorted);
    if (name_count < lms_suffixes.size()) {
      std::vector<Value> names(lms_suffixes.size());
      for (std::size_t i = 0; i < names.size(); ++i) names[i] = order_[lms_suffixes[i]];
      induced_sort(names, name_count, sorted);
      for (Value& entry : sorted) entry = lms_suffixes[entry];
    }
    induce_from(sorted);
  }

 private:
  bool is_lms(Value at) const { return at > 0 && s_type_[at] && !s_type_[at - 1]; }

  bool same_lms_substring(Value left, Value right) const {
    for (Value i = 0; std::max(left, right) + i < text_.size(); ++i) {
      if (text_[left + i] != text_[right + i] || s_type_[left + i] != s_type_[right + i]) break;
      if (i > 0 && is_lms(left + i)) return true;
    }
    return false;
  }

  // Leaves the rank of each LMS substring in order_, at its position, and returns how many differ.
  Value name_lms_substrings(std::span<const Value> sorted) {
    Value count = 0;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      if (i == 0 || !same_lms_substring(sorted[i - 1], sorted[i])) ++count;
      order_[sorted[i]] = count - 1;
    }
    return count;
  }

  // Puts the LMS suffixes at the ends of their buckets, then induces the L-type suffixes from left
  // to right and the S-type ones from right to left. The text has no final sentinel, so the last
  // suffix, which that would induce, is placed first.
  void induce_from(std::span<const Value> lms_suffixes) {
    std::fill(order_.begin(), order_.end(), vacant);
    std::vector<Value> cursors(bucket_starts_.begin() + 1, bucket_starts_.end());
    for (std::size_t i = lms_suffixes.size(); i-- > 0;) {
      order_[--cursors[text_[lms_suffixes[i]]]] = lms_suffixes[i];
    }
    cursors.assign(bucket_starts_.begin(), bucket_starts_.end() - 1);
    order_[cursors[text_.back()]++] = static_cast<Value>(text_.size() - 1);
    for (const Value at : order_) {
      if (at != vacant && at > 0 && !s_type_[at - 1]) order_[cursors[text_[at - 1]]++] = at - 1;
    }
    cursors.assign(bucket_starts_.begin() + 1, bucket_starts_.end());
    for (std::size_t i = order_.size(); i-- > 0;) {
      const Value at = order_[i];
      if (at != vacant && at > 0 && s_type_[at - 1]) order_[--cursors[text_[at - 1]]] = at - 1;
    }
  }

  std::span<const Value> text_;
  std::span<Value> order_;
  std::vector<bool> s_type_;
  std::vector<Value> bucket_starts_;
};

}  // namespace

void induced_sort(std::span<const std::uint32_t> text, std::uint32_t alphabet_size,
                  std::span<std::uint32_t> order) {
  if (!text.empty()) InducedSorter(text, alphabet_size, order).sort();
}

}  // namespace sapwood
