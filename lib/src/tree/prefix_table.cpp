// Filling the table, by one walk over the top of the tree.

#include "tree/prefix_table.hpp"

#include "sapwood/base/parallel.hpp"
#include "tree/skeleton.hpp"

namespace sapwood::detail {
namespace {

constexpr unsigned most_table_bits = 24;
// Prefixes this short are shared out among threads.
constexpr unsigned most_shared_bits = 6;

}  // namespace

PrefixTable::PrefixTable(const SuffixTree& tree, Length most_entries)
    : bits_(bits_per_letter(tree.letters.alphabet)) {
  while (length_ * bits_ < most_table_bits && most_entries >> (length_ + 1) * bits_ != 0) ++length_;
  entries_.resize(std::size_t{1} << length_ * bits_);
  fill(tree, 0, 0, Descent::from_root(tree));
}

// Fills the entries that begin with `prefix`, whose `known` letters lead to `descent`.
void PrefixTable::fill(const SuffixTree& tree, std::size_t prefix, unsigned known,
                       Descent descent) {
  if (descent.kind == EdgeKind::partition) {
    const Skeleton skeleton(tree.records, descent.target);
    descent.kind = EdgeKind::node;
    descent.target = skeleton[skeleton.root()].node;
  }
  if (!descent.at_record() || known == length_) {
    const unsigned free_bits = (length_ - known) * bits_;
    const Entry entry{(descent.rows.first.value & position_mask) |
                          descent.parting << position_bits |
                          std::uint64_t{static_cast<Byte>(descent.kind)} << kind_shift,
                      descent.at_record() ? descent.target : descent.rows.count};
    std::fill_n(&entries_[prefix << free_bits], std::size_t{1} << free_bits, entry);
    return;
  }
  const NodeReader node(tree.records, descent.target);
  const auto fill_letter = [&](std::size_t letter) {
    Descent next = descent;
    if (node.depth() == known) take_edge(node, static_cast<Code>(letter), next);
    fill(tree, prefix << bits_ | letter, known + 1, next);
  };
  const std::size_t letters = std::size_t{1} << bits_;
  if (known * bits_ < most_shared_bits && (length_ - known) * bits_ > 8) {
    parallel_for(letters, fill_letter);
  } else {
    for (std::size_t letter = 0; letter < letters; ++letter) fill_letter(letter);
  }
}

}  // namespace sapwood::detail
