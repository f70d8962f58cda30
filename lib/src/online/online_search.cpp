// Reading an OnlineTree: its labels, its children, and the search for a pattern.

#include <algorithm>

#include "sapwood/online/online_tree.hpp"

namespace sapwood {

using detail::LinkedTree;
using detail::no_handle;
using detail::SegmentSuffix;

Symbol OnlineTree::symbol_for(char letter) const {
  const std::optional<Code> code = read_letter(alphabet_, letter);
  return code ? symbol_of(*code) : no_letter;
}

Symbol OnlineTree::symbol_at(SegmentSuffix suffix, Length depth) const {
  const std::vector<Code>& codes = segments_[suffix.segment].codes;
  return suffix.start + depth < codes.size() ? symbol_of(codes[suffix.start + depth]) : no_letter;
}

std::uint32_t OnlineTree::depth_of(Handle node) const {
  if (!tree_.is_leaf(node)) return tree_.depth(node);
  const SegmentSuffix suffix = tree_.suffix(node);
  return static_cast<std::uint32_t>(segments_[suffix.segment].codes.size()) - suffix.start;
}

StringPlace OnlineTree::place_of(SegmentSuffix suffix) const {
  const StringPlace& segment = segments_[suffix.segment].place;
  return {segment.string, segment.start + suffix.start};
}

std::string OnlineTree::label(Node node) const {
  std::string letters;
  for (Length i = 0; i < depth(node); ++i) {
    letters += decode(alphabet_, code_of(symbol_at(tree_.suffix(handle_of(node)), i)));
  }
  return letters;
}

std::vector<OnlineTree::Node> OnlineTree::children(Node node) const {
  std::vector<Handle> handles;
  tree_.append_children(handle_of(node), handles);
  std::ranges::sort(handles, {}, [&](Handle child) {
    return std::pair(tree_.first_symbol(child), place_of(tree_.suffix(child)));
  });
  return {handles.begin(), handles.end()};
}

OnlineTree::Handle OnlineTree::locus(std::string_view pattern) const {
  Handle node = LinkedTree::root;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const Symbol symbol = symbol_for(pattern[i]);
    if (i == depth_of(node)) node = tree_.child(node, symbol);
    if (node == no_handle || symbol == no_letter || symbol_at(tree_.suffix(node), i) != symbol) {
      return no_handle;
    }
  }
  return pattern.empty() ? no_handle : node;
}

// Adds the occurrences that start at pending suffixes, which have no leaves yet. The pending
// letters are a copy of earlier ones, so each occurrence within that source gives one within the
// copy. Where the copy overlaps its source, the new occurrence may give another in turn.
void OnlineTree::add_pending_occurrences(Length length, std::vector<SegmentSuffix>& found) const {
  if (open_segment_ == no_handle) return;
  const SegmentSuffix copy{open_segment_, first_pending_};
  const Length pending = segments_[open_segment_].codes.size() - first_pending_;
  if (pending < length) return;
  Handle node = skip_down(active_, copy, pending);
  if (tree_.depth(node) < pending) node = tree_.child(node, symbol_at(copy, tree_.depth(node)));
  const SegmentSuffix source = tree_.suffix(node);
  for (std::size_t i = 0; i < found.size(); ++i) {
    const SegmentSuffix at = found[i];
    if (at.segment == source.segment && at.start >= source.start &&
        at.start - source.start + length <= pending) {
      found.push_back({open_segment_, first_pending_ + (at.start - source.start)});
    }
  }
}

std::vector<StringPlace> OnlineTree::find(std::string_view pattern) const {
  std::vector<Handle> waiting = {locus(pattern)};
  if (waiting.front() == no_handle) return {};
  std::vector<SegmentSuffix> found;
  while (!waiting.empty()) {
    const Handle node = waiting.back();
    waiting.pop_back();
    tree_.is_leaf(node) ? found.push_back(tree_.suffix(node))
                        : tree_.append_children(node, waiting);
  }
  add_pending_occurrences(pattern.size(), found);
  std::vector<StringPlace> places;
  places.reserve(found.size());
  for (const SegmentSuffix suffix : found) places.push_back(place_of(suffix));
  return places;
}

}  // namespace sapwood
