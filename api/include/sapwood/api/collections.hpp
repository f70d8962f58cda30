// The jobs that find what many documents have in common.
#pragma once

#include <array>

#include "sapwood/api/request.hpp"
#include "sapwood/base/types.hpp"

namespace sapwood::api {

struct MultimumsOptions {
  static constexpr std::array formats = {"tsv", "bed", "gff3", "fasta"};

  Length min_length = 20;
  /// 0 stands for all documents.
  Length min_documents = 0;
};

/// Does what `sapwood multimums` does. It has a plot and shards.
Summary multimums(const Source& source, const MultimumsOptions& options = {},
                  const Destination& to = {}, const Job& job = Job::current());

struct DoccountOptions {
  static constexpr std::array formats = {"tsv"};

  /// 0 stands for 20, or with `longest` for any length.
  Length min_length = 0;
  /// 0 stands for all documents.
  Length min_documents = 2;
  /// Writes, for each k, only the longest string that is in k documents or more.
  bool longest = false;
};

/// Does what `sapwood doccount` does. It has shards.
Summary doccount(const Source& source, const DoccountOptions& options = {},
                 const Destination& to = {}, const Job& job = Job::current());

}  // namespace sapwood::api
