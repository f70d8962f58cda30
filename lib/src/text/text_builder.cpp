// Packing letters, 32 bases at a step where it can, and noting the case, U and wildcards that
// packing forgets.

#include "sapwood/text/text_builder.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "text/letter_packer.hpp"
#include "text/naming.hpp"

namespace sapwood {
namespace {

constexpr std::uint64_t each_byte = 0x0101010101010101;

// The codes of eight bases, one to a byte. Bits 1 to 3 of A, C, G, T and U give them in either
// case.
std::uint64_t base_codes(std::uint64_t letters) {
  return (letters >> 1 ^ letters >> 2) & 3 * each_byte;
}

// Eight codes, first in the lowest byte, as 16 bits with the first highest. Each multiplication
// adds four shifted copies that meet in its top byte.
std::uint64_t gather_codes(std::uint64_t codes) {
  constexpr std::uint32_t spread = 0x40100401;
  const auto gather = [](std::uint64_t four) { return static_cast<std::uint32_t>(four) * spread; };
  return (gather(codes) >> 24) << 8 | gather(codes >> 32) >> 24;
}

// Packs 32 letters into `packed`, unless one is not among `bases`. In each step, a lane joins the
// codes of its two halves.
bool pack_word_of_bases(const char* letters, const std::array<Byte, 4>& bases,
                        std::uint64_t& packed) {
  using Lanes8 [[gnu::vector_size(16)]] = Byte;
  using Lanes16 [[gnu::vector_size(16)]] = std::uint16_t;
  using Lanes32 [[gnu::vector_size(16)]] = std::uint32_t;
  using Lanes64 [[gnu::vector_size(16)]] = std::uint64_t;
  const auto are_bases = [&](Lanes8 bytes) {
    return std::bit_cast<Lanes64>((bytes == bases[0]) | (bytes == bases[1]) | (bytes == bases[2]) |
                                  (bytes == bases[3]));
  };
  const auto gather = [](Lanes8 bytes) {
    auto twos = std::bit_cast<Lanes16>(bytes);
    twos = (twos >> 1 ^ twos >> 2) & 0x0303;
    const auto fours = std::bit_cast<Lanes32>((twos << 2 | twos >> 8) & 0xF);
    const auto eights = std::bit_cast<Lanes64>((fours << 4 | fours >> 16) & 0xFF);
    return (eights << 8 | eights >> 32) & 0xFFFF;
  };
  const auto first = load<Lanes8>(letters);
  const auto second = load<Lanes8>(letters + 16);
  const Lanes64 good = are_bases(first) & are_bases(second);
  const Lanes64 codes = gather(first) << 32 | gather(second);
  packed = codes[0] << 16 | codes[1];
  return (good[0] & good[1]) == ~std::uint64_t{0};
}

// Eight letters from `first` on, with zeros past the end.
std::uint64_t word_from(std::string_view letters, std::size_t first) {
  const std::size_t left = letters.size() - first;
  if (left >= 8) return load<std::uint64_t>(&letters[first]);
  if (left == 0) return 0;
  if (letters.size() >= 8)
    return load<std::uint64_t>(&letters[letters.size() - 8]) >> 8 * (8 - left);
  std::uint64_t word = 0;
  std::memcpy(&word, &letters[first], left);
  return word;
}

}  // namespace

void TextBuilder::Style::set(bool wanted, Position at) {
  if (wanted == on) return;
  on = wanted;
  if (on) {
    stretches.push_back({at, at});
  } else {
    stretches.back().end = at;
  }
}

TextBuilder::TextBuilder(const TextOptions& options)
    : options_(options), packer_(std::make_unique<LetterPacker>(options.alphabet)) {
  if (options.strands == Strands::both && options.alphabet != Alphabet::dna) {
    throw Error("only DNA has two strands, and this is " + std::string(name_of(options.alphabet)));
  }
  if (options.alphabet == Alphabet::text) options_.mask_lowercase = false;
}

std::uint64_t TextBuilder::add_string(std::string_view text) {
  std::copy(text.begin(), text.end(), strings_.extend(text.size()));
  return strings_.size() - text.size();
}

TextBuilder::TextBuilder(TextBuilder&& other) noexcept = default;
TextBuilder& TextBuilder::operator=(TextBuilder&& other) noexcept = default;
TextBuilder::~TextBuilder() = default;

void TextBuilder::begin_document(std::string_view name) {
  end_record();
  documents_.push_back({RecordNumber(records_.size()), 0, add_string(name), name.size()});
}

void TextBuilder::begin_record(std::string_view header, std::uint32_t line_width) {
  end_record();
  if (documents_.empty()) begin_document("sequences");
  Naming(records_, documents_, strings_).expect_room(1, header.size());
  records_.push_back({.start = packer_->end(),
                      .header_offset = add_string(header),
                      .header_size = static_cast<std::uint32_t>(header.size()),
                      .document = static_cast<std::uint32_t>(documents_.size() - 1),
                      .line_width = line_width});
  ++documents_.back().record_count;
  in_record_ = true;
}

void TextBuilder::end_record() {
  if (!std::exchange(in_record_, false)) return;
  Record& record = records_.back();
  record.length = packer_->end() - record.start;
  letter_count_ += record.length;
  lowercase_.set(false, packer_->end());
  uracil_.set(false, packer_->end());
  packer_->append_sentinels(1);
  if (options_.strands == Strands::both) {
    const Position reverse = packer_->end();
    packer_->leave_room(record.length);
    packer_->fill_reverse_complement(reverse, record.start, record.length);
    packer_->append_sentinels(1);
  }
}

// Plain text is packed as it is. DNA goes a word at a time for as long as it is bases in one style.
// A wildcard, a change of style and each letter of a protein take the slow path.
void TextBuilder::append(std::string_view letters) {
  if (!in_record_) begin_record("sequence");
  packer_->reserve(letters.size());
  if (options_.alphabet == Alphabet::text) return append_bytes(letters);
  while (!letters.empty()) {
    if (options_.alphabet == Alphabet::dna) letters.remove_prefix(append_plain_bases(letters));
    if (!letters.empty()) letters.remove_prefix(append_letter_or_wildcards(letters));
  }
}

void TextBuilder::append(const Text& text, RecordNumber record) {
  constexpr Length piece_size = Length{1} << 20;
  const Length length = text.record(record).length;
  for (Length done = 0; done < length; done += piece_size) {
    piece_.clear();
    text.restore(record, done, std::min(piece_size, length - done), piece_);
    append(piece_);
  }
}

void TextBuilder::append_bytes(std::string_view letters) {
  for (; letters.size() >= 8; letters.remove_prefix(8)) {
    packer_->append(__builtin_bswap64(load<std::uint64_t>(letters.data())), 8);
  }
  for (const char letter : letters)
    packer_->append(std::uint64_t{static_cast<Byte>(letter)} << 56, 1);
}

// Packs the leading bases that are written in the present style: 32 at a step, and the last of them
// eight in a word, which it checks all at once by spelling their codes out again.
std::size_t TextBuilder::append_plain_bases(std::string_view letters) {
  const std::uint64_t letter_a = (lowercase_.on ? 'a' : 'A') * each_byte;
  const std::uint64_t extra_for_t = (uracil_.on ? 'U' : 'T') - ('A' + ('C' - 'A') + ('G' - 'A'));
  const auto bases = load<std::array<Byte, 4>>(lowercase_.on ? (uracil_.on ? "acgu" : "acgt")
                                                             : (uracil_.on ? "ACGU" : "ACGT"));
  std::size_t done = 0;
  for (std::uint64_t packed = 0;
       done + 32 <= letters.size() && pack_word_of_bases(&letters[done], bases, packed);
       done += 32) {
    packer_->append(packed, 32);
  }
  for (bool whole = true; whole;) {
    std::uint64_t packed = 0;
    unsigned count = 0;
    while (whole && count < 32) {
      const std::uint64_t word = word_from(letters, done);
      std::uint64_t codes = base_codes(word);
      const std::uint64_t low = codes & each_byte;
      const std::uint64_t high = codes >> 1 & each_byte;
      const std::uint64_t wrong =
          word ^ (letter_a + low * ('C' - 'A') + high * ('G' - 'A') + (low & high) * extra_for_t);
      unsigned good = 8;
      if (wrong != 0) [[unlikely]] {
        whole = false;
        good = static_cast<unsigned>(std::countr_zero(wrong)) / 8;
        codes &= (std::uint64_t{1} << 8 * good) - 1;
      }
      packed |= gather_codes(codes) << (48 - 2 * count);
      count += good;
      done += good;
    }
    packer_->append(packed, count);
  }
  if (lowercase_.on && options_.mask_lowercase) packer_->make_last_sentinels(done);
  return done;
}

// Packs the first letter, and if it is a wildcard, all its copies that follow. Returns how many it
// packed.
std::size_t TextBuilder::append_letter_or_wildcards(std::string_view letters) {
  const char written = letters.front();
  const char letter = to_upper(written);
  const bool lower = letter != written;
  const Position at = packer_->end();
  lowercase_.set(lower, at);
  if (const std::optional<Code> code = encode(options_.alphabet, letter)) {
    if (options_.alphabet == Alphabet::dna && letter >= 'T') uracil_.set(letter == 'U', at);
    packer_->append(std::uint64_t{*code} << (64 - bits_per_letter(options_.alphabet)), 1);
    if (lower && options_.mask_lowercase) packer_->make_last_sentinels(1);
    return 1;
  }
  const std::size_t count = std::min(letters.find_first_not_of(written), letters.size());
  const WildcardRun run{at, at + count, static_cast<Byte>(letter)};
  if (!wildcards_.empty() && wildcards_.back().end == at &&
      wildcards_.back().letter == run.letter) {
    wildcards_.back().end = run.end;
  } else {
    wildcards_.push_back(run);
  }
  packer_->append_sentinels(count);
  packer_->reserve(letters.size() - count);
  return count;
}

Text TextBuilder::finish(const Warn& warn) && {
  end_record();
  const NameStyle style =
      Naming(records_, documents_, strings_).make_unique(options_.document_per_record, warn);
  Text text = std::move(*this).finish_with_given_names();
  text.name_style = style;
  return text;
}

Text TextBuilder::finish_with_given_names() && {
  end_record();
  return {.letters = std::move(*packer_).finish(),
          .strands = options_.strands,
          .lowercase_masked = options_.mask_lowercase,
          .letter_count = letter_count_,
          .records = Column(std::move(records_)),
          .documents = Column(std::move(documents_)),
          .strings = Column(std::move(strings_)),
          .lowercase = Column(std::move(lowercase_.stretches)),
          .uracil = Column(std::move(uracil_.stretches)),
          .wildcards = Column(std::move(wildcards_))};
}

}  // namespace sapwood
