// Fills the table of syncmers, drops the frequent ones, and divides the rest into buckets.

#include "overlaps/syncmer_table.hpp"

#include <atomic>

#include "sapwood/analyses/noisy_overlaps.hpp"
#include "sapwood/base/parallel.hpp"
#include "sort/radix_partition.hpp"

namespace sapwood::detail {
namespace {

constexpr Length letters_per_scan_task = Length{1} << 20;

}  // namespace

std::vector<ReadRange> SampledReads::tasks(ReadRange reads, Length letter_count) const {
  std::vector<ReadRange> parts;
  for (std::size_t read = reads.first; read < reads.end; ++read) {
    if (parts.empty() || records[read].start - records[parts.back().first].start >= letter_count) {
      parts.push_back({read, read});
    }
    ++parts.back().end;
  }
  return parts;
}

void SampledReads::scan(std::span<const ReadRange> parts, const Visit& visit) const {
  parallel_for(parts.size(), [&](std::size_t task) {
    std::vector<Syncmer> seeds;
    for (std::size_t read = parts[task].first; read < parts[task].end; ++read) {
      sample(read, seeds);
      visit(task, read, seeds);
    }
  });
}

SyncmerTable::SyncmerTable(const SampledReads& reads, ReadRange held, Length max_copies)
    : origin_(reads.records[held.first].start) {
  fill(reads, held);
  // Seeds that are too frequent in these reads alone go first, since they would slow down the
  // look-ups that count the copies in the other reads.
  drop_frequent({}, max_copies);
  make_buckets();
  if (held.size() == reads.records.size()) return;
  drop_frequent(count_elsewhere(reads, held).span(), max_copies);
  make_buckets();
}

// A counting sort into parts, each of which is then sorted. The reads are sampled twice, to count
// and then to place, which spares a second array of seeds.
void SyncmerTable::fill(const SampledReads& reads, ReadRange held) {
  const std::vector<ReadRange> tasks = reads.tasks(held, letters_per_scan_task);
  RadixPartition partition(tasks.size(), part_count);
  reads.scan(tasks, [&](std::size_t task, std::size_t, std::span<const Syncmer> seeds) {
    const std::span<Length> counts = partition.counters(task);
    for (const Syncmer& seed : seeds) ++counts[std::uint64_t{seed.key} >> 32];
  });
  part_starts_ = partition.lay_out();
  entries_.resize(part_starts_.back() + 1);
  reads.scan(tasks, [&](std::size_t task, std::size_t read, std::span<const Syncmer> seeds) {
    const Length start = reads.records[read].start - origin_;
    const std::span<Length> next = partition.counters(task);
    for (const Syncmer& seed : seeds) {
      const std::uint64_t key = seed.key;
      entries_[next[key >> 32]++] = key << 32 | (start + seed.middle) << 1 | seed.reversed;
    }
  });
  parallel_for(part_count, [&](std::size_t part) {
    kernels::sort_keys(
        {&entries_[part_starts_[part]], part_starts_[part + 1] - part_starts_[part]});
  });
}

// Counts the copies of each key in the reads that are not held, at the index of its first entry.
Buffer<std::uint16_t> SyncmerTable::count_elsewhere(const SampledReads& reads,
                                                    ReadRange held) const {
  Buffer<std::uint16_t> counts(entries_.size());
  for (const ReadRange others : {ReadRange{0, held.first}, {held.end, reads.records.size()}}) {
    reads.scan(reads.tasks(others, letters_per_scan_task),
               [&](std::size_t, std::size_t, std::span<const Syncmer> seeds) {
                 for (std::size_t i = 0; i < seeds.size(); ++i) {
                   const std::span<const std::uint64_t> copies = copies_of(seeds, i);
                   if (copies.empty()) continue;
                   const std::atomic_ref count(
                       counts[static_cast<std::size_t>(copies.data() - entries_.data())]);
                   // Each thread can pass the limit by one, which 16 bits have room for.
                   if (count.load(std::memory_order_relaxed) <= NoisyOverlapOptions::most_copies) {
                     count.fetch_add(1, std::memory_order_relaxed);
                   }
                 }
               });
  }
  return counts;
}

void SyncmerTable::drop_frequent(std::span<const std::uint16_t> elsewhere, Length max_copies) {
  std::size_t kept = 0;
  for (std::size_t part = 0; part < part_count; ++part) {
    const std::size_t end = part_starts_[part + 1];
    for (std::size_t first = std::exchange(part_starts_[part], kept); first < end;) {
      std::size_t last = first + 1;
      while (last < end && entries_[last] >> 32 == entries_[first] >> 32) ++last;
      if (last - first + (elsewhere.empty() ? 0 : elsewhere[first]) > max_copies) first = last;
      while (first < last) entries_[kept++] = entries_[first++];
    }
  }
  part_starts_.back() = kept;
}

// Notes where the entries with each value of the top bits of a key start. A bucket holds up to
// about eight entries on average.
void SyncmerTable::make_buckets() {
  const auto bits = std::max(part_bits, static_cast<unsigned>(std::bit_width(entries_.size() / 8)));
  bucket_shift_ = Syncmer::key_bits - bits;
  buckets_.resize((std::size_t{1} << bits) + 1);
  parallel_for(part_count, [&](std::size_t part) {
    std::size_t bucket = bucket_of(part << 32);
    for (std::size_t at = part_starts_[part]; at <= part_starts_[part + 1]; ++at) {
      const std::size_t end = at < part_starts_[part + 1]
                                  ? bucket_of(part << 32 | entries_[at] >> 32) + 1
                                  : bucket_of((part + 1) << 32);
      while (bucket < end) buckets_[bucket++] = static_cast<std::uint32_t>(at);
    }
  });
  buckets_.back() = static_cast<std::uint32_t>(part_starts_.back());
}

}  // namespace sapwood::detail
