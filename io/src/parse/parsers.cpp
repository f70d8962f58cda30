// How the parsers of FASTA and FASTQ name a record whose header is blank.

#include "parse/parsers.hpp"

namespace sapwood::io::detail {

void LineParser::start_record(SequenceBatch& batch) {
  const std::string_view header = lines.line().substr(1);
  if (!std::all_of(header.begin(), header.end(), is_blank)) {
    return batch.start_record(lines.checked_header(header));
  }
  const std::string name = options.headerless_name.value_or("pattern");
  if (++nameless_records_ == 1) {
    options.warn(lines.about_line("the header has no name, so the record is named '" + name +
                                  "', and any more such '" + with_ending(name, 2) + "' and so on"));
  }
  batch.start_record(with_ending(name, nameless_records_ == 1 ? 0 : nameless_records_));
}

}  // namespace sapwood::io::detail
