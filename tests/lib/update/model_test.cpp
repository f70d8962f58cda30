// After any series of changes, an index equals a new one of the same records.

#include "support/index_uses.hpp"
#include "support/scratch.hpp"
#include "support/store_model.hpp"

namespace sapwood::test {
namespace {

class ChangedIndex : public ScratchTest, public testing::WithParamInterface<int> {
 protected:
  static void expect_as_fresh(const Index& index, StoreModel& model) {
    const Index fresh = model.fresh_index();
    ASSERT_EQ(error_of([&] { index.check(); }), "no error");
    ASSERT_TRUE(placed_rows(index) == placed_rows(fresh));
    const Text queries = model.queries();
    ASSERT_TRUE(all_answers(index, queries) == all_answers(fresh, queries));
    ASSERT_EQ(index.header().shape.nodes, fresh.header().shape.nodes);
    ASSERT_TRUE(index.header().visits > 0 || index.header().shape == fresh.header().shape);
  }

  static void compact(IndexWriter& writer, const StoreModel& model) {
    const Length visits = writer.index().header().visits;
    writer.compact();
    EXPECT_EQ(writer.index().header().visits, visits);
    EXPECT_EQ(writer.index().header().free_pages(), 0);
    EXPECT_EQ(writer.index().header().version, format_version);
    EXPECT_EQ(writer.index().header().positions, model.fresh_index().header().positions);
  }

  void run_history(Random& random) {
    StoreModel model(random, "x.sap");
    const auto most_letters = random.pick<std::size_t>({60, 300, 700});
    const bool adapts = random.one_in(2);
    std::optional<IndexWriter> writer;
    std::uint64_t version = model.layout().version;
    for (int step = 0; step < 50 && !HasFailure(); ++step) {
      SCOPED_TRACE("step " + std::to_string(step));
      if (!writer || random.one_in(6)) {
        writer.emplace("x.sap",
                       WriterOptions{random.one_in(8), model.layout().sort, UnsyncedDevice::make});
      }
      const bool was_empty = model.letters() == 0;
      if (random.one_in(30)) {
        compact(*writer, model);
        version = format_version;
      } else if (adapts && random.one_in(4)) {
        model.adapt(*writer);
      } else if (random.below(most_letters) >= model.letters()) {
        model.add(*writer);
        regrown_ += was_empty && writer->index().header().generation > 2 ? 1 : 0;
      } else {
        model.remove(*writer);
      }
      const Index index = Index::open("x.sap");
      EXPECT_EQ(index.header().version, version);
      expect_as_fresh(index, model);
    }
  }

  int regrown_ = 0;
};

// 750 changes for each parameter.
TEST_P(ChangedIndex, EqualsANewOneOfTheSameRecords) {
  for (int seed = 15 * GetParam(); seed < 15 * (GetParam() + 1) && !HasFailure(); ++seed) {
    Random random(seed);
    with_threads(random.pick({1U, 1U, 1U, 3U}), [&] {
      SCOPED_TRACE("seed " + std::to_string(seed));
      run_history(random);
    });
  }
  EXPECT_GT(regrown_, 5);
}

INSTANTIATE_TEST_SUITE_P(Seeded, ChangedIndex, testing::Range(0, 4));

}  // namespace
}  // namespace sapwood::test
