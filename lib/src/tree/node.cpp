// The encoding of a node's record: its size, its depth with two flags, its own visits and its jump
// if it has them, and then its edges. All but the edges' letters are varints.

#include "tree/node.hpp"

#include <algorithm>
#include <array>

namespace sapwood {
namespace {

constexpr std::size_t most_edges = 257;
constexpr std::size_t most_record_size = (5 + 4 * most_edges) * max_varint_size;
constexpr std::size_t most_size_bytes = 2;

}  // namespace

void write_node(TreeAddress address, Length depth, Length own_visits, std::span<const Edge> edges,
                const std::optional<Jump>& jump, Buffer<Byte>& out) {
  std::array<Byte, most_record_size> body;
  const bool visited = own_visits > 0 || std::ranges::any_of(edges, std::identity(), &Edge::visits);
  Byte* end = store_varint(body.data(), depth << 2 | (visited ? 2 : 0) | (jump ? 1 : 0));
  if (visited) end = store_varint(end, own_visits);
  if (jump) {
    end = store_varint(end, jump->depth - depth);
    end = store_varint(end, jump->rows_before);
    end = store_varint(end, address - jump->target);
  }
  for (const Edge& edge : edges) {
    *end++ = edge.letter;
    end = store_varint(end, edge.rows << 2 | static_cast<unsigned>(edge.kind));
    if (edge.has_target()) end = store_varint(end, address - edge.target);
    if (edge.has_target() && visited) end = store_varint(end, edge.visits);
  }
  const auto size = static_cast<std::size_t>(end - body.data());
  Byte* record = out.extend(size + (size < 0x80 ? 1 : most_size_bytes));
  std::memcpy(store_varint(record, size), body.data(), size);
}

NodeReader::NodeReader(const Column<Byte>& tree, TreeAddress address) : address_(address) {
  ByteReader prefix(tree.slice(address, most_size_bytes));
  const std::uint64_t size = prefix.varint();
  bytes_ = ByteReader(tree.slice(address + most_size_bytes - prefix.remaining(), size));
  const std::uint64_t depth_and_flags = bytes_.varint();
  depth_ = depth_and_flags >> 2;
  visited_ = (depth_and_flags & 2) != 0;
  if (visited_) own_visits_ = bytes_.varint();
  if ((depth_and_flags & 1) != 0) {
    jump_ = Jump{depth_ + bytes_.varint(), bytes_.varint(), read_target()};
  }
}

}  // namespace sapwood
