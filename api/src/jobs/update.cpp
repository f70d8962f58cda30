// The jobs that change an index file: add, remove, adapt and compact.

#include <unordered_set>

#include "base/wording.hpp"
#include "job/progress.hpp"
#include "sapwood/api/index.hpp"
#include "sapwood/text/region.hpp"
#include "sapwood/update/index_writer.hpp"
#include "sources/files.hpp"
#include "sources/opener.hpp"
#include "write/escapes.hpp"

namespace sapwood::api {
namespace {

struct Change {
  // What was done, for the summary.
  std::string deed;
  Commit commit;
};

Summary change_index(const std::string& path, const Job& job,
                     const std::function<Change(IndexWriter&)>& change) {
  return job.run([&] {
    const Stage stage("updating", 0, "", Stage::Pace::of_loops);
    IndexWriter writer(path);
    const auto [deed, commit] = naming_damage(path, [&] { return change(writer); });
    return Summary{path + ": " + deed + "; wrote " + counted(commit.bytes_written, "byte") +
                   (commit.rebuilt ? " as a new file" : " in place")};
  });
}

// Reads files as those of `present` were read, and gives their documents names that it lacks.
Text load_additions(std::span<const std::string> paths, const Text& present,
                    io::LoadOptions options) {
  options.alphabet = present.alphabet();
  options.strands = present.strands;
  options.mask_lowercase = present.lowercase_masked;
  options.document_per_record = present.name_style == NameStyle::document;
  std::unordered_set<std::string_view> taken;
  present.load_records();
  for (DocumentNumber number;
       number.value < present.documents.size() && !options.document_per_record; ++number) {
    taken.insert(present.document_name(number));
  }
  options.is_taken = [&](const std::string& name) { return taken.contains(name); };
  return io::load_text(paths, options);
}

}  // namespace

Summary add(const std::string& path, const Source& source, const Job& job) {
  const std::vector<std::string> paths = listed_paths(source, "FILE");
  return change_index(path, job, [&](IndexWriter& writer) -> Change {
    expect_readable(with_list(paths, source));
    if (is_one_index(paths)) {
      throw Error(paths.front() + ": is an index; 'sapwood extract' gives its sequences");
    }
    const Opener opener(source.input, job);
    const Text& present = writer.index().text();
    opener.expect_read_alike(present, path);
    const io::LoadOptions options = opener.load_options();
    const Text text = load_additions(paths, present, options);
    const NameStyle style = present.name_style;
    const Commit commit = writer.add(text, options.warn);
    if (style == NameStyle::plain && commit.name_style == NameStyle::qualified) {
      job.note("documents now share a record name, so every name is printed as document#name");
    }
    std::string deed = "added " + counted(text.letter_count, "letter") + " in " +
                       counted(text.records.size(), "record");
    if (commit.documents.size() == 1) deed += " as '" + io::as_field(commit.documents[0]) + "'";
    return {deed, commit};
  });
}

Summary remove(const std::string& path, const RemoveOptions& options, const Job& job) {
  if (options.names.empty()) throw UsageError("name the records or documents to remove");
  return change_index(path, job, [&](IndexWriter& writer) -> Change {
    const Text& text = writer.index().text();
    const std::vector<RecordNumber> records =
        find_records(text, options.names, options.documents, path);
    Length letters = 0;
    for (const RecordNumber record : records) letters += text.record(record).length;
    return {"removed " + counted(letters, "letter") + " in " + counted(records.size(), "record"),
            writer.remove(records)};
  });
}

Summary adapt(const std::string& path, const Source& queries, const Job& job) {
  const std::vector<std::string> paths = listed_paths(queries, "--queries");
  return change_index(path, job, [&](IndexWriter& writer) -> Change {
    expect_readable(paths);
    const Opener opener(queries.input, job);
    opener.expect_read_alike(writer.index().text(), path);
    io::PatternReader reader(
        paths, opener.pattern_options(writer.index().text().alphabet(), queries.strand));
    Length visits = 0;
    do {
      visits += writer.visit(reader.read().text);
    } while (!reader.done());
    return {"counted " + counted(visits, "visit"), writer.adapt()};
  });
}

Summary compact(const std::string& path, const Job& job) {
  return change_index(path, job, [](IndexWriter& writer) -> Change {
    const Header& old = writer.index().header();
    std::string deed = "had " + counted(old.file_size(), "byte");
    if (old.version < format_version) {
      deed += "; upgraded from format version " + std::to_string(old.version) + " to " +
              std::to_string(format_version);
    }
    return {deed, writer.compact()};
  });
}

}  // namespace sapwood::api
