// Reading SAM, BAM and CRAM, and the choice of a CRAM file's reference.

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/file.hpp"
#include "support/reader_fixture.hpp"

namespace sapwood::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

// A port on this machine that answers nobody, and tells whether anyone has called.
class Listener {
 public:
  Listener() : socket_(::socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0), "socket") {
    address_.sin_family = AF_INET;
    address_.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    socklen_t size = sizeof address_;
    auto* address = reinterpret_cast<sockaddr*>(&address_);
    if (bind(socket_.descriptor(), address, size) != 0 || listen(socket_.descriptor(), 16) != 0 ||
        getsockname(socket_.descriptor(), address, &size) != 0) {
      throw_system_error("socket", "listen");
    }
  }

  std::string port() const { return std::to_string(ntohs(address_.sin_port)); }
  bool was_called() const {
    return File(accept(socket_.descriptor(), nullptr, nullptr), "caller").descriptor() >= 0;
  }

 private:
  File socket_;
  sockaddr_in address_{};
};

class Alignments : public Reader {
 protected:
  Alignments() { output_of("cp $SAMPLES/* ."); }

  // Its header names genome.fa, by path and by checksum.
  void write_cram() const { output_of("samtools view -C -T genome.fa reads.sam -o reads.cram"); }
  static std::string reads() { return records_of(sample("reads.fq")); }
};

TEST_F(Alignments, GivePrimaryRecordsAsTheyWereSequenced) {
  const std::string search = "sapwood search genome.fa --format sam -q ";
  const std::string hits = output_of(search + "reads.fq");
  for (const std::string options : {"-h", "", "-b", "-u", "-C -T genome.fa", "-O cram,no_ref",
                                    "-O cram,version=3.1,embed_ref -T genome.fa"}) {
    const std::string convert = "samtools view reads.sam " + options;
    EXPECT_EQ(records_of(output_of(convert)), reads()) << options;
    EXPECT_EQ(output_of(convert + " | " + search + "-"), hits) << options;
  }
}

TEST_F(Alignments, MayLackQualitiesOrLetters) {
  write(
      "some.sam",
      "@SQ\tSN:r\tLN:9\na\t16\tr\t1\t0\t3M\t*\t0\t0\tAAR\t*\nb\t4\t*\t0\t0\t*\t*\t0\t0\tTTT\t123\n"
      "c\t0\tr\t1\t0\t2H2M\t*\t0\t0\tNN\t45\nd\t4\t*\t0\t0\t*\t*\t0\t0\t*\t*\n");
  for (const std::string options : {"-h", "-b"}) {
    const Outcome outcome =
        shell("samtools view some.sam " + options +
              " | sapwood search <(echo ACAC) -q - --format sam | grep -v ^@ | cut -f1,10,11");
    EXPECT_EQ(outcome.out, "a\tYTT\t*\nb\tTTT\t123\nc\tNN\t45\nd\t*\t*\n");
    EXPECT_THAT(outcome.err, HasSubstr("standard input: only a part is stored of 2 reads"));
  }
}

TEST_F(Alignments, AreRefusedIfTheyHoldNoReadOrAreMalformed) {
  const std::string start = "@SQ\tSN:r\tLN:9\na\t0\tr\t1\t0\t3M\t*\t0\t0\t";
  EXPECT_THAT(complaint_about(start + "ACG"), StartsWith("in.fa: line 2: not a whole SAM record"));
  EXPECT_THAT(complaint_about(start + "ACG\tII"), HasSubstr("3 letters but 2 qualities"));
  write("equals.sam", start + "A=G\t*\n");
  for (const std::string options : {" -h", " -b"}) {
    EXPECT_THAT(complaint_about(output_of("samtools view equals.sam" + options)),
                HasSubstr("the read has '='"));
    EXPECT_THAT(complaint_about(output_of("samtools view -f 256 reads.sam" + options)),
                StartsWith("in.fa: the file is empty"));
  }
}

TEST_F(Alignments, AreRefusedIfCutAnywhere) {
  for (const std::string options : {"-b", "-O cram,no_ref"}) {
    const std::string whole = output_of("samtools view --no-PG reads.sam " + options);
    for (std::size_t size = 6; size < whole.size(); ++size) {
      ASSERT_THAT(complaint_about(whole.substr(0, size)),
                  AllOf(StartsWith("in.fa: "), HasSubstr("cut short")))
          << options << ' ' << size;
    }
    // In a pipe, the end cannot be looked at beforehand.
    write("whole", whole);
    for (const int lost : {1, 28, 38, 60}) {
      expect_refusal("head -c -" + std::to_string(lost) + " whole | sapwood dump -", 1,
                     "cut short");
    }
  }
}

TEST_F(Alignments, CramTakesALocalReferenceAndOnlyTheRightOne) {
  write_cram();
  expect_refusal("sapwood dump reads.cram -o genome.fa --force", 1, "genome.fa: is also an input");
  const std::string expected = output_of("sapwood dump reads.fq");
  output_of("mv genome.fa moved.fa; rm genome.fa.fai; sed 2s/A/C/g moved.fa > wrong.fa");
  expect_refusal("sapwood dump reads.cram", 1, "give it with --cram-reference");
  EXPECT_EQ(output_of("sapwood dump reads.cram --cram-reference moved.fa"), expected);
  expect_refusal("sapwood dump reads.cram --cram-reference reads.sam", 1,
                 "reads.sam: cannot be the reference of reads.cram");
  output_of("samtools view -F 4 -C -T moved.fa reads.sam -o mapped.cram");
  expect_refusal("sapwood dump mapped.cram --cram-reference wrong.fa", 1, "not the right one");
  output_of(
      "mkdir cache; sed -n 2,3p moved.fa | tr -d '\\n' > x; mv x cache/$(md5sum <x | cut -c-32)");
  EXPECT_EQ(output_of("REF_PATH=$PWD/cache/%s sapwood dump reads.cram"), expected);
}

// Reads of two records in one slice, of which HTSlib checks no checksum.
class ChangedReference : public Alignments {
 protected:
  ChangedReference() {
    Random random(7);
    // The first is longer than the pieces in which it is checked.
    for (const std::size_t length : {2'097'151, 400}) {
      const std::string name = 'c' + std::to_string(length);
      const std::string letters = random.letters("ACGTacgt", length);
      genome += '>' + name + '\n' + letters + '\n';
      sam += "r" + name + "\t0\t" + name + "\t301\t60\t100M\t*\t0\t0\t" + letters.substr(300, 100) +
             "\t*\n";
    }
    write("two.fa", genome);
    write("two.sam", sam);
    output_of(
        "samtools view -T two.fa two.sam -O cram,multi_seq_per_slice=1 -o two.cram;"
        "samtools view -T two.fa two.sam -O cram,embed_ref -o embedded.cram;"
        "head -1 two.sam | samtools view -T two.fa -C -o first.cram; cp two.fa right.fa");
    expected = output_of("sapwood dump two.sam");
    EXPECT_EQ(output_of("sapwood dump two.cram"), expected);
    char& base = genome[genome.size() - 50];
    base = to_upper(base) == 'A' ? 'C' : 'A';
    write("two.fa", genome);
  }

  std::string genome;
  std::string sam;
  std::string expected;
};

TEST_F(ChangedReference, IsNamedAndGivesNoWrongBase) {
  expect_refusal("sapwood dump two.cram", 1, "'c400' in ");
  expect_refusal("sapwood dump two.cram --cram-reference two.fa", 1, "not the right one");
  output_of("fold -w 61 right.fa | sed 's/$/\\r/' | bgzip > right.fa.gz");
  for (const std::string right : {"right.fa", "right.fa.gz"}) {
    EXPECT_EQ(output_of("sapwood dump two.cram --cram-reference " + right), expected);
  }
}

TEST_F(ChangedReference, GivesWayToASoundCopyInTheCache) {
  output_of(
      "tail -1 right.fa | tr -d '\\n' | tr a-z A-Z > x; sum=$(md5sum < x);"
      "mkdir -p cache/${sum:0:2}; mv x cache/${sum:0:2}/${sum:2:30}");
  const std::string run = "REF_CACHE=$PWD/cache/%2s/%s sapwood dump two.cram";
  EXPECT_EQ(output_of(run), expected);
  output_of("sed -i s/A/C/g cache/*/*");
  expect_refusal(run, 1, "'c400' in ");
}

TEST_F(ChangedReference, DoesNotMatterWhereItIsNotUsed) {
  EXPECT_EQ(output_of("sapwood dump embedded.cram"), expected);
  EXPECT_EQ(output_of("sapwood dump first.cram"), output_of("head -1 two.sam | sapwood dump -"));
}

TEST_F(Alignments, AreMatesOnlyIfPaired) {
  const std::string rest = "\t*\t0\t0\t*\t*\t0\t0\tACGT\t*\n";
  write("flags.sam", "a\t68" + rest + "b\t132" + rest + "c\t69" + rest);
  for (const std::string make : {"cat", "samtools view -b"}) {
    EXPECT_EQ(records_of(output_of(make + " flags.sam")), "a=ACGT;b=ACGT;c/1=ACGT;");
  }
}

TEST_F(Alignments, NothingIsFetchedFromTheNetwork) {
  const Listener listener;
  const std::string url = "http://127.0.0.1:" + listener.port();
  write_cram();
  output_of("samtools view -H reads.cram | sed 's,UR:.*,UR:" + url + "/genome.fa,' > header.sam");
  output_of("samtools reheader -P header.sam reads.cram > remote.cram; rm genome.fa*");
  write("ticket.json", R"({"htsget": {"format": "BAM", "urls": [{"url": ")" + url + "/x\"}]}}");
  // As a proxy, the listener also gets what is meant for HTSlib's default server.
  const std::string run = "export no_proxy= NO_PROXY= http_proxy=" + url + " https_proxy=" + url +
                          "; unset REF_PATH; timeout 20 env ";
  for (const std::string& line :
       {std::string("sapwood dump reads.cram"), std::string("sapwood dump remote.cram"),
        "REF_PATH=/none:" + url + "/%s sapwood dump reads.cram", "sapwood dump " + url + "/a.fa",
        "sapwood dump reads.cram --cram-reference " + url + "/a.fa",
        "sapwood index reads.cram -o x.sap --cram-reference " + url + "/a.fa",
        std::string("sapwood dump ticket.json")}) {
    EXPECT_EQ(shell(run + line).status, 1) << line;
    EXPECT_FALSE(listener.was_called()) << line;
  }
  output_of("exec 3<>/dev/tcp/127.0.0.1/" + listener.port());
  EXPECT_TRUE(listener.was_called());
}

}  // namespace
}  // namespace sapwood::test
