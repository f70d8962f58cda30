#include "analysis_command.hpp"
#include "sapwood/analyses/lz77.hpp"
#include "sapwood/io/fasta_writer.hpp"
#include "sapwood/io/phrase_table.hpp"

namespace sapwood::cli {
namespace {

class Lz77Command final : public AnalysisCommand {
 public:
  Description describe() const override {
    return {"lz77", "Parse sequences into copies of earlier letters, or undo that",
            "sapwood lz77 genome.fa --summary"};
  }

 private:
  void declare_own(Arguments& arguments) override {
    arguments.group("Parse");
    arguments.choice("--style", style_, {"triples", "factors"},
                     "triples: a copy, then a letter\nfactors: a copy or a letter");
    arguments.flag("--summary", summary_, "Print only the counts");
    arguments.flag("--decode", decode_, "Take SOURCE as a parse, and give its records back");
    arguments.choice("--strand", strand_, {"forward"}, "A parse is of one strand");
  }

  io::Contents contents() const override {
    return decode_ ? io::Contents::sequences : io::Contents::other;
  }

  void check_options() override {
    if (decode_ && summary_) throw UsageError("--decode and --summary do not go together");
  }

  std::string analyse(const Source& source, const Console& /*console*/, io::Output& out) override {
    if (decode_) return decode(out);
    const Index index = source.index({strand_});
    const Text& text = index.text();
    const Lz77Options options{style_ == "triples" ? PhraseStyle::triples : PhraseStyle::factors};
    Length count = 0;
    if (summary_) {
      parse_lz77(index, options, [&](auto phrases) { count += phrases.size(); });
      out << "#records\tletters\tphrases\n";
      out.row(text.records.size(), text.letter_count, count);
    } else {
      io::PhraseWriter writer(text, out);
      parse_lz77(index, options, counting(count, [&](auto phrases) { writer.write(phrases); }));
    }
    return io::counted(count, "phrase");
  }

  std::string decode(io::Output& out) const {
    if (paths().size() > 1) throw UsageError("--decode takes one file");
    const std::string& path = paths().front();
    if (is_index_file(path)) throw Error(path + ": is an index, and --decode takes a parse");
    io::PhraseReader reader(path);
    std::string letters;
    std::vector<std::pair<std::string, std::size_t>> starts;
    while (const std::optional<Phrase> phrase = reader.next()) {
      if (phrase->place.start == 0) starts.emplace_back(reader.name(), letters.size());
      append_phrase(*phrase, letters);
    }
    std::string summary =
        io::counted(letters.size(), "letter") + " in " + io::counted(starts.size(), "record");
    if (reader.is_text() || input().alphabet == name_of(Alphabet::text)) {
      out << letters;
      return summary;
    }
    for (std::size_t i = 0; i < starts.size(); ++i) {
      const auto& [name, start] = starts[i];
      const std::size_t end = i + 1 < starts.size() ? starts[i + 1].second : letters.size();
      io::write_fasta(name, std::string_view(letters).substr(start, end - start), out);
    }
    return summary;
  }

  std::string style_ = "triples";
  bool summary_ = false;
  bool decode_ = false;
  std::string strand_ = "forward";
};

}  // namespace

std::unique_ptr<Command> make_lz77_command() { return std::make_unique<Lz77Command>(); }

}  // namespace sapwood::cli
