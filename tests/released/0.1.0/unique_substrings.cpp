// Prints the shortest strings that occur only once in some sequences, counting both strands of DNA.
// Usage: unique_substrings FILE...

#include <iostream>
#include <map>

#include "sapwood/io/load_text.hpp"
#include "sapwood/store/index_builder.hpp"
#include "sapwood/view/tree_view.hpp"

int main(int argc, char** argv) try {
  using namespace sapwood;
  const std::vector<std::string> files(argv + 1, argv + argc);
  const Index index = build_index(io::load_text(files, {.strands = Strands::both}));
  const TreeView tree(index);

  // A string is unique as soon as its path takes the edge to a leaf.
  Length shortest = ~Length{0};
  std::map<Place, std::string> found;
  tree.top_down(tree.root(), [&](const TreeNode& node, const TreeNode& parent) {
    const Length length = tree.depth(parent) + 1;
    if (node.is_leaf() && length <= shortest && length <= tree.depth(node)) {
      if (std::exchange(shortest, length) > length) found.clear();
      found[index.text().place_of(tree.position(node), length)] = tree.label(node, 0, length);
    }
    return !node.is_leaf() && tree.depth(node) < shortest;
  });

  for (const auto& [place, letters] : found) {
    if (place.strand == Strand::reverse) continue;
    std::cout << index.text().name(place.record) << '\t' << place.start << '\t' << letters << '\n';
  }
  return std::cout.flush() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
