// The options that several commands share, each bound to the field of the API that it sets.
#pragma once

#include "framework/command.hpp"

namespace sapwood::cli {

/// The positional argument `name`, and --list.
void declare_files(Arguments& arguments, api::Source& source, const std::string& name,
                   const std::string& help, bool may_be_piped = true);
void declare_index(Arguments& arguments, std::string& path);
void declare_input(Arguments& arguments, api::InputOptions& input);
void declare_strand(Arguments& arguments, api::StrandChoice& strand);
/// -o and --force.
void declare_output(Arguments& arguments, api::Destination& to);
void declare_force(Arguments& arguments, bool& force);
void declare_shard(Arguments& arguments, std::optional<api::ShardOptions>& shard);

}  // namespace sapwood::cli
