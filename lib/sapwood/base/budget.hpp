#pragma once

#include <string>
#include <string_view>

#include "sapwood/base/error.hpp"
#include "sapwood/base/memory_limit.hpp"

// Large jobs fit their passes to the memory that is left, and put what does not fit in temporary
// files. No result depends on it. As memory is, the budget is one for the whole process.

namespace sapwood {

/// $TMPDIR, or else /tmp. If that is held in memory, the first of /tmp and /var/tmp that is on a
/// disk.
std::string system_temporary_folder();

struct Budget {
  MemoryLimit memory = system_memory_limit();
  std::string temporary_folder = system_temporary_folder();
};

/// That of the innermost BudgetScope, or else the default one.
const Budget& budget();

/// Sets the budget for as long as it lives. No work may be under way when it is made or ends.
class BudgetScope {
 public:
  explicit BudgetScope(Budget chosen);
  BudgetScope(const BudgetScope&) = delete;
  BudgetScope& operator=(const BudgetScope&) = delete;
  ~BudgetScope();

 private:
  Budget outer_;
};

/// The budget, less what is in use, what is claimed, and a margin. Thread-safe; takes some 10 us.
std::uint64_t memory_to_spare();

/// Keeps memory that is about to be filled out of memory_to_spare().
class MemoryClaim {
 public:
  explicit MemoryClaim(std::uint64_t bytes);
  MemoryClaim(const MemoryClaim&) = delete;
  MemoryClaim& operator=(const MemoryClaim&) = delete;
  ~MemoryClaim();

 private:
  std::uint64_t bytes_;
};

/// The message gives a budget that would do, and names no file; see naming_shortage().
class TooLittleMemory : public Error {
 public:
  using Error::Error;
};

/// Throws TooLittleMemory unless `bytes` can be spared. `work` is such as "indexing".
void expect_memory(std::uint64_t bytes, std::string_view work);

/// Runs `work`, and adds the name of its input to a TooLittleMemory.
template <class Work>
decltype(auto) naming_shortage(const std::string& file, const Work& work) {
  try {
    return work();
  } catch (const TooLittleMemory& shortage) {
    throw Error(file + ": " + shortage.what());
  }
}

}  // namespace sapwood
