// The encoding of a skeleton: a count, and then nodes of a fixed size that are read where they lie.

#include "tree/skeleton.hpp"

#include "text/letter_view.hpp"

namespace sapwood {
namespace {

constexpr unsigned field_width = position_bits / 8;

// Byte offsets within a stored node.
enum SkeletonField : unsigned {
  least_letter_at,
  most_letter_at,
  subtree_size_at,
  skips_nodes_at,
  depth_at,
  rows_before_at = depth_at + field_width,
  representative_at = rows_before_at + field_width,
  distance_at = representative_at + field_width,
  head_at = distance_at + field_width,
  skeleton_node_size = head_at + sizeof(std::uint32_t),
};

}  // namespace

std::uint32_t head_of(const Letters& letters, Position at, Length depth) {
  expect_intact(at.value < letters.size, "a position lies outside the text");
  const LetterView view = letters.resident() ? letters.view() : letters.view(at, 1);
  const Length count = std::min<Length>(depth, view.letters_in(32));
  return static_cast<std::uint32_t>((view.window(at) & view.first_letters(count)) >> 32);
}

void Skeleton::write(TreeAddress address, std::span<const SkeletonNode> nodes, Buffer<Byte>& out) {
  out.push_back(static_cast<Byte>(nodes.size()));
  for (const SkeletonNode& node : nodes) {
    Byte* bytes = out.extend(skeleton_node_size);
    bytes[least_letter_at] = node.least_letter;
    bytes[most_letter_at] = node.most_letter;
    bytes[subtree_size_at] = node.subtree_size;
    bytes[skips_nodes_at] = node.skips_nodes ? 1 : 0;
    store_number(bytes + depth_at, field_width, node.depth);
    store_number(bytes + rows_before_at, field_width, node.rows_before);
    store_number(bytes + representative_at, field_width, node.representative.value);
    store_number(bytes + distance_at, field_width, address - node.node);
    store(bytes + head_at, node.head.value());
  }
}

Skeleton::Skeleton(const Column<Byte>& tree, TreeAddress address)
    : address_(address),
      size_(tree[address]),
      bytes_(tree.slice(address + 1, size_ * skeleton_node_size)) {
  expect_intact(size_ > 0, "a skeleton is empty");
}

SkeletonNode Skeleton::operator[](std::size_t index) const {
  const Byte* bytes = &bytes_[index * skeleton_node_size];
  const std::uint64_t distance = load_number(bytes + distance_at, field_width);
  expect_intact(distance > 0 && distance <= address_, "a skeleton points the wrong way");
  expect_intact(bytes[skips_nodes_at] <= 1, "a skeleton has an unknown flag");
  return {bytes[least_letter_at],
          bytes[most_letter_at],
          bytes[subtree_size_at],
          bytes[skips_nodes_at] != 0,
          depth(index),
          load_number(bytes + rows_before_at, field_width),
          Position(load_number(bytes + representative_at, field_width)),
          address_ - distance,
          load<std::uint32_t>(bytes + head_at)};
}

Length Skeleton::depth(std::size_t index) const {
  return load_number(&bytes_[index * skeleton_node_size + depth_at], field_width);
}

std::size_t Skeleton::first_under(std::size_t index) const {
  const std::size_t size = bytes_[index * skeleton_node_size + subtree_size_at];
  expect_intact(size > 0 && size <= index + 1, "a skeleton's sizes do not add up");
  return index + 1 - size;
}

// A node's last child lies just before it, and each earlier child just before the subtree of the
// next. So the children are tried from the greatest letter down.
std::optional<std::size_t> Skeleton::child(std::size_t parent, Code letter) const {
  const std::size_t first = first_under(parent);
  for (std::size_t end = parent; end > first; end = first_under(end - 1)) {
    const Byte* bytes = &bytes_[(end - 1) * skeleton_node_size];
    if (letter > bytes[most_letter_at]) break;
    if (letter >= bytes[least_letter_at]) return end - 1;
  }
  return std::nullopt;
}

}  // namespace sapwood
