// The line that each kind of repeat has in each format.

#include "write/repeat_writer.hpp"

#include <array>

#include "write/fasta_writer.hpp"

namespace sapwood::io {

RepeatFormat repeat_format(std::string_view name) {
  constexpr std::array<std::string_view, 5> names = {"tsv", "bed", "bedpe", "gff3", "fasta"};
  const auto* found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) throw std::invalid_argument("no such format of repeats");
  return static_cast<RepeatFormat>(found - names.begin());
}

RepeatWriter::RepeatWriter(const Text& text, RepeatFormat format, std::string_view tsv_header,
                           Output& out, std::string_view copy_type)
    : text_(text),
      format_(format),
      out_(out),
      copy_type_(copy_type),
      names_(text, format == RepeatFormat::gff3 ? as_gff3_id : as_field),
      second_names_(text) {
  text.load_records();
  if (format == RepeatFormat::bed || format == RepeatFormat::bedpe) names_.check_for_bed(out);
  if (format == RepeatFormat::tsv) out << tsv_header;
  if (format == RepeatFormat::gff3) {
    out << "##gff-version 3\n";
    for (RecordNumber record; record.value < text.records.size(); ++record) {
      const Length length = text.record(record).length;
      if (length > 0) out << "##sequence-region " << names_[record] << " 1 " << length << '\n';
    }
  }
  out.begin_round();
}

void RepeatWriter::write(std::span<const Repeat> repeats) {
  const auto record_of = [](const Repeat& repeat) { return repeat.first.record; };
  for_each_fetching_names(text_, repeats, record_of, [&](const Repeat& repeat) {
    const auto& [first, length, copies, documents] = repeat;
    ++id_.number;
    if (format_ == RepeatFormat::fasta) return write_letters(first, length, "copies", copies);
    out_ << id_ << '\t' << length << '\t' << copies << '\t';
    if (documents > 0) out_ << documents << '\t';
    out_.row(names_[first.record], first.start, first.start + length);
  });
}

template <class Rows, class Id>
void RepeatWriter::write_row(const RepeatCopy& copy, Id id, Rows& rows) const {
  const Place& place = copy.place;
  const DocumentNumber document(text_.record(place.record).document);
  rows.row(id, copy.length, as_field(text_.document_name(document)),
           as_field(text_.name(place.record)), place.start, place.start + copy.length,
           sign_of(place.strand));
}

void RepeatWriter::write_rows_in_parallel(std::span<const RepeatCopy> copies) {
  ids_.clear();
  for (const RepeatCopy& copy : copies) ids_.push_back(id_.number += copy.number == 1 ? 1 : 0);
  lines_.write(
      copies.size(),
      [&](std::size_t i, LineBlock& block, std::monostate) {
        write_row(copies[i], ids_[i], block);
      },
      [](std::monostate) {});
}

// The table of a collection has millions of lines. A shard must mark each id, which only Output
// can.
void RepeatWriter::write(std::span<const RepeatCopy> copies) {
  if (format_ == RepeatFormat::tsv && out_.shard_writer() == nullptr)
    return write_rows_in_parallel(copies);
  for_each_fetching_names(
      text_, copies, [](const RepeatCopy& copy) { return copy.place.record; },
      [&](const RepeatCopy& copy) { write_copy(copy); });
}

void RepeatWriter::write_copy(const RepeatCopy& copy) {
  const auto& [place, length, number, copies] = copy;
  if (number == 1) ++id_.number;
  if (format_ == RepeatFormat::bed) {
    out_.row(names_[place.record], place.start, place.start + length, id_, copies,
             sign_of(place.strand));
  } else if (format_ == RepeatFormat::gff3) {
    begin_feature(copy_type_, place, length);
    out_ << '.' << number << ";Name=" << id_ << ";copies=" << copies << '\n';
  } else if (format_ == RepeatFormat::tsv) {
    write_row(copy, id_, out_);
  } else if (number == 1) {
    write_letters(place, length, "copies", copies);
  }
}

void RepeatWriter::write(std::span<const RepeatPair> pairs) {
  for (const auto& [first, second, length] : pairs) {
    if (format_ != RepeatFormat::bedpe && format_ != RepeatFormat::tsv) {
      write_copy({first, length, 1, 2});
      write_copy({second, length, 2, 2});
      continue;
    }
    out_.row(names_[first.record], first.start, first.start + length, second_names_[second.record],
             second.start, second.start + length, Serial{++id_.number}, length,
             sign_of(first.strand), sign_of(second.strand));
  }
}

void RepeatWriter::write(std::span<const TandemRun> runs) {
  for (const auto& [place, length, period] : runs) {
    ++id_.number;
    if (format_ == RepeatFormat::tsv) {
      out_.row(names_[place.record], place.start, place.start + length, period);
    } else if (format_ == RepeatFormat::bed) {
      out_.row(names_[place.record], place.start, place.start + length, id_, period, '+');
    } else if (format_ == RepeatFormat::gff3) {
      begin_feature("tandem_repeat", place, length);
      out_ << ";Name=" << id_ << ";period=" << period << '\n';
    } else {
      write_letters(place, length, "period", period);
    }
  }
}

// Writes a line of GFF3 up to the number in its ID attribute. The caller ends the line.
void RepeatWriter::begin_feature(std::string_view type, const Place& place, Length length) {
  out_ << names_[place.record] << "\tsapwood\t" << type << '\t' << place.start + 1 << '\t'
       << place.start + length << "\t.\t" << sign_of(place.strand) << "\t.\tID=" << id_;
}

void RepeatWriter::write_letters(const Place& place, Length length, std::string_view key,
                                 Length value) {
  out_ << '>' << id_ << ' ' << names_[place.record] << ':' << place.start + 1 << '-'
       << place.start + length << ' ' << key << '=' << value << '\n';
  write_spelled(text_, {place.record, place.start, length}, out_);
  out_ << '\n';
}

}  // namespace sapwood::io
