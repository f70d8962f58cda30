// The checks of a text's sentinels, documents, records, strands and wildcards.

#include "text/text_check.hpp"

#include <vector>

#include "text/letter_packer.hpp"

namespace sapwood {
namespace {

void check_sentinels(const Letters& letters) {
  const Buffer<std::uint64_t> expected =
      tabulate_next_sentinels(letters.sentinels.all(), letters.size);
  const std::span<const std::uint64_t> stored = letters.next_sentinels.all();
  expect_intact(std::equal(stored.begin(), stored.end(), expected.data()),
                "the table of stops is wrong");
  expect_intact(letters.view().is_sentinel(Position(0)), "the text does not begin with a stop");
}

void check_reverse_strand(const LetterView& letters, const Record& record) {
  const Position reverse_end = record.start + 2 * record.length;
  for (Length i = 0; i < record.length; ++i) {
    const Symbol forward = letters.symbol(record.start + i);
    const int complement = forward == no_letter ? no_letter : 5 - forward;
    expect_intact(letters.symbol(reverse_end - i) == complement, "a record's strands differ");
  }
}

void check_records(const Text& text) {
  const LetterView letters = text.letters.view();
  const Strand last_strand = text.strands == Strands::both ? Strand::reverse : Strand::forward;
  Position next(1);
  Length letter_count = 0;
  // Removed records leave holes.
  const auto only_sentinels = [&](Position begin, Position end) {
    return begin == end || letters.skip_sentinels(begin) >= end;
  };
  for (RecordNumber number; number.value < text.records.size(); ++number) {
    const Record& record = text.record(number);
    const Position end = text.start_of(number, last_strand) + record.length;
    expect_intact(record.start >= next && only_sentinels(next, record.start) &&
                      letters.is_sentinel(record.start + record.length) && letters.is_sentinel(end),
                  "a record is out of place");
    const Document& document = text.documents[record.document];
    expect_intact(number - document.first_record < document.record_count,
                  "a record is outside its document");
    text.header(number);
    if (text.strands == Strands::both) check_reverse_strand(letters, record);
    next = end + 1;
    letter_count += record.length;
  }
  expect_intact(only_sentinels(next, Position(letters.size())) && letter_count == text.letter_count,
                "the records do not cover the text");
}

void check_documents(const Text& text) {
  RecordNumber next;
  for (DocumentNumber number; number.value < text.documents.size(); ++number) {
    expect_intact(text.documents[number.value].first_record == next, "a document is out of place");
    text.document_name(number);
    next += text.documents[number.value].record_count;
  }
  expect_intact(next.value == text.records.size(), "the documents do not cover the records");
}

template <class Entry>
void check_stretches(const Column<Entry>& stretches, Length text_size) {
  Position next;
  for (const Entry& stretch : stretches.all()) {
    expect_intact(
        next <= stretch.begin && stretch.begin < stretch.end && stretch.end.value < text_size,
        "the runs of lower case, U or wildcards are out of order");
    next = stretch.end;
  }
}

// Inside records, the sentinels must be the wildcards and any masked letters, and nothing else.
void check_wildcards(const Text& text) {
  const LetterView letters = text.letters.view();
  std::vector<bool> listed(letters.size());
  const auto mark = [&](const auto& stretches) {
    for (const auto& stretch : stretches.all()) {
      for (Position at = stretch.begin; at < stretch.end; ++at) {
        expect_intact(letters.is_sentinel(at), "a listed wildcard is no stop");
        listed[at.value] = true;
      }
    }
  };
  mark(text.wildcards);
  if (text.lowercase_masked) mark(text.lowercase);
  for (const Record& record : text.records.all()) {
    const Position end = record.start + record.length;
    for (Position at = record.start; (at += letters.sentinel_distance(at)) < end; ++at) {
      expect_intact(listed[at.value], "a stop is not listed as a wildcard");
    }
  }
}

}  // namespace

void check_text(const Text& text) {
  text.load();
  check_sentinels(text.letters);
  check_documents(text);
  check_records(text);
  check_stretches(text.lowercase, text.letters.size);
  check_stretches(text.uracil, text.letters.size);
  check_stretches(text.wildcards, text.letters.size);
  check_wildcards(text);
}

}  // namespace sapwood
