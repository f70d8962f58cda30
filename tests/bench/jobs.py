"""The jobs that sapwood and a peer both do, and how to tell that their answers agree."""

import json
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from accuracy import dnadiff_figures, longest_contig
from genomes import Genomes, Input
from measure import Setup, Words, cost, median_seconds, run
from strains import simulated_strains

Answers = Callable[[Path], Iterator[tuple[str, ...]]]
OURS = Path("ours")
THEIRS = Path("theirs")
HEADING = "\n| Job | sapwood | Peer | Peer's cost | Ratio | Answers |\n|---|---|---|---|---|---|"


@dataclass
class Job:
    title: str
    ours: Words
    peer_title: str
    peer: Words
    # Judges the two outputs, and says what it found. Exits if ours is wrong.
    verify: Callable[[], str]
    # The peer prints the seconds that it took, so that its reading is left out.
    self_timed: bool = False


def mummer_matches(path: Path) -> Iterator[tuple[str, ...]]:
    strand = ""
    for line in path.read_text().splitlines():
        if line.startswith(">"):
            strand = "-" if "Reverse" in line else "+"
        elif line:  # E-MEM leaves an empty line between the strands.
            yield (strand, *line.split()[-3:])


def columns(*wanted: int) -> Answers:
    def read(path: Path) -> Iterator[tuple[str, ...]]:
        for line in path.read_text().splitlines():
            if not line.startswith("#"):
                fields = line.split()
                yield tuple(fields[column] for column in wanted)

    return read


def same_sets(our_answers: Answers, peer_answers: Answers) -> Callable[[], str]:
    def verify() -> str:
        ours = sorted(our_answers(OURS))
        if not ours or ours != sorted(peer_answers(THEIRS)):
            sys.exit("the answers differ from the peer's")
        return f"the same {len(ours):,}"

    return verify


def as_many_as_readjoiner() -> str:
    count = len(OURS.read_text().splitlines())
    if f"irreducible suffix-prefix matches = {count}\n" not in THEIRS.read_text():
        sys.exit("the number of overlaps differs from Readjoiner's")
    return f"{count:,} each"


class Jobs:
    def __init__(self, setup: Setup, genomes: Genomes, with_peers: bool = True) -> None:
        self.setup = setup
        self.genomes = genomes
        self.with_peers = with_peers
        self.large = genomes.large
        self.reads = genomes.reads

    def by_name(self) -> dict[str, Callable[[], Job]]:
        e_mem: Words = ["e-mem", "-t", self.setup.threads]
        return {
            "index": lambda: self.index(self.large),
            "strains": lambda: self.index(self.genomes.strains),
            "outbreak": lambda: self.index(self.outbreak()),
            "mums": lambda: self.matches("mums", "20", "mummer", ["mummer", "-mum"]),
            "mems100": lambda: self.matches("mems", "100", "e-mem", e_mem),
            "mems50": lambda: self.matches("mems", "50", "e-mem", e_mem),
            "search": lambda: self.search("0"),
            "mismatches": lambda: self.search("2"),
            "kmers": lambda: self.kmers(self.large),
            "readkmers": lambda: self.kmers(Input("a million reads", [self.reads])),
            "pairs": self.pairs,
            "multimums": lambda: self.multimums(self.genomes.strains),
            "anchors": lambda: self.multimums(self.outbreak()),
            "overlaps": self.overlaps,
            "lz77": self.lz77,
            "compare": self.comparison,
            "noisy": self.noisy_overlaps,
        }

    def outbreak(self) -> Input:
        return simulated_strains(self.genomes.strains.files[0], 100)

    def beside_sorting(self, title: str, words: Words, given: Input,
                       verify: Callable[[], str]) -> Job:
        return Job(f"{title} {given.title}", self.setup.sapwood(*words, *given.files),
                   "libdivsufsort", [self.setup.build / "tests/time_divsufsort", *given.files],
                   verify, self_timed=True)

    def index(self, given: Input) -> Job:
        def verify() -> str:
            run(self.setup.sapwood("check", "x.sap"))
            return "passes `check`"

        return self.beside_sorting("`index`", ["index", "-o", "x.sap"], given, verify)

    def matches(self, command: str, length: str, peer_title: str, peer: Words) -> Job:
        words: Words = ["-l", length, *self.genomes.relatives.files]
        return Job(f"`{command} -l {length}` {self.genomes.relatives.title}",
                   self.setup.sapwood(command, "--format", "mummer", *words), peer_title,
                   [*peer, "-b", "-c", "-n", *words], same_sets(mummer_matches, mummer_matches))

    def search(self, mismatches: str) -> Job:
        genome = self.genomes.searched.files[0]
        run(self.setup.sapwood("index", genome, "-o", "searched.sap"))
        if self.with_peers:
            run(["bowtie-build", "-q", genome, "searched"])
        bowtie: Words = ["bowtie", "-f", "-v", mismatches, "-a", "-p", self.setup.threads]
        option = "" if mismatches == "0" else f" --mismatches {mismatches}"
        return Job(f"`search{option}` a million reads in {self.genomes.searched.title}",
                   self.setup.sapwood("search", "searched.sap", "-q", self.reads, *option.split()),
                   "bowtie", [*bowtie, "-x", "searched", self.reads],
                   same_sets(columns(3, 5, 0, 1), columns(0, 1, 2, 3)))

    def kmers(self, given: Input) -> Job:
        # Only the counting is timed. kmc's histogram takes a second program, and has empty bars.
        def verify() -> str:
            run(["kmc_tools", "transform", "counts", "histogram", THEIRS, "-cx1000000"])
            return same_sets(columns(0, 1),
                             lambda path: (bar for bar in columns(0, 1)(path) if bar[1] != "0"))()

        return Job(f"`kmers -k 21 --histogram` {given.title}",
                   self.setup.sapwood("kmers", *given.files, "-k", "21", "--histogram"), "kmc",
                   ["kmc", "-k21", "-ci1", "-cs1000000", "-fm", f"-t{self.setup.threads}",
                    *given.files, "counts", "."], verify)

    def pairs(self) -> Job:
        run(self.setup.sapwood("index", *self.large.files, "-o", "large.sap"))
        if self.with_peers:
            run(["mkvtree", "-db", *self.large.files, "-dna", "-pl", "-allout", "-indexname",
                 "large"])
        return Job(f"`repeats --kind pairs -l 200` {self.large.title}",
                   self.setup.sapwood("repeats", "large.sap", "--kind", "pairs", "-l", "200",
                                      "--strand", "forward"),
                   "vmatch", ["vmatch", "-l", "200", "large"],
                   same_sets(columns(7, 1, 4), columns(0, 2, 6)))

    def multimums(self, given: Input) -> Job:
        return self.beside_sorting("`multimums`", ["multimums"], given,
                                   lambda: f"ours: {len(set(columns(0)(OURS))):,}")

    def overlaps(self) -> Job:
        script = ('gt readjoiner prefilter -q -readset reads -db "$0" && '
                  'gt -j "$1" readjoiner overlap -readset reads -l 45')
        return Job("`overlaps -l 45 --irreducible` a million reads",
                   self.setup.sapwood("overlaps", self.reads, "-l", "45", "--irreducible"),
                   "readjoiner", ["sh", "-c", script, self.reads, self.setup.threads],
                   as_many_as_readjoiner)

    def lz77(self) -> Job:
        return self.beside_sorting("`lz77 --summary`", ["lz77", "--summary"], self.large,
                                   lambda: f"ours: {int(OURS.read_text().split()[-1]):,}")

    def comparison(self) -> Job:
        files = self.genomes.compared.files

        def verify() -> str:
            ours = json.loads(Path("compared/summary.json").read_text())["snps"]
            theirs = dnadiff_figures(*files)[2]
            if abs(ours / theirs - 1) > 0.03:
                sys.exit("the number of SNPs differs from dnadiff's")
            return f"{ours:,} SNPs; dnadiff has {theirs:,}"

        return Job(f"`compare` {self.genomes.compared.title}",
                   self.setup.sapwood("compare", *files, "-o", "compared"), "minimap2",
                   ["minimap2", "-cx", "asm5", "-t", self.setup.threads, *files], verify)

    def noisy_overlaps(self) -> Job:
        reads = self.setup.data / "pacbio_ecoli.fq"

        def verify() -> str:
            length = longest_contig(reads, OURS.name)
            if length < 4_500_000:
                sys.exit("miniasm cannot assemble the genome")
            return f"assemble into {length / 1e6:.1f} Mb"

        return Job("`overlaps --noisy` PacBio reads",
                   self.setup.sapwood("overlaps", "--noisy", reads), "minimap2",
                   ["minimap2", "-x", "ava-pb", "-t", self.setup.threads, reads, reads], verify)


def race(job: Job, repeats: int) -> float:
    """Prints a row of the table, and returns the ratio."""
    ours, theirs = [], []
    for _ in range(repeats):
        Path("x.sap").unlink(missing_ok=True)
        ours.append(run(job.ours, OURS.name))
        theirs.append(run(job.peer, THEIRS.name))
        if job.self_timed:
            theirs[-1].seconds = float(THEIRS.read_text())
    ratio = median_seconds(theirs) / median_seconds(ours)
    print(f"| {job.title} | {cost(ours)} | {job.peer_title} | {cost(theirs)} "
          f"| {ratio:.1f}x | {job.verify()} |", flush=True)
    return ratio
