// Gathers parsed records into batches of patterns, and cuts out a shard's share of each.

#include "read/pattern_reader.hpp"

#include <algorithm>

#include "sapwood/io/load_text.hpp"

namespace sapwood::io {
namespace {

void verify(const std::string& origin, std::string_view letters, const PatternOptions& options) {
  AlphabetGuess guess;
  guess.add(letters);
  if (options.verify_alphabet) expect_alphabet(origin, guess, options.alphabet);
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

void PatternReader::open_next_file() {
  if (reader_) bytes_before_ += reader_->bytes_read();
  reader_.emplace(unopened_.front(), ReadOptions{.patterns = options_.alphabet,
                                                 .whole_records = true,
                                                 .keep_qualities = options_.keep_qualities,
                                                 .drop_gaps = options_.drop_gaps,
                                                 .cram = options_.cram,
                                                 .warn = options_.warn});
  unopened_.pop_front();
  more_ = reader_->read(next_);
  if (options_.alphabet != Alphabet::text) verify(reader_->name(), next_.letters, options_);
}

// Every shard parses all patterns, and keeps its own share of each batch. The batch grows with the
// number of shards, up to eight, so that a share does not become too small.
PatternBatch PatternReader::read() {
  const Shard shard = options_.shard;
  pieces_.resize(2 * std::min<std::size_t>(shard.count, 8));
  std::size_t records = 0;
  for (SequenceBatch& piece : pieces_) {
    piece.clear();
    if (!more_) continue;
    std::swap(piece, next_);
    records += piece.starts.size();
    more_ = reader_->read(next_);
  }
  TextBuilder builder({options_.alphabet, options_.strands});
  std::string qualities;
  std::size_t before = 0;
  for (SequenceBatch& piece : pieces_) {
    const std::size_t count = piece.starts.size();
    if (shard.count > 1) {
      for (const std::string* part : {&piece.headers, &piece.letters, &piece.qualities})
        print_.add(*part);
      piece.keep(std::clamp(shard.begin(records), before, before + count) - before,
                 std::clamp(shard.end(records), before, before + count) - before);
    }
    before += count;
    piece.append_to(builder);
    qualities += piece.qualities;
  }
  PatternBatch batch{std::move(builder).finish_with_given_names(), reader_->headerless(),
                     std::move(qualities)};
  if (!more_ && !unopened_.empty()) open_next_file();
  if (batch.qualities.empty()) return batch;
  std::size_t end = 0;
  for (const Record& record : batch.text.records.all()) {
    batch.quality_ends.push_back(end += record.length);
  }
  return batch;
}

}  // namespace sapwood::io
