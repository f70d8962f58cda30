// Unpacks letters a piece at a time, and wraps them into lines.

#include "write/fasta_writer.hpp"

#include <algorithm>

#include "write/escapes.hpp"

namespace sapwood::io {
namespace {

constexpr Length letters_at_once = Length{1} << 16;

}  // namespace

void write_fasta(const Text& text, const Region& region, Output& out,
                 const RewriteLetters& rewrite) {
  const bool raw = text.alphabet() == Alphabet::text;
  if (!raw && region.whole) {
    out << '>' << text.header(region.record) << '\n';
  } else if (!raw) {
    out << '>' << as_field(text.name(region.record)) << ':' << region.start + 1 << '-'
        << region.start + region.length << '\n';
  }
  const Length given_width = text.record(region.record).line_width;
  const Length width = given_width == 0 ? ~Length{0} : given_width;
  Length column = 0;
  std::string letters;
  for (Length done = 0; done < region.length; done += letters_at_once) {
    letters.clear();
    text.restore(region.record, region.start + done,
                 std::min(letters_at_once, region.length - done), letters);
    if (rewrite) rewrite(region.start + done, letters);
    for (std::string_view rest = letters; !rest.empty();) {
      const std::string_view line = rest.substr(0, width - column);
      rest.remove_prefix(line.size());
      column = (column + line.size()) % width;
      out << line;
      if (column == 0) out << '\n';
    }
  }
  if (!raw && column > 0) out << '\n';
}

void write_spelled(const Text& text, const Region& region, Output& out) {
  std::string letters;
  for (Length done = 0; done < region.length; done += letters_at_once) {
    letters.clear();
    text.spell(region.record, region.start + done, std::min(letters_at_once, region.length - done),
               letters);
    if (text.alphabet() == Alphabet::text) letters = as_ascii(letters, ">;");
    out << letters;
  }
}

void write_fasta(std::string_view name, std::string_view letters, Output& out) {
  constexpr std::size_t width = 60;
  out << '>' << name << '\n';
  for (std::size_t at = 0; at < letters.size(); at += width)
    out << letters.substr(at, width) << '\n';
}

}  // namespace sapwood::io
