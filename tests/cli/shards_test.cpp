// Merged shards equal the output of one undivided job, and wrong sets of shards are refused.

#include "support/noisy_reads.hpp"
#include "support/scratch.hpp"

namespace sapwood::test {
namespace {

class Shards : public ScratchTest {
 protected:
  Shards() {
    Random random(7);
    const std::string genome = random.letters("ACGT", 90'000) + repeated("ACG", 200);
    const auto relative = [&](const std::string& name) {
      std::string fasta = ">empty_" + name + '\n';
      for (int record = 0; record < 5; ++record) {
        fasta += '>' + name + std::to_string(record) + '\n';
        for (int piece = 0; piece < 60; ++piece) {
          const std::string copy = genome.substr(random.below(genome.size()), random.below(600));
          fasta += (random.one_in(3) ? reverse_complement(copy) : copy) +
                   random.letters("ACGTN", 2) +
                   repeated(random.letters("ACGT", 3), random.below(30)) + '\n';
        }
      }
      write(name + ".fa", fasta);
    };
    for (const char* name : {"a", "b", "c"}) relative(name);
    std::string reads;
    for (int read = 0; read < 3000; ++read) {
      reads += ">r" + std::to_string(read) + '\n' +
               genome.substr(random.below(40'000), random.between(40, 80)) + '\n';
    }
    write("reads.fa", reads);
    write("long.fa", NoisyReads(genome.substr(0, 30'000), 4, 20, random).as_fasta());
  }

  void expect_joins_to_one_run(const std::string& command, const std::string& name = "out") const {
    output_of("rm -f whole.* joined.*; sapwood " + command + " -o whole." + name);
    EXPECT_GT(read("whole." + name).size(), 60) << command;
    for (const std::string count : {"1", "5"}) {
      output_of("rm -f *.shard; for i in $(seq " + count + "); do sapwood " + command +
                " -t $((i % 2 + 1)) --shard $i/" + count +
                " -o $i.shard || exit; done; "
                "sapwood merge $(ls -r *.shard) -o joined." +
                name);
      EXPECT_TRUE(read("joined." + name) == read("whole." + name)) << command << " in " << count;
    }
  }
};

TEST_F(Shards, OfAnIndexJoinToOneRun) {
  expect_joins_to_one_run("index a.fa b.fa", "sap");
  expect_joins_to_one_run("index a.fa --both-strands", "sap");
}

TEST_F(Shards, OfMatchesJoinToOneRun) {
  output_of("sapwood index a.fa -o a.sap");
  for (const std::string command :
       {"mums", "mums --format mummer", "mums --unique strict", "mums --unique reference",
        "mums --unique strict --strand forward", "mems", "mems --format mummer --max-copies 2"}) {
    expect_joins_to_one_run(command + " a.sap b.fa c.fa");
  }
}

TEST_F(Shards, OfRepeatsJoinToOneRun) {
  output_of("sapwood index a.fa b.fa c.fa --both-strands -o all.sap");
  for (const std::string command :
       {"repeats", "repeats --format gff3", "repeats --kind supermaximal --format fasta",
        "repeats --kind near-supermaximal --format bed", "repeats --kind pairs -l 40",
        "repeats --kind tandem --format gff3", "multimums", "multimums --min-docs 2 --format gff3",
        "doccount", "doccount --longest"}) {
    expect_joins_to_one_run(command + " all.sap");
  }
  expect_joins_to_one_run("multimums a.fa b.fa", "tsv.gz");
}

TEST_F(Shards, OfSearchesAndOverlapsJoinToOneRun) {
  output_of("sapwood index a.fa -o a.sap");
  for (const std::string options : {"", "--count", "--mismatches 1 --format sam", "--max-hits 1"}) {
    expect_joins_to_one_run("search a.sap -q reads.fa " + options);
  }
  expect_joins_to_one_run("search a.sap -p ACGTA -p GGGGC");
  expect_joins_to_one_run("search a.sap -q reads.fa --format bam", "bam");
  expect_joins_to_one_run("overlaps reads.fa --all");
  expect_joins_to_one_run("overlaps reads.fa --irreducible --format gfa");
  expect_joins_to_one_run("overlaps long.fa --noisy");
}

TEST_F(Shards, ThatAreMissingRepeatedForeignOrDamagedAreRefused) {
  for (const std::string command : {"index", "repeats", "mums c.fa"}) {
    const auto shard = [&](const std::string& words) {
      output_of("sapwood " + command + ' ' + words);
    };
    shard("a.fa --shard 1/2 -o one");
    shard("a.fa --shard 2/2 -o two");
    shard("b.fa --shard 2/2 -o other_input");
    shard("a.fa --mask-lowercase --shard 2/2 -o other_option");
    shard("a.fa --shard 2/3 -o other_count");
    std::string bytes = read("two");
    write("cut", bytes.substr(0, bytes.size() / 2));
    bytes[bytes.size() / 2] ^= 1;
    write("flipped", bytes);
    const std::vector<std::string> before = listing();
    expect_refusal("sapwood merge one -o out", 1, "missing");
    expect_refusal("sapwood merge one two one -o out", 1, "one: ");
    for (const std::string second :
         {"other_input", "other_option", "other_count", "cut", "flipped", "a.fa"}) {
      expect_refusal("sapwood merge one " + second + " -o out", 1, second + ": ");
    }
    EXPECT_EQ(listing(), before);
    expect_refusal("sapwood dump one", 1, "one: is a shard");
  }
  expect_refusal("sapwood repeats a.fa --shard 0/2", 2, "from 1 to 2");
  expect_refusal("sapwood mums a.fa b.fa --shard 1/2 --plot x.svg", 2, "--plot");
}

}  // namespace
}  // namespace sapwood::test
