// Takes the records of files in order, decides and verifies their alphabet, and makes the text.
#pragma once

#include <deque>

#include "job/progress.hpp"
#include "read/mixed_alphabets.hpp"
#include "read/sequence_reader.hpp"
#include "sapwood/io/load_text.hpp"
#include "text/text_joiner.hpp"

namespace sapwood::io {

/// A record's name is one word.
std::string as_record_name(std::string document);

/// What the letters of a file say about its alphabet.
struct FileLetters {
  std::string name;
  AlphabetGuess guess;
  detail::MixedAlphabets records;
};

/// How much of a file was read in another way before.
struct HeadStart {
  /// What the loader has got.
  RecordPrefix taken;
  /// What the progress has counted.
  std::uint64_t bytes = 0;
};

/// Holds batches back until their letters have shown the alphabet, and packs them from then on.
class TextLoader {
 public:
  TextLoader(const LoadOptions& options, Stage& stage);

  ReadOptions read_options(const std::string& document) const;
  /// Reads a file of any kind with one SequenceReader, and ends it.
  void read_file(const std::string& path, const std::string& document, HeadStart start = {});

  /// Nothing until the alphabet is known.
  const std::optional<TextOptions>& text_options() const { return text_options_; }
  /// Of all letters so far, while the alphabet is not known.
  const AlphabetGuess& guess() const { return guess_; }
  /// Takes guess() with the first letters of the next file added, if that leaves no doubt.
  void foresee(const AlphabetGuess& guess);

  /// Takes records that were packed elsewhere. They wait for join().
  void add(TextPart part) { parts_.push_back(std::move(part)); }
  void join();
  /// Frees one of `shares` shares of the parts that were joined last. Thread-safe. Freed one by one
  /// as new parts are made, their memory is used again, and not returned to the system and
  /// refetched.
  void free_joined(std::size_t share, std::size_t shares);
  /// Throws Error if the letters are plainly of another alphabet.
  void end_file(FileLetters file, const std::string& document, bool headerless);

  Text finish() &&;

 private:
  void take(std::optional<std::string> document, const SequenceBatch& batch);
  void start_packing();
  void verify();

  const LoadOptions& options_;
  Stage& stage_;
  AlphabetGuess guess_;
  std::deque<std::pair<std::optional<std::string>, SequenceBatch>> held_;
  std::vector<FileLetters> unverified_;
  std::optional<TextOptions> text_options_;
  std::vector<TextPart> parts_;
  std::vector<TextPart> joined_;
  std::optional<TextJoiner> joiner_;
};

/// `document` is the name of the one that begins with the batch, if one does.
TextPart packed_part(const SequenceBatch& batch, const TextOptions& options,
                     std::optional<std::string> document);

}  // namespace sapwood::io
