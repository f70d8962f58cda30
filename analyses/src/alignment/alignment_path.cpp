// Unpacks genomes to a byte for each base, and measures paths against them.

#include "alignment/alignment_path.hpp"

#include <array>

#include "sapwood/base/parallel.hpp"

namespace sapwood::detail {
namespace {

// A byte for each position of the text: its base, or `wildcard` if it has none.
Buffer<char> spell_bases(const Text& text, char wildcard) {
  std::array<char, 256> bases{};
  std::array<char, 256> complements{};
  for (std::size_t byte = 0; byte < bases.size(); ++byte) {
    const std::optional<Code> code = read_letter(Alphabet::dna, static_cast<char>(byte));
    bases[byte] = code ? decode(Alphabet::dna, *code) : wildcard;
    complements[byte] = code ? complement_of(bases[byte]) : wildcard;
  }
  Buffer<char> spelled(text.letters.size);
  parallel_for(text.records.size(), [&](std::size_t number) {
    const RecordNumber record(number);
    const Length length = text.record(record).length;
    char* forward = &spelled[text.start_of(record, Strand::forward).value];
    parallel_blocks(length, Length{1} << 18, [&](Length begin, Length end) {
      std::string letters;
      text.restore(record, begin, end - begin, letters);
      for (Length i = begin; i < end; ++i)
        forward[i] = bases[static_cast<Byte>(letters[i - begin])];
      if (text.strands == Strands::forward) return;
      for (Length i = begin; i < end; ++i) {
        forward[2 * length - i] = complements[static_cast<Byte>(letters[i - begin])];
      }
    });
  });
  return spelled;
}

}  // namespace

void AlignmentPath::append(const Anchor& piece) {
  if (!pieces.empty() && pieces.back().query_end() == piece.query &&
      pieces.back().reference_end() == piece.reference) {
    pieces.back().length += piece.length;
  } else if (piece.length > 0) {
    pieces.push_back(piece);
  }
}

Length BasePair::matches(const Anchor& piece) const {
  const char* left = query.data() + piece.query;
  const char* right = reference.data() + piece.reference;
  Length count = 0;
  for (Length i = 0; i < piece.length; ++i) count += left[i] == right[i] ? 1 : 0;
  return count;
}

bool BasePair::is_well_founded(const AlignmentPath& path, Length min_length) const {
  constexpr Length farthest_apart = 90;
  Length letters = 0;
  Length last_end = 0;
  for (const Anchor& piece : path.pieces) {
    for (Length start = 0, end = 0; start < piece.length; start = ++end) {
      while (end < piece.length && query[piece.query + end] == reference[piece.reference + end])
        ++end;
      if (end - start < std::min(min_length, shortest_alignment)) continue;
      if (piece.query + start - last_end > farthest_apart) letters = 0;
      last_end = piece.query + end;
      letters += end - start;
      if (letters >= shortest_alignment) return true;
    }
  }
  return false;
}

GenomePair::GenomePair(const Text& reference, const Text& query)
    : reference_(reference),
      query_(query),
      reference_bases_(spell_bases(reference, 'N')),
      query_bases_(spell_bases(query, 'n')) {}

BasePair GenomePair::bases_of(const AlignmentPath& path) const {
  const Record& target = reference_.record(path.reference);
  return {{&query_bases_[query_.start_of(path.query, path.strand).value],
           query_.record(path.query).length},
          {&reference_bases_[target.start.value], target.length}};
}

Region GenomePair::in_reference(const AlignmentPath& path) const {
  const Length start = path.pieces.front().reference;
  return {path.reference, start, path.pieces.back().reference_end() - start};
}

Region GenomePair::in_query(const AlignmentPath& path) const {
  const Length start = path.pieces.front().query;
  return in_query(path, start, path.pieces.back().query_end() - start);
}

Region GenomePair::in_query(const AlignmentPath& path, Length offset, Length length) const {
  const bool forward = path.strand == Strand::forward;
  return {path.query, forward ? offset : query_.record(path.query).length - offset - length,
          length};
}

}  // namespace sapwood::detail
