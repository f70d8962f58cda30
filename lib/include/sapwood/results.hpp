// The exact results that analyses hand to writers. Coordinates are 0-based and on the forward
// strand.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sapwood/base/parallel.hpp"
#include "sapwood/text/region.hpp"

namespace sapwood {

/// Receives results in order, some at a time. Calls never overlap, but may come from any thread.
template <class Result>
using Sink = std::function<void(std::span<const Result>)>;

/// A forward suffix, and how many letters it shares with the one before it in suffix order.
struct SortedSuffix {
  Place place;
  Length lcp = 0;
};

/// An occurrence of a pattern or, on the reverse strand, of its reverse complement.
struct Hit {
  RecordNumber pattern;
  Place place;
  Length mismatches = 0;

  friend auto operator<=>(const Hit&, const Hit&) = default;
};

struct PatternCount {
  RecordNumber pattern;
  Length occurrences = 0;
  Length documents = 0;
};

/// Equal letters in two texts. The reference's are always on its forward strand.
struct Match {
  Place query;
  Place reference;
  Length length = 0;

  friend auto operator<=>(const Match&, const Match&) = default;
};

/// The length of the longest match that starts at a place of a query.
struct MatchStatistic {
  Place place;
  Length length = 0;

  friend auto operator<=>(const MatchStatistic&, const MatchStatistic&) = default;
};

/// A string that occurs at several places.
struct Repeat {
  /// The first of them in input order.
  Place first;
  Length length = 0;
  /// Places, of which a palindrome's counts once.
  Length copies = 0;
  /// The documents that hold a copy, or 0 if they were not counted.
  Length documents = 0;

  friend auto operator<=>(const Repeat&, const Repeat&) = default;
};

/// One place of a repeat. Those of one repeat follow each other, in input order.
struct RepeatCopy {
  /// Its strand is the one that reads as the first copy's forward strand does.
  Place place;
  Length length = 0;
  /// Which copy this is, from 1, and how many there are.
  Length number = 0;
  Length copies = 0;

  friend auto operator<=>(const RepeatCopy&, const RepeatCopy&) = default;
};

/// Equal letters at two places of one text. The first is the earlier, and on the forward strand.
struct RepeatPair {
  Place first;
  Place second;
  Length length = 0;

  friend auto operator<=>(const RepeatPair&, const RepeatPair&) = default;
};

/// A tandem repeat: letters that repeat after every `period` of them.
struct TandemRun {
  Place place;
  Length length = 0;
  Length period = 0;

  friend auto operator<=>(const TandemRun&, const TandemRun&) = default;
};

/// The longest string that occurs in `documents` or more, at its first place.
struct SharedString {
  Length documents = 0;
  Place place;
  Length length = 0;

  friend auto operator<=>(const SharedString&, const SharedString&) = default;
};

/// Letters that end a strand of one read and begin a strand of another.
struct Overlap {
  Place from;
  Place to;
  Length length = 0;

  friend auto operator<=>(const Overlap&, const Overlap&) = default;
};

/// One step of an LZ77 parse: `length` letters from `distance` letters back, and then one more.
/// Distances count through all records, laid end to end.
struct Phrase {
  Place place;
  Length distance = 0;
  Length length = 0;
  std::optional<char> next;

  friend bool operator==(const Phrase&, const Phrase&) = default;
};

/// A string of k letters, and the number of its places.
struct Kmer {
  /// Where the text spells it, on whichever strand.
  Position letters;
  Length count = 0;
};

/// On the reverse strand, the place holds the k-mer's reverse complement.
struct KmerPlace {
  Kmer kmer;
  Place place;
};

/// How many different k-mers have one count.
struct HistogramBar {
  Length count = 0;
  Length kmers = 0;

  friend bool operator==(const HistogramBar&, const HistogramBar&) = default;
};

/// A path of a de Bruijn graph that does not branch, and is as long as can be.
struct Unitig {
  Length number = 0;
  std::string letters;
  /// The places of all its k-mers.
  Length kmer_count = 0;
};

/// The last k - 1 letters of a strand of one unitig are the first of a strand of another.
struct UnitigLink {
  Length from = 0;
  Strand from_strand = Strand::forward;
  Length to = 0;
  Strand to_strand = Strand::forward;

  friend auto operator<=>(const UnitigLink&, const UnitigLink&) = default;
};

/// A small graph whose edges are labelled by letters: a suffix tree or an automaton. Node 0 is
/// where every string starts.
struct WordGraph {
  struct Node {
    /// Of its longest string.
    Length depth = 0;
    /// A suffix ends here.
    bool accepts = false;
    /// In a tree: the suffix of a leaf, the partition, and that partition's rank.
    std::optional<Place> suffix;
    std::size_t partition = 0;
    unsigned rank = 0;
    std::optional<std::size_t> suffix_link;
  };
  struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
    std::string letters;
  };

  std::vector<Node> nodes;
  std::vector<Edge> edges;
};

}  // namespace sapwood
