// Builds the table of reads by two rounds of counting sort, and looks up batches of seeds in it.

#include "overlaps/read_table.hpp"

#include <array>

#include "seeds/bucket_search.hpp"
#include "sort/radix_partition.hpp"

namespace sapwood::detail {
namespace {

constexpr Length reads_per_task = Length{1} << 15;
constexpr std::size_t positions_per_batch = 512;

}  // namespace

Buffer<OrientedRead> list_reads(const Text& text, const std::function<bool(RecordNumber)>& wanted) {
  std::vector<std::uint32_t> records;
  for (RecordNumber record; record.value < text.records.size(); ++record) {
    if (wanted(record)) records.push_back(static_cast<std::uint32_t>(record.value));
  }
  const LetterView letters = text.letters.view();
  const unsigned strands = text.strand_count();
  Buffer<OrientedRead> reads(records.size() * strands);
  parallel_blocks(reads.size(), reads_per_task, [&](Length begin, Length end) {
    for (Length i = begin; i < end; ++i) {
      const RecordNumber record(records[i / strands]);
      const Strand strand = i % strands == 0 ? Strand::forward : Strand::reverse;
      const Position start = text.start_of(record, strand);
      const Length to_sentinel = letters.sentinel_distance(start);
      reads[i] = {0,           start,
                  to_sentinel, records[i / strands],
                  strand,      to_sentinel == text.record(record).length};
    }
  });
  return reads;
}

ReadTable::ReadTable(const Lce& lce, Buffer<OrientedRead> reads, Length seed_length)
    : lce_(lce),
      letters_(lce.letters()),
      dropped_bits_(64 - static_cast<unsigned>(seed_length) * letters_.letter_bits()),
      bucket_bits_(static_cast<unsigned>(std::bit_width(reads.size() / 4 + 1))),
      part_bits_(std::min(bucket_bits_, 9U)),
      filter_(bucket_bits_),
      bucket_starts_(filter_.block_count() + 1) {
  parallel_blocks(reads.size(), reads_per_task, [&](Length begin, Length end) {
    for (Length i = begin; i < end; ++i) reads[i].hash = hash_at(reads[i].start);
  });
  sort_by_seed(reads, seed_length);
}

std::uint64_t ReadTable::hash_at(Position at) const {
  return scramble(letters_.window(at) >> dropped_bits_);
}

// Deals the reads into parts by the top of their hash, and then sorts each part in the cache.
void ReadTable::sort_by_seed(const Buffer<OrientedRead>& reads, Length seed_length) {
  const std::size_t parts = std::size_t{1} << part_bits_;
  RadixPartition partition(divide_up(reads.size(), reads_per_task), parts);
  const auto for_each_read = [&](const auto& visit) {
    parallel_blocks(reads.size(), reads_per_task, [&](Length begin, Length end) {
      const std::span<Length> own = partition.counters(begin / reads_per_task);
      for (const OrientedRead& read : reads.span().subspan(begin, end - begin)) {
        if (read.letters >= seed_length) visit(read, own[read.hash >> (64 - part_bits_)]++);
      }
    });
  };
  for_each_read([](const OrientedRead&, std::size_t) {});
  const std::vector<Length> starts = partition.lay_out();
  reads_.resize(starts.back());
  for_each_read([&](const OrientedRead& read, std::size_t index) { reads_[index] = read; });
  parallel_for(parts, [&](std::size_t part) {
    sort_part(part, reads_.span().first(starts[part + 1]).subspan(starts[part]));
  });
  bucket_starts_.back() = reads_.size();
}

// Deals a part's reads into their buckets by a counting sort, and sorts each bucket by hash and
// then by letters. Parts share no bucket and no block of the filter, so they need no locks.
void ReadTable::sort_part(std::size_t part, std::span<OrientedRead> reads) {
  const std::size_t buckets = std::size_t{1} << (bucket_bits_ - part_bits_);
  const std::span<std::size_t> starts = bucket_starts_.span().subspan(part * buckets, buckets);
  for (const OrientedRead& read : reads) {
    ++bucket_starts_[bucket_of(read.hash)];
    filter_.insert(read.hash);
  }
  auto end = static_cast<std::size_t>(reads.data() - reads_.data());
  for (std::size_t& start : starts) start = end += start;
  for (const OrientedRead& read : std::vector(reads.begin(), reads.end())) {
    reads_[--bucket_starts_[bucket_of(read.hash)]] = read;
  }
  const auto precedes = [&](const OrientedRead& left, const OrientedRead& right) {
    if (left.hash != right.hash) return left.hash < right.hash;
    const int order = compare(left, right.start, right.letters);
    return order != 0 ? order < 0 : left.letters == right.letters && left.start < right.start;
  };
  for (std::size_t bucket = buckets; bucket-- > 0; end = starts[bucket]) {
    std::sort(reads_.data() + starts[bucket], reads_.data() + end, precedes);
  }
}

void ReadTable::scan(std::span<const SeedRange> ranges,
                     const std::function<void(std::span<const SeedHit>)>& visit) const {
  std::array<Candidate, positions_per_batch> candidates;
  std::array<SeedHit, positions_per_batch> hits;
  std::size_t count = 0;
  const auto flush = [&] {
    const std::size_t likely = filter(std::span(candidates).first(std::exchange(count, 0)));
    visit(std::span(hits).first(look_up(std::span(candidates).first(likely), hits.data())));
  };
  for (std::size_t range = 0; range < ranges.size(); ++range) {
    for (Position at = ranges[range].begin; at < ranges[range].end;) {
      const Position end = std::min(ranges[range].end, at + (candidates.size() - count));
      for (; at < end; ++at) {
        const std::uint64_t hash = hash_at(at);
        filter_.prefetch(hash);
        candidates[count++] = {hash, at, range};
      }
      if (count == candidates.size()) flush();
    }
  }
  flush();
}

// Moves the candidates that pass the Bloom filter to the front, and returns their number.
std::size_t ReadTable::filter(std::span<Candidate> candidates) const {
  std::size_t count = 0;
  for (const Candidate candidate : candidates) {
    candidates[count] = candidate;
    count += filter_.may_hold(candidate.hash) ? 1U : 0U;
  }
  for (std::size_t i = 0; i < count; ++i) prefetch(&bucket_starts_[bucket_of(candidates[i].hash)]);
  return count;
}

// Writes a hit for each candidate whose seed starts a read, and returns their number. The first
// loop prefetches the buckets, and the second searches them: by counting if a bucket is small, as
// most are, and by binary search if many reads share a seed.
std::size_t ReadTable::look_up(std::span<const Candidate> candidates, SeedHit* hits) const {
  constexpr std::size_t few_reads = 8;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const std::size_t* bounds = &bucket_starts_[bucket_of(candidates[i].hash)];
    hits[i].reads = {reads_.data() + bounds[0], reads_.data() + bounds[1]};
    prefetch(hits[i].reads.data());
    prefetch(hits[i].reads.data() + hits[i].reads.size() / 2);
    prefetch(reads_.data() + std::max<std::size_t>(bounds[1], 1) - 1);
  }
  std::size_t count = 0;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const auto [hash, at, range] = candidates[i];
    std::span<const OrientedRead> reads = hits[i].reads;
    if (reads.size() > few_reads) {
      reads = {std::ranges::lower_bound(reads, hash, {}, &OrientedRead::hash),
               std::ranges::upper_bound(reads, hash, {}, &OrientedRead::hash)};
    } else {
      reads = equal_range_by_counting(reads, hash, std::mem_fn(&OrientedRead::hash));
    }
    if (reads.empty()) continue;
    letters_.prefetch(reads.front().start);
    letters_.prefetch(reads.front().start + reads.front().letters);
    hits[count++] = {range, at, reads};
  }
  return count;
}

std::span<const OrientedRead> ReadTable::starting_with(const SeedHit& hit, Length length) const {
  const auto order_of = [&](const OrientedRead& read) { return compare(read, hit.at, length); };
  for (std::span<const OrientedRead> reads = hit.reads; !reads.empty();) {
    const std::size_t middle = reads.size() / 2;
    const int order = order_of(reads[middle]);
    if (order == 0) {
      return {std::ranges::lower_bound(reads.first(middle), 0, {}, order_of),
              std::ranges::upper_bound(reads.subspan(middle + 1), 0, {}, order_of)};
    }
    reads = order < 0 ? reads.subspan(middle + 1) : reads.first(middle);
  }
  return {};
}

}  // namespace sapwood::detail
