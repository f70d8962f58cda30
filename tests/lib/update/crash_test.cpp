// A power cut, a full disk or a kill during a commit leaves the old index or the new one.

#include <cerrno>

#include "support/scratch.hpp"
#include "support/store_model.hpp"
#include "update/device.hpp"

namespace sapwood::test {
namespace {

struct DiskStep {
  enum Kind { write, resize, sync } kind = sync;
  std::uint64_t offset = 0;
  std::string bytes;
};

// Notes each step. The one numbered `failing` fails as on a full disk, a write half-way; with
// `stays_full`, so do all later writes.
struct WatchedDevice : Device {
  WatchedDevice(const File& file, std::vector<DiskStep>& steps, std::size_t failing,
                bool stays_full)
      : Device(file), steps(steps), failing(failing), stays_full(stays_full) {}

  bool fails(DiskStep step) {
    steps.push_back(std::move(step));
    const std::size_t number = steps.size() - 1;
    return number == failing ||
           (stays_full && number > failing && steps.back().kind == DiskStep::write);
  }
  [[noreturn]] void refuse() const {
    errno = ENOSPC;
    throw_system_error(file().name(), "write");
  }

  void write_at(std::uint64_t offset, ByteSpan bytes) override {
    const bool full = fails({DiskStep::write, offset, {bytes.begin(), bytes.end()}});
    Device::write_at(offset, full ? bytes.first(bytes.size() / 2) : bytes);
    if (full) refuse();
  }
  void resize(std::uint64_t size) override {
    fails({DiskStep::resize, size}) ? refuse() : Device::resize(size);
  }
  void sync() override {
    if (fails({})) refuse();
  }

  std::vector<DiskStep>& steps;
  std::size_t failing;
  bool stays_full;
};

// What a power cut leaves after `done` steps. Of those since the last sync, each is kept with a
// chance of `kept` in 4, and a write that is kept may be torn.
std::string disk_after(std::string disk, std::span<const DiskStep> done, std::size_t kept,
                       Random& random) {
  std::size_t synced = done.size();
  while (synced > 0 && done[synced - 1].kind != DiskStep::sync) --synced;
  for (std::size_t i = 0; i < done.size(); ++i) {
    const auto& [kind, offset, bytes] = done[i];
    if (i >= synced && random.below(4) >= kept) continue;
    if (kind == DiskStep::resize) disk.resize(offset);
    if (kind != DiskStep::write) continue;
    const bool torn = i >= synced && kept < 4 && random.one_in(2);
    const std::size_t cut = torn ? random.below(bytes.size()) : bytes.size();
    const bool front = !torn || random.one_in(2);
    const std::string part = front ? bytes.substr(0, cut) : bytes.substr(cut);
    disk.resize(std::max(disk.size(), offset + bytes.size()));
    disk.replace(offset + (front ? 0 : cut), part.size(), part);
  }
  return disk;
}

class Crashes : public ScratchTest {
 protected:
  using State = std::pair<decltype(placed_rows(std::declval<Index>())), std::uint64_t>;

  static State state_of(const std::string& disk) {
    Buffer<Byte> bytes(disk.size());
    std::copy(disk.begin(), disk.end(), bytes.data());
    const Index index(std::move(bytes));
    index.check();
    return {placed_rows(index), index.header().generation};
  }

  IndexWriter writer(std::size_t failing = ~std::size_t{0}, bool stays_full = false) {
    steps_.clear();
    const auto make = [this, failing, stays_full](const File& file) {
      return std::make_unique<WatchedDevice>(file, steps_, failing, stays_full);
    };
    return IndexWriter("x.sap", {.may_rebuild = false, .make_device = make});
  }

  static void change(IndexWriter writer, StoreModel& model, int step) {
    if (step % 4 == 3) return model.adapt(writer);
    step % 4 == 2 ? model.remove(writer) : model.add(writer);
  }

  std::vector<DiskStep> steps_;
};

TEST_F(Crashes, APowerCutAtAnyStepLeavesTheOldIndexOrTheNew) {
  std::array<int, 2> outcomes{};
  for (int seed = 0; seed < 6; ++seed) {
    Random random(seed);
    StoreModel model(random, "x.sap");
    for (int step = 0; step < 8; ++step) {
      SCOPED_TRACE("seed " + std::to_string(seed) + ", step " + std::to_string(step));
      const std::string before = read("x.sap");
      change(writer(), model, step);
      const std::array states = {state_of(before), state_of(read("x.sap"))};
      std::vector<std::string> with_new_state = {read("x.sap")};
      for (std::size_t done = 0; done <= steps_.size(); ++done) {
        for (const std::size_t kept : {0U, 2U, 3U, 4U}) {
          const std::string disk = disk_after(before, std::span(steps_).first(done), kept, random);
          const State state = state_of(disk);
          // Once the call has returned, the change must last.
          ASSERT_TRUE(state == states[1] || (state == states[0] && done < steps_.size())) << done;
          ++outcomes[state == states[1] ? 1 : 0];
          if (state == states[1]) with_new_state.push_back(disk);
        }
      }
      // The next commit starts from such a wreck, and is cut in turn.
      write("x.sap", with_new_state[random.below(with_new_state.size())]);
    }
  }
  EXPECT_THAT(outcomes, testing::Each(testing::Gt(300)));
}

TEST_F(Crashes, AFullDiskAtAnyStepLeavesAnIndexThatTakesTheNextChange) {
  int refusals = 0;
  for (int seed = 0; seed < 3; ++seed) {
    Random random(seed);
    StoreModel model(random, "x.sap");
    for (int step = 0; step < 4; ++step) {
      const std::string before = read("x.sap");
      const auto attempt = [&](IndexWriter writer) {
        const Random saved = random;
        StoreModel copy = model;
        std::string error = error_of([&] { change(std::move(writer), copy, step); });
        random = saved;
        return error;
      };
      attempt(writer());
      const std::array states = {state_of(before), state_of(read("x.sap"))};
      for (std::size_t failing = 0, steps = steps_.size(); failing < 2 * steps; ++failing) {
        SCOPED_TRACE("seed " + std::to_string(seed) + ", failing " + std::to_string(failing));
        write("x.sap", before);
        const std::string error = attempt(writer(failing / 2, failing % 2 == 1));
        const State state = state_of(read("x.sap"));
        const bool unsure = error.find("may or may not") != std::string::npos;
        ASSERT_TRUE(state == states[error == "no error" ? 1 : 0] || (unsure && state == states[1]));
        if (state == states[1]) continue;
        ++refusals;
        ASSERT_THAT(error, testing::HasSubstr("x.sap: cannot write: No space left"));
        ASSERT_TRUE(unsure || read("x.sap").size() == before.size());
        ASSERT_EQ(attempt(writer()), "no error");
        ASSERT_TRUE(state_of(read("x.sap")) == states[1]);
      }
      write("x.sap", before);
      change(writer(), model, step);
    }
  }
  EXPECT_GT(refusals, 100);
}

TEST_F(Crashes, AKilledCommandLeavesTheOldIndexOrTheNew) {
  Random random(1);
  write("base.fa", ">base\n" + random.letters("ACGT", 150000) + "\n");
  write("small.fa", ">small\n" + random.letters("ACGT", 100) + "\n");
  write("large.fa", ">large\n" + random.letters("ACGT", 5000) + "\n");
  // Each is killed as soon as the file grows or a new one is open, and then ever later.
  const std::string log = output_of(R"sh(
    sapwood index base.fa -o base.sap --quiet
    state() { sapwood check "$1" >/dev/null && sapwood extract "$1" | grep -c '>'; }
    for file in small.fa large.fa; do
      for wait in 0 0 10 30 100 300 1000 3000; do
        cp base.sap x.sap && touch -d yesterday x.sap
        sapwood add x.sap $file --quiet &
        while kill -0 $! 2>/dev/null && [ x.sap -ot base.sap ] && [ $file = small.fa -o ! -e /proc/$!/fd/5 ]; do :; done
        for ((i = 0; i < wait; ++i)); do :; done
        kill -KILL $! 2>/dev/null
        wait $! 2>/dev/null
        echo "status $? records $(state x.sap)"
        sapwood add x.sap small.fa --quiet && state x.sap >/dev/null || exit 1
      done
    done)sh");
  EXPECT_THAT(log, testing::MatchesRegex("(status (137 records [12]|0 records 2)\n){16}"));
  EXPECT_THAT(log, testing::HasSubstr("status 137"));
}

}  // namespace
}  // namespace sapwood::test
