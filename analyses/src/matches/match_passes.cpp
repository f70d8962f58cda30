// How many slabs the rows are cut into, and the loop that loads each in turn.

#include "matches/match_passes.hpp"

#include "job/progress.hpp"
#include "sapwood/base/budget.hpp"
#include "sapwood/base/shard.hpp"

namespace sapwood::detail {
namespace {

// One slab will do if the rows fit in memory, or if there are fewer searches than pages of rows.
// Otherwise a slab takes about half of the memory to spare.
Length count_slabs(const Matcher& matcher) {
  constexpr Length most_slabs = 64;
  const std::uint64_t bytes = matcher.rows().stored_bytes();
  const std::uint64_t spare = memory_to_spare();
  if (bytes <= spare || matcher.expected_probes() < matcher.rows().page_count()) return 1;
  // The other half is for the matches. A bit for each query position marks what has been searched.
  expect_memory(2 * (bytes / most_slabs) + matcher.query().size() / 8, "matching");
  return divide_up(bytes, (spare - std::min(spare, matcher.query().size() / 8)) / 2 + 1);
}

}  // namespace

std::vector<Stretch> cut_into_tasks(std::span<const Stretch> stretches, Length size,
                                    Length length) {
  const Stretch all{Position(0), Position(size)};
  std::vector<Stretch> tasks;
  for (const Stretch& stretch : stretches.empty() ? std::span(&all, 1) : stretches) {
    const Position end = std::min(stretch.end, all.end);
    for (Position at = stretch.begin; at < end; at += length) {
      tasks.push_back({at, std::min(at + length, end)});
    }
  }
  return tasks;
}

MatchPasses::MatchPasses(const Matcher& matcher, const MatchTuning& tuning)
    : matcher_(matcher), count_(tuning.slabs > 0 ? tuning.slabs : count_slabs(matcher)) {
  count_ = std::clamp<Length>(matcher.rows().size(), 1, count_);
}

Buffer<RawMatch> MatchPasses::run(
    const std::function<void(WordRange, Buffer<RawMatch>&)>& pass) const {
  const RowTable& rows = matcher_.rows();
  const MemoryClaim claim(rows.stored_bytes() / count_);
  Stage stage("matching", count_, "passes", Stage::Pace::told);
  Buffer<RawMatch> found(Use::sequential);
  WordRange words;
  RowNumber first;
  for (Shard slab{0, count_}; slab.number < count_; ++slab.number, stage.advance(1)) {
    const RowNumber end(slab.end(rows.size()));
    // Any cuts give the same matches, so it does no harm that a word may reach past a sentinel.
    words.most = slab.is_last() ? WordRange().most
                                : matcher_.reference().window(matcher_.checked(rows.position(end)));
    if (words.most < words.least) continue;
    rows.fetch({first, end - first});
    pass(words, found);
    rows.release({first, end - first});
    if (words.most == WordRange().most) break;
    words.least = words.most + 1;
    first = end;
  }
  std::sort(found.data(), found.data() + found.size());
  return found;
}

}  // namespace sapwood::detail
