"""The jobs that sapwood and a peer both do, and how to tell that their answers agree."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from measure import Setup, Words, cost, median_seconds, run

Answers = Callable[[Path], Iterator[tuple[str, ...]]]
OURS = Path("ours")
THEIRS = Path("theirs")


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
    def __init__(self, setup: Setup) -> None:
        self.setup = setup
        self.human = setup.data / "human_chrx.fa"
        self.strains = sorted(setup.data.glob("saureus/*.fa"))
        self.reads = setup.data / "reads_1m.fa"

    def by_name(self) -> dict[str, Callable[[], Job]]:
        e_mem: Words = ["e-mem", "-t", self.setup.threads]
        return {
            "index": lambda: self.index("human X", [self.human]),
            "strains": lambda: self.index("five *S. aureus*", self.strains),
            "mums": lambda: self.matches("mums", "20", "mummer", ["mummer", "-mum"]),
            "mems100": lambda: self.matches("mems", "100", "e-mem", e_mem),
            "mems50": lambda: self.matches("mems", "50", "e-mem", e_mem),
            "search": lambda: self.search("0"),
            "mismatches": lambda: self.search("2"),
            "kmers": self.kmers,
            "pairs": self.pairs,
            "multimums": self.multimums,
            "overlaps": self.overlaps,
            "lz77": self.lz77,
        }

    def beside_sorting(self, title: str, words: Words, files: list[Path],
                       verify: Callable[[], str]) -> Job:
        return Job(title, self.setup.sapwood(*words, *files), "libdivsufsort",
                   [self.setup.build / "tests/time_divsufsort", *files], verify, self_timed=True)

    def index(self, title: str, files: list[Path]) -> Job:
        def verify() -> str:
            run(self.setup.sapwood("check", "x.sap"))
            return "passes `check`"

        return self.beside_sorting(f"`index` {title}", ["index", "-o", "x.sap"], files, verify)

    def matches(self, command: str, length: str, peer_title: str, peer: Words) -> Job:
        apes = self.setup.data / "apes"
        words: Words = ["-l", length, apes / "Hsap.fa", apes / "Ptro.fa"]
        return Job(f"`{command} -l {length}` human and chimpanzee 22",
                   self.setup.sapwood(command, "--format", "mummer", *words), peer_title,
                   [*peer, "-b", "-c", "-n", *words], same_sets(mummer_matches, mummer_matches))

    def search(self, mismatches: str) -> Job:
        genome = self.setup.data / "ecoli_dh1.fa"
        run(self.setup.sapwood("index", genome, "-o", "dh1.sap"))
        run(["bowtie-build", "-q", genome, "dh1"])
        bowtie: Words = ["bowtie", "-f", "-v", mismatches, "-a", "-p", self.setup.threads]
        option = "" if mismatches == "0" else f" --mismatches {mismatches}"
        return Job(f"`search{option}` a million reads in *E. coli*",
                   self.setup.sapwood("search", "dh1.sap", "-q", self.reads, *option.split()),
                   "bowtie", [*bowtie, "-x", "dh1", self.reads],
                   same_sets(columns(3, 5, 0, 1), columns(0, 1, 2, 3)))

    def kmers(self) -> Job:
        script = ('jellyfish count -m 21 -C -s 100M -t "$1" -o counts.jf "$0" && '
                  'jellyfish histo -h 1000000 -t "$1" counts.jf')
        return Job("`kmers -k 21 --histogram` human X",
                   self.setup.sapwood("kmers", self.human, "-k", "21", "--histogram"),
                   "jellyfish", ["sh", "-c", script, self.human, self.setup.threads],
                   same_sets(columns(0, 1), columns(0, 1)))

    def pairs(self) -> Job:
        run(self.setup.sapwood("index", self.human, "-o", "human.sap"))
        run(["mkvtree", "-db", self.human, "-dna", "-pl", "-allout", "-indexname", "human"])
        return Job("`repeats --kind pairs -l 200` human X",
                   self.setup.sapwood("repeats", "human.sap", "--kind", "pairs", "-l", "200",
                                      "--strand", "forward"),
                   "vmatch", ["vmatch", "-l", "200", "human"],
                   same_sets(columns(7, 1, 4), columns(0, 2, 6)))

    def multimums(self) -> Job:
        return self.beside_sorting("`multimums` five *S. aureus*", ["multimums"], self.strains,
                                   lambda: f"ours: {len(set(columns(0)(OURS))):,}")

    def overlaps(self) -> Job:
        script = ('gt readjoiner prefilter -q -readset reads -db "$0" && '
                  'gt -j "$1" readjoiner overlap -readset reads -l 45')
        return Job("`overlaps -l 45 --irreducible` a million reads",
                   self.setup.sapwood("overlaps", self.reads, "-l", "45", "--irreducible"),
                   "readjoiner", ["sh", "-c", script, self.reads, self.setup.threads],
                   as_many_as_readjoiner)

    def lz77(self) -> Job:
        return self.beside_sorting("`lz77 --summary` human X", ["lz77", "--summary"], [self.human],
                                   lambda: f"ours: {int(OURS.read_text().split()[-1]):,}")


def compare(job: Job, repeats: int) -> None:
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
