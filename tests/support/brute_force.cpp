// Naive suffix sorting, search and maximal matches, and the printers for failed expectations.

#include "support/brute_force.hpp"

#include <algorithm>
#include <cctype>

namespace sapwood::test {
namespace {

char16_t symbol_for(unsigned char letter, const TextOptions& options) {
  if (options.alphabet == Alphabet::text) return static_cast<char16_t>(letter + 1);
  if (options.mask_lowercase && std::islower(letter) != 0) return 0;
  const auto upper = static_cast<char>(std::toupper(letter));
  if (options.alphabet == Alphabet::protein) {
    return std::string_view("X*.-").find(upper) == std::string_view::npos
               ? static_cast<char16_t>(upper + 1)
               : u'\0';
  }
  return static_cast<char16_t>(std::string_view("ACGT").find(upper == 'U' ? 'T' : upper) + 1);
}

void add_matches(const Sample& reference, SymbolView query, Place strand, std::size_t min_length,
                 std::vector<BruteMatch>& matches) {
  std::vector<Symbols> records;
  for (std::size_t i = 0; i < reference.records.size(); ++i) {
    records.push_back(symbols_of(reference, i, Strand::forward));
  }
  for (std::size_t from = 0; from < query.size(); ++from) {
    for (RecordNumber record; record.value < records.size(); ++record) {
      const SymbolView letters = records[record.value];
      for (std::size_t at = 0; at < letters.size(); ++at) {
        if (from > 0 && at > 0 && query[from - 1] == letters[at - 1] && letters[at - 1] != 0)
          continue;
        const std::size_t length = shared_length(query.substr(from), letters.substr(at));
        if (length < min_length) continue;
        strand.start = strand.strand == Strand::forward ? from : query.size() - from - length;
        matches.push_back({{strand, {record, at}, length}, Symbols(query.substr(from, length))});
      }
    }
  }
}

}  // namespace

Symbols symbols_of(std::string_view letters, const TextOptions& options) {
  Symbols symbols;
  for (const char letter : letters)
    symbols += symbol_for(static_cast<unsigned char>(letter), options);
  return symbols;
}

Symbols symbols_of(const Sample& sample, std::size_t record, Strand strand) {
  const std::string& letters = sample.records[record];
  return symbols_of(strand == Strand::forward ? letters : reverse_complement(letters),
                    sample.options);
}

std::vector<Strand> strands_of(const Sample& sample) {
  if (sample.options.strands == Strands::forward) return {Strand::forward};
  return {Strand::forward, Strand::reverse};
}

Symbols laid_out(const Sample& sample) {
  Symbols text(1, 0);
  for (std::size_t record = 0; record < sample.records.size(); ++record) {
    for (const Strand strand : strands_of(sample))
      text += symbols_of(sample, record, strand) + u'\0';
  }
  return text;
}

std::size_t shared_length(SymbolView left, SymbolView right) {
  const std::size_t limit = std::min(left.size(), right.size());
  std::size_t length = 0;
  while (length < limit && left[length] == right[length] && left[length] != 0) ++length;
  return length;
}

// The suffix array with each row's BWT symbol and LCP, by comparison sort. No match crosses a
// sentinel, and the stable sort leaves suffixes that are equal up to one in text order.
std::vector<Row> sorted_rows(const Sample& sample) {
  const Symbols text = laid_out(sample);
  const auto shared = [&](std::size_t left, std::size_t right) {
    return shared_length(SymbolView(text).substr(left), SymbolView(text).substr(right));
  };
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != 0) starts.push_back(at);
  }
  std::stable_sort(starts.begin(), starts.end(), [&](std::size_t left, std::size_t right) {
    const std::size_t lcp = shared(left, right);
    return text[left + lcp] < text[right + lcp];
  });
  std::vector<Row> rows;
  std::size_t previous = 0;
  for (const std::size_t at : starts) {
    const std::size_t lcp = shared(previous, at);
    rows.push_back(
        {Suffix(Position(at), text[at - 1]), Fork(lcp, text[at + lcp], text[previous + lcp] == 0)});
    previous = at;
  }
  return rows;
}

std::vector<std::size_t> occurrences(SymbolView text, SymbolView pattern) {
  std::vector<std::size_t> starts;
  for (std::size_t at = 0; at < text.size() && !pattern.empty(); ++at) {
    if (shared_length(text.substr(at), pattern) == pattern.size()) starts.push_back(at);
  }
  return starts;
}

std::vector<BruteMatch> maximal_matches(const Sample& reference, const Sample& query,
                                        std::size_t min_length) {
  std::vector<BruteMatch> matches;
  for (RecordNumber record; record.value < query.records.size(); ++record) {
    for (const Strand strand : strands_of(query)) {
      add_matches(reference, symbols_of(query, record.value, strand), {record, 0, strand},
                  min_length, matches);
    }
  }
  return matches;
}

}  // namespace sapwood::test

namespace sapwood {

std::ostream& operator<<(std::ostream& out, const Row& row) {
  return out << "(at " << row.position().value << " after " << row.suffix.bwt_symbol() << " lcp "
             << row.lcp() << " branch " << row.fork.branch() << " ends " << row.fork.previous_ends()
             << ')';
}

std::ostream& operator<<(std::ostream& out, const Place& place) {
  return out << 'r' << place.record.value << ':' << place.start
             << (place.strand == Strand::forward ? '+' : '-');
}

std::ostream& operator<<(std::ostream& out, const Hit& hit) {
  return out << 'p' << hit.pattern.value << '@' << hit.place << '~' << hit.mismatches;
}

std::ostream& operator<<(std::ostream& out, const Match& match) {
  return out << match.query << '=' << match.reference << 'x' << match.length;
}

}  // namespace sapwood
