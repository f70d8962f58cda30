// Packs one batch of records while the next is parsed, and decides and verifies the alphabet.

#include "sapwood/io/load_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "base/file.hpp"
#include "base/wording.hpp"
#include "job/progress.hpp"
#include "read/document_names.hpp"
#include "read/file_list.hpp"
#include "read/mixed_alphabets.hpp"
#include "read/sequence_reader.hpp"
#include "sapwood/base/parallel.hpp"
#include "write/escapes.hpp"

namespace sapwood::io {
namespace {

// A record's name is one word.
std::string as_record_name(std::string document) {
  std::replace_if(
      document.begin(), document.end(), [](Byte byte) { return byte <= ' '; }, '_');
  return document;
}

// Holds batches back until their letters have shown the alphabet, and packs them from then on.
class Loader {
 public:
  explicit Loader(const LoadOptions& options) : options_(options), alphabet_(options.alphabet) {}

  void add_file(const std::string& path, const std::string& document, Stage& stage) {
    SequenceReader reader(path, {.headerless_name = as_record_name(document),
                                 .drop_gaps = options_.drop_gaps,
                                 .cram = options_.cram,
                                 .warn = options_.warn});
    Length bytes_read = 0;
    FileLetters file{reader.name()};
    std::optional<std::string> starts_document = document;
    SequenceBatch batch;
    SequenceBatch next;
    for (bool more = reader.read(batch); more; std::swap(batch, next)) {
      file.letters.add(batch.letters);
      parallel_pair(
          [&] {
            if (options_.verify_alphabet) file.records.add(batch);
            take(std::exchange(starts_document, std::nullopt), batch);
          },
          [&] { more = reader.read(next); });
      stage.advance(reader.bytes_read() - bytes_read);
      bytes_read = reader.bytes_read();
    }
    if (reader.headerless()) {
      options_.warn(fmt::format("{}: the first line is no header, so the sequence is named '{}'",
                                reader.name(), as_record_name(document)));
    }
    unverified_.push_back(std::move(file));
    if (builder_) verify();
  }

  Text finish() && {
    start_packing();
    verify();
    return std::move(*builder_).finish(options_.warn);
  }

 private:
  struct FileLetters {
    std::string name;
    AlphabetGuess letters;
    detail::MixedAlphabets records;
  };

  void take(const std::optional<std::string>& document, const SequenceBatch& batch) {
    if (!builder_) guess_.add(batch.letters);
    if (alphabet_ || guess_.settled()) start_packing();
    if (builder_) return pack(document, batch);
    held_.emplace_back(document, batch);
  }

  void start_packing() {
    if (builder_) return;
    if (!alphabet_ && guess_.is_doubtful()) {
      options_.warn(fmt::format(
          "the letters could be DNA or protein, and are read as {}; --alphabet says which",
          guess_.best() == Alphabet::dna ? "DNA" : "protein"));
    }
    alphabet_ = alphabet_.value_or(guess_.best());
    builder_.emplace(TextOptions{*alphabet_,
                                 alphabet_ == Alphabet::dna ? options_.strands : Strands::forward,
                                 options_.mask_lowercase, options_.document_per_record});
    for (; !held_.empty(); held_.pop_front()) pack(held_.front().first, held_.front().second);
  }

  void pack(const std::optional<std::string>& document, const SequenceBatch& batch) {
    if (document) builder_->begin_document(*document);
    batch.append_to(*builder_);
  }

  void verify() {
    for (const FileLetters& file : std::exchange(unverified_, {})) {
      if (!options_.verify_alphabet) continue;
      expect_alphabet(file.name, file.letters, *alphabet_);
      const std::optional<std::string>& record = file.records.first_unlike(*alphabet_);
      if (!record) continue;
      const bool dna = alphabet_ == Alphabet::dna;
      options_.warn(fmt::format(
          "{}: mixes DNA and protein: the record '{}' looks like {}, but all are read as {}; "
          "split the file, or give --alphabet",
          file.name, as_utf8(*record), dna ? "protein" : "DNA", dna ? "DNA" : "protein"));
    }
  }

  const LoadOptions& options_;
  std::optional<Alphabet> alphabet_;
  AlphabetGuess guess_;
  std::deque<std::pair<std::optional<std::string>, SequenceBatch>> held_;
  std::vector<FileLetters> unverified_;
  std::optional<TextBuilder> builder_;
};

void add_raw_file(const std::string& path, const std::string& document, TextBuilder& builder,
                  Stage& stage) {
  const File file = File::open_to_read(path);
  builder.begin_document(document);
  builder.begin_record(as_record_name(document));
  Bytes bytes(std::size_t{1} << 17);
  while (const std::size_t count = file.read(bytes)) {
    builder.append({reinterpret_cast<const char*>(bytes.data()), count});
    stage.advance(count);
  }
}

}  // namespace

Text load_text(std::span<const std::string> paths, const LoadOptions& options) {
  const std::vector<std::string> names = document_names(paths, options.is_taken);
  Stage stage(
      "reading " + (names.size() == 1 ? as_ascii(names.front()) : counted(names.size(), "file")),
      total_size(paths), "bytes", Stage::Pace::told);
  if (options.alphabet == Alphabet::text) {
    TextBuilder builder({.alphabet = Alphabet::text});
    for (std::size_t i = 0; i < paths.size(); ++i) add_raw_file(paths[i], names[i], builder, stage);
    return std::move(builder).finish(options.warn);
  }
  Loader loader(options);
  for (std::size_t i = 0; i < paths.size(); ++i) loader.add_file(paths[i], names[i], stage);
  return std::move(loader).finish();
}

void expect_alphabet(const std::string& file, const AlphabetGuess& letters, Alphabet alphabet) {
  if (!letters.rules_out(alphabet)) return;
  const bool dna = alphabet == Alphabet::dna;
  throw Error(fmt::format(
      "{}: the letters look like {}, but the other sequences are {}; --alphabet {} overrides this",
      file, dna ? "protein" : "DNA", dna ? "DNA" : "protein", name_of(alphabet)));
}

}  // namespace sapwood::io
