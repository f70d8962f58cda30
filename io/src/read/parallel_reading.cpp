// Reads in rounds. Each task of a round packs a piece or a whole file, and the results are then
// taken in order. Where a task has given up, TextLoader reads the rest of that file by itself.

#include "read/parallel_reading.hpp"

#include <malloc.h>

#include "parse/piece_parser.hpp"
#include "read/raw_input.hpp"
#include "read/text_loader.hpp"
#include "sapwood/base/budget.hpp"
#include "sapwood/base/parallel.hpp"

namespace sapwood::io {
namespace {

struct InputFile {
  const std::string& path;
  const std::string& document;
  // Nothing if it is read whole.
  std::optional<CutFile> cut;
  // Set by a task that gives up, so that those of the other pieces need not try.
  std::atomic<bool> untidy = false;

  // Of the tasks that were taken so far.
  HeadStart start;
  FileLetters letters;
  PieceNotes notes;
  bool ended = false;
};

struct ReadingTask {
  std::shared_ptr<InputFile> file;
  Piece piece;

  bool succeeded = false;
  std::vector<TextPart> parts;
  RecordPrefix size;
  PieceNotes notes;
  std::vector<std::string> warnings;
  bool headerless = false;
};

// What the tasks have freed would otherwise count against the budget of the work that follows.
void return_free_heap() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

// DNA whose only wildcard is N needs no look.
bool mixes_alphabets(const SequenceBatch& batch, const Text& packed) {
  const auto is_n = [](const WildcardRun& run) { return run.letter == 'N'; };
  if (packed.alphabet() == Alphabet::dna && std::ranges::all_of(packed.wildcards.all(), is_n)) {
    return false;
  }
  detail::MixedAlphabets records;
  records.add(batch);
  return records.first_unlike(packed.alphabet()).has_value();
}

class ParallelReading {
 public:
  ParallelReading(const LoadOptions& options, Stage& stage, const PieceSizes& sizes, Length total)
      : options_(options), stage_(stage), sizes_(sizes), total_(total), loader_(options, stage) {}

  // Pipes are read alone. So is a file that cannot be cut and is most of the input or too large for
  // a round, and any file while the alphabet is in doubt.
  void add_file(const std::string& path, const std::string& document) {
    constexpr Length usual_compression = 4;
    const std::shared_ptr<InputFile> file(
        new InputFile{path, document, CutFile::open(path, sizes_)});
    const std::optional<Length> size = regular_file_size(path);
    const bool shared = file->cut || (sizes_.piece > 0 && size && *size <= total_ / 2 &&
                                      *size * usual_compression <= allowance_ / 2);
    if (shared && !loader_.text_options()) foresee_alphabet(*file);
    if (!shared || !loader_.text_options()) {
      run_round();
      return loader_.read_file(path, document);
    }
    if (!file->cut) return plan({file}, *size * usual_compression);
    for (Piece piece; piece.end < file->cut->size && !file->ended;) {
      piece = file->cut->piece_from(piece.end);
      plan({file, piece}, sizes_.piece);
    }
  }

  Text finish() && {
    run_round();
    const bool ran_rounds = !std::exchange(parsers_, {}).empty();
    Text text = std::move(loader_).finish();
    if (ran_rounds) return_free_heap();
    return text;
  }

 private:
  // It says nothing, since the file is read again in its turn.
  void foresee_alphabet(const InputFile& file) {
    AlphabetGuess guess = loader_.guess();
    if (file.cut) {
      PieceParser().guess_on(*file.cut, 0, guess);
    } else {
      std::vector<std::string> unsaid;
      try_reading(file, unsaid, [&](const SequenceReader&, const SequenceBatch& batch) {
        guess.add(batch.letters);
        return !guess.settled();
      });
    }
    loader_.foresee(guess);
  }

  // Calls take(reader, batch) while it returns true. Returns whether that reached the file's end.
  template <class Take>
  bool try_reading(const InputFile& file, std::vector<std::string>& warnings,
                   const Take& take) const try {
    // Several readers of CRAM might all write the index of their reference.
    if (detail::RawInput(file.path).peek().starts_with("CRAM")) return false;
    ReadOptions options = loader_.read_options(file.document);
    options.warn = [&](const std::string& warning) { warnings.push_back(warning); };
    SequenceReader reader(file.path, options);
    for (SequenceBatch batch; reader.read(batch);) {
      if (!take(reader, batch)) return false;
    }
    return true;
  } catch (const Error&) {
    return false;
  }

  // A round has enough tasks to even out their lengths, unless memory is short.
  void plan(ReadingTask task, Length bytes) {
    constexpr Length pieces_per_thread = 8;
    constexpr Length cost_of_task = 16384;
    tasks_.push_back(std::move(task));
    planned_ += bytes + std::min<Length>(cost_of_task, sizes_.piece);
    const bool enough = planned_ >= pieces_per_thread * thread_count() * sizes_.piece &&
                        tasks_.size() >= 2 * thread_count();
    if (enough || planned_ >= allowance_) run_round();
  }

  void run_round() {
    if (tasks_.empty()) return;
    constexpr Length bytes_per_parser = Length{2} << 20;
    parsers_.resize(std::clamp<Length>(allowance_ / bytes_per_parser, 1, 2 * thread_count()));
    unpacked_ = 0;
    parallel_in_order(
        tasks_.size(), parsers_,
        [&](std::size_t i, PieceParser& parser) {
          loader_.free_joined(i, tasks_.size());
          ReadingTask& task = tasks_[i];
          task.succeeded = task.file->cut ? read_piece(task, parser) : read_whole(task);
          if (!task.succeeded) task.file->untidy = true;
        },
        [](std::size_t, PieceParser&) {});
    for (ReadingTask& task : tasks_) take(task);
    loader_.join();
    tasks_.clear();
    planned_ = 0;
    allowance_ = allowance();
  }

  bool read_piece(ReadingTask& task, PieceParser& parser) const {
    InputFile& file = *task.file;
    if (file.untidy) return false;
    const auto notes = parser.parse(*file.cut, task.piece, {.drop_gaps = options_.drop_gaps});
    if (!notes) return false;
    const SequenceBatch& batch = parser.batch();
    pack(batch, task);
    if (options_.verify_alphabet && mixes_alphabets(batch, task.parts.back().text)) return false;
    task.notes = *notes;
    task.size = {batch.starts.size(), batch.letters.size()};
    if (task.piece.begin == 0 && options_.verify_alphabet) {
      file.letters.name = file.path;
      file.letters.guess.add(batch.letters);
      parser.guess_on(*file.cut, task.piece.end, file.letters.guess);
    }
    return true;
  }

  // It gives up if the round's files unpack to much more than was planned.
  bool read_whole(ReadingTask& task) {
    InputFile& file = *task.file;
    file.letters.name = file.path;
    return try_reading(file, task.warnings, [&](const auto& reader, const SequenceBatch& batch) {
      file.letters.guess.add(batch.letters);
      if (options_.verify_alphabet) file.letters.records.add(batch);
      task.headerless = reader.headerless();
      pack(batch, task);
      stage_.advance(reader.bytes_read() - std::exchange(file.start.bytes, reader.bytes_read()));
      const Length bytes =
          batch.letters.size() + batch.headers.size() + batch.starts.size() * sizeof(Record);
      return (unpacked_ += bytes) <= 2 * allowance_;
    });
  }

  void pack(const SequenceBatch& batch, ReadingTask& task) const {
    std::optional<std::string> document;
    if (task.piece.begin == 0 && task.parts.empty()) document = task.file->document;
    task.parts.push_back(packed_part(batch, *loader_.text_options(), std::move(document)));
  }

  void take(ReadingTask& task) {
    InputFile& file = *task.file;
    if (file.ended) return;
    if (!task.succeeded || (file.cut && !take_piece(task))) {
      file.ended = true;
      task.parts.clear();
      return loader_.read_file(file.path, file.document, file.start);
    }
    for (TextPart& part : task.parts) loader_.add(std::move(part));
    if (file.cut && task.piece.end < file.cut->size) return;
    file.ended = true;
    if (file.notes.has_gaps) options_.warn(gap_warning(file.path));
    for (const std::string& warning : task.warnings) options_.warn(warning);
    loader_.end_file(std::move(file.letters), file.document, task.headerless);
  }

  // Refuses a piece that would change the line width of a record before it, or end a file that has
  // no letters.
  bool take_piece(const ReadingTask& task) {
    InputFile& file = *task.file;
    RecordPrefix& taken = file.start.taken;
    if (file.notes.lacks_width && task.notes.adds_line) return false;
    if (task.piece.end == file.cut->size && taken.letters + task.size.letters == 0) return false;
    if (task.size.records > 0) file.notes.lacks_width = task.notes.lacks_width;
    file.notes.has_gaps = file.notes.has_gaps || task.notes.has_gaps;
    taken += task.size;
    stage_.advance(task.piece.end - std::exchange(file.start.bytes, task.piece.end));
    return true;
  }

  // For the input of one round.
  static Length allowance() { return memory_to_spare() / 8; }

  const LoadOptions& options_;
  Stage& stage_;
  PieceSizes sizes_;
  Length total_;
  TextLoader loader_;
  std::vector<ReadingTask> tasks_;
  std::vector<CacheAligned<PieceParser>> parsers_;
  Length allowance_ = allowance();
  Length planned_ = 0;
  std::atomic<Length> unpacked_ = 0;
};

}  // namespace

Text read_in_parallel(std::span<const std::string> paths, std::span<const std::string> documents,
                      const LoadOptions& options, Stage& stage, const PieceSizes& sizes) {
  Length total = 0;
  for (const std::string& path : paths) total += regular_file_size(path).value_or(0);
  ParallelReading reading(options, stage, sizes, total);
  for (std::size_t i = 0; i < paths.size(); ++i) reading.add_file(paths[i], documents[i]);
  return std::move(reading).finish();
}

}  // namespace sapwood::io
