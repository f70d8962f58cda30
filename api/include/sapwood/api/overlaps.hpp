// The job that overlaps reads, exactly or allowing for errors.
#pragma once

#include <array>

#include "sapwood/analyses/noisy_overlaps.hpp"
#include "sapwood/api/request.hpp"

namespace sapwood::api {

struct OverlapsOptions {
  static constexpr std::array formats = {"paf", "gfa"};

  Length min_length = 30;
  /// These three are for exact overlaps; see OverlapOptions.
  bool all_lengths = false;
  bool drop_contained = false;
  bool irreducible = false;
  /// Allows for errors. The next two are only for that; see NoisyOverlapOptions.
  bool noisy = false;
  Length seed_length = NoisyOverlapOptions().seed_length;
  Length max_copies = 0;
};

/// Does what `sapwood overlaps` does. It has shards.
Summary overlaps(const Source& source, const OverlapsOptions& options = {},
                 const Destination& to = {}, const Job& job = Job::current());

}  // namespace sapwood::api
