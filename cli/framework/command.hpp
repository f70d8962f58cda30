// A command is its options and one call of the API.
#pragma once

#include <memory>
#include <string>

#include "framework/arguments.hpp"
#include "sapwood/api/request.hpp"

namespace sapwood::cli {

/// A command line that cannot mean anything. The program exits with status 2.
using api::UsageError;

struct Description {
  std::string name;
  std::string summary;
  std::string example;
};

class Command {
 public:
  virtual ~Command() = default;

  virtual Description describe() const = 0;
  virtual void declare(Arguments& arguments) = 0;
  virtual api::Summary run(const Job& job) = 0;
};

std::unique_ptr<Command> make_index_command();
std::unique_ptr<Command> make_add_command();
std::unique_ptr<Command> make_remove_command();
std::unique_ptr<Command> make_adapt_command();
std::unique_ptr<Command> make_compact_command();
std::unique_ptr<Command> make_info_command();
std::unique_ptr<Command> make_check_command();
std::unique_ptr<Command> make_extract_command();
std::unique_ptr<Command> make_merge_command();
std::unique_ptr<Command> make_compare_command();
std::unique_ptr<Command> make_dump_command();
std::unique_ptr<Command> make_search_command();
std::unique_ptr<Command> make_mems_command();
std::unique_ptr<Command> make_mums_command();
std::unique_ptr<Command> make_multimums_command();
std::unique_ptr<Command> make_doccount_command();
std::unique_ptr<Command> make_repeats_command();
std::unique_ptr<Command> make_mask_command();
std::unique_ptr<Command> make_overlaps_command();
std::unique_ptr<Command> make_lz77_command();
std::unique_ptr<Command> make_matchstats_command();
std::unique_ptr<Command> make_kmers_command();
std::unique_ptr<Command> make_graph_command();

/// Runs the command that the arguments name, or prints help. Throws UsageError.
void run_command_line(int count, const char* const* words);

}  // namespace sapwood::cli
