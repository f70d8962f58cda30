// Reads sequence files of any supported format into a Text.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "sapwood/io/cram_options.hpp"
#include "sapwood/text/text_builder.hpp"

namespace sapwood::io {

/// Whether a document elsewhere has this name.
using IsTaken = std::function<bool(const std::string& name)>;

struct LoadOptions {
  /// Without one, the letters decide between DNA and protein.
  std::optional<Alphabet> alphabet;
  /// Refuses a file whose letters are plainly of another alphabet, and warns of such a record.
  bool verify_alphabet = true;
  /// Both strands are held only if the alphabet is DNA.
  Strands strands = Strands::forward;
  bool mask_lowercase = false;
  bool document_per_record = false;
  CramOptions cram;
  /// Names that documents get only if they have no other choice.
  IsTaken is_taken;
  Warn warn = [](const std::string&) {};
  /// Drops the '-' and '.' of aligned DNA or protein.
  bool drop_gaps = false;
};

/// Reads FASTA, FASTQ, GenBank, EMBL, GFF3, GFA, 2bit, SAM, BAM and CRAM files, plain or
/// compressed, each as a document; "-" is standard input. In the text alphabet, each file's bytes
/// are one record. Throws Error.
Text load_text(std::span<const std::string> paths, const LoadOptions& options);

/// Throws an Error that names `file` if its letters are plainly not of `alphabet`.
void expect_alphabet(const std::string& file, const AlphabetGuess& letters, Alphabet alphabet);

}  // namespace sapwood::io
