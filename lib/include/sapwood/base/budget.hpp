// The memory budget, and how work asks what is left of it.
//
// Large jobs fit their passes to the memory that is left, and put what does not fit in temporary
// files. No result depends on the budget.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "sapwood/base/error.hpp"
#include "sapwood/base/memory_limit.hpp"

namespace sapwood {

namespace detail {
class MemoryAccount;
}

/// $TMPDIR, or else /tmp. If that is held in memory, the first of /tmp and /var/tmp that is on a
/// disk.
std::string system_temporary_folder();

struct Budget {
  MemoryLimit memory = system_memory_limit();
  std::string temporary_folder = system_temporary_folder();
};

/// That of the Job that is running the caller, or else of the innermost BudgetScope, or else the
/// default one.
const Budget& budget();

/// Sets the budget of the whole process for as long as it lives, as the program's --memory does.
/// The pages of mapped files are dropped to keep within it, and work that outgrows it all the same
/// throws TooLittleMemory. It holds for all work but that of a Job with a budget of its own.
/// No such work may be under way when it is made or ends.
class BudgetScope {
 public:
  explicit BudgetScope(Budget chosen);
  BudgetScope(const BudgetScope&) = delete;
  BudgetScope& operator=(const BudgetScope&) = delete;
  ~BudgetScope();

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// The budget, less what is in use, what is claimed, and a margin. Thread-safe. It takes some 10
/// us, and beside other jobs a fraction of a millisecond for each GiB.
std::uint64_t memory_to_spare();

/// Keeps memory that is about to be filled out of memory_to_spare().
class MemoryClaim {
 public:
  explicit MemoryClaim(std::uint64_t bytes);
  MemoryClaim(const MemoryClaim&) = delete;
  MemoryClaim& operator=(const MemoryClaim&) = delete;
  ~MemoryClaim();

 private:
  detail::MemoryAccount& account_;
  std::uint64_t bytes_;
};

/// The message says what would do, and names a file only after naming_shortage().
class TooLittleMemory : public Error {
 public:
  using Error::Error;
};

namespace detail {
/// One whose message names its file already.
class NamedShortage : public TooLittleMemory {
 public:
  using TooLittleMemory::TooLittleMemory;
};
}  // namespace detail

/// Throws TooLittleMemory unless `bytes` can be spared. `work` is such as "indexing".
void expect_memory(std::uint64_t bytes, std::string_view work);

/// Runs `work`, and adds the name of its input to a TooLittleMemory.
template <class Work>
decltype(auto) naming_shortage(const std::string& file, const Work& work) {
  try {
    return work();
  } catch (const detail::NamedShortage&) {
    throw;
  } catch (const TooLittleMemory& shortage) {
    throw detail::NamedShortage(file + ": " + shortage.what());
  }
}

}  // namespace sapwood
