#include "analysis_command.hpp"

#include <filesystem>

#include "sapwood/io/index_summary.hpp"
#include "sapwood/store/index_builder.hpp"

namespace sapwood::cli {

Index Source::index(const StrandOption& strand) const {
  if (!is_one_index(paths_)) return build_index(load(strand));
  Index index = open_source(paths_, input_, console_);
  const Strands wanted = strand.for_alphabet(index.text().alphabet());
  if (wanted == Strands::forward || index.text().strands == Strands::both) return index;
  note_missing_strand(index.text(), wanted);
  return build_index(with_strands(index.text(), wanted));
}

Text Source::text(const StrandOption& strand) const {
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

void AnalysisCommand::declare(Arguments& arguments) {
  arguments.positional("SOURCE", paths_, "An index, or sequence files");
  declare_own(arguments);
  input_.declare(arguments);
  output_.declare(arguments);
  arguments.choice("--format", format_, formats().names,
                   formats().help + " [" + default_format() + "]");
}

void AnalysisCommand::warn_if_named_otherwise(const Console& console) const {
  std::filesystem::path name = output_.path;
  if (name.extension() == ".gz") name = name.stem();
  std::string named = name.extension().string().erase(0, 1);
  if (named == "fa" || named == "fna" || named == "faa") named = "fasta";
  if (named == "gff") named = "gff3";
  const std::vector<std::string> names = formats().names;
  if (named == format_ || named == "tsv" || std::ranges::count(names, named) == 0) return;
  console.warn(output_.path + " is written as " + format_ + "; for " + named + ", add --format " +
               named);
}

void AnalysisCommand::run(const Console& console) {
  const bool format_given = !format_.empty();
  if (!format_given) format_ = default_format();
  check_options();
  if (!format_given) warn_if_named_otherwise(console);
  expect_readable(paths_);
  io::Output out = output_.open(paths_);
  naming_damage(paths_.front(), [&] { analyse(Source(paths_, input_, console), console, out); });
  out.finish();
}

}  // namespace sapwood::cli
