// The two places that a build can write to, memory and a staged file, and the checks for room
// beforehand.

#include "sapwood/store/index_builder.hpp"

#include <filesystem>
#include <future>

#include "rows/leaf_page.hpp"
#include "sapwood/base/budget.hpp"
#include "sort/sort_plan.hpp"
#include "store/index_assembler.hpp"
#include "store/locks.hpp"

namespace sapwood {
namespace {

Header write_index(const Text& text, const IndexOptions& options, const WriteAt& write_at) {
  const Header header = describe_index(text, options);
  IndexAssembler assembler(text, header, write_at, options.own_visits);
  sort_into_pages(text, options, [&](const PackedRange& range) { assembler.add(range); });
  return assembler.finish();
}

// Returns the least memory that the build takes, and throws if the budget lacks it.
std::uint64_t expect_memory_to_index(const Text& text, const IndexOptions& options) {
  const std::uint64_t bytes =
      SortPlan::least_bytes(text.letters.size, options.sort) +
      IndexAssembler::bytes_kept(text, describe_index(text, options).layout());
  expect_memory(bytes, "indexing");
  return bytes;
}

const std::string& replaceable(const std::string& path) {
  std::error_code unknown;
  if (std::filesystem::exists(path, unknown) && !is_index_file(path)) {
    throw Error(path + ": exists and is not a sapwood index, so it is left as it is; " +
                "remove it or choose another name");
  }
  return path;
}

// Keeps the disk at work while a file grows, so that little is left for the final sync.
class EarlySync {
 public:
  explicit EarlySync(const File& file) : file_(file) {}

  void reach(std::uint64_t end) {
    for (; end >= started_ + step; started_ += step) {
      file_.start_sync(started_, step);
      if (is_busy()) continue;
      finish();
      // Only a real sync empties the disk's own cache, and it blocks.
      sync_ = std::async([this] { file_.sync(); });
    }
  }

  // The system reports a failed write only once, so none of these results may be dropped.
  void finish() {
    if (sync_.valid()) sync_.get();
  }

 private:
  static constexpr std::uint64_t step = std::uint64_t{8} << 20;

  bool is_busy() const {
    return sync_.valid() && sync_.wait_for(std::chrono::seconds(0)) == std::future_status::timeout;
  }

  const File& file_;
  std::uint64_t started_ = 0;
  std::future<void> sync_;
};

}  // namespace

Index build_index(const Text& text, const IndexOptions& options) {
  const std::uint64_t to_sort = expect_memory_to_index(text, options);
  Buffer<Byte> image(Use::sequential);
  {
    const MemoryClaim sorting(to_sort);
    const std::uint64_t least = least_index_size(text, options);
    image.reserve(least + least / 8);
  }
  const MemoryClaim filling(image.spilled() ? 0 : least_index_size(text, options));
  write_index(text, options, [&](std::uint64_t offset, ByteSpan bytes) {
    image.resize(std::max(image.size(), offset + bytes.size()));
    std::copy(bytes.begin(), bytes.end(), image.data() + offset);
  });
  return Index(std::move(image));
}

std::uint64_t least_index_size(const Text& text, const IndexOptions& options) {
  std::uint64_t text_bytes = 0;
  Text::for_each_column(text, [&](const auto& column) { text_bytes += column.all().size_bytes(); });
  Length sentinels = 0;
  for (const WildcardRun& run : text.wildcards.all()) sentinels += run.end - run.begin;
  if (text.lowercase_masked) {
    for (const Stretch& stretch : text.lowercase.all()) sentinels += stretch.end - stretch.begin;
  }
  const Length rows =
      (text.letter_count - std::min(sentinels, text.letter_count)) * text.strand_count();
  return text_bytes + LeafPage::least_bytes(describe_index(text, options).layout(), rows);
}

struct IndexFile::Parts {
  std::string path;
  std::optional<WriterLock> lock;
  StagedFile staged{path};
};

IndexFile::IndexFile(const std::string& path)
    : parts_(new Parts{replaceable(path), WriterLock::if_possible(path)}) {}

IndexFile::IndexFile(WriterLock lock) : parts_(new Parts{lock.file().name(), std::move(lock)}) {}

IndexFile::IndexFile(IndexFile&& other) noexcept = default;
IndexFile& IndexFile::operator=(IndexFile&& other) noexcept = default;
IndexFile::~IndexFile() = default;

Header IndexFile::build(const Text& text, const IndexOptions& options) && {
  expect_memory_to_index(text, options);
  return std::move(*this).fill(least_index_size(text, options), [&](const WriteAt& write_at) {
    return write_index(text, options, write_at);
  });
}

Header IndexFile::fill(std::uint64_t least_size,
                       const std::function<Header(const WriteAt&)>& write) && {
  auto& [path, lock, staged] = *parts_;
  const File& file = staged.file();
  file.expect_room(least_size);
  file.reserve(least_size);
  EarlySync early_sync(file);
  const Header header = write([&](std::uint64_t offset, ByteSpan bytes) {
    file.write_at(offset, bytes);
    early_sync.reach(offset + bytes.size());
  });
  early_sync.finish();
  replaceable(path);
  if (lock) {
    lock->expect_still_at(staged.target());
  } else {
    lock = WriterLock::if_possible(path);
  }
  staged.publish(StagedFile::Durability::synced);
  return header;
}

}  // namespace sapwood
