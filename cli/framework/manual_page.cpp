// Writes the manual page in roff: a fixed opening, and a section for each command.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "framework/syntax.hpp"

namespace sapwood::cli {
namespace {

constexpr std::string_view manual_opening = R"roff(.nh
.ad l
.SH NAME
sapwood \- exact-match sequence analysis on a partitioned suffix tree
.SH SYNOPSIS
.B sapwood
.I COMMAND
.RI [ OPTION ...]
.IR FILE ...
.SH DESCRIPTION
sapwood compares genomes, annotates repeats, overlaps reads and finds patterns, in DNA, protein or
text.
.PP
A SOURCE is one index, or any number of sequence files: FASTA, FASTQ, GenBank, EMBL, SAM, BAM or
CRAM, of which the text formats may be gzip, xz, bzip2 or zstd.
Content tells them apart, and \- is standard input.
Each file is a document, and each of its sequences a record.
N and other wildcards match nothing, not even themselves.
.PP
Coordinates count from 0, exclude the end and are on the forward strand, except where a format has
its own rule.
)roff";

constexpr std::string_view manual_closing = R"roff(.SH EXIT STATUS
0 when done, even with no match; 1 for bad input or failed I/O; 2 for wrong usage.
.SH SEE ALSO
The pages under share/doc/sapwood define each analysis and its output.
)roff";

std::string as_roff(const std::string& text) {
  std::string escaped;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines >> std::ws, line);) {
    // \& keeps a leading dot or quote from being a request.
    escaped += escaped.empty() ? "\\&" : "\n.br\n\\&";
    for (const char letter : line) {
      if (letter == '-' || letter == '\\') escaped += '\\';
      escaped += letter == '\\' ? 'e' : letter;
    }
  }
  return escaped;
}

std::string describe_options(const CommandSyntax& command, bool general) {
  std::string text;
  for (const OptionSyntax& option : command.options) {
    if (option.general != general) continue;
    text += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n",
                        as_roff(fmt::format("{}", fmt::join(option.names, ", "))),
                        as_roff(option.value), as_roff(option.help));
  }
  return text;
}

}  // namespace

std::string manual_page(const Syntax& syntax) {
  std::string page = ".TH SAPWOOD 1 \"\" \"sapwood " SAPWOOD_VERSION "\" \"User Commands\"\n";
  page += manual_opening;
  page += ".SH OPTIONS OF EVERY COMMAND\n" + describe_options(syntax.front(), true);
  page += ".SH COMMANDS\n";
  for (const CommandSyntax& command : syntax) {
    const auto& [name, summary, example] = command.description;
    page += fmt::format(".SS sapwood {}\n{}.\n.IP\n{}\n{}", name, as_roff(summary),
                        as_roff(example), describe_options(command, false));
  }
  return page += manual_closing;
}

}  // namespace sapwood::cli
