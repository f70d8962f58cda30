// What every whole job takes and gives: its source, its destination, and a summary.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "sapwood/base/job.hpp"
#include "sapwood/base/shard.hpp"
#include "sapwood/text/alphabet.hpp"

namespace sapwood::api {

/// Options that cannot mean anything. The message speaks of the program's flags, which the fields
/// of the options are named after.
class UsageError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// How sequence files are read. An index must have been built in the same way.
struct InputOptions {
  /// Without one, the letters decide between DNA and protein.
  std::optional<Alphabet> alphabet;
  bool mask_lowercase = false;
  bool document_per_record = false;
  /// Drops the '-' and '.' of aligned sequences.
  bool drop_gaps = false;
  /// The FASTA file that CRAM input was made with.
  std::string cram_reference;
};

enum class StrandChoice : std::uint8_t {
  /// Both strands of DNA, and the only strand of other letters.
  usual,
  /// Both, so that letters other than DNA are an error.
  both,
  forward,
};

/// One index, or any number of sequence files. The path "-" is standard input.
struct Source {
  std::vector<std::string> paths;
  /// A file that names more of them, one on each line.
  std::string list;
  InputOptions input;
  /// The strands that a job looks at, whichever an index holds.
  StrandChoice strand = StrandChoice::usual;
};

/// Makes a job do a part of its work, and write a shard for merge().
struct ShardOptions {
  Shard part;
  /// merge() refuses shards whose input or options differ. If this is not empty, it stands for the
  /// options in that test: the program gives its command line here.
  std::string settings;
};

/// Where a job writes its results. A file appears whole or not at all, and never replaces an input
/// or an index.
struct Destination {
  /// "-" is standard output. A name that ends in ".gz" is written as BGZF.
  std::string path = "-";
  /// One of the `formats` of the job's options, or empty for the usual one.
  std::string format;
  /// An SVG file to draw, for the jobs that have a plot.
  std::string plot;
  /// Lets the results replace a file of sequences.
  bool force = false;
  /// For the jobs that can be divided.
  std::optional<ShardOptions> shard;
  /// Is called before the first byte goes to a terminal or a pipe.
  std::function<void()> before_showing;
};

struct Summary {
  /// What the job did, in a few words. It is empty if the results say so themselves.
  std::string text;
};

}  // namespace sapwood::api
