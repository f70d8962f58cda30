// A suffix tree in memory that grows letter by letter, and from which strings can be removed.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sapwood/base/types.hpp"
#include "sapwood/online/linked_tree.hpp"

namespace sapwood {

using StringNumber = Ordinal<struct StringNumberTag>;

/// Where letters lie in one of the strings of an OnlineTree.
struct StringPlace {
  StringNumber string;
  Length start = 0;

  friend auto operator<=>(const StringPlace&, const StringPlace&) = default;
};

/// A generalised suffix tree in memory, for text that arrives as a stream. It grows by Ukkonen's
/// algorithm and can be searched after every letter, or takes a whole string by McCreight's. Both
/// give the same tree. Letters and wildcards are read as in an Index.
///
/// About 90 bytes a letter, and at most 2^31 letters at a time. Costs take the size of the
/// alphabet as constant. Const members are thread-safe, and no change may overlap any other use.
class OnlineTree {
 public:
  /// A node or leaf, good until the next change.
  using Node = Ordinal<struct OnlineNodeTag>;

  explicit OnlineTree(Alphabet alphabet) : alphabet_(alphabet) {}

  /// Ends the open string, if any, and opens an empty one. Numbers are never used again.
  StringNumber begin_string();
  /// The same, but the new string starts with `letters`, which go in by McCreight's algorithm.
  /// O(their number).
  StringNumber begin_string_with(std::string_view letters);
  /// Extends the open string by Ukkonen's algorithm. Amortised O(1) a letter. Throws
  /// std::logic_error if none is open.
  void append(char letter);
  void append(std::string_view letters);
  /// Gives each suffix of the open string its leaf, if one is open. Amortised O(1) for each of its
  /// letters.
  void end_string();
  /// Adds a whole string by McCreight's algorithm, and ends it. O(its length).
  StringNumber add(std::string_view letters);

  /// Takes a string out, open or not, by following suffix links as McCreight's algorithm does.
  /// O(its length + that of the open string). Throws std::out_of_range if there is no such string.
  void remove(StringNumber string);

  /// O(|pattern|). The empty pattern occurs nowhere.
  bool contains(std::string_view pattern) const { return locus(pattern) != detail::no_handle; }
  /// All occurrences, in the open string too, in no order. O(|pattern| + occurrences).
  std::vector<StringPlace> find(std::string_view pattern) const;

  // The shape. With no string open it is that of a TreeView; while one is, those of its suffixes
  // that occur elsewhere too have no leaf yet. Each is O(1) unless it says otherwise.

  static Node root() { return Node(detail::LinkedTree::root); }
  /// Leaves and the root included.
  std::size_t node_count() const { return tree_.size(); }
  bool is_leaf(Node node) const { return tree_.is_leaf(handle_of(node)); }
  /// The length of its label.
  Length depth(Node node) const { return depth_of(handle_of(node)); }
  /// O(depth).
  std::string label(Node node) const;
  /// A leaf's suffix, or one place of the label of an inner node other than the root.
  StringPlace place(Node node) const { return place_of(tree_.suffix(handle_of(node))); }
  /// In suffix order. O(children log children).
  std::vector<Node> children(Node node) const;
  /// Of an inner node other than the root.
  Node suffix_link(Node node) const { return Node(tree_.link(handle_of(node))); }

 private:
  using Handle = detail::Handle;

  // The letters between two wildcards or ends of a string. The tree holds the suffixes of these.
  struct Segment {
    StringPlace place;
    std::vector<Code> codes;
  };

  static Handle handle_of(Node node) { return static_cast<Handle>(node.value); }
  Symbol symbol_for(char letter) const;
  Symbol symbol_at(detail::SegmentSuffix suffix, Length depth) const;
  std::uint32_t depth_of(Handle node) const;
  StringPlace place_of(detail::SegmentSuffix suffix) const;

  Handle skip_down(Handle node, detail::SegmentSuffix suffix, Length length) const;
  void add_pending_suffixes(Symbol next);
  std::uint32_t scan(detail::SegmentSuffix suffix, std::uint32_t length);
  void add_segment_suffixes();
  void expect_room(Length letters) const;
  void store_letter(Code code);
  void end_segment();
  void remove_suffixes(Handle segment);

  Handle locus(std::string_view pattern) const;
  void add_pending_occurrences(Length length, std::vector<detail::SegmentSuffix>& found) const;

  Alphabet alphabet_;
  detail::LinkedTree tree_;
  detail::Pool<Segment> segments_;
  std::unordered_map<std::uint64_t, std::vector<Handle>> segments_of_string_;
  StringNumber next_string_;
  Length letter_count_ = 0;

  // Where the next letter goes.
  std::optional<StringPlace> open_end_;
  Handle open_segment_ = detail::no_handle;
  // The open segment's longest suffix that has no leaf yet, and an inner node on its path.
  std::uint32_t first_pending_ = 0;
  Handle active_ = detail::LinkedTree::root;
};

}  // namespace sapwood
