// Cuts chains into parts for the threads, and bridges or breaks each gap between two anchors.

#include "alignment/chain_alignment.hpp"

#include "alignment/gap_aligner.hpp"
#include "sapwood/base/parallel.hpp"

namespace sapwood::detail {
namespace {

// Without a limit, each of many chains along one repeat would align all of it.
constexpr Length longest_extension = 10000;

// Anchors [first, end) of a chain, each with the gap before it. The chain's first and last parts
// also extend its ends.
struct ChainPart {
  const AlignmentPath* chain;
  std::size_t first;
  std::size_t end;
};

class PartAligner {
 public:
  // The part's alignments. Unless the part starts its chain, the first of them continues the last
  // alignment of the part before.
  std::vector<AlignmentPath> paths;

  void align(const BasePair& bases, const ChainPart& part) {
    const std::vector<Anchor>& anchors = part.chain->pieces;
    paths.assign(1, {part.chain->query, part.chain->reference, part.chain->strand, {}});
    for (std::size_t i = part.first; i < part.end; ++i) {
      const Anchor& anchor = anchors[i];
      if (i > 0) {
        join(bases, anchors[i - 1], anchor);
      } else {
        const Anchor limit{anchor.query - std::min(anchor.query, longest_extension),
                           anchor.reference - std::min(anchor.reference, longest_extension), 0};
        aligner_.extend_left(bases, anchor, limit, paths.back());
      }
      paths.back().append(anchor);
    }
    if (part.end < anchors.size()) return;
    const Anchor& last = anchors.back();
    const Anchor limit{std::min(bases.query.size(), last.query_end() + longest_extension),
                       std::min(bases.reference.size(), last.reference_end() + longest_extension),
                       0};
    aligner_.extend_right(bases, last, limit, paths.back());
  }

 private:
  static bool can_bridge(const Anchor& from, const Anchor& to) {
    return to.query - from.query_end() + to.reference - from.reference_end() <= widest_bridge;
  }

  // A narrow gap is aligned end to end. A wide one is first narrowed by extending from the left
  // anchor and then from the right one. If it is still too wide, a new alignment starts after it.
  void join(const BasePair& bases, Anchor from, Anchor to) {
    if (can_bridge(from, to)) return aligner_.bridge(bases, from, to, paths.back());
    AlignmentPath ahead{paths.back().query, paths.back().reference, paths.back().strand, {}};
    from = aligner_.extend_right(bases, from, to, paths.back());
    if (!can_bridge(from, to)) to = aligner_.extend_left(bases, to, from, ahead);
    if (!can_bridge(from, to)) return paths.push_back(std::move(ahead));
    aligner_.bridge(bases, from, to, paths.back());
    for (const Anchor& piece : ahead.pieces) paths.back().append(piece);
  }

  GapAligner aligner_;
};

}  // namespace

std::vector<AlignmentPath> align_chains(const GenomePair& genomes,
                                        std::span<const AlignmentPath> chains) {
  constexpr std::size_t anchors_per_part = 512;
  std::vector<ChainPart> parts;
  for (const AlignmentPath& chain : chains) {
    for (std::size_t first = 0; first < chain.pieces.size(); first += anchors_per_part) {
      parts.push_back({&chain, first, std::min(chain.pieces.size(), first + anchors_per_part)});
    }
  }
  std::vector<AlignmentPath> paths;
  parallel_in_order<PartAligner>(
      parts.size(),
      [&](std::size_t part, PartAligner& aligner) {
        aligner.align(genomes.bases_of(*parts[part].chain), parts[part]);
      },
      [&](std::size_t part, PartAligner& aligner) {
        auto next = aligner.paths.begin();
        if (parts[part].first > 0) {
          for (const Anchor& piece : next++->pieces) paths.back().append(piece);
        }
        std::move(next, aligner.paths.end(), std::back_inserter(paths));
      });
  return paths;
}

}  // namespace sapwood::detail
