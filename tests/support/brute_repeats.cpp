// Enumerates repeated strings by extending them a letter at a time, and draws random options.

#include "support/brute_repeats.hpp"

#include <map>

namespace sapwood::test {
namespace {

Index index_of(Sample& sample, Random& random) {
  sample = with_random_strands(sample, random);
  return build_index(sample.text(), random_index_options(random));
}

// Whether the occurrences differ in the symbol on one side. A sentinel differs from every symbol,
// itself included.
bool differ(const std::vector<BruteOccurrence>& all, char16_t BruteOccurrence::*side) {
  return std::any_of(all.begin(), all.end(), [&](const BruteOccurrence& one) {
    return one.*side == 0 || one.*side != all.front().*side;
  });
}

}  // namespace

void BruteRepeat::append_copies(std::vector<RepeatCopy>& copies) const {
  for (std::size_t i = 0; i < places.size(); ++i) {
    copies.push_back({places[i], letters.size(), i + 1, places.size()});
  }
}

RepeatCase::RepeatCase(Sample given, Random& random)
    : index(index_of(given, random)),
      options{.min_length = random.pick<Length>({1, 1, 2, 3, 4, 6, 12, 256}),
              .min_copies = random.pick<Length>({0, 2, 2, 2, 3, 4}),
              .max_copies = random.pick<Length>({~Length{0}, ~Length{0}, ~Length{0}, 4, 9}),
              .forward_only = random.one_in(5),
              .tuning = random_work_tuning(random)},
      sample(std::move(given)) {
  if (options.forward_only) sample.options.strands = Strands::forward;
  std::vector<Start> starts;
  for (std::size_t record = 0; record < sample.records.size(); ++record) {
    for (const Strand strand : strands_of(sample)) {
      strands_.push_back(symbols_of(sample, record, strand));
      for (std::size_t at = 0; at < strands_.back().size(); ++at) {
        starts.push_back({strands_.size() - 1, at});
      }
    }
  }
  add_extensions(starts, 0);
}

bool RepeatCase::is_wanted(const BruteRepeat& repeat) const {
  const Length copies = repeat.places.size();
  return repeat.letters.size() >= options.min_length && copies >= 2 &&
         copies >= options.min_copies && copies <= options.max_copies;
}

// `starts` are the occurrences of a string of `length` letters. Groups them by their next letter,
// and goes on with each group that has two or more.
void RepeatCase::add_extensions(const std::vector<Start>& starts, std::size_t length) {
  std::map<char16_t, std::vector<Start>> by_next;
  for (const Start start : starts) {
    by_next[strands_[start.strand][start.offset + length]].push_back(start);
  }
  for (const auto& [next, longer] : by_next) {
    if (next == 0 || longer.size() < 2) continue;
    add_extensions(longer, length + 1);
    add_repeat(longer, length + 1);
  }
}

void RepeatCase::add_repeat(const std::vector<Start>& starts, std::size_t length) {
  const std::size_t strand_count = sample.options.strands == Strands::both ? 2 : 1;
  BruteRepeat repeat{SymbolView(strands_[starts[0].strand]).substr(starts[0].offset, length)};
  for (const auto [strand, offset] : starts) {
    const Symbols& letters = strands_[strand];
    const bool forward = strand % strand_count == 0;
    const Place place{RecordNumber(strand / strand_count),
                      forward ? offset : letters.size() - offset - length,
                      forward ? Strand::forward : Strand::reverse};
    repeat.occurrences.push_back(
        {place, offset == 0 ? u'\0' : letters[offset - 1], letters[offset + length]});
  }
  std::ranges::sort(repeat.occurrences, {}, &BruteOccurrence::place);
  std::size_t last_document = ~std::size_t{0};
  for (const BruteOccurrence& occurrence : repeat.occurrences) {
    const Place& place = occurrence.place;
    if (repeat.places.empty() || repeat.places.back() != Place{place.record, place.start}) {
      repeat.places.push_back(place);
    }
    const std::size_t document = sample.document_of(place.record.value);
    repeat.documents += std::exchange(last_document, document) == document ? 0 : 1;
  }
  repeat.left_maximal = differ(repeat.occurrences, &BruteOccurrence::before);
  repeat.right_maximal = differ(repeat.occurrences, &BruteOccurrence::after);
  repeats.push_back(std::move(repeat));
}

detail::WorkTuning random_work_tuning(Random& random) {
  if (random.one_in(6)) return {};
  return {.task_size = random.pick<Length>({1, 3, 10, 50, 1000}),
          .most_waiting = random.pick<std::size_t>({1, 7, 100000}),
          .short_length = random.pick<Length>({1, 2, 3, 8}),
          .direct_length = random.pick<Length>({1, 2, 1000}),
          .window = random.pick<Length>({0, 0, 7, 100})};
}

ExtensionOptions random_extension_options(Random& random) {
  return {random.pick({2U, 4U, 11U}), random.pick<Length>({0, 1000})};
}

Sample with_random_strands(Sample sample, Random& random) {
  if (sample.options.alphabet != Alphabet::dna || random.one_in(4)) return sample;
  sample.options.strands = Strands::both;
  for (std::string& record : sample.records) {
    if (!random.one_in(3)) continue;
    const std::size_t middle = random.below(record.size() + 1);
    const std::size_t arm = random.below(std::min<std::size_t>(middle, 12) + 1);
    record.insert(middle, reverse_complement(record.substr(middle - arm, arm)));
  }
  return sample;
}

}  // namespace sapwood::test

namespace sapwood {

std::ostream& operator<<(std::ostream& out, const Repeat& repeat) {
  return out << repeat.first << 'x' << repeat.length << " copies " << repeat.copies << " documents "
             << repeat.documents;
}

std::ostream& operator<<(std::ostream& out, const RepeatCopy& copy) {
  return out << copy.place << 'x' << copy.length << ' ' << copy.number << '/' << copy.copies;
}

std::ostream& operator<<(std::ostream& out, const RepeatPair& pair) {
  return out << pair.first << '=' << pair.second << 'x' << pair.length;
}

std::ostream& operator<<(std::ostream& out, const Overlap& overlap) {
  return out << overlap.from << '>' << overlap.to << 'x' << overlap.length;
}

}  // namespace sapwood
