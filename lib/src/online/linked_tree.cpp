// Adding and removing leaves and nodes, while each inner node keeps its vouchers.

#include "sapwood/online/linked_tree.hpp"

namespace sapwood::detail {

Handle LinkedTree::child(Handle node, Symbol letter) const {
  const Handle first = nodes_[node].first_child;
  for (Handle at = first; at != no_handle && nodes_[at].symbol != no_letter;
       at = Siblings::after(nodes_, first, at)) {
    if (nodes_[at].symbol == letter) return at;
  }
  return no_handle;
}

void LinkedTree::append_children(Handle node, std::vector<Handle>& out) const {
  const Handle first = nodes_[node].first_child;
  for (Handle at = first; at != no_handle; at = Siblings::after(nodes_, first, at)) {
    out.push_back(at);
  }
}

void LinkedTree::attach(Handle node, Handle parent, Symbol symbol) {
  nodes_[node].parent = parent;
  nodes_[node].symbol = symbol;
  Siblings::push_back(nodes_, nodes_[parent].first_child, node);
  if (symbol == no_letter) {
    ended_[key_of(parent, nodes_[node].suffix.segment)] = node;
  } else {
    nodes_[parent].first_child = node;
  }
}

void LinkedTree::detach(Handle node) {
  const Node& own = nodes_[node];
  Siblings::erase(nodes_, nodes_[own.parent].first_child, node);
  if (own.symbol == no_letter) ended_.erase(key_of(own.parent, own.suffix.segment));
}

void LinkedTree::vouch(Handle leaf, Handle node) {
  nodes_[leaf].vouched = node;
  Vouchers::push_back(nodes_, nodes_[node].first_voucher, leaf);
}

void LinkedTree::release(Handle leaf) {
  Vouchers::erase(nodes_, nodes_[nodes_[leaf].vouched].first_voucher, leaf);
}

void LinkedTree::add_leaf(Handle parent, Symbol symbol, SegmentSuffix suffix) {
  const Handle leaf = nodes_.add({.suffix = suffix});
  attach(leaf, parent, symbol);
  vouch(leaf, parent);
}

Handle LinkedTree::split_edge(Handle below, std::uint32_t depth, Symbol symbol) {
  const Handle middle = nodes_.add({.depth = depth});
  detach(below);
  attach(middle, nodes_[below].parent, nodes_[below].symbol);
  attach(below, middle, symbol);
  return middle;
}

void LinkedTree::remove_leaf(Handle leaf) {
  const Handle parent = nodes_[leaf].parent;
  const Handle vouched = nodes_[leaf].vouched;
  release(leaf);
  if (vouched != parent) {
    const Handle spare = nodes_[parent].first_voucher;
    release(spare);
    vouch(spare, vouched);
  }
  detach(leaf);
  nodes_.drop(leaf);
  if (parent == root || nodes_[parent].first_voucher != no_handle) return;
  const Handle only_child = nodes_[parent].first_child;
  detach(only_child);
  detach(parent);
  attach(only_child, nodes_[parent].parent, nodes_[parent].symbol);
  nodes_.drop(parent);
}

}  // namespace sapwood::detail
