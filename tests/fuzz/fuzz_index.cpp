// A libFuzzer target. Its input is an index without the padding and the second copy of its header.
// All checksums are mended, so that the damage reaches the code behind them.

#include <sstream>

#include "base/bytes.hpp"
#include "sapwood/base/parallel.hpp"
#include "sapwood/text/text_builder.hpp"
#include "support/index_uses.hpp"

namespace sapwood::test {
namespace {

static_assert(sizeof(Header) == 520, "run.sh cuts the first inputs at this size");

// Recomputes the checksums in a section's tree of pages, from the leaves up.
class Mender {
 public:
  Mender(const Header& header, std::span<Byte> pages)
      : page_size_(header.page_size), pages_(pages) {}

  void mend(SectionRoot& section) {
    if (section.size == 0 || section.size > pages_.size()) return;
    counts_ = {divide_up(section.size, page_size_)};
    while (counts_.back() > 1) counts_.push_back(divide_up(counts_.back(), fanout()));
    section.top = mended(section.top, counts_.size() - 1, 0);
  }

 private:
  std::size_t fanout() const { return page_size_ / sizeof(PageRef); }

  PageRef mended(PageRef ref, std::size_t level, std::uint64_t number) {
    if (ref.page >= pages_.size() / page_size_) return ref;
    const std::span<Byte> page = pages_.subspan(ref.page * page_size_, page_size_);
    for (std::size_t i = 0; level > 0 && i < fanout() && number * fanout() + i < counts_[level - 1];
         ++i) {
      Byte* entry = &page[i * sizeof(PageRef)];
      store(entry, mended(load<PageRef>(entry), level - 1, number * fanout() + i));
    }
    return {ref.page, checksum_of(page)};
  }

  std::size_t page_size_;
  std::span<Byte> pages_;
  std::vector<std::uint64_t> counts_;
};

Index index_from(ByteSpan input) {
  auto header = load<Header>(input.data());
  const ByteSpan pages = input.subspan(sizeof(Header));
  Buffer<Byte> image(first_page_offset + pages.size());
  std::copy(pages.begin(), pages.end(), image.data() + first_page_offset);
  if (header.layout().valid()) {
    Mender mender(header, image.span().subspan(first_page_offset));
    for (SectionRoot& section : header.sections) mender.mend(section);
  }
  const Bytes slot = encode_header(header);
  std::copy(slot.begin(), slot.end(), image.data());
  std::copy(slot.begin(), slot.end(), image.data() + header_slot_size);
  return Index(std::move(image));
}

// Short and long pieces of the letters that the first inputs have.
Text queries_for(Alphabet alphabet) {
  TextBuilder builder({alphabet});
  for (const char* letters : {"A", "AAAAAAAAAAAAAAAAAAAAC", "GATTACAGATTACCA", "CAGT", "TTTGGC"}) {
    builder.begin_record(letters);
    builder.append(letters);
  }
  return std::move(builder).finish_with_given_names();
}

// Each use gets an index of its own, since one that has loaded a section reads it differently.
void use_in_every_way(ByteSpan input) {
  std::ostringstream ignored;
  for (const IndexUse& use : all_uses()) {
    bool opened = false;
    try {
      const Index index = index_from(input);
      opened = true;
      use(index, queries_for(index.text().alphabet()), ignored);
    } catch (const Error&) {
      if (!opened) return;
    }
  }
}

}  // namespace
}  // namespace sapwood::test

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size < sizeof(sapwood::Header)) return 0;
  sapwood::with_threads(1, [&] { sapwood::test::use_in_every_way({data, size}); });
  return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

// Changes a few bytes in place. A byte more or less would shift every page, and end at the header.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t most, unsigned seed) {
  constexpr std::size_t window = 16;
  const std::uint64_t draw = sapwood::scramble(seed) >> 16;
  if (size < sizeof(sapwood::Header) || draw % 64 == 0) return LLVMFuzzerMutate(data, size, most);
  const std::size_t reach = draw % 8 == 0 ? sizeof(sapwood::Header) : size;
  LLVMFuzzerMutate(data + (draw >> 8) % (reach - window + 1), window, window);
  return size;
}
