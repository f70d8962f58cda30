// Draws random changes, and applies each both to the index and to the plain records.

#include "support/store_model.hpp"

#include <gtest/gtest.h>

#include "tree/suffix_tree.hpp"

namespace sapwood::test {

StoreModel::StoreModel(Random& random, const std::string& path) : random_(random) {
  options_.alphabet =
      random.pick({Alphabet::dna, Alphabet::dna, Alphabet::dna, Alphabet::protein, Alphabet::text});
  if (options_.alphabet == Alphabet::dna && random.one_in(2)) options_.strands = Strands::both;
  options_.mask_lowercase = random.one_in(5);
  options_.document_per_record = random.one_in(6);
  layout_ = random_index_options(random);
  layout_.page_size = random.pick<std::uint64_t>({64, 64, 128, 256});
  layout_.rank_base = random.pick<std::uint64_t>({2, 2, 3, 4, 5, 16});
  documents_ = new_documents();
  IndexFile(path).build(text_of(documents_), layout_);
}

std::vector<StoreModel::Genome> StoreModel::new_documents() {
  const auto size = random_.pick<std::size_t>({1, 6, 30, 120});
  Sample sample = random_sample(random_, options_.alphabet, size, all_records());
  if (random_.one_in(8)) {
    sample.records = {repeated(random_.pick({"A", "T", "AC"}), random_.between(1, 280)) +
                      random_.letters("ACGT", random_.below(3))};
  }
  if (random_.one_in(8))
    sample.records.resize(sample.records.size() + 6, sample.records[0].substr(0, 9));
  std::vector<Genome> documents;
  for (const std::string& letters : sample.records) {
    if (documents.empty() || random_.one_in(4))
      documents.push_back({"d" + std::to_string(++names_given_)});
    const bool common_name = !options_.document_per_record && random_.one_in(5);
    const std::size_t number = common_name ? random_.below(2) : 100 + ++names_given_;
    documents.back().records.push_back({"r" + std::to_string(number) + " described", letters});
  }
  return documents;
}

Text StoreModel::text_of(const std::vector<Genome>& documents) const {
  TextBuilder builder(options_);
  for (const Genome& document : documents) {
    builder.begin_document(document.name);
    for (const Entry& record : document.records) {
      builder.begin_record(record.header);
      builder.append(record.letters);
    }
  }
  return std::move(builder).finish([](const std::string&) {});
}

Sample StoreModel::all_records() const {
  Sample all{{options_.alphabet, options_.strands}};
  for (const Genome& document : documents_) {
    for (const Entry& record : document.records) all.records.push_back(record.letters);
  }
  return all;
}

std::size_t StoreModel::letters() const {
  std::size_t letters = 0;
  for (const std::string& record : all_records().records) letters += record.size() + 1;
  return letters;
}

Text StoreModel::queries() {
  Sample pieces = all_records();
  pieces.records.emplace_back("ACGTAC");
  for (const std::string& record : std::exchange(pieces.records, {})) {
    if (pieces.records.size() < 12) {
      pieces.records.push_back(
          record.substr(random_.below(record.size() + 1), random_.between(2, 25)));
    }
  }
  return pieces.text();
}

void StoreModel::add(IndexWriter& writer) {
  const std::vector<Genome> added = new_documents();
  writer.add(text_of(added));
  documents_.insert(documents_.end(), added.begin(), added.end());
}

void StoreModel::remove(IndexWriter& writer) {
  const std::size_t count = all_records().records.size();
  const auto chances = random_.pick<std::size_t>({1, 3, 3, count + 1, count + 1, count + 1});
  const std::size_t sure = random_.below(count + 1);
  std::vector<RecordNumber> removed;
  RecordNumber number;
  for (Genome& document : documents_) {
    for (Entry& record : std::exchange(document.records, {})) {
      if (number.value == sure || random_.one_in(chances)) {
        removed.push_back(number);
      } else {
        document.records.push_back(std::move(record));
      }
      ++number;
    }
  }
  std::erase_if(documents_, [](const Genome& document) { return document.records.empty(); });
  writer.remove(removed);
}

void StoreModel::adapt(IndexWriter& writer) {
  Length visits = writer.index().header().visits;
  const Text patterns = queries();
  for (auto rounds = random_.pick<int>({1, 3, 40}); rounds > 0; --rounds)
    visits += writer.visit(patterns);
  writer.adapt();
  EXPECT_EQ(writer.index().header().visits, visits);
}

std::vector<std::tuple<Place, Symbol, Length, Symbol, bool>> placed_rows(const Index& index) {
  std::vector<Row> rows(index.tree().rows.size());
  index.tree().rows.read(RowNumber(0), rows);
  std::vector<std::tuple<Place, Symbol, Length, Symbol, bool>> placed;
  placed.reserve(rows.size());
  for (const Row row : rows) {
    placed.emplace_back(index.text().place_of(row.position(), 1), row.suffix.bwt_symbol(),
                        row.lcp(), row.fork.branch(), row.fork.previous_ends());
  }
  return placed;
}

}  // namespace sapwood::test
