// The jobs that only read an index: info, check, extract and dump.

#include "sapwood/api/inspect.hpp"

#include "report/index_summary.hpp"
#include "results/results_run.hpp"
#include "sapwood/analyses/suffix_order.hpp"
#include "sources/files.hpp"
#include "write/fasta_writer.hpp"
#include "write/tables.hpp"

namespace sapwood::api {
namespace {

// `print` returns the summary.
Summary read_index(const std::string& path, io::Contents contents, const Destination& to,
                   const Job& job,
                   const std::function<std::string(const Index&, io::Output&)>& print) {
  expect_plain(to);
  return job.run([&] {
    const Index index = Index::open(path);
    OutputGuard{to.path, to.force}.expect_harmless({&path, 1}, contents);
    io::Output out(to.path, to.before_showing);
    const Stage stage("reading", index.text().letter_count, "letters", Stage::Pace::of_loops);
    Summary summary{naming_input(path, [&] { return print(index, out); })};
    out.finish();
    return summary;
  });
}

}  // namespace

Summary info(const std::string& path, const InfoOptions& options, const Destination& to,
             const Job& job) {
  return read_index(path, io::Contents::other, to, job, [&](const Index& index, io::Output& out) {
    options.json ? io::write_summary_json(index, out) : io::write_summary(index, out);
    return std::string();
  });
}

Summary check(const std::string& path, const Destination& to, const Job& job) {
  return read_index(path, io::Contents::other, to, job, [&](const Index& index, io::Output& out) {
    index.check();
    const Header& header = index.header();
    out << path << ": ok: checked " << counted(header.page_count, "page") << ", "
        << counted(header.rows, "row") << " and "
        << counted(header.shape.partitions, "stored partition") << '\n';
    return std::string();
  });
}

Summary extract(const std::string& path, const std::vector<std::string>& regions,
                const Destination& to, const Job& job) {
  return read_index(path, io::Contents::sequences, to, job,
                    [&](const Index& index, io::Output& out) {
                      const Text& text = index.text();
                      if (!regions.empty()) {
                        for (const Region& region : find_regions(text, regions, path)) {
                          io::write_fasta(text, region, out);
                        }
                        return counted(regions.size(), "region");
                      }
                      text.load();
                      for (RecordNumber record; record.value < text.records.size(); ++record) {
                        io::write_fasta(text, whole_record(text, record), out);
                      }
                      return counted(text.records.size(), "record");
                    });
}

Summary dump(const Source& source, const Destination& to, const Job& job) {
  static constexpr std::array formats = {"tsv"};
  ResultsRun run(source, to, {formats}, job);
  return run.write([&](io::Output& out) {
    const Index index = run.index(StrandChoice::forward);
    out << io::suffix_header;
    Length count = 0;
    list_suffixes(index, counting(count, [&](auto suffixes) {
                    io::write_suffixes(index.text(), suffixes, out);
                  }));
    return counted(count, "suffix");
  });
}

}  // namespace sapwood::api
