// The LZ77 parse: the source of each longest previous factor from a walk over the LCP intervals,
// and the greedy parser that reads those sources.

#include "sapwood/analyses/lz77.hpp"

#include <stdexcept>

#include "base/result_stream.hpp"
#include "repeats/short_strings.hpp"
#include "rows/interval_walk.hpp"
#include "rows/subtree_scan.hpp"
#include "sapwood/base/budget.hpp"
#include "tree/suffix_tree.hpp"

namespace sapwood {
namespace {

// For each position, the leftmost earlier one that shares the most letters with it.
//
// On its way up from its leaf, a position is the leftmost under each node until it meets a lesser
// one. That node is its longest previous factor, and the leftmost position under the node is its
// source. The walk leaves out the top of the tree, so a position whose factor is shorter than
// ShortStrings::longest() has no source here.
//
// If memory is short, sources are found for one window of positions at a time, and each window
// takes a scan of the rows.
class CopySources {
 public:
  CopySources(const Index& index, const SubtreeScan& scan, Length window)
      : scan_(scan), width_(index.tree().rows.layout().position_width), window_(window) {
    constexpr Length most_scans = 64;
    const Length positions = index.text().letters.size;
    if (window_ > 0) return;
    expect_memory(2 * divide_up(positions, most_scans) * width_, "the LZ77 parse");
    window_ =
        std::clamp(memory_to_spare() / 2 / width_, divide_up(positions, most_scans), positions);
  }

  // The source of `at`, or position 0 if it has none. `at` must not be less than in the last call.
  Position operator[](Position at) {
    if (at >= end_) [[unlikely]]
      move_to(at);
    return Position(load_number(&sources_[(at - begin_) * width_], width_));
  }

 private:
  struct Link {
    Length offset = 0;
    Position source;
  };
  struct Scratch {
    SubtreeRows rows;
    IntervalWalk<Position> walk;
    Buffer<Link> links{Use::sequential};
  };

  void move_to(Position begin) {
    begin_ = begin;
    end_ = begin + window_;
    sources_ = Buffer<Byte>(window_ * width_);
    const MemoryClaim claim(sources_.size());
    parallel_in_order<Scratch>(
        scan_.parts(), [&](std::size_t part, Scratch& scratch) { fill(part, scratch); },
        [](std::size_t, const Scratch&) {});
  }

  void fill(std::size_t part, Scratch& scratch) {
    constexpr std::size_t links_ahead = 32;
    const Position begin = begin_;
    const Length window = window_;
    scan_.read(part, scratch.rows);
    const std::span<const Row> rows = scratch.rows.span();
    scratch.links.resize(rows.size() + 1);
    Link* links = scratch.links.data();
    std::size_t count = 0;
    scratch.walk.run(
        rows, [&](std::size_t row, const auto&) { return rows[row].position(); },
        [&](const Interval<Position>& node) {
          Position leftmost = node.children.front().summary;
          for (const auto& child : node.children) leftmost = std::min(leftmost, child.summary);
          for (const auto& child : node.children) {
            links[count] = {child.summary - begin, leftmost};
            count += static_cast<unsigned>(child.summary != leftmost) &
                     static_cast<unsigned>(child.summary - begin < window);
          }
          return leftmost;
        });
    // The sources are stored after the walk and not during it, so that their cache misses overlap.
    for (std::size_t i = 0; i < count; ++i) {
      prefetch(&sources_[links[std::min(i + links_ahead, count - 1)].offset * width_]);
      store_number(&sources_[links[i].offset * width_], width_, links[i].source.value);
    }
  }

  const SubtreeScan& scan_;
  unsigned width_;
  Length window_;
  Position begin_;
  Position end_;
  Buffer<Byte> sources_;
};

class Lz77Parser {
 public:
  Lz77Parser(const Index& index, const Lz77Options& options)
      : text_(index.text()),
        style_(options.style),
        letters_(text_.letters.view()),
        strings_(letters_, options.tuning.short_length),
        scan_(text_, index.tree().rows,
              {strings_.longest(), true, false, options.tuning.task_size}),
        sources_(index, scan_, options.tuning.window),
        first_places_(strings_.count()) {}

  void parse(RecordNumber record, ResultStream<Phrase>& stream) {
    const Position start = text_.start_of(record, Strand::forward);
    const Length size = text_.record(record).length;
    letters_before_.push_back(letters_before_.back() + size);
    if (size == 0) stream.push({{record, 0}});
    for (Length done = 0; done < size;) {
      Phrase phrase{{record, done}};
      if (letters_.is_sentinel(start + done)) {
        copy_wildcards(start + done, phrase);
      } else {
        copy_letters(start + done, phrase);
      }
      const Length first = std::exchange(done, done + phrase.length);
      if (done < size && (style_ == PhraseStyle::triples || phrase.length == 0)) {
        phrase.next = letter_at({record, done}, start + done);
        ++done;
      }
      note_first_places(start + first, start + std::min(done, size));
      stream.push(phrase);
    }
  }

 private:
  // Notes where each short string first occurs, which can only be at a position that has no source.
  void note_first_places(Position begin, Position end) {
    for (Position at = begin; at < end; ++at) {
      if (sources_[at].value != 0) [[likely]]
        continue;
      for (Length length = strings_.lengths_at(at); length > 0; --length) {
        Position& first = first_places_[strings_.number_of(at, length)];
        if (first.value != 0) break;
        first = at;
      }
    }
  }

  // A position that has no source copies the longest short string that has occurred before, if any.
  void copy_letters(Position at, Phrase& phrase) {
    Position source = sources_[at];
    for (Length length = strings_.lengths_at(at); source.value == 0; --length) {
      if (length == 0) return;
      source = first_places_[strings_.number_of(at, length)];
    }
    phrase.length =
        common_prefix({&letters_, source}, {&letters_, at},
                      letters_.sentinel_distance(source, letters_.sentinel_distance(at)));
    const Place from = scan_.records().place_of(source, phrase.length, Strand::forward);
    phrase.distance = offset_of(phrase.place) - offset_of(from);
  }

  // Wildcards are not in the tree. A wildcard is copied only from the one just before it.
  void copy_wildcards(Position at, Phrase& phrase) {
    const auto [record, start, strand] = phrase.place;
    if (start == 0 || !letters_.is_sentinel(at - 1)) return;
    const char wildcard = letter_at({record, start - 1}, at - 1);
    const Length most = text_.record(record).length - start;
    for (bool goes_on = true; goes_on && phrase.length < most;) {
      spelled_.clear();
      text_.spell(record, start + phrase.length,
                  std::min({most - phrase.length, phrase.length + 8, Length{1} << 16}), spelled_);
      const std::size_t other = spelled_.find_first_not_of(wildcard);
      goes_on = other == std::string::npos;
      phrase.length += std::min(other, spelled_.size());
    }
    phrase.distance = phrase.length > 0 ? 1 : 0;
  }

  char letter_at(const Place& place, Position at) {
    if (!letters_.is_sentinel(at)) return decode(text_.alphabet(), letters_.code(at));
    spelled_.clear();
    text_.spell(place.record, place.start, 1, spelled_);
    return spelled_.front();
  }

  Length offset_of(const Place& place) const {
    expect_intact(place.record.value < letters_before_.size(), "the records are out of order");
    return letters_before_[place.record.value] + place.start;
  }

  const Text& text_;
  PhraseStyle style_;
  LetterView letters_;
  detail::ShortStrings strings_;
  SubtreeScan scan_;
  CopySources sources_;
  std::vector<Position> first_places_;
  std::vector<Length> letters_before_ = {0};
  std::string spelled_;
};

}  // namespace

void parse_lz77(const Index& index, const Lz77Options& options, const Sink<Phrase>& sink) {
  expect_memory(index.text().letters.bytes_to_load() / 4 * 5, "the LZ77 parse");
  Lz77Parser parser(index, options);
  ResultStream<Phrase> stream;
  stream.restart(4096, &sink);
  for (RecordNumber record; record.value < index.text().records.size(); ++record) {
    parser.parse(record, stream);
  }
  stream.flush(sink);
}

void append_phrase(const Phrase& phrase, std::string& letters) {
  if (phrase.distance > letters.size() || (phrase.distance == 0 && phrase.length > 0)) {
    throw std::invalid_argument("a phrase copies from outside the letters before it");
  }
  const std::size_t source = letters.size() - phrase.distance;
  // A copy that overlaps itself is periodic, so each step can take all that there is so far.
  for (const std::size_t end = letters.size() + phrase.length; letters.size() < end;) {
    letters.append(letters, source, end - letters.size());
  }
  if (phrase.next) letters += *phrase.next;
}

}  // namespace sapwood
