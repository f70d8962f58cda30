#include "match_command.hpp"

#include "sapwood/io/mummer_writer.hpp"
#include "sapwood/io/tables.hpp"
#include "sapwood/store/index_builder.hpp"

namespace sapwood::cli {
namespace {

// How many matches there will be, if the rest of the query is like its part up to `last`.
double projected(Length count, const Text& query, const Match& last) {
  // Each start has at most one MUM, so only MEMs can ever be judged too many.
  constexpr Length least_evidence = 1'000'000;
  const Length done = query.position_of(last.query, last.length).value;
  if (count < std::max(least_evidence, 2 * done)) return 0;
  return static_cast<double>(count) * static_cast<double>(query.letters.size) /
         static_cast<double>(done);
}

}  // namespace

void MatchCommand::declare(Arguments& arguments) {
  arguments.positional("REFERENCE", reference_, "An index, or one sequence file");
  arguments.positional("QUERY", queries_, "Sequence files, or one index");
  arguments.group("Matches");
  declare_own(arguments);
  strand_.declare(arguments);
  input_.declare(arguments);
  output_.declare(arguments);
  arguments.choice("--format", format_, {"paf", "mummer"}, "'mummer' is as mummer -b -c -F");
}

void MatchCommand::run(const Console& console) {
  std::vector<std::string> inputs = queries_;
  inputs.push_back(reference_);
  expect_readable(inputs);
  io::Output out = output_.open(inputs);
  naming_damage(reference_, [&] {
    const Index reference = open_reference(console);
    print(reference, load_query(reference.text().alphabet(), console), console, out);
  });
  out.finish();
}

Index MatchCommand::open_reference(const Console& console) const {
  Index index = open_source({&reference_, 1}, input_, console);
  if (index.text().strands == Strands::forward) return index;
  console.note(reference_ + " holds both strands; indexing its forward strand for this run");
  return build_index(with_strands(index.text(), Strands::forward));
}

Text MatchCommand::load_query(Alphabet alphabet, const Console& console) const {
  const Strands strands = strand_.for_alphabet(alphabet);
  if (!is_one_index(queries_)) {
    io::LoadOptions options = input_.for_loading(console);
    options.alphabet = alphabet;
    options.strands = strands;
    // Strict uniqueness is within a query file.
    options.document_per_record = false;
    return io::load_text(queries_, options);
  }
  const std::string& path = queries_.front();
  const Index index = Index::open(path);
  input_.expect_same_as(index.text(), path);
  if (index.text().alphabet() != alphabet) {
    throw Error(path + ": holds " + std::string(name_of(index.text().alphabet())) + ", but " +
                reference_ + " holds " + std::string(name_of(alphabet)));
  }
  return naming_damage(path, [&] { return with_strands(index.text(), strands); });
}

void MatchCommand::print(const Index& reference, const Text& query, const Console& console,
                         io::Output& out) const {
  std::optional<io::MummerWriter> writer;
  if (format_ == "mummer") writer.emplace(reference.text(), query, out);
  const Length usual = reference.text().letter_count + query.letters.size;
  Length count = 0;
  bool warned = false;
  find(reference, query, [&](std::span<const Match> matches) {
    count += matches.size();
    if (!warned && !matches.empty()) {
      warned = console.warn_if_huge(projected(count, query, matches.back()), "matches at this rate",
                                    usual, "--max-copies or a greater -l cuts it down");
    }
    writer ? writer->write(matches) : io::write_paf(reference.text(), query, matches, out);
  });
  if (writer) writer->finish();
}

}  // namespace sapwood::cli
