// The steps of SA-IS: find the LMS suffixes, sort and name the LMS substrings, recurse, and induce.

#include "sort/induced_sort.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "base/bytes.hpp"
#include "sapwood/base/buffer.hpp"

namespace sapwood {
namespace {

// A suffix is S-type if it is smaller than the one that follows it, else L-type. An LMS suffix is
// an S-type suffix after an L-type one, and an LMS substring reaches from one LMS suffix's start to
// the next. The order of the LMS suffixes fixes the order of all suffixes.
//
// No types are stored: two neighbouring letters, in one cache line, tell each scan what it needs.
// A vacant slot holds 0, since suffix 0 induces nothing either.
class InducedSorter {
 public:
  using Value = std::uint32_t;

  InducedSorter(std::span<const Value> text, Value alphabet_size, std::span<Value> order)
      : text_(text), order_(order), bucket_starts_(alphabet_size + std::size_t{1}) {
    for (std::size_t i = 0; i < text.size(); ++i) {
      if (i + lead < text.size()) prefetch(&bucket_starts_[text[i + lead] + 1]);
      ++bucket_starts_[text[i] + 1];
    }
    const std::span<Value> starts = bucket_starts_.span();
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
  }

  void sort() {
    Buffer<Value> room(text_.size() / 2 + 1);
    const std::span<const Value> lms = find_lms_suffixes(room.span());
    const std::span<Value> front = order_.first(lms.size());
    const std::span<Value> back = order_.last(lms.size());
    sort_lms_substrings(lms);
    const Value name_count = name_lms_substrings(lms);
    if (name_count < lms.size()) {
      // The string of names and its suffix array both fit in the order.
      for (std::size_t i = 0; i < lms.size(); ++i) back[i] = order_[lms[i] / 2];
      cursors_ = Buffer<Value>();
      induced_sort(back, name_count, front);
      for (std::size_t i = 0; i < front.size(); ++i) {
        if (i + lead < front.size()) prefetch(&lms[front[i + lead]]);
        front[i] = lms[front[i]];
      }
    } else {
      std::copy(back.begin(), back.end(), front.begin());
    }
    place_sorted_lms_suffixes(lms.size());
    induce_l_type<Goal::suffixes>();
    induce_s_type<Goal::suffixes>();
  }

 private:
  enum class Goal : std::uint8_t { lms_substrings, suffixes };
  // How many steps ahead memory is prefetched.
  static constexpr std::size_t lead = 32;

  // Returns their starts in text order, at the end of `room`. Types are as good as random, so this
  // has no branch on them: it always writes, and moves on only from an LMS suffix.
  std::span<const Value> find_lms_suffixes(std::span<Value> room) const {
    std::size_t first = room.size();
    unsigned s_type = 0;
    for (std::size_t at = text_.size() - 1; at > 0; --at) {
      const unsigned s_type_before = text_[at - 1] < text_[at] + s_type ? 1 : 0;
      room[first - 1] = static_cast<Value>(at);
      first -= s_type & ~s_type_before;
      s_type = s_type_before;
    }
    return room.subspan(first);
  }

  void set_cursors(std::span<const Value> slots) {
    cursors_.resize(slots.size());
    std::ranges::copy(slots, cursors_.data());
  }
  void point_at_bucket_starts() { set_cursors(bucket_starts_.span()); }
  void point_at_bucket_ends() { set_cursors(bucket_starts_.span().subspan(1)); }

  // Inducing from the LMS suffixes in any order sorts the LMS substrings. Leaves them at the back.
  void sort_lms_substrings(std::span<const Value> lms) {
    std::fill(order_.begin(), order_.end(), 0);
    point_at_bucket_ends();
    for (std::size_t i = 0; i < lms.size(); ++i) {
      if (i + 2 * lead < lms.size()) {
        prefetch(&cursors_[text_[lms[i + 2 * lead]]]);
        prefetch(&order_[cursors_[text_[lms[i + lead]]] - 1]);
      }
      order_[--cursors_[text_[lms[i]]]] = lms[i];
    }
    induce_l_type<Goal::lms_substrings>();
    induce_s_type<Goal::lms_substrings>();
  }

  // Returns how many LMS substrings differ. No two start side by side, so each has a slot at half
  // its position, which holds first its length and then its rank.
  Value name_lms_substrings(std::span<const Value> lms) {
    // The last one reaches the end of the text, and so equals no other. Its length is given as 0.
    for (std::size_t i = 0; i < lms.size(); ++i) {
      order_[lms[i] / 2] = i + 1 < lms.size() ? lms[i + 1] - lms[i] + 1 : 0;
    }
    const std::span<const Value> sorted = order_.last(lms.size());
    std::span<const Value> previous;
    Value count = 0;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      if (i + lead < sorted.size()) {
        prefetch(&order_[sorted[i + lead] / 2]);
        prefetch(&text_[sorted[i + lead]]);
      }
      Value& slot = order_[sorted[i] / 2];
      const std::span<const Value> substring = text_.subspan(sorted[i], slot);
      // The predicate keeps this from becoming a call of memcmp, for three or four letters.
      if (i == 0 || !std::ranges::equal(substring, previous, std::equal_to())) ++count;
      slot = count - 1;
      previous = substring;
    }
    return count;
  }

  // Moves them from the front to the ends of their buckets. None moves left, onto one that waits.
  void place_sorted_lms_suffixes(std::size_t count) {
    std::ranges::fill(order_.subspan(count), 0);
    point_at_bucket_ends();
    for (std::size_t i = count; i-- > 0;) {
      if (i >= lead) prefetch(&text_[order_[i - lead]]);
      const Value at = std::exchange(order_[i], 0);
      order_[--cursors_[text_[at]]] = at;
    }
  }

  // Inducing from a slot misses the cache for the letter, and then for that letter's cursor. So a
  // scan prefetches the letter for a slot far ahead, and the cursor for a nearer one. GCC drops the
  // calls of a function that only prefetches, unless it is inlined first.
  [[gnu::always_inline]] void prefetch_for(std::size_t near, std::size_t far) const {
    const auto before = [](Value at) { return at - (at != 0 ? 1 : 0); };
    prefetch(&text_[before(order_[far])]);
    prefetch(&cursors_[text_[before(order_[near])]]);
  }

  // This scan meets only L-type and LMS suffixes, and what precedes those is L-type unless its
  // letter is smaller. The text has no final sentinel, so the last suffix, which that would induce,
  // is placed first.
  template <Goal goal>
  void induce_l_type() {
    point_at_bucket_starts();
    order_[cursors_[text_.back()]++] = static_cast<Value>(text_.size() - 1);
    for (std::size_t i = 0; i < order_.size(); ++i) {
      if (i + 2 * lead < order_.size()) prefetch_for(i + lead, i + 2 * lead);
      const Value at = order_[i];
      if (at == 0 || text_[at - 1] < text_[at]) continue;
      order_[cursors_[text_[at - 1]]++] = at - 1;
      if (goal == Goal::lms_substrings) order_[i] = 0;
    }
  }

  // Equal letters may induce an L-type suffix here, but only into the slot that it already has.
  // For LMS substrings, the other scan has cleared the suffixes that it used, so those that induce
  // nothing here are the LMS suffixes. They are gathered behind the scan.
  template <Goal goal>
  void induce_s_type() {
    point_at_bucket_ends();
    std::size_t gathered = order_.size();
    for (std::size_t i = order_.size(); i-- > 0;) {
      if (i >= 2 * lead) prefetch_for(i - lead, i - 2 * lead);
      const Value at = order_[i];
      if (at == 0) continue;
      if (text_[at - 1] <= text_[at]) {
        order_[--cursors_[text_[at - 1]]] = at - 1;
      } else if (goal == Goal::lms_substrings) {
        order_[--gathered] = at;
      }
    }
  }

  std::span<const Value> text_;
  std::span<Value> order_;
  Buffer<Value> bucket_starts_;
  Buffer<Value> cursors_;
};

}  // namespace

void induced_sort(std::span<const std::uint32_t> text, std::uint32_t alphabet_size,
                  std::span<std::uint32_t> order) {
  if (!text.empty()) InducedSorter(text, alphabet_size, order).sort();
}

}  // namespace sapwood
