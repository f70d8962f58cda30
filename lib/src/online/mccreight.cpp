// McCreight's algorithm, which puts the suffixes of a whole segment into an OnlineTree.

#include <utility>

#include "sapwood/online/online_tree.hpp"

namespace sapwood {

// Follows a suffix down the tree letter by letter, and active_ with it. Its first `length` letters
// are known to match, and active_ is the deepest node within those. Returns how many match in all.
std::uint32_t OnlineTree::scan(detail::SegmentSuffix suffix, std::uint32_t length) {
  while (true) {
    const Handle below = tree_.child(active_, symbol_at(suffix, tree_.depth(active_)));
    if (below == detail::no_handle) return length;
    const detail::SegmentSuffix label = tree_.suffix(below);
    const std::uint32_t end = depth_of(below);
    while (length < end && symbol_at(suffix, length) == symbol_at(label, length)) ++length;
    if (length < end || tree_.is_leaf(below)) return length;
    active_ = below;
  }
}

// Gives leaves to the suffixes of the open segment, which has none yet, longest first. A suffix's
// *head* is its longest prefix that is in the tree, and its leaf hangs there. The head before, less
// its first letter, is known to be in the tree: a suffix link and *rescanning* find it by one
// letter an edge, and only the rest is *scanned*.
//
// This stops at the first suffix that is all head. That and the shorter ones are pending, just as
// Ukkonen's algorithm would have left them, so the segment can still grow.
void OnlineTree::add_segment_suffixes() {
  if (open_segment_ == detail::no_handle) return;
  // The head before, if it is a new node.
  Handle unlinked = detail::no_handle;
  for (std::uint32_t known = 0;; ++first_pending_) {
    const detail::SegmentSuffix suffix{open_segment_, first_pending_};
    active_ = skip_down(active_, suffix, known);
    if (unlinked != detail::no_handle && tree_.depth(active_) == known) {
      tree_.set_link(std::exchange(unlinked, detail::no_handle), active_);
    }
    const std::uint32_t length = scan(suffix, known);
    const Symbol next = symbol_at(suffix, length);
    if (next == no_letter) return;

    Handle head = active_;
    if (tree_.depth(active_) < length) {
      const Handle below = tree_.child(active_, symbol_at(suffix, tree_.depth(active_)));
      head = tree_.split_edge(below, length, symbol_at(tree_.suffix(below), length));
      // Where rescanning ended within an edge, scanning got no further, so this is the link's end.
      if (unlinked != detail::no_handle) tree_.set_link(unlinked, head);
      unlinked = head;
    }
    tree_.add_leaf(head, next, suffix);
    active_ = tree_.link(active_);
    known = length > 0 ? length - 1 : 0;
  }
}

}  // namespace sapwood
