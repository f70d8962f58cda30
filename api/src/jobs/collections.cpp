// Multi-MUMs and document counts, from paths to results.

#include "sapwood/api/collections.hpp"

#include "plots/synteny_plot.hpp"
#include "results/advice.hpp"
#include "results/results_run.hpp"
#include "sapwood/analyses/document_counts.hpp"
#include "sapwood/analyses/multi_mums.hpp"
#include "sapwood/analyses/outliers.hpp"
#include "write/escapes.hpp"
#include "write/repeat_writer.hpp"
#include "write/tables.hpp"

namespace sapwood::api {
namespace {

void name_outliers(const Index& index, const RepeatOptions& options, const Job& job) {
  constexpr std::size_t most_named = 5;
  const Text& text = index.text();
  if (text.documents.size() < 3) return;
  const std::vector<DocumentNumber> outliers = find_outliers(index, options);
  const Length others = text.documents.size() - outliers.size();
  if (others >= options.min_copies) return;
  std::string names;
  for (std::size_t i = 0; i < std::min(outliers.size(), most_named); ++i) {
    names += (i == 0 ? "'" : ", '") + io::as_utf8(text.document_name(outliers[i])) + "'";
  }
  if (outliers.size() > most_named)
    names += " and " + with_commas(outliers.size() - most_named) + " more";
  const bool one = outliers.size() == 1;
  job.note(names + (one ? " shares" : " share") +
           " next to nothing with most genomes, which leaves few matches or none; leave " +
           (one ? "it" : "them") + " out, or give --min-docs " + std::to_string(others));
}

std::string print_multi_mums(const MultimumsOptions& asked, ResultsRun& run, io::Output& out) {
  const Job& job = run.job();
  const Index index = run.index(run.strand(), asked.min_length);
  const Text& text = index.text();
  const RepeatOptions options{
      .min_length = asked.min_length,
      .min_copies = asked.min_documents == 0 ? text.documents.size() : asked.min_documents,
      .forward_only = run.forward_only(),
      .shard = out.shard()};
  io::RepeatWriter writer(text, io::repeat_format(run.format()), io::RepeatWriter::copy_header, out,
                          "conserved_region");
  std::optional<io::SyntenyPlot> plot;
  if (run.plots()) plot.emplace(text);
  Length count = 0;
  Length letters = 0;
  if (has_documents(text, std::max<Length>(options.min_copies, 2), job)) {
    find_multi_mums(index, options, [&](std::span<const RepeatCopy> copies) {
      for (const RepeatCopy& copy : copies) {
        count += copy.number == 1 ? 1 : 0;
        letters += copy.length;
      }
      writer.write(copies);
      if (plot) plot->add(copies);
    });
    if (letters < text.letter_count / 100 && !run.is_shard() && !job.quiet()) {
      name_outliers(index, options, job);
    }
  }
  if (plot) plot->write(run.plot_file());
  return counted(count, "multi-MUM") + " in " + counted(text.documents.size(), "document");
}

// For each number of documents, the longest string of all shards wins, and then the first.
void enter_contests(const Text& text, std::span<const SharedString> longest, io::Output& out) {
  for (Length documents = 2; documents <= text.documents.size(); ++documents) {
    if (longest.empty() || longest.front().documents != documents) {
      out.begin_round({.is_contest = 1});
      continue;
    }
    const SharedString& own = longest.front();
    out.begin_round({1, {own.length, ~text.position_of(own.place, own.length).value}});
    io::write_shared_strings(text, longest.first(1), out);
    longest = longest.subspan(1);
  }
}

std::string print_longest_shared(const Index& index, const DocumentCountOptions& options,
                                 const ResultsRun& run, io::Output& out) {
  out << io::shared_string_header;
  std::vector<SharedString> longest;
  if (has_documents(index.text(), std::max<Length>(options.min_documents, 2), run.job())) {
    longest = find_longest_shared(index, options.repeats);
  }
  std::erase_if(longest,
                [&](const SharedString& one) { return one.documents < options.min_documents; });
  run.is_shard() ? enter_contests(index.text(), longest, out)
                 : io::write_shared_strings(index.text(), longest, out);
  return counted(longest.size(), "shared string");
}

std::string print_document_counts(const DoccountOptions& asked, ResultsRun& run, io::Output& out) {
  DocumentCountOptions options{{.forward_only = run.forward_only(), .shard = out.shard()}};
  if (asked.min_length > 0 || asked.longest)
    options.repeats.min_length = std::max<Length>(asked.min_length, 1);
  const Index index = run.index(run.strand(), asked.longest ? 0 : options.repeats.min_length);
  const Text& text = index.text();
  options.min_documents = asked.min_documents == 0 ? text.documents.size() : asked.min_documents;
  if (asked.longest) return print_longest_shared(index, options, run, out);
  io::RepeatWriter writer(text, io::RepeatFormat::tsv, io::RepeatWriter::document_count_header,
                          out);
  Length count = 0;
  if (has_documents(text, options.min_documents, run.job())) {
    count_documents(index, options, counting(count, [&](auto found) { writer.write(found); }));
  }
  return counted(count, "repeat");
}

}  // namespace

Summary multimums(const Source& source, const MultimumsOptions& options, const Destination& to,
                  const Job& job) {
  ResultsRun run(
      source, to,
      {.formats = MultimumsOptions::formats,
       .has_plot = true,
       .shard_settings = settings_of("multimums", options.min_length, options.min_documents)},
      job);
  return run.write([&](io::Output& out) { return print_multi_mums(options, run, out); });
}

Summary doccount(const Source& source, const DoccountOptions& options, const Destination& to,
                 const Job& job) {
  ResultsRun run(source, to,
                 {.formats = DoccountOptions::formats,
                  .shard_settings = settings_of("doccount", options.min_length,
                                                options.min_documents, options.longest)},
                 job);
  return run.write([&](io::Output& out) { return print_document_counts(options, run, out); });
}

}  // namespace sapwood::api
