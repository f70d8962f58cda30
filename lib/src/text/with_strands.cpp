// Copies a text with other strands: its letters are restored and packed again in parallel parts.

#include "sapwood/base/parallel.hpp"
#include "text/text_joiner.hpp"

namespace sapwood {
namespace {

constexpr Length letters_per_part = Length{1} << 18;

// A letter of a record, or the end of the last record if `record` is one past it.
struct PartBorder {
  RecordNumber record;
  Length offset = 0;
};

// A record counts for more than its letters, so that a part has not too many.
std::vector<PartBorder> part_borders(const Text& text) {
  constexpr Length cost_of_record = 32;
  std::vector<PartBorder> borders;
  Length room = 0;
  for (RecordNumber number; number.value < text.records.size(); ++number) {
    // This refuses a length that is damaged.
    text.start_of(number, Strand::forward);
    const Length length = text.record(number).length;
    Length offset = room;
    for (; offset <= length; offset += letters_per_part) borders.push_back({number, offset});
    room = offset - length - std::min(offset - length, cost_of_record);
  }
  borders.push_back({RecordNumber(text.records.size())});
  return borders;
}

TextPart repacked(const Text& text, const TextOptions& options, PartBorder begin, PartBorder end) {
  TextBuilder builder = part_builder(options);
  std::string letters;
  const RecordNumber last = end.record + (end.offset > 0 ? 1 : 0);
  for (RecordNumber number = begin.record; number < last; ++number) {
    // The names are copied whole later. Reading each now finds damage while its file is known.
    text.name(number);
    builder.begin_record("");
    const Length from = number == begin.record ? begin.offset : 0;
    const Length to = number == end.record ? end.offset : text.record(number).length;
    letters.clear();
    if (from < to) text.restore(number, from, to - from, letters);
    builder.append(letters);
  }
  return {std::move(builder).finish_with_given_names(), begin.offset > 0};
}

template <class T>
Column<T> copy_of(std::span<const T> values) {
  Buffer<T> copy;
  copy.append(values);
  return Column(std::move(copy));
}

}  // namespace

Text with_strands(const Text& text, Strands strands) {
  constexpr Length records_per_task = Length{1} << 15;
  text.load();
  const TextOptions options{text.alphabet(), strands, text.lowercase_masked};
  TextJoiner joiner(options);
  const std::vector<PartBorder> borders = part_borders(text);
  std::vector<TextPart> parts;
  for (std::size_t done = 0; done + 1 < borders.size(); done += parts.size()) {
    parts.resize(std::min(8 * thread_count(), borders.size() - 1 - done));
    parallel_for(parts.size(), [&](std::size_t i) {
      parts[i] = repacked(text, options, borders[done + i], borders[done + i + 1]);
    });
    if (done == 0) parts.front().document = "";
    joiner.append(parts);
  }
  Text copy = std::move(joiner).finish_with_given_names();
  Buffer<Record> records(text.records.size());
  parallel_blocks(records.size(), records_per_task, [&](Length begin, Length end) {
    for (Length i = begin; i < end; ++i) {
      records[i] = text.records[i];
      records[i].start = copy.records[i].start;
    }
  });
  copy.records = Column(std::move(records));
  copy.documents = copy_of(text.documents.all());
  copy.strings = copy_of(text.strings.all());
  copy.name_style = text.name_style;
  return copy;
}

}  // namespace sapwood
