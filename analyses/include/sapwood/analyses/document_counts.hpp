// Document frequencies: in how many documents each repeat occurs.
#pragma once

#include "sapwood/analyses/repeat_options.hpp"
#include "sapwood/results.hpp"
#include "sapwood/store/index.hpp"

namespace sapwood {

struct DocumentCountOptions {
  RepeatOptions repeats;
  Length min_documents = 2;
  /// Takes every repeat that loses an occurrence when extended to the right, maximal or not. A
  /// string is then apart from its reverse complement, and its first place can be on either strand.
  bool right_maximal = false;
};

/// Counts the documents of each maximal repeat by Hui's method, in the order of find_repeats().
/// Parallel. Time does not depend on the number of documents: each row costs one binary search
/// among its ancestors.
void count_documents(const Index& index, const DocumentCountOptions& options,
                     const Sink<Repeat>& sink);

/// For each k from 2, the longest string that occurs in k documents or more, if it has min_length
/// letters. Of several, the first in input order. Limits on copies do not apply. A shard gives the
/// best that it has seen, so the best of all shards is the answer.
std::vector<SharedString> find_longest_shared(const Index& index, const RepeatOptions& options);

}  // namespace sapwood
