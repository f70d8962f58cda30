// UCSC's 2bit: a header, an index of names and offsets, and for each record its blocks of N, its
// blocks of lower case, and four bases to a byte. It is read in one pass, so it may be a pipe.

#include <fmt/format.h>

#include "parse/parsers.hpp"

namespace sapwood::io::detail {
namespace {

constexpr std::string_view little_endian_2bit = "\x43\x27\x41\x1A";
constexpr std::string_view big_endian_2bit = "\x1A\x41\x27\x43";

// Stretches of a record, which are laid over its letters piece by piece.
class Blocks {
 public:
  struct Block {
    Length begin = 0;
    Length end = 0;
  };

  Blocks() = default;
  explicit Blocks(std::vector<Block> blocks) : blocks_(std::move(blocks)) {
    std::ranges::sort(blocks_, {}, &Block::begin);
  }

  // `piece` starts at `offset` in the record, where the piece before ended.
  template <class Change>
  void apply(std::span<char> piece, Length offset, const Change& change) {
    const Length end = offset + piece.size();
    for (; next_ < blocks_.size() && blocks_[next_].begin < end; ++next_) {
      const Block& block = blocks_[next_];
      for (Length at = std::max(block.begin, offset); at < std::min(block.end, end); ++at) {
        piece[at - offset] = change(piece[at - offset]);
      }
      if (block.end > end) break;
    }
  }

 private:
  std::vector<Block> blocks_;
  std::size_t next_ = 0;
};

class TwoBitParser final : public SequenceParser {
 public:
  TwoBitParser(std::unique_ptr<UnpackedInput> input, const ReadOptions& options)
      : input_(std::move(input)),
        whole_records_(options.whole_records),
        big_endian_(input_->start().starts_with(big_endian_2bit)) {
    read_index();
  }

  std::uint64_t bytes_read() const override { return input_->raw().bytes_read(); }

  void fill(SequenceBatch& batch) override {
    while (!batch.full() || (whole_records_ && done_ < length_)) {
      if (done_ < length_) {
        append_piece(batch.letters);
      } else if (begun_ < entries_.size()) {
        begin_record(entries_[begun_++], batch);
      } else {
        return expect_end();
      }
    }
  }

 private:
  struct Entry {
    std::string name;
    std::uint64_t offset = 0;
  };
  static constexpr std::size_t piece_bytes = std::size_t{1} << 16;

  void read_index() {
    take(little_endian_2bit.size());
    // Version 1 differs from 0 in offsets of 64 bits.
    const std::uint64_t version = number();
    if (version > 1) fail(fmt::format("2bit of version {} is not known", version));
    const std::uint64_t count = number();
    number();
    while (entries_.size() < count) {
      std::string name(take(number(1)));
      const auto is_control = [](Byte byte) { return byte < ' '; };
      if (first_word(name).empty() || std::ranges::any_of(name, is_control)) fail_as_corrupt();
      entries_.push_back({std::move(name), number(version == 0 ? 4 : 8)});
    }
    std::ranges::stable_sort(entries_, {}, &Entry::offset);
  }

  void begin_record(const Entry& entry, SequenceBatch& batch) {
    if (entry.offset < position_) fail_as_corrupt();
    while (position_ < entry.offset) take(std::min(entry.offset - position_, piece_bytes));
    length_ = number();
    done_ = 0;
    unknown_ = read_blocks();
    lowercase_ = read_blocks();
    number();
    constexpr std::uint32_t usual_line_width = 50;
    batch.start_record(entry.name);
    batch.starts.back().line_width = usual_line_width;
  }

  // A count, so many starts, and so many sizes. The count is not trusted with an allocation.
  Blocks read_blocks() {
    std::vector<Blocks::Block> blocks;
    for (std::uint64_t left = number(); left > 0; --left) blocks.push_back({number()});
    for (Blocks::Block& block : blocks) {
      block.end = block.begin + number();
      if (block.end > length_) fail_as_corrupt();
    }
    return Blocks(std::move(blocks));
  }

  // A byte holds four bases, the first in its high bits. A table unpacks all four at once, and the
  // blocks of N and of lower case are then laid over them.
  void append_piece(std::string& letters) {
    static const auto bases_of_byte = [] {
      std::array<std::array<char, 4>, 256> table{};
      for (std::size_t byte = 0; byte < table.size(); ++byte) {
        for (std::size_t i = 0; i < 4; ++i) table[byte][i] = "TCAG"[byte >> (6 - 2 * i) & 3];
      }
      return table;
    }();
    const Length count = std::min<Length>(length_ - done_, 4 * piece_bytes);
    const std::string_view packed = take(divide_up(count, 4));
    const std::size_t first = letters.size();
    letters.resize(first + 4 * packed.size());
    char* next = &letters[first];
    for (const char byte : packed) {
      next = std::copy_n(bases_of_byte[static_cast<Byte>(byte)].data(), 4, next);
    }
    letters.resize(first + count);
    const std::span<char> piece = std::span(letters).last(count);
    unknown_.apply(piece, done_, [](char) { return 'N'; });
    lowercase_.apply(piece, done_, [](char letter) { return static_cast<char>(letter | 0x20); });
    done_ += count;
  }

  // Reading on also makes compressed data meet its checksum.
  void expect_end() {
    bytes_.resize(piece_bytes);
    while (const std::size_t count = read_some(bytes_)) {
      if (bytes_.find_first_not_of('\0') < count) {
        fail("data follows the last record of the 2bit file; such files cannot be joined");
      }
    }
  }

  std::uint64_t number(std::size_t size = 4) {
    const std::string_view bytes = take(size);
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < size; ++i) {
      value = value << 8 | static_cast<Byte>(bytes[big_endian_ ? i : size - 1 - i]);
    }
    return value;
  }

  // Valid until the next call.
  std::string_view take(std::size_t size) {
    bytes_.resize(size);
    for (std::span<char> rest(bytes_); !rest.empty();) {
      const std::size_t count = read_some(rest);
      if (count == 0) fail("the 2bit data is cut short; copy or download it again");
      rest = rest.subspan(count);
    }
    position_ += size;
    return bytes_;
  }

  std::size_t read_some(std::span<char> bytes) {
    try {
      return input_->read(bytes);
    } catch (const ReadFailure& failure) {
      fail(failure.what());
    }
  }

  [[noreturn]] void fail_as_corrupt() const {
    fail("the 2bit data is corrupt; copy or download it again");
  }

  [[noreturn]] void fail(std::string_view cause) const {
    const std::string place = begun_ == 0 ? "" : fmt::format("record {}: ", begun_);
    throw Error(input_->raw().name() + ": " + place + std::string(cause));
  }

  std::unique_ptr<UnpackedInput> input_;
  bool whole_records_;
  bool big_endian_;
  std::string bytes_;
  std::uint64_t position_ = 0;
  std::vector<Entry> entries_;
  std::size_t begun_ = 0;

  // Of the present record.
  Length length_ = 0;
  Length done_ = 0;
  Blocks unknown_;
  Blocks lowercase_;
};

}  // namespace

bool starts_two_bit(std::string_view start) {
  return start.starts_with(little_endian_2bit) || start.starts_with(big_endian_2bit);
}

ParserPointer make_two_bit_parser(std::unique_ptr<UnpackedInput> input,
                                  const ReadOptions& options) {
  return std::make_unique<TwoBitParser>(std::move(input), options);
}

}  // namespace sapwood::io::detail
