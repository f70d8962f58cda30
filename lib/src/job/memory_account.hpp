// Which part of the process's memory counts against a job's budget.
//
// The system tells only what the whole process has filled. A job that runs alone is charged for all
// that the process has gained since the run began, and for the large Buffers of its earlier runs.
// Once another job has run beside it, it is charged for its own large Buffers alone, which are most
// of what a job fills and all that can be told apart.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>

#include "sapwood/base/memory_limit.hpp"

namespace sapwood::detail {

/// Thread-safe.
class MemoryAccount {
 public:
  /// With `of_process`, it is charged for all of the process's memory, whoever filled it.
  explicit MemoryAccount(bool of_process);

  /// Marks the account's job as running, for as long as this lives.
  class Run {
   public:
    explicit Run(MemoryAccount& account);
    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;
    ~Run();

   private:
    std::uint64_t number_;
  };

  /// No other account of this process ever has the same.
  std::uint64_t number() const { return number_; }
  /// Whether the memory of the account with that number may count against this one. That of a job
  /// that has ended may, since this job may be using what it left.
  bool answers_for(std::uint64_t number) const;

  MemoryUse use() const;

  /// Memory that is about to be filled; see MemoryClaim.
  void claim(std::uint64_t bytes);
  void withdraw_claim(std::uint64_t bytes);
  std::uint64_t claimed() const;

  /// Charges a block of anonymous pages to this account until remove_block(), which must come
  /// before the block is unmapped or moved.
  void add_block(void* block, std::size_t size) const;
  static void remove_block(void* block);

 private:
  bool has_had_company() const;
  std::uint64_t filled_in_blocks() const;

  bool of_process_;
  std::uint64_t number_;
  // What others had filled when its present run began.
  std::atomic<std::uint64_t> filled_by_others_ = 0;
  // The runs that had ended by then, and its own since. Any other run was company.
  std::uint64_t runs_apart_ = 0;
  std::atomic<std::uint64_t> claimed_ = 0;
};

}  // namespace sapwood::detail
