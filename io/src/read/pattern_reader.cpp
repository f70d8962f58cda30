// Gathers parsed records into batches of patterns, and cuts out a shard's share of each.

#include "read/pattern_reader.hpp"

#include <algorithm>

#include "sapwood/base/budget.hpp"
#include "sapwood/io/load_text.hpp"

namespace sapwood::io {
namespace {

void verify(const std::string& origin, std::string_view letters, const PatternOptions& options) {
  AlphabetGuess guess;
  guess.add(letters);
  if (options.verify_alphabet) expect_alphabet(origin, guess, options.alphabet);
}

ReadOptions read_options_for(const PatternOptions& options) {
  return {.patterns = options.alphabet,
          .whole_records = true,
          .keep_qualities = options.keep_qualities,
          .drop_gaps = options.drop_gaps,
          .cram = options.cram,
          .warn = options.warn};
}

PatternBatch packed_patterns(std::span<const SequenceBatch> batches,
                             const PatternOptions& options) {
  TextBuilder builder({options.alphabet, options.strands});
  std::string qualities;
  for (const SequenceBatch& batch : batches) {
    batch.append_to(builder);
    qualities += batch.qualities;
  }
  PatternBatch packed{std::move(builder).finish_with_given_names(), false, std::move(qualities)};
  if (packed.qualities.empty()) return packed;
  std::size_t end = 0;
  for (const Record& record : packed.text.records.all()) {
    packed.quality_ends.push_back(end += record.length);
  }
  return packed;
}

}  // namespace

PatternBatch make_patterns(std::span<const std::string> patterns, const PatternOptions& options) {
  TextBuilder builder({options.alphabet, options.strands});
  for (const std::string& pattern : patterns) {
    const std::string origin = "pattern '" + pattern + "'";
    if (pattern.empty()) throw Error(origin + ": it is empty");
    if (options.alphabet != Alphabet::text) {
      const auto wrong = std::find_if_not(pattern.begin(), pattern.end(), is_sequence_letter);
      if (wrong != pattern.end())
        throw Error(origin + ": it may hold only letters, '*', '-' and '.'");
      verify(origin, pattern, options);
    }
    builder.begin_record(pattern);
    std::string letters = pattern;
    if (options.drop_gaps && options.alphabet != Alphabet::text) std::erase_if(letters, is_gap);
    builder.append(letters);
  }
  return {std::move(builder).finish_with_given_names(), true};
}

PatternReader::PatternReader(std::span<const std::string> paths, PatternOptions options)
    : options_(std::move(options)), unopened_(paths.begin(), paths.end()) {
  open_next_file();
}

// The first batch is read even of a file that is then cut, for its warnings and its alphabet.
void PatternReader::open_next_file() {
  if (reader_) bytes_before_ = bytes_read();
  const std::string path = std::move(unopened_.front());
  unopened_.pop_front();
  reader_.emplace(path, read_options_for(options_));
  cut_bytes_ = 0;
  taken_ = {};
  more_ = reader_->read(next_);
  if (options_.alphabet == Alphabet::text) return;
  verify(reader_->name(), next_.letters, options_);
  if (options_.shard.count == 1) cut_ = CutFile::open(path, options_.pieces);
}

PatternBatch PatternReader::read() {
  while (cut_ && parsed_.empty()) parse_pieces();
  if (parsed_.empty()) parsed_.push_back(read_batches());
  PatternBatch batch = std::move(parsed_.front());
  parsed_.pop_front();
  if (file_is_done() && !unopened_.empty()) open_next_file();
  return batch;
}

// Pieces take more memory than reader_ does, so it takes over if there is little.
void PatternReader::parse_pieces() {
  constexpr std::uint64_t spare_bytes_per_byte = 24;
  const std::size_t most = std::min<std::uint64_t>(
      memory_to_spare() / spare_bytes_per_byte / cut_->sizes.piece, 2 * thread_count());
  if (most == 0) return leave_pieces();
  std::vector<Piece> pieces = {cut_->piece_from(cut_bytes_)};
  while (pieces.size() < most && pieces.back().end < cut_->size) {
    pieces.push_back(cut_->piece_from(pieces.back().end));
  }
  parsers_.resize(std::min(most, thread_count()));
  std::vector<std::optional<PatternBatch>> batches(pieces.size());
  parallel_in_order(
      pieces.size(), parsers_,
      [&](std::size_t i, PieceParser& parser) {
        const auto notes = parser.parse(*cut_, pieces[i], read_options_for(options_));
        if (notes && !notes->has_gaps) batches[i] = packed_patterns({&parser.batch(), 1}, options_);
      },
      [](std::size_t, PieceParser&) {});
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (!batches[i]) return leave_pieces();
    const Text& text = batches[i]->text;
    taken_ += {text.records.size(), text.letter_count};
    cut_bytes_ = pieces[i].end;
    if (text.records.size() > 0) parsed_.push_back(std::move(*batches[i]));
  }
  if (cut_bytes_ < cut_->size) return;
  // Only reader_ can say what is wrong with a file that has no letters.
  if (taken_.letters == 0) return leave_pieces();
  cut_.reset();
  more_ = false;
}

// Brings reader_ to where the pieces have ended.
void PatternReader::leave_pieces() {
  cut_.reset();
  for (next_.drop(taken_); more_ && next_.empty(); next_.drop(taken_)) more_ = reader_->read(next_);
}

// Every shard parses all patterns, and keeps its own share of each batch. The batch grows with the
// number of shards, up to eight, so that a share does not become too small.
PatternBatch PatternReader::read_batches() {
  const Shard shard = options_.shard;
  batches_.resize(2 * std::min<std::size_t>(shard.count, 8));
  std::size_t records = 0;
  for (SequenceBatch& batch : batches_) {
    batch.clear();
    if (!more_) continue;
    std::swap(batch, next_);
    records += batch.starts.size();
    reader_->unpack_ahead_of([&] { more_ = reader_->read(next_); });
  }
  std::size_t before = 0;
  for (SequenceBatch& batch : batches_) {
    if (shard.count == 1) break;
    const std::size_t count = batch.starts.size();
    for (const std::string* part : {&batch.headers, &batch.letters, &batch.qualities})
      print_.add(*part);
    batch.keep(std::clamp(shard.begin(records), before, before + count) - before,
               std::clamp(shard.end(records), before, before + count) - before);
    before += count;
  }
  PatternBatch packed = packed_patterns(batches_, options_);
  packed.whole_names = reader_->headerless();
  return packed;
}

}  // namespace sapwood::io
