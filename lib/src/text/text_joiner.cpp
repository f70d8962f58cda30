// Gives each part its place in O(1), copies all at once, and mends the stretches that a seam cut.

#include "text/text_joiner.hpp"

#include <algorithm>
#include <type_traits>

#include "sapwood/base/parallel.hpp"
#include "text/naming.hpp"

namespace sapwood {
namespace {

// `stretches` at the positions that start_of(i) gives to record i of `records`.
template <class Entry, class StartOf>
std::vector<Entry> moved_stretches(const Column<Entry>& stretches, std::span<const Record> records,
                                   const StartOf& start_of) {
  std::vector<Entry> moved(stretches.all().begin(), stretches.all().end());
  std::size_t i = 0;
  for (Entry& entry : moved) {
    while (i + 1 < records.size() && records[i + 1].start <= entry.begin) ++i;
    entry.begin = start_of(i) + (entry.begin - records[i].start);
    entry.end = start_of(i) + (entry.end - records[i].start);
  }
  return moved;
}

// Stretches of different records never touch, since a sentinel lies between them.
template <class Entry>
void append_stretches(Buffer<Entry>& all, std::span<const Entry> more) {
  bool touches = !all.empty() && !more.empty() && all.back().end == more.front().begin;
  if constexpr (std::is_same_v<Entry, WildcardRun>) {
    touches = touches && all.back().letter == more.front().letter;
  }
  if (touches) all.back().end = more.front().end;
  all.append(more.subspan(touches ? 1 : 0));
}

}  // namespace

TextBuilder part_builder(const TextOptions& options) {
  TextBuilder builder({.alphabet = options.alphabet, .mask_lowercase = options.mask_lowercase});
  builder.begin_document("");
  return builder;
}

// Where a part goes in the whole text.
struct TextJoiner::Placement {
  // Of the letters of its first and second record.
  Position first_start;
  Position second_start;
  // The number of its first record, which may have begun before.
  std::uint64_t record = 0;
  std::uint32_t document = 0;
  std::uint64_t strings = 0;

  // The letters that it adds to a record before it, and those of them before any T or U.
  Length continued = 0;
  Length before_t_or_u = 0;
  std::vector<Stretch> lowercase;
  std::vector<Stretch> uracil;
  std::vector<WildcardRun> wildcards;
};

TextJoiner::TextJoiner(const TextOptions& options)
    : options_(options),
      strand_count_(options.strands == Strands::both ? 2 : 1),
      packer_(options.alphabet, LetterPacker::Filling::together) {
  if (options.strands == Strands::both && options.alphabet != Alphabet::dna) {
    throw Error("only DNA has two strands, and this is " + std::string(name_of(options.alphabet)));
  }
  if (options.alphabet == Alphabet::text) options_.mask_lowercase = false;
}

void TextJoiner::append(std::span<const TextPart> parts) {
  std::vector<Placement> placements(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i) place(parts[i], placements[i]);
  parallel_for(parts.size(), [&](std::size_t i) { fill(parts[i], placements[i]); });
  for (const Placement& placement : placements) join_seam(placement);
}

// Leaves room for the reverse strand and the sentinels.
void TextJoiner::end_record() {
  if (!open_record_) return;
  const Length length = packer_.end() - *std::exchange(open_record_, std::nullopt);
  packer_.leave_room((length + 1) * strand_count_ - length);
}

void TextJoiner::place(const TextPart& part, Placement& placement) {
  if (part.document) {
    documents_.push_back(
        {RecordNumber(records_.size()), 0, strings_.size(), part.document->size()});
    strings_.append(*part.document);
  }
  const std::span<const Record> records = part.text.records.all();
  if (records.empty()) return;
  const std::size_t fresh = records.size() - (part.continues ? 1 : 0);
  Naming(records_, documents_, strings_).expect_room(fresh, 0);
  records_.extend(fresh);
  documents_.back().record_count += fresh;
  letter_count_ += part.text.letter_count;
  placement.record = records_.size() - records.size();
  placement.document = static_cast<std::uint32_t>(documents_.size() - 1);
  placement.strings = strings_.size();
  strings_.extend(part.text.strings.size());

  if (!part.continues) {
    end_record();
    open_record_ = packer_.end();
  }
  placement.first_start = packer_.end();
  packer_.leave_room(records.front().length);
  if (records.size() == 1) return;
  end_record();
  placement.second_start = packer_.end();
  packer_.leave_room((records.back().start - records[1].start) * strand_count_);
  open_record_ = packer_.end();
  packer_.leave_room(records.back().length);
}

// Each record comes with the sentinel before it.
void TextJoiner::fill(const TextPart& part, Placement& placement) {
  const Text& text = part.text;
  const std::span<const Record> records = text.records.all();
  if (records.empty()) return;
  const auto start_of = [&](std::size_t i) {
    return i == 0 ? placement.first_start
                  : placement.second_start + (records[i].start - records[1].start) * strand_count_;
  };
  for (std::size_t i = part.continues ? 1 : 0; i < records.size(); ++i) {
    Record& record = records_[placement.record + i] = records[i];
    record.start = start_of(i);
    record.header_offset += placement.strings;
    record.document = placement.document;
  }
  std::ranges::copy(text.strings.all(), strings_.data() + placement.strings);
  const std::size_t copies = strand_count_ == 1 ? 1 : records.size();
  for (std::size_t i = 0; i < copies; ++i) {
    const Record& last = strand_count_ == 1 ? records.back() : records[i];
    const Length before = i == 0 && part.continues ? 0 : 1;
    packer_.fill_copy(start_of(i) - before, text.letters, records[i].start - before,
                      last.start - records[i].start + last.length + before);
  }
  placement.lowercase = moved_stretches(text.lowercase, records, start_of);
  placement.uracil = moved_stretches(text.uracil, records, start_of);
  placement.wildcards = moved_stretches(text.wildcards, records, start_of);
  if (!part.continues) return;
  placement.continued = records.front().length;
  if (options_.alphabet != Alphabet::dna) return;
  constexpr Code t_or_u = 3;
  const LetterView letters = text.letters.view();
  Length& count = placement.before_t_or_u;
  while (count < placement.continued && letters.code(records.front().start + count) != t_or_u) {
    ++count;
  }
}

void TextJoiner::join_seam(const Placement& placement) {
  if (placement.continued > 0) records_[placement.record].length += placement.continued;
  // A stretch of U lasts until the next T. If a U comes first, the part's own stretch takes over.
  if (!uracil_.empty() && uracil_.back().end == placement.first_start) {
    uracil_.back().end += placement.before_t_or_u;
  }
  append_stretches<Stretch>(lowercase_, placement.lowercase);
  append_stretches<Stretch>(uracil_, placement.uracil);
  append_stretches<WildcardRun>(wildcards_, placement.wildcards);
}

// Fills those positions of [begin, end) that are of a reverse strand, or the sentinel before one.
void TextJoiner::fill_reverse_strands(Position begin, Position end) {
  const std::span<const Record> records = records_.span();
  auto record = std::ranges::upper_bound(records, begin, {}, &Record::start);
  if (record != records.begin()) --record;
  for (; record != records.end() && record->start < end; ++record) {
    const Position middle = record->start + record->length;
    if (begin <= middle && middle < end) packer_.fill_sentinels(middle, 1);
    const Position from = std::max(begin, middle + 1);
    const Position to = std::min(end, middle + 1 + record->length);
    if (from < to) packer_.fill_reverse_complement(from, middle - (to - middle - 1), to - from);
  }
}

Text TextJoiner::finish(const Warn& warn) && {
  const NameStyle style =
      Naming(records_, documents_, strings_).make_unique(options_.document_per_record, warn);
  Text text = std::move(*this).finish_with_given_names();
  text.name_style = style;
  return text;
}

Text TextJoiner::finish_with_given_names() && {
  constexpr Length positions_per_task = Length{1} << 19;
  end_record();
  packer_.make_last_sentinels(1);
  if (options_.strands == Strands::both) {
    parallel_blocks(packer_.end().value, positions_per_task, [&](Length begin, Length end) {
      fill_reverse_strands(Position(begin), Position(end));
    });
  }
  return {.letters = std::move(packer_).finish(),
          .strands = options_.strands,
          .lowercase_masked = options_.mask_lowercase,
          .letter_count = letter_count_,
          .records = Column(std::move(records_)),
          .documents = Column(std::move(documents_)),
          .strings = Column(std::move(strings_)),
          .lowercase = Column(std::move(lowercase_)),
          .uracil = Column(std::move(uracil_)),
          .wildcards = Column(std::move(wildcards_))};
}

}  // namespace sapwood
