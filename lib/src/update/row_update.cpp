// A batched update of the directory's B-tree, from the top down, and the reuse of its page numbers.

#include "update/row_update.hpp"

namespace sapwood {
namespace {

// Hands out the page numbers of one section: those just given up, then spare ones, then new ones.
// finish() links the numbers that are left over into the chain of spare pages.
class PageNumbers {
 public:
  PageNumbers(Transaction& transaction, SectionNumber section, std::uint64_t& spare)
      : old_(transaction.old().section(section)),
        editor_(transaction.section(section)),
        spare_(spare) {}

  void give_up(std::uint64_t page) { given_up_.push_back(page); }

  std::uint64_t put(ByteSpan page) {
    std::uint64_t number = editor_.size() / page.size();
    if (!given_up_.empty()) {
      number = given_up_.back();
      given_up_.pop_back();
    } else if (spare_ != 0) {
      number = spare_ - 1;
      spare_ = load<std::uint64_t>(old_.page(number));
    }
    editor_.put(number, page);
    return number;
  }

  void finish() {
    Bytes page(old_.page_size());
    for (const std::uint64_t number : given_up_) {
      store(page.data(), std::exchange(spare_, number + 1));
      editor_.put(number, page);
    }
  }

 private:
  const Section& old_;
  SectionEditor& editor_;
  std::uint64_t& spare_;
  std::vector<std::uint64_t> given_up_;
};

class RowUpdate {
 public:
  RowUpdate(Transaction& transaction, std::span<const RowEdit> edits)
      : header_(transaction.header()),
        table_(transaction.old().tree().rows),
        old_directory_(transaction.old().section(directory_section)),
        leaves_(transaction, rows_section, header_.spare_leaf),
        directory_(transaction, directory_section, header_.spare_directory),
        edits_(edits),
        page_(header_.page_size) {}

  void run() {
    Pages top;
    std::uint64_t height = header_.directory.height;
    if (header_.rows > 0) top.push_back({header_.directory.page, header_.rows});
    // The top page is made anew, so that the directory can shrink.
    if (height > 0) top = take_apart(top.front());
    height -= std::min<std::uint64_t>(height, 1);
    top = rewrite(top, height, RowNumber(0));
    if (header_.rows == 0) {
      apply_edits(RowNumber(0), {}, edits_, rows_);
      write_leaves(top);
    }
    for (; top.size() > 1; ++height) write_parents(std::exchange(top, {}), top);
    header_.directory = top.empty() ? DirectoryRoot() : DirectoryRoot{top.front().page, height};
    header_.rows = top.empty() ? 0 : top.front().rows;
    leaves_.finish();
    directory_.finish();
  }

 private:
  using Pages = std::vector<DirectoryChild>;

  // Applies the edits under `pages`, which are of one height and start at the old row `first`, and
  // returns the pages that replace them.
  Pages rewrite(const Pages& pages, std::uint64_t height, RowNumber first) {
    if (height == 0) return rewrite_leaves(pages, first);
    Pages result;
    for (const DirectoryChild& page : pages) {
      const RowRange range{std::exchange(first, first + page.rows), page.rows};
      if (count_edits(range) == 0) {
        result.push_back(page);
      } else {
        write_parents(rewrite(take_apart(page), height - 1, range.first), result);
      }
    }
    return result;
  }

  // An edited page takes in the unedited one before it, or waits for the one after it, if their
  // rows fit in one page. So removals do not leave many pages that are nearly empty.
  Pages rewrite_leaves(const Pages& pages, RowNumber first) {
    const std::size_t most_rows = LeafPage::usual_rows(table_.layout(), header_.positions);
    Pages result;
    bool follows_old_page = false;
    for (std::size_t i = 0; i < pages.size(); first += pages[i++].rows) {
      const Leaf leaf{pages[i].page, {first, pages[i].rows}};
      const bool stays = count_edits(leaf.rows) == 0 && rows_.empty();
      const bool may_join_previous = std::exchange(follows_old_page, stays);
      if (stays) {
        result.push_back(pages[i]);
        continue;
      }
      const std::size_t count = count_edits(leaf.rows);
      apply_edits(first, take_apart(leaf), edits_.first(count), rows_);
      edits_ = edits_.subspan(count);
      if (may_join_previous && result.back().rows + rows_.size() <= most_rows) {
        const auto [page, rows] = result.back();
        const std::span<const Row> previous = take_apart(Leaf{page, {first - rows, rows}});
        rows_.insert(rows_.begin(), previous.begin(), previous.end());
        result.pop_back();
      }
      if (i + 1 == pages.size() || rows_.size() + pages[i + 1].rows > most_rows)
        write_leaves(result);
    }
    return result;
  }

  // What is inserted after the last row belongs to the last page.
  std::size_t count_edits(RowRange range) const {
    if (range.end().value == table_.size()) return edits_.size();
    const auto later = std::ranges::lower_bound(edits_, range.end(), {}, &RowEdit::at);
    return static_cast<std::size_t>(later - edits_.begin());
  }

  std::span<const Row> take_apart(const Leaf& leaf) {
    const LeafPage page = table_.open(leaf);
    old_rows_.resize(leaf.rows.count);
    page.read(0, old_rows_);
    leaves_.give_up(leaf.page);
    return old_rows_;
  }

  // Spreads rows_ evenly over as many pages as they need, so that each half of a split page has
  // room to grow.
  void write_leaves(Pages& result) {
    const TreeLayout& layout = table_.layout();
    std::size_t pages = 0;
    for (std::span<const Row> rest = rows_; !rest.empty(); ++pages) {
      rest = rest.subspan(LeafPage::rows_that_fit(layout, rest));
    }
    for (std::span<const Row> rest = rows_; !rest.empty(); --pages) {
      // Even shares may take more pages than full ones did.
      if (pages == 0) pages = 1;
      const std::size_t count =
          LeafPage::write(layout, rest.first(divide_up(rest.size(), pages)), page_.data());
      result.push_back({leaves_.put(page_), count});
      rest = rest.subspan(count);
    }
    rows_.clear();
  }

  Pages take_apart(DirectoryChild parent) {
    directory_.give_up(parent.page);
    return read_directory_page(old_directory_, parent);
  }

  void write_parents(const Pages& children, Pages& result) {
    std::span<const DirectoryChild> rest = children;
    for (std::size_t pages = divide_up(rest.size(), directory_fanout(page_.size())); pages > 0;
         --pages) {
      const std::span<const DirectoryChild> own = rest.first(divide_up(rest.size(), pages));
      write_directory_page(own, page_);
      result.push_back({directory_.put(page_), 0});
      for (const DirectoryChild child : own) result.back().rows += child.rows;
      rest = rest.subspan(own.size());
    }
  }

  Header& header_;
  const RowTable& table_;
  const Section& old_directory_;
  PageNumbers leaves_;
  PageNumbers directory_;
  // The edits that are still to be made.
  std::span<const RowEdit> edits_;
  std::vector<Row> old_rows_;
  // Rows that have no page yet.
  std::vector<Row> rows_;
  Bytes page_;
};

}  // namespace

void update_rows(Transaction& transaction, std::span<const RowEdit> edits) {
  if (!edits.empty()) RowUpdate(transaction, edits).run();
}

}  // namespace sapwood
