// Growing and shrinking an OnlineTree. McCreight's algorithm is in mccreight.cpp, and reading the
// tree in online_search.cpp.

#include "sapwood/online/online_tree.hpp"

#include <algorithm>
#include <utility>

namespace sapwood {

using detail::LinkedTree;
using detail::no_handle;
using detail::SegmentSuffix;

// The deepest inner node within the first `length` letters of a suffix, which are known to be in
// the tree and to pass `node`. This is the skip/count trick: one letter tells each edge.
OnlineTree::Handle OnlineTree::skip_down(Handle node, SegmentSuffix suffix, Length length) const {
  while (tree_.depth(node) < length) {
    const Handle child = tree_.child(node, symbol_at(suffix, tree_.depth(node)));
    if (tree_.is_leaf(child) || tree_.depth(child) > length) break;
    node = child;
  }
  return node;
}

// One phase of Ukkonen's algorithm: gives a leaf to each pending suffix that `next` does not follow
// anywhere yet. `next` is the open segment's last letter, or no_letter for its end.
void OnlineTree::add_pending_suffixes(Symbol next) {
  const auto size = static_cast<std::uint32_t>(segments_[open_segment_].codes.size());
  const std::uint32_t before_next = next == no_letter ? size : size - 1;
  Handle unlinked = no_handle;
  for (; first_pending_ < size; ++first_pending_) {
    const SegmentSuffix suffix{open_segment_, first_pending_};
    const std::uint32_t length = before_next - first_pending_;
    active_ = skip_down(active_, suffix, length);
    Handle parent = active_;
    if (tree_.depth(active_) < length) {
      const Handle below = tree_.child(active_, symbol_at(suffix, tree_.depth(active_)));
      const Symbol present = symbol_at(tree_.suffix(below), length);
      if (present == next && next != no_letter) return;
      parent = tree_.split_edge(below, length, present);
    }
    if (unlinked != no_handle) tree_.set_link(unlinked, parent);
    unlinked = parent == active_ ? no_handle : parent;
    if (next != no_letter && tree_.child(parent, next) != no_handle) return;
    tree_.add_leaf(parent, next, suffix);
    active_ = tree_.link(active_);
  }
}

void OnlineTree::expect_room(Length letters) const {
  constexpr Length most_letters = (Length{1} << 31) - 1;
  if (letter_count_ + letters > most_letters)
    throw std::length_error("too many letters; use an Index");
}

// Puts a letter at the end of the open segment, or of a new one, but not yet into the tree.
void OnlineTree::store_letter(Code code) {
  if (open_segment_ == no_handle) {
    open_segment_ = segments_.add({*open_end_, {}});
    segments_of_string_[open_end_->string.value].push_back(open_segment_);
  }
  ++letter_count_;
  segments_[open_segment_].codes.push_back(code);
}

void OnlineTree::end_segment() {
  if (open_segment_ == no_handle) return;
  add_pending_suffixes(no_letter);
  open_segment_ = no_handle;
  first_pending_ = 0;
  active_ = LinkedTree::root;
}

StringNumber OnlineTree::begin_string() {
  end_string();
  const StringNumber string = std::exchange(next_string_, next_string_ + 1);
  segments_of_string_[string.value];
  open_end_ = {string, 0};
  return string;
}

StringNumber OnlineTree::begin_string_with(std::string_view letters) {
  const auto is_letter = [&](char letter) { return symbol_for(letter) != no_letter; };
  expect_room(static_cast<Length>(std::ranges::count_if(letters, is_letter)));
  const StringNumber string = begin_string();
  for (const char letter : letters) {
    const Symbol symbol = symbol_for(letter);
    if (symbol == no_letter) {
      add_segment_suffixes();
      end_segment();
    } else {
      store_letter(code_of(symbol));
    }
    ++open_end_->start;
  }
  add_segment_suffixes();
  return string;
}

void OnlineTree::append(char letter) {
  if (!open_end_) throw std::logic_error("no string is open; call begin_string() first");
  expect_room(1);
  const Symbol symbol = symbol_for(letter);
  if (symbol == no_letter) {
    end_segment();
  } else {
    store_letter(code_of(symbol));
    add_pending_suffixes(symbol);
  }
  ++open_end_->start;
}

void OnlineTree::append(std::string_view letters) {
  for (const char letter : letters) append(letter);
}

void OnlineTree::end_string() {
  end_segment();
  open_end_.reset();
}

StringNumber OnlineTree::add(std::string_view letters) {
  const StringNumber string = begin_string_with(letters);
  end_string();
  return string;
}

// Removes a segment's suffixes, longest first, so that what is left is closed under suffixes, and
// no link leads to a lost node.
void OnlineTree::remove_suffixes(Handle segment) {
  const std::size_t size = segments_[segment].codes.size();
  Handle node = LinkedTree::root;
  for (SegmentSuffix suffix{segment, 0}; suffix.start < size; ++suffix.start) {
    const Handle parent = skip_down(node, suffix, size - suffix.start);
    const Symbol next = symbol_at(suffix, tree_.depth(parent));
    node = tree_.link(parent);
    tree_.remove_leaf(next == no_letter ? tree_.ended_child(parent, segment)
                                        : tree_.child(parent, next));
  }
}

void OnlineTree::remove(StringNumber string) {
  const auto entry = segments_of_string_.find(string.value);
  if (entry == segments_of_string_.end()) throw std::out_of_range("the tree holds no such string");
  if (open_end_ && open_end_->string == string) end_string();
  // Pending suffixes may lie on paths that are about to go, so the open segment is grown anew.
  const Handle regrown = open_segment_;
  end_segment();
  if (regrown != no_handle) remove_suffixes(regrown);
  for (const Handle segment : entry->second) {
    remove_suffixes(segment);
    letter_count_ -= segments_[segment].codes.size();
    segments_.drop(segment);
  }
  segments_of_string_.erase(entry);
  open_segment_ = regrown;
  add_segment_suffixes();
}

}  // namespace sapwood
