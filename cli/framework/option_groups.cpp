// The names and the help of the shared options.

#include "framework/option_groups.hpp"

#include "framework/status_line.hpp"

namespace sapwood::cli {

void declare_files(Arguments& arguments, api::Source& source, const std::string& name,
                   const std::string& help, bool may_be_piped) {
  arguments.positional(name, source.paths, help + (may_be_piped ? "; - is standard input" : ""),
                       false);
  arguments.group("Input");
  arguments.file("--list", source.list, "A list of more files for " + name + ", one on each line");
}

void declare_index(Arguments& arguments, std::string& path) {
  arguments.positional("INDEX", path, "A file that 'sapwood index' wrote");
}

void declare_input(Arguments& arguments, api::InputOptions& input) {
  arguments.group("Input");
  const auto take_alphabet = [&input](const std::string& word) {
    for (const Alphabet known : {Alphabet::dna, Alphabet::protein, Alphabet::text}) {
      if (word == name_of(known)) input.alphabet = known;
    }
  };
  arguments.choice("--alphabet", take_alphabet, {"auto", "dna", "protein", "text"},
                   "'text' takes a file's bytes as one record [auto]");
  arguments.flag("--mask-lowercase", input.mask_lowercase, "Let lower-case letters match nothing");
  arguments.flag("--doc-per-record", input.document_per_record, "Make each record a document");
  arguments.flag("--drop-gaps", input.drop_gaps, "Drop the - and . of aligned sequences");
  arguments.file("--cram-reference", input.cram_reference,
                 "The FASTA that CRAM input was made with");
}

void declare_strand(Arguments& arguments, api::StrandChoice& strand) {
  const auto take = [&strand](const std::string& word) {
    strand = word == "both" ? api::StrandChoice::both : api::StrandChoice::forward;
  };
  arguments.choice("--strand", take, {"both", "forward"}, "Strands to search [both, for DNA]");
}

void declare_output(Arguments& arguments, api::Destination& to) {
  to.before_showing = status_line::close;
  arguments.group("Output");
  arguments.file("-o,--output", to.path, "Write here, as BGZF if it ends in .gz [standard output]");
  declare_force(arguments, to.force);
}

void declare_force(Arguments& arguments, bool& force) {
  arguments.flag(Arguments::force_option, force, "Let the results replace a file of sequences");
}

void declare_shard(Arguments& arguments, std::optional<api::ShardOptions>& shard) {
  const auto take = [&shard, settings = arguments.settings()](Shard part) {
    shard = {part, settings()};
  };
  arguments.shard("--shard", take, "Do part I of N, and write a shard for 'sapwood merge'");
}

}  // namespace sapwood::cli
