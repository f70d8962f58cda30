// Encodes rounds, marks and text as frames, and replays them in the order of the merged output.

#include "shards/result_shards.hpp"

#include "job/progress.hpp"

namespace sapwood::io {
namespace {

enum ResultFrame : std::uint64_t { round_frame, marks_frame, text_frame };
// A mark is varints: its kind, its offset, and its number or its claim.
enum MarkKind : std::uint64_t { serial_mark, claim_mark, witness_mark };

// Calls visit.text(), visit.serial() and visit.claim() for what the merged output is made of.
template <class Visitor>
class ShardReplay {
 public:
  ShardReplay(std::span<ShardReader> shards, Visitor& visit) : shards_(shards), visit_(visit) {}

  // Takes one round of all shards at a time. The losers of a contest are read too, but not
  // replayed.
  void run() {
    Length total = 0;
    for (ShardReader& shard : shards_) {
      shard.rewind();
      total += shard.size();
    }
    Stage stage("merging", total, "bytes", Stage::Pace::told);
    while (shards_.front().next_kind()) {
      std::vector<Round> rounds;
      for (ShardReader& shard : shards_) rounds.push_back(shard.read<Round>(round_frame));
      const Round* best = &*std::ranges::max_element(rounds, {}, &Round::rank);
      for (std::size_t i = 0; i < shards_.size(); ++i) {
        while (shards_[i].next_kind() == marks_frame) {
          read_text(shards_[i]);
          if (best->is_contest == 0 || best == &rounds[i]) replay_text(i);
          stage.advance(text_.size() + marks_.size());
        }
      }
    }
    for (const ShardReader& shard : shards_) shard.expect_sound(!shard.next_kind());
  }

 private:
  void read_text(ShardReader& shard) {
    marks_.resize(0);
    text_.resize(0);
    shard.read(marks_frame, marks_);
    shard.read(text_frame, text_);
  }

  // Hands over the text between the marks, and each mark at its offset.
  void replay_text(std::size_t shard) {
    const std::string_view text(text_.data(), text_.size());
    std::size_t done = 0;
    for (ByteReader marks(marks_.span()); !marks.done();) {
      const std::uint64_t kind = marks.varint();
      const std::uint64_t offset = marks.varint();
      shards_[shard].expect_sound(offset >= done && offset <= text.size());
      visit_.text(text.substr(done, offset - done));
      done = offset;
      const std::uint64_t number = marks.varint();
      if (kind == serial_mark) {
        visit_.serial(shard, number);
      } else {
        const Position begin(marks.varint());
        visit_.claim({number, {begin, begin + marks.varint()}, kind == claim_mark});
      }
    }
    visit_.text(text.substr(done));
  }

  std::span<ShardReader> shards_;
  Visitor& visit_;
  Buffer<Byte> marks_;
  Buffer<char> text_;
};

struct ClaimLister {
  const std::function<void(const Claim&)>& claim;

  void text(std::string_view /*text*/) {}
  void serial(std::size_t /*shard*/, std::uint64_t /*number*/) {}
};

// Writes the merged text. It numbers the results anew across all shards, and drops each line whose
// claim was lost.
class TextJoiner {
 public:
  TextJoiner(std::vector<bool> lost, const std::function<void(std::string_view)>& write)
      : lost_(std::move(lost)), write_(write) {}

  void text(std::string_view text) {
    if (skipping_) {
      const std::size_t line_end = text.find('\n');
      skipping_ = line_end == std::string_view::npos;
      text.remove_prefix(skipping_ ? text.size() : line_end + 1);
    }
    write_(text);
  }

  void serial(std::size_t shard, std::uint64_t number) {
    const std::pair own(shard, number);
    if (std::exchange(last_serial_, own) != own) ++serials_;
    write_(std::to_string(serials_));
  }

  void claim(const Claim& claim) { skipping_ = lost_.at(claims_++) && claim.has_line; }

 private:
  std::vector<bool> lost_;
  const std::function<void(std::string_view)>& write_;
  std::size_t claims_ = 0;
  bool skipping_ = false;
  std::pair<std::size_t, std::uint64_t> last_serial_;
  std::uint64_t serials_ = 0;
};

}  // namespace

ResultShardWriter::ResultShardWriter(const File& file, Shard shard, JobPrint job)
    : shard_(shard), job_(job) {
  begin_round(file, {.is_contest = 1});
}

void ResultShardWriter::mark(std::initializer_list<std::uint64_t> numbers) {
  Byte* end = marks_.extend(numbers.size() * max_varint_size);
  for (const std::uint64_t number : numbers) end = store_varint(end, number);
  marks_.resize(static_cast<std::size_t>(end - marks_.data()));
}

void ResultShardWriter::mark_serial(std::size_t offset, std::uint64_t number) {
  mark({serial_mark, offset, number});
}

void ResultShardWriter::mark_claim(std::size_t offset, const Claim& claim) {
  mark({claim.has_line ? claim_mark : witness_mark, offset, claim.group, claim.stretch.begin.value,
        claim.stretch.end - claim.stretch.begin});
}

void ResultShardWriter::write(const File& file, std::string_view text) {
  if (marks_.empty() && text.empty()) return;
  writer_.write(file, marks_frame, marks_.span());
  writer_.write(file, text_frame, bytes_of<char>(text));
  marks_.resize(0);
}

void ResultShardWriter::begin_round(const File& file, const Round& round) {
  writer_.write(file, round_frame, bytes_of<Round>({&round, 1}));
}

void for_each_claim(std::span<ShardReader> shards, const std::function<void(const Claim&)>& visit) {
  ClaimLister lister{visit};
  ShardReplay(shards, lister).run();
}

void merge_result_shards(std::span<ShardReader> shards, std::vector<bool> lost_claims,
                         const std::function<void(std::string_view)>& write) {
  TextJoiner joiner(std::move(lost_claims), write);
  ShardReplay(shards, joiner).run();
}

}  // namespace sapwood::io
