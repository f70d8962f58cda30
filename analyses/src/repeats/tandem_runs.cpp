// Finds the tandem repeats that the literature calls runs, or maximal repetitions.
//
// By the runs theorem (Bannai et al.), each run has a Lyndon root: a position from which the next
// lesser suffix is one period away, in suffix order or in its reverse. A stack of rising suffixes,
// compared by longest common extensions (LCEs), finds all such pairs. Pieces of the text are
// scanned in parallel with stacks of their own, and what they leave open is then settled in order.

#include "sapwood/analyses/tandem_runs.hpp"

#include <array>

#include "base/result_stream.hpp"
#include "sort/lce.hpp"
#include "text/record_finder.hpp"

namespace sapwood {
namespace {

struct FoundRun {
  Position start;
  Length length = 0;
  Length period = 0;

  friend auto operator<=>(const FoundRun&, const FoundRun&) = default;
};

struct TextPiece {
  // Index 0 is for suffix order, and 1 for its reverse. `least_so_far` are the suffixes before the
  // piece's first sentinel that are less than all before them in the piece; only these can close
  // suffixes of earlier pieces. `open` are those after its last sentinel with no lesser one later
  // in the piece.
  std::array<std::vector<Position>, 2> least_so_far;
  std::array<Buffer<Position>, 2> open;
  std::optional<Position> last_sentinel;
  std::vector<FoundRun> runs;
};

class RunFinder {
 public:
  RunFinder(const Text& text, const RepeatOptions& options, const ExtensionOptions& extension)
      : options_(options), lce_(text.letters, text.letters, extension), letters_(lce_.letters()) {}

  void scan(Position begin, Position end, TextPiece& piece) const {
    piece = {.open = std::move(piece.open)};
    for (Buffer<Position>& open : piece.open) open.resize(0);
    for (Position at = begin; at < end; ++at) {
      const Length rest = letters_.sentinel_distance(at);
      for (const bool reversed : {false, true}) {
        Buffer<Position>& open = piece.open[reversed ? 1 : 0];
        for (Position next = at; next < std::min(end, at + rest); ++next) {
          close(open, next, rest - (next - at), reversed, piece.runs);
          if (open.empty() && !piece.last_sentinel)
            piece.least_so_far[reversed ? 1 : 0].push_back(next);
          open.push_back(next);
        }
        if (at + rest < end) open.resize(0);
      }
      at += rest;
      if (at < end) piece.last_sentinel = at;
    }
  }

  // Pops the suffixes that are greater than the one at `next`, and tries each as the root of a run.
  // `rest` is the distance from `next` to the next sentinel.
  void close(Buffer<Position>& open, Position next, Length rest, bool reversed,
             std::vector<FoundRun>& runs) const {
    for (; !open.empty(); open.resize(open.size() - 1)) {
      const Position root = open.back();
      const Length shared = lce_.common_prefix(root, next, rest);
      const bool next_is_less =
          shared == rest || letters_.code(next + shared) < letters_.code(root + shared);
      if (next_is_less == reversed) return;
      consider(root, next - root, shared, runs);
    }
  }

  const LetterView& letters() const { return letters_; }

 private:
  // A run is taken at its first root, which has less than a period to its left.
  void consider(Position root, Length period, Length shared, std::vector<FoundRun>& runs) const {
    if (shared == 0 || 2 * period + shared <= options_.min_length) return;
    const Length before = shared_before(root, period);
    const Length length = before + period + shared;
    if (before == period || length < options_.min_length) return;
    if (options_.allows(length / period)) runs.push_back({root - before, length, period});
  }

  // Counts the letters just before `root` that recur a period later, up to a period of them. LCE
  // queries go forwards only, so beyond direct_length letters this takes a binary search.
  Length shared_before(Position root, Length period) const {
    const Length direct = std::min(period, options_.tuning.direct_length);
    Length low = common_suffix({&letters_, root}, {&letters_, root + period}, direct);
    if (low < direct) return low;
    for (Length high = std::min(period, root.value); low < high;) {
      const Length middle = high - (high - low) / 2;
      if (lce_(root - middle, root + period - middle, middle) == middle) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  const RepeatOptions& options_;
  Lce lce_;
  LetterView letters_;
};

// Joins the pieces in order, and hands over the runs of each stretch that has ended.
class PieceJoiner {
 public:
  PieceJoiner(const Text& text, const RunFinder& finder, const Sink<TandemRun>& sink)
      : finder_(finder), records_(text), sink_(sink) {}

  void add(const TextPiece& piece) {
    runs_.insert(runs_.end(), piece.runs.begin(), piece.runs.end());
    for (const std::size_t order : {0U, 1U}) {
      for (const Position next : piece.least_so_far[order]) {
        finder_.close(open_[order], next, finder_.letters().sentinel_distance(next), order == 1,
                      runs_);
      }
      if (piece.last_sentinel) open_[order].resize(0);
      open_[order].append(piece.open[order].span());
    }
    if (piece.last_sentinel) hand_over(*piece.last_sentinel);
  }

 private:
  void hand_over(Position sentinel) {
    std::ranges::sort(runs_);
    const auto later = std::ranges::lower_bound(runs_, sentinel, {}, &FoundRun::start);
    ResultStream<TandemRun> stream;
    stream.restart(4096, &sink_);
    for (const auto& [start, length, period] : std::span(runs_.begin(), later)) {
      if (records_.origin_of(start).strand == Strand::reverse) continue;
      stream.push({records_.place_of(start, length, Strand::forward), length, period});
    }
    stream.flush(sink_);
    runs_.erase(runs_.begin(), later);
  }

  const RunFinder& finder_;
  RecordFinder records_;
  const Sink<TandemRun>& sink_;
  std::array<Buffer<Position>, 2> open_{Buffer<Position>(Use::sequential),
                                        Buffer<Position>(Use::sequential)};
  std::vector<FoundRun> runs_;
};

}  // namespace

void find_tandem_runs(const Text& text, const RepeatOptions& options, const Sink<TandemRun>& sink,
                      const ExtensionOptions& extension) {
  const RunFinder finder(text, options, extension);
  PieceJoiner joiner(text, finder, sink);
  const Length size = options.tuning.task_size;
  // A tandem repeat can span all the letters between two sentinels, so shards are cut just after a
  // sentinel.
  const auto cut_near = [&](Length position) {
    const Position last(position - 1);
    return position == 0 ? Position(0) : last + finder.letters().sentinel_distance(last) + 1;
  };
  const Position begin = cut_near(options.shard.begin(text.letters.size));
  const Position end = cut_near(options.shard.end(text.letters.size));
  parallel_in_order<TextPiece>(
      divide_up(end - begin, size),
      [&](std::size_t task, TextPiece& piece) {
        finder.scan(begin + task * size, std::min(end, begin + (task + 1) * size), piece);
      },
      [&](std::size_t, const TextPiece& piece) { joiner.add(piece); });
}

}  // namespace sapwood
