#include "analysis_command.hpp"

namespace sapwood::cli {

Index Source::index(const StrandOption& strand, Length only_repeats_of) const {
  Index index = open_index(strand, {.sort = {.only_repeats_of = only_repeats_of}});
  if (out_ != nullptr) note_input(index, *out_);
  begin_analysis(index.text());
  return index;
}

Text Source::text(const StrandOption& strand) const {
  Text text = open_text(strand);
  if (out_ != nullptr) note_input(text, *out_);
  begin_analysis(text);
  return text;
}

void Source::begin_analysis(const Text& text) const {
  analysis_.emplace("analysing", text.letter_count, "letters", Stage::Pace::of_loops);
}

Index Source::open_index(const StrandOption& strand, const IndexOptions& options) const {
  if (!is_one_index(paths_)) return build_index(load(strand), options);
  Index index = open_source(paths_, input_, console_);
  const Strands wanted = strand.for_alphabet(index.text().alphabet());
  if (wanted == Strands::forward || index.text().strands == Strands::both) return index;
  note_missing_strand(index.text(), wanted);
  return build_index(with_strands(index.text(), wanted), options);
}

Text Source::open_text(const StrandOption& strand) const {
  if (!is_one_index(paths_)) return load(strand);
  const Index index = open_source(paths_, input_, console_);
  const Strands wanted = strand.for_alphabet(index.text().alphabet());
  note_missing_strand(index.text(), wanted);
  return with_strands(index.text(), wanted);
}

Text Source::load(const StrandOption& strand) const {
  io::LoadOptions options = input_.for_loading(console_);
  options.strands = strand.for_alphabet(Alphabet::dna);
  Text text = io::load_text(paths_, options);
  strand.for_alphabet(text.alphabet());
  return text;
}

void Source::note_missing_strand(const Text& stored, Strands wanted) const {
  if (wanted == Strands::forward || stored.strands == Strands::both) return;
  console_.note(paths_.front() +
                " holds one strand, so the reverse strand is built for this run; "
                "'sapwood index --both-strands' stores both");
}

bool has_documents(const Text& text, Length least, const Console& console) {
  if (text.documents.size() >= least) return true;
  console.warn("nothing can be in " + io::counted(least, "document") + ", since the source has " +
               io::with_commas(text.documents.size()) +
               "; each file is one, or with --doc-per-record each record");
  return false;
}

void AnalysisCommand::declare_sources(Arguments& arguments, FileArguments& files) {
  files.declare(arguments, "SOURCE", "An index, or sequence files");
}

std::string AnalysisCommand::print(const Console& console, io::Output& out) {
  return analyse(Source(paths(), input(), console, &out), console, out);
}

}  // namespace sapwood::cli
