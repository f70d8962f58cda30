// The choice between a change in place and a rebuild, and the steps of each.

#include "sapwood/update/index_writer.hpp"

#include <utility>

#include "update/row_update.hpp"
#include "update/text_update.hpp"
#include "update/tree_update.hpp"

namespace sapwood {

IndexWriter::IndexWriter(std::string path, WriterOptions options)
    : path_(std::move(path)),
      options_(std::move(options)),
      visits_(std::make_unique<NodeVisits>()) {
  // Says what is wrong with a file that is no index, before a lock is asked of it.
  Index::open(path_);
  index();
}

IndexWriter::IndexWriter(IndexWriter&& other) noexcept = default;
IndexWriter& IndexWriter::operator=(IndexWriter&& other) noexcept = default;
IndexWriter::~IndexWriter() = default;

const Index& IndexWriter::index() {
  if (!lock_) lock_ = std::make_unique<WriterLock>(path_);
  if (index_) return *index_;
  Index opened = Index::open(path_);
  lock_->expect_still_at(path_);
  index_ = std::move(opened);
  return *index_;
}

Commit IndexWriter::add(const Text& text, const Warn& warn) {
  const Text& present = index().text();
  if (text.alphabet() != present.alphabet() || text.lowercase_masked != present.lowercase_masked ||
      (text.name_style == NameStyle::document) != (present.name_style == NameStyle::document)) {
    throw Error(path_ + ": the new records were not read with the options of the index");
  }
  std::optional<Text> converted;
  if (text.strands != present.strands) converted = with_strands(text, present.strands);
  return naming_damage(path_, [&] {
    return apply({{}, converted ? &*converted : &text, name_new_documents(present, text, warn)});
  });
}

Commit IndexWriter::remove(std::span<const RecordNumber> records) {
  TextChange change{{records.begin(), records.end()}};
  std::vector<RecordNumber>& removed = change.removed;
  std::ranges::sort(removed);
  removed.erase(std::unique(removed.begin(), removed.end()), removed.end());
  if (removed.empty()) return {.name_style = index().text().name_style};
  if (removed.back().value >= index().text().records.size()) {
    throw Error(path_ + ": has no record " + std::to_string(removed.back().value));
  }
  return naming_damage(path_, [&] { return apply(change); });
}

Length IndexWriter::visit(const Text& patterns) {
  return naming_damage(path_, [&] { return count_visits(index().tree(), patterns, *visits_); });
}

Commit IndexWriter::adapt() {
  if (visits_->empty()) return {.name_style = index().text().name_style};
  return naming_damage(path_, [&] { return commit_in_place(nullptr); });
}

Commit IndexWriter::compact() {
  return naming_damage(path_, [&] { return rebuild({}, format_version); });
}

Commit IndexWriter::apply(const TextChange& change) {
  visits_->clear();
  Commit commit = is_better_rebuilt(change) ? rebuild(change, index().header().version)
                                            : commit_in_place(&change);
  commit.documents = change.document_names;
  return commit;
}

// A rebuild is needed if the new positions do not fit the stored width. It is preferred if the
// change would rewrite most leaf pages anyway.
bool IndexWriter::is_better_rebuilt(const TextChange& change) {
  const Text& text = index().text();
  Length letters = 0;
  for (const RecordNumber record : change.removed) letters += text.record(record).length;
  if (change.added != nullptr) {
    letters += change.added->letter_count;
    const Length last_position = offset_after(text) + change.added->letters.size - 1;
    if (std::cmp_greater(std::bit_width(last_position), 8 * index().header().position_width))
      return true;
  }
  // m suffixes at random rows leave a share e^(-m / pages) of the leaf pages untouched. That is
  // less than half once m exceeds 0.7 pages.
  return options_.may_rebuild &&
         10 * letters * text.strand_count() > 7 * index().tree().rows.page_count();
}

Commit IndexWriter::rebuild(const TextChange& change, std::uint64_t version) {
  const Header old = index().header();
  const Text text = changed_text(index().text(), change);
  VisitsByLetters visits(index().tree());
  IndexOptions options{old.page_size, old.rank_base, old.layout().position_width, options_.sort};
  options.version = version;
  if (!visits.empty()) {
    options.visit_halvings = old.layout().visit_halvings;
    options.own_visits = [&](Length depth, RowRange, Position at) {
      return visits.take(text.letters, at, depth);
    };
  }
  visits_->clear();
  index_.reset();
  IndexFile file(std::move(*std::exchange(lock_, nullptr)));
  return {std::move(file).build(text, options).file_size(), true, text.name_style};
}

Commit IndexWriter::commit_in_place(const TextChange* change) {
  index();
  // Whatever happens, the next call reads the file again.
  const Index old = *std::exchange(index_, std::nullopt);
  const NodeVisits visits = std::exchange(*visits_, {});
  std::vector<RowEdit> edits;
  if (change != nullptr && change->added != nullptr) {
    edits =
        plan_insertion(old.tree(), change->added->letters, offset_after(old.text()), options_.sort);
  } else if (change != nullptr) {
    edits = plan_erasure(old, change->removed);
  }
  const std::unique_ptr<Device> device = options_.make_device
                                             ? options_.make_device(lock_->file())
                                             : std::make_unique<Device>(lock_->file());
  Transaction transaction(old, *lock_, *device);
  if (change != nullptr) update_text(transaction, *change);
  update_rows(transaction, edits);
  update_tree(transaction, edits, visits, change != nullptr ? change->added : nullptr);
  return {transaction.commit(), false, static_cast<NameStyle>(transaction.header().name_style)};
}

}  // namespace sapwood
