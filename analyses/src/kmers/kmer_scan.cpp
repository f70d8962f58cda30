// Groups the rows of a part by k-mer, and keeps the canonical k-mers whose counts are wanted.

#include "kmers/kmer_scan.hpp"

#include <stdexcept>

#include "sapwood/base/budget.hpp"
#include "tree/suffix_tree.hpp"

namespace sapwood::detail {
namespace {

LetterView load_within_budget(const Letters& letters) {
  expect_memory(letters.bytes_to_load(), "counting k-mers");
  return letters.view();
}

}  // namespace

std::strong_ordering compare_with_reverse(const LetterView& letters, Position at, Length length) {
  for (Length done = 0; done < length; done += 32) {
    const Length count = std::min<Length>(length - done, 32);
    const Length unused = 64 - 2 * count;
    const std::uint64_t own = letters.window(at + done) >> unused;
    const std::uint64_t other =
        reverse_complement_word(letters.window(at + (length - done - count))) << unused >> unused;
    if (own != other) return own <=> other;
  }
  return std::strong_ordering::equal;
}

KmerScan::KmerScan(const Index& index, const KmerOptions& options)
    : table_(index.tree().rows),
      options_(options),
      letters_(load_within_budget(index.text().letters)),
      both_strands_(index.text().strands == Strands::both && !options.forward_only),
      skips_reverse_(index.text().strands == Strands::both && options.forward_only),
      records_(index.text()) {
  if (options.length == 0) throw std::invalid_argument("k must be at least 1");
  options_.min_count = std::max<Length>(options.min_count, 1);
  table_.load_directory();
}

Length KmerScan::counted(Position row) const {
  expect_intact(row.value < letters_.size(), "a row lies outside the text");
  return skips_reverse_ && records_.origin_of(row).strand == Strand::reverse ? 0 : 1;
}

// The rows of a part's last k-mer may go on beyond the part. This counts them, in steps that
// double.
void KmerScan::finish_last(KmerRows& last, Buffer<Row>& rows) const {
  for (Length step = 16; last.rows.end().value < table_.size(); step *= 2) {
    step = std::min(step, options_.tuning.task_size);
    rows.resize(std::min(step, table_.size() - last.rows.end().value));
    table_.read(last.rows.end(), rows.span());
    for (const Row row : rows.span()) {
      if (row.lcp() < options_.length) return;
      last.kmer.count += counted(row.position());
      ++last.rows.count;
    }
  }
}

// With both strands, a k-mer's rows are all places of it and of its reverse complement.
bool KmerScan::accept(KmerRows& found) const {
  Kmer& kmer = found.kmer;
  if (letters_.sentinel_distance(kmer.letters, options_.length) < options_.length) return false;
  if (both_strands_) {
    const std::strong_ordering order =
        compare_with_reverse(letters_, kmer.letters, options_.length);
    if (order > 0) return false;
    found.palindrome = order == 0;
    if (found.palindrome) kmer.count /= 2;
  }
  return kmer.count >= options_.min_count && kmer.count <= options_.max_count;
}

// The first loop groups rows by their LCPs alone. The second needs the letters of each k-mer, which
// lie all over the text, so it prefetches them.
std::span<const KmerRows> KmerScan::read(std::size_t part, Scratch& scratch) const {
  RowNumber number(part * options_.tuning.task_size);
  scratch.rows.resize(std::min(options_.tuning.task_size, table_.size() - number.value));
  table_.read_once(number, scratch.rows.span());
  std::vector<KmerRows>& kmers = scratch.kmers;
  kmers.clear();
  for (const Row row : scratch.rows.span()) {
    if (row.lcp() < options_.length) {
      // K-mers that are too rare are dropped here, before they cost a look at the text.
      if (!kmers.empty() && kmers.back().kmer.count < options_.min_count) kmers.pop_back();
      kmers.push_back({{row.position(), 0}, {number, 0}});
    }
    ++number;
    if (kmers.empty()) continue;
    kmers.back().kmer.count += counted(row.position());
    ++kmers.back().rows.count;
  }
  if (!kmers.empty()) finish_last(kmers.back(), scratch.rows);
  constexpr std::size_t ahead = 24;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < kmers.size(); ++i) {
    if (i + ahead < kmers.size()) letters_.prefetch_with_sentinel(kmers[i + ahead].kmer.letters);
    KmerRows found = kmers[i];
    const bool accepted = accept(found);
    kmers[kept] = found;
    kept += accepted ? 1 : 0;
  }
  return std::span(kmers).first(kept);
}

std::span<const Place> KmerScan::places(const KmerRows& kmer, Scratch& scratch) const {
  std::vector<Place>& places = scratch.places;
  places.clear();
  table_.for_each_position(kmer.rows, [&](Position at) {
    expect_intact(at.value < letters_.size(), "a row lies outside the text");
    const Origin origin = records_.origin_of(at);
    if (origin.strand == Strand::reverse && (skips_reverse_ || kmer.palindrome)) return;
    places.push_back(
        records_.place_of(origin.start(options_.length), options_.length, origin.strand));
  });
  std::sort(places.begin(), places.end());
  return places;
}

}  // namespace sapwood::detail
