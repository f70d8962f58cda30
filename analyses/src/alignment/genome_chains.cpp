// Feeds MUMs and MEMs to the chainer, and keeps the best chain for each part of a repeat.

#include "alignment/genome_chains.hpp"

#include <algorithm>

#include "alignment/region_set.hpp"
#include "sapwood/analyses/mems.hpp"
#include "sapwood/analyses/mums.hpp"
#include "sapwood/text/text_builder.hpp"

namespace sapwood::detail {
namespace {

// Chains matches as they stream in, one strand of a query record at a time.
class MatchChainer {
 public:
  MatchChainer(const Text& query, const ChainRules& rules) : query_(query), rules_(rules) {}

  void add(std::span<const Match> matches) {
    for (const Match& match : matches) {
      if (match.query.record != record_ || match.query.strand != strand_) chain_gathered();
      record_ = match.query.record;
      strand_ = match.query.strand;
      const Length start =
          query_.position_of(match.query, match.length) - query_.start_of(record_, strand_);
      gathered_[match.reference.record].push_back({start, match.reference.start, match.length});
    }
  }

  std::vector<AlignmentPath> finish() && {
    chain_gathered();
    return std::move(paths_);
  }

 private:
  void chain_gathered() {
    for (const auto& [reference, anchors] : gathered_) {
      for (Chain& chain : chainer_.chain(anchors, rules_)) {
        paths_.push_back({record_, reference, strand_, std::move(chain.anchors)});
      }
    }
    gathered_.clear();
  }

  const Text& query_;
  ChainRules rules_;
  Chainer chainer_;
  RecordNumber record_;
  Strand strand_ = Strand::forward;
  std::map<RecordNumber, std::vector<Anchor>> gathered_;
  std::vector<AlignmentPath> paths_;
};

Text text_of_regions(const Text& text, std::span<const Region> regions) {
  TextBuilder builder({.strands = Strands::both, .mask_lowercase = text.lowercase_masked});
  builder.begin_document("regions");
  std::string letters;
  for (const Region& region : regions) {
    letters.clear();
    text.restore(region.record, region.start, region.length, letters);
    builder.begin_record("region");
    builder.append(letters);
  }
  return std::move(builder).finish_with_given_names();
}

// A repeat has a chain with each of its copies, and one is enough. So chains are taken from the
// heaviest down, and kept only if they cover enough of the query that no earlier one does.
std::vector<AlignmentPath> best_of_each_part(std::vector<AlignmentPath> chains, const Text& query) {
  std::vector<std::pair<Length, std::size_t>> ranking;
  for (const AlignmentPath& chain : chains) {
    Length letters = 0;
    for (const Anchor& piece : chain.pieces) letters += piece.length;
    ranking.emplace_back(~letters, ranking.size());
  }
  std::sort(ranking.begin(), ranking.end());
  std::vector<AlignmentPath> best;
  RegionSet covered;
  for (const auto& [rank, number] : ranking) {
    AlignmentPath& chain = chains[number];
    const Length start = chain.pieces.front().query;
    const Length end = chain.pieces.back().query_end();
    const Region span{
        chain.query,
        chain.strand == Strand::forward ? start : query.record(chain.query).length - end,
        end - start};
    if (total_length(covered.outside(span)) < shortest_alignment) continue;
    covered.add(span);
    best.push_back(std::move(chain));
  }
  return best;
}

}  // namespace

std::vector<AlignmentPath> chain_mums(const Index& reference, const Text& query,
                                      Length min_length) {
  MatchChainer chainer(query, {.min_letters = shortest_alignment});
  find_mums(reference, query, {.min_length = min_length},
            [&](std::span<const Match> matches) { chainer.add(matches); });
  return std::move(chainer).finish();
}

std::vector<AlignmentPath> chain_copies(const Index& reference, const Text& query,
                                        std::span<const Region> regions, Length min_length) {
  constexpr Length most_copies = 100;
  if (regions.empty()) return {};
  const Text parts = text_of_regions(query, regions);
  MatchChainer chainer(
      parts,
      {.max_gap = widest_bridge, .max_shift = widest_bridge, .min_letters = shortest_alignment});
  find_mems(reference, parts, {.min_length = min_length, .max_copies = most_copies},
            [&](std::span<const Match> matches) { chainer.add(matches); });
  std::vector<AlignmentPath> chains = best_of_each_part(std::move(chainer).finish(), parts);
  for (AlignmentPath& chain : chains) {
    const Region& region = regions[chain.query.value];
    const Length offset = chain.strand == Strand::forward
                              ? region.start
                              : query.record(region.record).length - region.start - region.length;
    chain.query = region.record;
    for (Anchor& piece : chain.pieces) piece.query += offset;
  }
  return chains;
}

void swap_genomes(AlignmentPath& path, Length query_length, Length reference_length) {
  std::swap(path.query, path.reference);
  const bool forward = path.strand == Strand::forward;
  for (Anchor& piece : path.pieces) {
    piece = forward ? Anchor{piece.reference, piece.query, piece.length}
                    : Anchor{reference_length - piece.reference_end(),
                             query_length - piece.query_end(), piece.length};
  }
  if (!forward) std::reverse(path.pieces.begin(), path.pieces.end());
}

}  // namespace sapwood::detail
