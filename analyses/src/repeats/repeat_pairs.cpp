// Lists the maximal pairs under each maximal repeat, and counts them without listing them.

#include "sapwood/analyses/repeat_pairs.hpp"

#include <array>

#include "repeats/repeat_walk.hpp"

namespace sapwood {
namespace {

// Two rows are a maximal pair if they lie under different children of a node and have different BWT
// symbols. A BWT run, that is, a range of rows with one BWT symbol, is skipped in one step, so
// every step gives a pair or comes next to one that does.
class PairWalk : public detail::RepeatWalk {
 public:
  void load(const detail::RepeatQuery& query, std::size_t part) {
    RepeatWalk::load(query, part);
    bwt_run_ends_.resize(rows().size());
    for (std::size_t row = rows().size(); row-- > 0;) {
      const bool goes_on = row + 1 < rows().size() && same_bwt_symbol(row, row + 1);
      bwt_run_ends_[row] = goes_on ? bwt_run_ends_[row + 1] : row + 1;
    }
  }

  void push_pairs(const Repeat& repeat, const detail::RepeatNode& node,
                  ResultStream<RepeatPair>& stream) const {
    const bool palindrome = repeat.copies != node.row_count();
    const std::size_t first = node.first_row();
    for (std::size_t child = 1; child < node.children.size(); ++child) {
      const std::size_t middle = node.children[child].first_row;
      const bool all_alike = bwt_run_ends_[first] >= middle;
      for (std::size_t right = middle; right < node.end_of(child);) {
        if (all_alike && same_bwt_symbol(first, right)) {
          right = bwt_run_ends_[right];
          continue;
        }
        const Place place = place_of(right, node.depth);
        for (std::size_t left = first; left < middle;) {
          const bool skip = same_bwt_symbol(left, right);
          if (!skip) push({place_of(left, node.depth), place, node.depth}, palindrome, stream);
          left = skip ? bwt_run_ends_[left] : left + 1;
        }
        ++right;
      }
    }
  }

 private:
  bool same_bwt_symbol(std::size_t one, std::size_t other) const {
    const Symbol bwt_symbol = rows()[one].suffix.bwt_symbol();
    return bwt_symbol != no_letter && bwt_symbol == rows()[other].suffix.bwt_symbol();
  }

  // With both strands, each pair occurs a second time as its reverse complement. That is under a
  // node that is not visited, unless the repeat is a palindrome, when one of the two is dropped
  // here.
  static void push(RepeatPair pair, bool palindrome, ResultStream<RepeatPair>& stream) {
    if (pair.second < pair.first) std::swap(pair.first, pair.second);
    if (palindrome) {
      const bool one_place =
          pair.first.record == pair.second.record && pair.first.start == pair.second.start;
      if (one_place || pair.first.strand == Strand::reverse) return;
    }
    pair.second.strand =
        pair.first.strand == pair.second.strand ? Strand::forward : Strand::reverse;
    pair.first.strand = Strand::forward;
    stream.push(pair);
  }

  // For each row, the end of its BWT run.
  Buffer<std::size_t> bwt_run_ends_{Use::sequential};
};

// In a subtree, any two rows with different BWT symbols are a maximal pair at their lowest common
// ancestor. If that node has at most `most_rows` rows, they are less than that many rows apart, so
// a sliding window of symbol counts gives an upper bound.
double count_pairs(std::span<const Row> rows, Length most_rows) {
  std::array<Length, 257> with_symbol{};
  double pairs = 0;
  for_each_subtree(rows, [&](std::size_t first, std::size_t end) {
    for (std::size_t row = first; row < end; ++row) {
      if (row - first >= most_rows) --with_symbol[rows[first++].suffix.bwt_symbol()];
      const Symbol bwt_symbol = rows[row].suffix.bwt_symbol();
      const Length alike = with_symbol[bwt_symbol]++;
      pairs += static_cast<double>(row - first - (bwt_symbol == no_letter ? 0 : alike));
    }
    for (std::size_t row = first; row < end; ++row) with_symbol[rows[row].suffix.bwt_symbol()] = 0;
  });
  return pairs;
}

}  // namespace

void find_repeat_pairs(const Index& index, const RepeatOptions& options,
                       const Sink<RepeatPair>& sink) {
  detail::stream_repeats<PairWalk>(detail::RepeatQuery(index, options), sink,
                                   [](const PairWalk& walk, const Repeat& repeat, const auto& node,
                                      auto& stream) { walk.push_pairs(repeat, node, stream); });
}

double estimate_repeat_pairs(const Index& index, const RepeatOptions& options) {
  struct Part {
    SubtreeRows rows;
    double pairs = 0;
  };
  const detail::RepeatQuery query(index, options);
  double pairs = 0;
  parallel_in_order<Part>(
      query.scan.parts(),
      [&](std::size_t number, Part& part) {
        query.scan.read(number, part.rows);
        part.pairs = count_pairs(part.rows.span(), std::max<Length>(options.max_copies, 1));
      },
      [&](std::size_t, const Part& part) { pairs += part.pairs; });
  return options.forward_only ? pairs : pairs / query.text.strand_count();
}

}  // namespace sapwood
