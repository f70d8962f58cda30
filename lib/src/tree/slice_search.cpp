// The blind search within a slice, which has no stored nodes.
//
// The least LCP among some rows is the depth of their node, and the rows that have it are where its
// children begin. A slice has fewer than 128 rows, so such a set is a bit mask that a few vector
// comparisons give.

#include <array>

#include "tree/descent.hpp"

namespace sapwood::detail {

// One mask has a bit for each row of a slice.
static_assert(TreeLayout::most_rank_base <= kernels::byte_mask_size);

namespace {

using kernels::byte_mask_size;
using kernels::ByteMask;

// Bits [0, count), for a count of at most 127.
ByteMask low_bits(std::size_t count) { return (ByteMask{1} << count) - 1; }

std::size_t lowest_bit(ByteMask mask) {
  const auto low = static_cast<std::uint64_t>(mask);
  const auto high = static_cast<std::uint64_t>(mask >> 64);
  return static_cast<std::size_t>(low != 0 ? std::countr_zero(low) : 64 + std::countr_zero(high));
}

std::size_t highest_bit(ByteMask mask) {
  const auto high = static_cast<std::uint64_t>(mask >> 64);
  return high != 0 ? 63 + std::bit_width(high)
                   : std::bit_width(static_cast<std::uint64_t>(mask)) - 1;
}

// The rows at which a node of a slice has a child other than its first.
struct SliceNode {
  Length depth = 0;
  ByteMask forks = 0;
};

// The two byte columns of a slice. They are used where they lie, unless the slice runs on into the
// next page or a vector would read past this one, or the page does not hold its short LCPs.
class SliceColumns {
 public:
  SliceColumns(const RowTable& table, RowRange slice, const Leaf& leaf, const LeafPage& page)
      : table_(table), slice_(slice) {
    const std::size_t offset = slice.first - leaf.rows.first;
    lcps_ = page.lcp_bytes() + offset;
    branches_ = page.branches() + offset;
    const auto reach = static_cast<std::size_t>(branches_ - page.lcp_bytes()) + byte_mask_size;
    if (slice.end() > leaf.rows.end() || reach > table.layout().page_size) {
      copy();
    } else if (page.has_high_parts()) {
      page.copy_short_lcps(offset, slice.count > 64 ? byte_mask_size : 64, copied_.data());
      lcps_ = copied_.data();
    }
  }

  // The shallowest node among rows [first, end), which is at `least_depth` or deeper. That very
  // depth is tried first, as it is the usual one. Next comes the least byte of the LCP column, and
  // the rows are decoded only if all their LCPs are too long for a byte. A node at
  // `most_depth` or deeper may be given as one of that depth, without its forks.
  SliceNode top_node(std::size_t first, std::size_t end, Length least_depth, Length most_depth) {
    const ByteMask inner = low_bits(end) & ~low_bits(first + 1);
    if (least_depth < LeafPage::long_lcp) {
      const ByteMask forks = inner & lcps_equal_to(least_depth);
      if (forks != 0) return {least_depth, forks};
    }
    const Byte depth = *std::min_element(lcps_ + first + 1, lcps_ + end);
    if (depth < LeafPage::long_lcp) return {depth, inner & lcps_equal_to(depth)};
    return most_depth <= depth ? SliceNode{most_depth, 0} : deep_node(first, end);
  }

  ByteMask rows_branching_with(Code letter) const {
    return kernels::equal_bytes(branches_, slice_.count, LeafPage::branch_mask(table_.layout()),
                                LeafPage::branch_byte(table_.layout(), letter));
  }

 private:
  ByteMask lcps_equal_to(Length depth) const {
    return kernels::equal_bytes(lcps_, slice_.count, 255, static_cast<Byte>(depth));
  }

  void copy() {
    copied_.fill(0);
    Byte* to = copied_.data();
    table_.for_each_page(slice_, [&](const LeafPage& page, std::size_t first, std::size_t count) {
      page.copy_short_lcps(first, count, to);
      std::memcpy(to + byte_mask_size, page.branches() + first, count);
      to += count;
    });
    lcps_ = copied_.data();
    branches_ = lcps_ + byte_mask_size;
  }

  SliceNode deep_node(std::size_t first, std::size_t end) {
    if (decoded_.empty()) {
      decoded_.resize(slice_.count);
      table_.read(slice_.first, decoded_);
    }
    SliceNode node{~Length{0}, 0};
    for (std::size_t i = first + 1; i < end; ++i) {
      if (decoded_[i].lcp() < node.depth) node = {decoded_[i].lcp(), 0};
      if (decoded_[i].lcp() == node.depth) node.forks |= ByteMask{1} << i;
    }
    return node;
  }

  const RowTable& table_;
  RowRange slice_;
  const Byte* lcps_;
  const Byte* branches_;
  std::array<Byte, 2 * byte_mask_size> copied_;
  std::vector<Row> decoded_;
};

}  // namespace

void search_slice(const RowTable& rows, const Leaf& leaf, const LeafPage& page, Pattern pattern,
                  Descent& descent) {
  expect_intact(descent.rows.count < byte_mask_size, "a slice has too many rows");
  SliceColumns columns(rows, descent.rows, leaf, page);
  std::size_t first = 0;
  std::size_t end = descent.rows.count;
  while (end - first > 1 && descent.parting < pattern.length) {
    const SliceNode node = columns.top_node(first, end, descent.parting, pattern.length);
    if (node.depth >= pattern.length) break;
    // The highest row with the letter is taken, because a suffix that has ended comes first and can
    // look like one with letter 0. If no row has it, the search goes to the first child.
    const ByteMask taken = node.forks & columns.rows_branching_with(pattern.letters[node.depth]);
    first = highest_bit(taken | ByteMask{1} << first);
    end = lowest_bit((node.forks & ~low_bits(first + 1)) | ByteMask{1} << end);
    descent.parting = node.depth + 1;
  }
  descent.kind = EdgeKind::ended;
  descent.rows = {descent.rows.first + first, end - first};
}

}  // namespace sapwood::detail
