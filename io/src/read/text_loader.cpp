// Packs one batch of records while the next is parsed, and words the warnings about alphabets.

#include "read/text_loader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sapwood/base/parallel.hpp"
#include "write/escapes.hpp"

namespace sapwood::io {

std::string as_record_name(std::string document) {
  std::replace_if(
      document.begin(), document.end(), [](Byte byte) { return byte <= ' '; }, '_');
  return document;
}

TextPart packed_part(const SequenceBatch& batch, const TextOptions& options,
                     std::optional<std::string> document) {
  TextBuilder builder = part_builder(options);
  const bool continues = batch.letters_before(0) > 0;
  if (continues) builder.begin_record("");
  batch.append_to(builder);
  return {std::move(builder).finish_with_given_names(), continues, std::move(document)};
}

TextLoader::TextLoader(const LoadOptions& options, Stage& stage)
    : options_(options), stage_(stage) {
  if (options.alphabet) start_packing();
}

ReadOptions TextLoader::read_options(const std::string& document) const {
  return {.headerless_name = as_record_name(document),
          .drop_gaps = options_.drop_gaps,
          .cram = options_.cram,
          .warn = options_.warn};
}

void TextLoader::read_file(const std::string& path, const std::string& document, HeadStart start) {
  join();
  SequenceReader reader(path, read_options(document));
  FileLetters file{reader.name()};
  std::optional<std::string> starts_document;
  if (start.taken.records == 0) starts_document = document;
  SequenceBatch batch;
  SequenceBatch next;
  const auto take_batch = [&] {
    if (options_.verify_alphabet) file.records.add(batch);
    if (start.taken.records > 0 && start.taken.records <= batch.starts.size()) {
      joiner_->set_last_line_width(batch.starts[start.taken.records - 1].line_width);
    }
    batch.drop(start.taken);
    take(std::exchange(starts_document, std::nullopt), batch);
  };
  for (bool more = reader.read(batch); more; std::swap(batch, next)) {
    file.guess.add(batch.letters);
    reader.unpack_ahead_of([&] { parallel_pair(take_batch, [&] { more = reader.read(next); }); });
    const std::uint64_t bytes = std::max(start.bytes, reader.bytes_read());
    stage_.advance(bytes - std::exchange(start.bytes, bytes));
  }
  end_file(std::move(file), document, reader.headerless());
}

void TextLoader::foresee(const AlphabetGuess& guess) {
  if (!guess.settled() || guess.is_doubtful()) return;
  guess_ = guess;
  start_packing();
}

void TextLoader::join() {
  if (parts_.empty()) return;
  joined_ = std::exchange(parts_, {});
  joiner_->append(joined_);
}

void TextLoader::free_joined(std::size_t share, std::size_t shares) {
  for (std::size_t i = share; i < joined_.size(); i += shares) joined_[i] = {};
}

void TextLoader::end_file(FileLetters file, const std::string& document, bool headerless) {
  if (headerless) {
    options_.warn(fmt::format("{}: the first line is no header, so the sequence is named '{}'",
                              file.name, as_record_name(document)));
  }
  unverified_.push_back(std::move(file));
  if (joiner_) verify();
}

Text TextLoader::finish() && {
  start_packing();
  verify();
  join();
  joined_.clear();
  return std::move(*joiner_).finish(options_.warn);
}

void TextLoader::take(std::optional<std::string> document, const SequenceBatch& batch) {
  if (!joiner_) guess_.add(batch.letters);
  if (guess_.settled()) start_packing();
  if (!joiner_) {
    held_.emplace_back(std::move(document), batch);
    return;
  }
  add(packed_part(batch, *text_options_, std::move(document)));
  join();
}

void TextLoader::start_packing() {
  if (joiner_) return;
  if (!options_.alphabet && guess_.is_doubtful()) {
    options_.warn(fmt::format(
        "the letters could be DNA or protein, and are read as {}; --alphabet says which",
        guess_.best() == Alphabet::dna ? "DNA" : "protein"));
  }
  const Alphabet alphabet = options_.alphabet.value_or(guess_.best());
  text_options_ = {alphabet, alphabet == Alphabet::dna ? options_.strands : Strands::forward,
                   options_.mask_lowercase, options_.document_per_record};
  joiner_.emplace(*text_options_);
  for (; !held_.empty(); held_.pop_front()) take(held_.front().first, held_.front().second);
}

void TextLoader::verify() {
  const Alphabet alphabet = text_options_->alphabet;
  for (const FileLetters& file : std::exchange(unverified_, {})) {
    if (!options_.verify_alphabet) continue;
    expect_alphabet(file.name, file.guess, alphabet);
    const std::optional<std::string>& record = file.records.first_unlike(alphabet);
    if (!record) continue;
    const bool dna = alphabet == Alphabet::dna;
    options_.warn(fmt::format(
        "{}: mixes DNA and protein: the record '{}' looks like {}, but all are read as {}; "
        "split the file, or give --alphabet",
        file.name, as_utf8(*record), dna ? "protein" : "DNA", dna ? "DNA" : "protein"));
  }
}

}  // namespace sapwood::io
