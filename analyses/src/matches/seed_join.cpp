// The hash table of the query's seeds, and the scan of the reference that looks up and extends
// them.

#include "matches/seed_join.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "sapwood/base/budget.hpp"
#include "seeds/bloom_filter.hpp"

namespace sapwood::detail {
namespace {

// Work is counted in extensions. Matches are charged more, which bounds their memory.
constexpr Length work_per_match = 8;
constexpr Length letters_per_work = 256;

// A hash table of the words (k-mers that fill a machine word) that start at multiples of `step` in
// the query. A key is a word's hash with the seed's number in place of the low bits, so one sort of
// plain integers builds the table.
//
// Keys keep only part of a hash, so hits must be verified; ReadTable and SyncmerTable trust theirs.
class QueryWords {
 public:
  static constexpr std::uint64_t bytes_per_word = 20;

  QueryWords(const LetterView& query, Length step)
      : step_(step),
        number_mask_(std::bit_ceil(divide_up(query.size(), step)) - 1),
        filter_(static_cast<unsigned>(std::bit_width(number_mask_ / 4 | 1))),
        starts_(filter_.block_count() + 1) {
    const Length width = query.letters_per_word();
    for (Position at; at.value < query.size(); at += step) {
      if (query.sentinel_distance(at, width) < width) continue;
      keys_.push_back(hash_of(query.window(at)) | at.value / step);
    }
    kernels::sort_keys(keys_.span());
    for (const std::uint64_t key : keys_.span()) {
      filter_.insert(key & ~number_mask_);
      ++starts_[bucket_of(key) + 1];
    }
    std::partial_sum(starts_.data(), starts_.data() + starts_.size(), starts_.data());
  }

  std::uint64_t hash_of(std::uint64_t word) const { return scramble(word) & ~number_mask_; }

  bool may_hold(std::uint64_t hash) const { return filter_.may_hold(hash); }
  void prefetch_start(std::uint64_t hash) const { prefetch(&starts_[bucket_of(hash)]); }
  void prefetch_keys(std::uint64_t hash) const {
    prefetch(keys_.data() + starts_[bucket_of(hash)]);
  }

  // Appends a pair for each seed with this hash. A few of those seeds may have other letters.
  void find(std::uint64_t hash, Position in_reference, std::vector<RawMatch>& pairs) const {
    const std::uint64_t* end = keys_.data() + starts_[bucket_of(hash) + 1];
    const std::uint64_t* key = std::lower_bound(keys_.data() + starts_[bucket_of(hash)], end, hash);
    for (; key != end && (*key ^ hash) <= number_mask_; ++key) {
      pairs.push_back({Position((*key & number_mask_) * step_), in_reference});
    }
  }

 private:
  std::size_t bucket_of(std::uint64_t hash) const { return filter_.block_of(hash); }

  Length step_;
  std::uint64_t number_mask_;
  BloomFilter filter_;
  Buffer<std::uint32_t> starts_;
  Buffer<std::uint64_t> keys_;
};

class SeedJoin {
 public:
  SeedJoin(const LetterView& reference, const LetterView& query, Length min_length, Length allowed)
      : reference_(reference),
        query_(query),
        min_length_(min_length),
        step_(min_length - query.letters_per_word() + 1),
        allowed_(allowed),
        words_(query, step_) {}

  bool gave_up() const { return work_.load(std::memory_order_relaxed) > allowed_; }

  // Looks up the reference's words that start in [begin, end). Most of them fail the Bloom filter,
  // so a block of positions is filtered first, with no branch on the outcome. Each later step is
  // then taken for all that passed, so that their cache misses overlap.
  void scan(Position begin, Position end, std::vector<RawMatch>& matches) {
    constexpr Length block_size = 512;
    constexpr std::size_t pairs_at_once = 256;
    const LetterView letters = reference_;
    std::array<Position, block_size> hits;
    std::vector<RawMatch> pairs;
    const auto hash_at = [&](Position at) { return words_.hash_of(letters.window(at)); };
    for (Position at = letters.skip_sentinels(begin); at < end && !gave_up();) {
      const Length to_sentinel = letters.sentinel_distance(at);
      if (to_sentinel < letters.letters_per_word()) {
        at = letters.skip_sentinels(at + to_sentinel);
        continue;
      }
      const Position last =
          at + std::min({block_size, end - at, to_sentinel - letters.letters_per_word() + 1});
      std::size_t count = 0;
      for (; at < last; ++at) {
        hits[count] = at;
        count += static_cast<unsigned>(words_.may_hold(hash_at(at)));
      }
      const std::span<const Position> likely(hits.data(), count);
      for (const Position hit : likely) words_.prefetch_start(hash_at(hit));
      for (const Position hit : likely) words_.prefetch_keys(hash_at(hit));
      for (const Position hit : likely) {
        if (gave_up()) return;
        words_.find(hash_at(hit), hit, pairs);
        if (pairs.size() >= pairs_at_once) extend(pairs, matches);
      }
    }
    extend(pairs, matches);
  }

 private:
  // Extends each pair both ways, and empties `pairs`. A match that reaches a whole step to the left
  // holds an earlier seed, and is left to that one, so no match is found twice.
  void extend(std::vector<RawMatch>& pairs, std::vector<RawMatch>& matches) {
    Length work = pairs.size();
    for (const RawMatch& pair : pairs) query_.prefetch(pair.query);
    for (const RawMatch& pair : pairs) {
      const LetterCursor left{&query_, pair.query};
      const LetterCursor right{&reference_, pair.reference};
      if (work > allowed_) break;
      if (left.window() != right.window()) continue;
      const Length before = common_suffix(left, right, step_);
      work += before / letters_per_work;
      if (before == step_) continue;
      const Length length =
          before +
          common_prefix(left, right,
                        reference_.sentinel_distance(right.at, query_.sentinel_distance(left.at)));
      work += length / letters_per_work;
      if (length < min_length_) continue;
      matches.push_back({left.at - before, right.at - before, length});
      work += work_per_match;
    }
    work_.fetch_add(work, std::memory_order_relaxed);
    pairs.clear();
  }

  LetterView reference_;
  LetterView query_;
  Length min_length_;
  Length step_;
  Length allowed_;
  QueryWords words_;
  // On a cache line of its own: it is written while the members above are read.
  alignas(64) std::atomic<Length> work_ = 0;
};

}  // namespace

std::optional<Buffer<RawMatch>> join_seeds(const LetterView& reference, const LetterView& query,
                                           Length min_length, const MatchTuning& tuning) {
  if (min_length < query.letters_per_word() + tuning.least_join_step - 1) return std::nullopt;
  const Length words = query.size() / (min_length - query.letters_per_word() + 1) + 1;
  const Length allowed = tuning.join_patience * reference.size();
  const std::uint64_t bytes =
      words * QueryWords::bytes_per_word + 2 * allowed / work_per_match * sizeof(RawMatch);
  if (words > allowed || words >> 32 != 0 || bytes > memory_to_spare()) return std::nullopt;
  SeedJoin join(reference, query, min_length, allowed);
  const Length task_size = 64 * tuning.segment_length;
  Buffer<RawMatch> all;
  parallel_in_order<std::vector<RawMatch>>(
      divide_up(reference.size(), task_size),
      [&](std::size_t task, std::vector<RawMatch>& matches) {
        matches.clear();
        join.scan(Position(task * task_size),
                  Position(std::min(reference.size(), (task + 1) * task_size)), matches);
      },
      [&](std::size_t, const std::vector<RawMatch>& matches) { all.append(matches); });
  if (join.gave_up()) return std::nullopt;
  std::sort(all.data(), all.data() + all.size());
  return all;
}

}  // namespace sapwood::detail
