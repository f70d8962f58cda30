// Files that are read in tiny pieces, or many at once, give what one reader gives: the same text,
// the same warnings and the same error.

#include "read/parallel_reading.hpp"

#include <htslib/bgzf.h>

#include "job/progress.hpp"
#include "parse/piece_parser.hpp"
#include "read/text_loader.hpp"
#include "support/reader_fixture.hpp"
#include "write/search_lines.hpp"

namespace sapwood::test {
namespace {

std::string stored_columns(const Text& text) {
  std::string all = std::to_string(text.letter_count) + ' ' + std::to_string(text.letters.size) +
                    ' ' + std::to_string(static_cast<int>(text.name_style));
  Text::for_each_column(text, [&](const auto& column) {
    const ByteSpan bytes = bytes_of(column.all());
    all.append("|").append(bytes.begin(), bytes.end());
  });
  return all;
}

// Stretches of each way of writing, which borders will cut.
std::string stretchy_letters(Random& random, std::size_t size, bool protein = false) {
  std::string letters;
  while (letters.size() < size) {
    const char* kind = random.pick({"ACGT", "ACGT", "acgt", "N", "n", "ACGU", "ACG", "NR."});
    letters += random.letters(protein ? "MKLVPEQXakl*" : kind, random.between(1, 150));
  }
  return letters.substr(0, size);
}

std::string tidy_file(Random& random, bool fastq, bool protein = false) {
  const std::string end = random.one_in(3) ? "\r\n" : "\n";
  const std::size_t width = fastq ? 9999 : random.pick<std::size_t>({7, 30, 9999});
  std::string file;
  for (std::size_t count = random.between(2, 20); count > 0; --count) {
    const std::string name = "r" + std::to_string(random.below(200));
    const std::string letters =
        stretchy_letters(random, count == 1 ? 500 : random.pick({0U, 1U, 40U, 700U}), protein);
    file += (fastq ? '@' : '>') + name + " x" + end;
    for (std::size_t at = 0; at < letters.size(); at += width)
      file += letters.substr(at, width) + end;
    if (!fastq) continue;
    file += (letters.empty() ? end : "") + '+' + (random.one_in(2) ? name : "") + end;
    file += random.letters("@+I>", letters.size()) + end;
  }
  return random.one_in(3) ? file.substr(0, file.size() - end.size()) : file;
}

void make_odd(Random& random, std::string& file) {
  using namespace std::string_literals;
  const std::size_t at = random.below(file.size());
  const std::size_t line = file.rfind('\n', at) + 1;
  if (random.one_in(8)) return file.resize(at);
  file.insert(random.one_in(2) ? at : line,
              random.pick({"\n"s, "\r"s, " "s, "-"s, "7"s, "\0"s, ">"s, "@"s, "+"s, ">\n"s,
                           "; note\n"s, "@w\nAC\nGT\n+\n@I\n+I\n"s, "@w\nAC\n+v\nII\n"s,
                           ">p\nMKLVPEQMKLVPEQ\n"s, '>' + std::string(300, 'h') + '\n'}));
}

std::string in_bgzf_blocks(Random& random, std::string_view text) {
  std::string packed;
  std::string block(BGZF_MAX_BLOCK_SIZE, '\0');
  for (bool more = true; more;) {
    more = !text.empty();
    const std::string_view part = text.substr(0, random.one_in(20) ? 0 : random.between(1, 1500));
    std::size_t size = block.size();
    EXPECT_EQ(bgzf_compress(block.data(), &size, part.data(), part.size(), 0), 0);
    packed.append(block, 0, size);
    text.remove_prefix(part.size());
  }
  return packed;
}

std::string odd_file(Random& random, bool protein) {
  std::string file = tidy_file(random, random.one_in(3), protein);
  if (random.one_in(2)) make_odd(random, file);
  if (!random.one_in(4)) return file;
  file = in_bgzf_blocks(random, file);
  if (random.one_in(8)) file.erase(random.below(file.size()), random.pick({1U, 99999U}));
  return file;
}

io::PieceSizes tiny_pieces(Random& random) {
  return {random.between(50, 900), random.pick<std::size_t>({1, 5, 80, 2000})};
}

class InPieces : public Reader {
 protected:
  // The warnings, and then the text or the error.
  static std::string outcome(const std::vector<std::string>& paths, io::LoadOptions options,
                             const io::PieceSizes& sizes, unsigned threads) {
    std::string all;
    options.warn = [&](const std::string& warning) { all += warning + '\n'; };
    const std::string error = error_of([&] {
      with_threads(threads, [&] {
        Stage stage("reading", 0, "bytes", Stage::Pace::told);
        const Text text = io::read_in_parallel(paths, paths, options, stage, sizes);
        all += stored_columns(text);
      });
    });
    return all + error;
  }

  static std::string pattern_outcome(io::PatternOptions options, const io::PieceSizes& sizes) {
    std::string warnings;
    std::string patterns;
    std::string qualities;
    options.warn = [&](const std::string& warning) { warnings += warning + '\n'; };
    options.pieces = sizes;
    const std::vector<std::string> paths = {"a", "b"};
    const std::string error = error_of([&] {
      for (io::PatternReader reader(paths, options); !reader.done();) {
        const io::PatternBatch batch = reader.read();
        patterns += spelled(batch.text);
        for (RecordNumber i; i.value < batch.text.records.size(); ++i) {
          qualities += batch.qualities_of(i);
        }
      }
    });
    return warnings + (error == "no error" ? patterns + qualities : error);
  }
};

// Otherwise the tests below could pass with one reader doing everything.
TEST_F(InPieces, TidyFilesNeedNoOtherReader) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const std::string text = tidy_file(random, seed % 2 == 0);
    write("a", seed % 3 == 0 ? in_bgzf_blocks(random, text) : text);
    const auto file = io::CutFile::open("a", {random.between(50, 400), 20});
    ASSERT_TRUE(file) << seed;
    io::PieceParser parser;
    std::string letters;
    for (io::Piece piece; piece.end < file->size; letters += parser.batch().letters) {
      piece = file->piece_from(piece.end);
      ASSERT_TRUE(parser.parse(*file, piece, {})) << seed;
    }
    io::SequenceBatch whole;
    io::SequenceReader("a", {}).read(whole);
    ASSERT_EQ(letters, whole.letters) << seed;
  }
}

TEST_F(InPieces, OddFilesLoadAsWithOneReader) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const bool protein = random.one_in(6);
    std::vector<std::string> paths = {"a", "b", "c"};
    paths.resize(random.between(1, 3));
    for (const std::string& path : paths) write(path, odd_file(random, protein));
    io::LoadOptions options{.verify_alphabet = !random.one_in(3),
                            .strands = random.pick({Strands::forward, Strands::both}),
                            .mask_lowercase = random.one_in(3),
                            .document_per_record = random.one_in(3),
                            .drop_gaps = random.one_in(3)};
    if (random.one_in(4)) {
      // Enough letters to settle the alphabet.
      write("a", ">long\n" + stretchy_letters(random, 20000, protein));
    } else {
      options.alphabet = protein ? Alphabet::protein : Alphabet::dna;
    }
    io::PieceSizes sizes = tiny_pieces(random);
    if (random.one_in(5)) sizes.piece = 5000;
    // A record's alphabet is judged by its first 1,000 letters.
    if (options.verify_alphabet) sizes.margin = 2000;
    ASSERT_EQ(outcome(paths, options, sizes, 1 + seed % 3), outcome(paths, options, {0}, 1))
        << seed;
  }
}

TEST_F(InPieces, OddPatternsAreReadAsByOneReader) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    Random random(seed);
    for (const char* path : {"a", "b"}) write(path, odd_file(random, false));
    const io::PatternOptions options{.keep_qualities = true, .drop_gaps = random.one_in(2)};
    ASSERT_EQ(pattern_outcome(options, tiny_pieces(random)), pattern_outcome(options, {0})) << seed;
  }
}

TEST_F(InPieces, GzipIsUnpackedAheadWithTheSameOutcome) {
  write("plain", repeated(">r\n" + repeated("ACGTTGCAAC\n", 110'000), 2'500'000));
  const std::string packed = output_of("gzip -1 < plain");
  for (const std::string& bytes : {packed, packed.substr(0, packed.size() * 9 / 10)}) {
    write("a", bytes);
    EXPECT_TRUE(outcome({"a"}, {}, {}, 3) == outcome({"a"}, {}, {}, 1));
  }
}

TEST_F(InPieces, HitsAreWrittenInOrderHoweverManyAndLongTheirLines) {
  write("in.fa", ">a\nACGT\n");
  const Text text = load({"in.fa"});
  for (const std::size_t name_size : {1U, 2000U}) {
    const std::vector names = {std::string(name_size, 'A')};
    const io::PatternBatch patterns = io::make_patterns(names, {});
    std::string expected;
    io::Output out("hits");
    io::SearchLines lines(text, out);
    for (Length start = 0; start < (name_size == 1 ? 70'000 : 1500); ++start) {
      const Hit hit{RecordNumber(0), {RecordNumber(0), start}};
      lines.write(patterns, {&hit, 1});
      expected += "a\t" + std::to_string(start) + '\t' + std::to_string(start + name_size) + '\t' +
                  names[0] + "\t0\t+\n";
    }
    lines.end_batch(patterns);
    out.finish();
    EXPECT_TRUE(read("hits") == expected) << name_size;
  }
}

TEST(TextJoiner, MakesTheTextOfOneBuilder) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const TextOptions options{.strands = random.pick({Strands::forward, Strands::both}),
                              .mask_lowercase = random.one_in(2)};
    TextBuilder builder(options);
    builder.begin_document("d");
    std::vector<TextPart> parts;
    parts.push_back(io::packed_part({}, options, "d"));
    for (int part = 0; part < 20; ++part) {
      io::SequenceBatch batch;
      if (part > 0) batch.letters = stretchy_letters(random, random.below(200));
      for (std::size_t count = part == 0 ? 1 : random.below(3); count > 0; --count) {
        batch.start_record("r" + std::to_string(random.below(99)));
        batch.letters += stretchy_letters(random, random.pick({0U, 1U, 64U, 150U}));
      }
      // Long enough to be cut where the reverse strand is made, and by with_strands().
      if (seed < 4 && part == 9) batch.letters += stretchy_letters(random, 400'000);
      batch.append_to(builder);
      parts.push_back(io::packed_part(batch, options, {}));
    }
    const Warn ignore = [](const std::string&) {};
    const std::string expected = stored_columns(std::move(builder).finish(ignore));
    with_threads(3, [&] {
      TextJoiner joiner(options);
      joiner.append(parts);
      const Text text = std::move(joiner).finish(ignore);
      EXPECT_TRUE(stored_columns(text) == expected) << seed;
      const Strands other = options.strands == Strands::both ? Strands::forward : Strands::both;
      EXPECT_TRUE(stored_columns(with_strands(with_strands(text, other), options.strands)) ==
                  expected)
          << seed;
    });
  }
}

}  // namespace
}  // namespace sapwood::test
