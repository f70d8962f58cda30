// What all commands have in common: summaries, help, signals, full disks and the terminal.

#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include <array>
#include <sstream>
#include <thread>

#include "support/samples.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::MatchesRegex;
using testing::Not;

// Makes nameless files fail for this thread and its children, as they do on NFS.
void forbid_nameless_files() {
  std::array<sock_filter, 6> rules = {{
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_openat, 0, 3),
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args[2])),
      BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, O_TMPFILE & ~O_DIRECTORY, 0, 1),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EOPNOTSUPP),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
  }};
  const sock_fprog program{rules.size(), rules.data()};
  ASSERT_EQ(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0), 0);
  ASSERT_EQ(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program), 0);
}

// Every kind of result, each of more than a kilobyte even as BGZF.
const std::vector<std::string> printing_commands = {"mums a.fa b.fa -l 9",
                                                    "mems a.fa b.fa -l 9 --format mummer",
                                                    "matchstats a.fa b.fa",
                                                    "multimums a.fa b.fa -l 9",
                                                    "doccount a.fa b.fa -l 9",
                                                    "repeats a.fa -l 9 --format gff3",
                                                    "mask a.fa --format fasta",
                                                    "overlaps a.fa b.fa --format gfa",
                                                    "lz77 a.fa",
                                                    "search a.fa -p AC",
                                                    "search a.fa -p AC --format sam",
                                                    "search a.fa -p AC --format bam",
                                                    "kmers a.fa -k 9",
                                                    "graph a.fa --kind debruijn -k 9",
                                                    "dump a.fa",
                                                    "extract a.sap"};

class Manners : public ScratchTest {
 protected:
  Manners() {
    Random random(5);
    write("a.fa", ">a\n" + random.letters("ACGT", 20000));
    write("b.fa", ">b\n" + random.letters("ACGT", 20000));
    output_of("sapwood index a.fa -o a.sap");
  }
};

TEST_F(Manners, EveryCommandEndsWithOneLineUnlessQuiet) {
  for (const std::string& command : printing_commands) {
    EXPECT_THAT(shell("sapwood " + command).err,
                MatchesRegex("sapwood: [0-9][^\n\r]* \\([0-9.]+ s, [0-9.]+ .iB\\)\n"))
        << command;
    EXPECT_EQ(shell("sapwood " + command + " --quiet").err, "");
  }
  write("c.fa", ">c\nGAATTCAAGAATTC\n");
  EXPECT_THAT(shell("sapwood search c.fa -p GAATTC -p CCC").err, HasSubstr("4 hits of 2 patterns"));
}

TEST_F(Manners, EveryCommandHasAnExampleThatItAccepts) {
  std::istringstream names(
      output_of(R"(sapwood help | sed -n '/^Commands/,/^$/s/^  \([a-z0-9]\+\) .*/\1/p')"));
  int count = 0;
  for (std::string name; names >> name; ++count) {
    const std::string example = output_of("sapwood help " + name + " | sed -n '/^Example/{n;p}'");
    EXPECT_THAT(example, testing::StartsWith("  sapwood " + name + ' '));
    // Its files are missing, but it is no wrong usage.
    expect_refusal(example, 1, "cannot open");
  }
  EXPECT_EQ(count, 23);
}

TEST_F(Manners, ANearMissGetsASuggestion) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"serach a.fa", "search"},
      {"MUMS", "mums"},
      {"multi-mums", "multimums"},
      {"overlap a.fa", "overlaps"},
      {"-version", "--version"},
      {"index a.fa --ouput x.sap", "--output"},
      {"index a.fa -output x.sap", "--output"},
      {"mums a.fa b.fa --min_length=9", "--min-length"},
      {"mums a.fa b.fa -L 9", "-l"},
      {"search a.fa --mismatch 1", "--mismatches"},
      {"repeats a.fa --kind tandme", "tandem"},
      {"repeats a.fa --format gff", "gff3"}};
  for (const auto& [line, meant] : cases) {
    expect_refusal("sapwood " + line, 2, "did you mean '" + meant + "'?");
  }
  EXPECT_THAT(shell("sapwood assemble").err, Not(HasSubstr("did you mean")));
  EXPECT_EQ(output_of("cp a.fa ./--a; sapwood search --alphabet text -p --count -- --a"), "");
}

TEST_F(Manners, AFullDiskIsReportedUnderEveryOutput) {
  const std::vector<std::string> before = listing();
  for (const std::string& command : printing_commands) {
    const std::string line =
        (command.find("bam") == std::string::npos ? "" : failing_bam_writer) + "sapwood " + command;
    expect_refusal(line + " >/dev/full", 1, "standard output: cannot write");
    expect_refusal("ulimit -f 1; " + line + " -o out", 1, "out: cannot write");
  }
  EXPECT_EQ(listing(), before);
}

TEST_F(Manners, AClosedPipeEndsEveryCommandQuietly) {
  // Some workflow managers start their jobs with SIGPIPE ignored.
  for (const std::string& command : printing_commands) {
    const Outcome outcome =
        shell("rm -f pipe; mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; trap '' PIPE; sapwood " +
              command + " >&4");
    EXPECT_EQ(outcome.status, 141) << command;
    EXPECT_EQ(outcome.err, "") << command;
  }
}

TEST_F(Manners, ASignalRemovesTemporaryFiles) {
  std::thread([&] {
    forbid_nameless_files();
    output_of("mkfifo pipe");
    const std::vector<std::string> before = listing();
    for (const std::string command : {"index pipe -o x.sap", "dump pipe -o x.tsv"}) {
      for (const auto& [name, status] : {std::pair("INT", "130"), std::pair("TERM", "143")}) {
        // Opening the pipe returns once sapwood has opened it too, which it does after its output.
        EXPECT_EQ(output_of("env --default-signal sapwood " + command +
                            " & exec 3>pipe; ls -A | grep -c tmp; kill -" + name +
                            " $!; wait $!; echo $?"),
                  std::string("1\n") + status + '\n');
        EXPECT_EQ(listing(), before);
      }
    }
    output_of("sapwood index a.fa -o x.sap && cmp x.sap a.sap && rm x.sap");
    EXPECT_EQ(listing(), before);
  }).join();
}

TEST_F(Manners, ATerminalShowsProgressAndGetsItsLineBack) {
  std::string shorter = "A";
  std::string word = "AC";
  // Long enough to outlast the delay before a bar is shown, many times over.
#ifdef SAPWOOD_SANITIZED
  constexpr std::size_t length = 3'000'000;
#else
  constexpr std::size_t length = 30'000'000;
#endif
  while (word.size() < length) word += std::exchange(shorter, word);
  write("slow.fa", ">fibonacci\n" + word);
  const std::string shown = output_of(
      "TERM=xterm script -qfc 'echo $$ >pid; exec sapwood index slow.fa -o x.sap' log & "
      "until grep -qs 'sorting.* left' log || [ -e x.sap ]; do sleep 0.05; done; "
      "kill $(cat pid); wait");
  EXPECT_THAT(shown,
              ContainsRegex("sorting \\[[#-]{20}\\] +[0-9]+% +[0-9.]+.? suffixes/s .* left"));
  EXPECT_THAT(shown, testing::EndsWith("\r\033[K"));
}

}  // namespace
}  // namespace sapwood::test
