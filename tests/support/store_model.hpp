// A model of an index that is being changed, for randomised tests of IndexWriter.
#pragma once

#include "sapwood/update/index_writer.hpp"
#include "support/samples.hpp"
#include "update/device.hpp"

namespace sapwood::test {

/// The records that an index should hold, as plain strings, and random changes to both.
class StoreModel {
 public:
  /// Picks an alphabet, strands and a layout, and writes the index of some first records to `path`.
  StoreModel(Random& random, const std::string& path);

  void add(IndexWriter& writer);
  void remove(IndexWriter& writer);
  void adapt(IndexWriter& writer);

  /// A new index of the same records.
  Index fresh_index() const { return build_index(text_of(documents_), layout_); }
  /// Pieces of the records.
  Text queries();
  std::size_t letters() const;
  const IndexOptions& layout() const { return layout_; }

 private:
  struct Entry {
    std::string header;
    std::string letters;
  };
  struct Genome {
    std::string name;
    std::vector<Entry> records;
  };

  std::vector<Genome> new_documents();
  Text text_of(const std::vector<Genome>& documents) const;
  Sample all_records() const;

  Random& random_;
  TextOptions options_;
  IndexOptions layout_;
  std::vector<Genome> documents_;
  std::size_t names_given_ = 0;
};

/// The rows, with a record and an offset on a strand for each position.
std::vector<std::tuple<Place, Symbol, Length, Symbol, bool>> placed_rows(const Index& index);

/// Leaves out the waits for the disk.
struct UnsyncedDevice : Device {
  using Device::Device;
  void sync() override {}

  static std::unique_ptr<Device> make(const File& file) {
    return std::make_unique<UnsyncedDevice>(file);
  }
};

}  // namespace sapwood::test
