#!/usr/bin/env python3
"""Times sapwood and its peers in turn on real data, and checks that their answers agree.

Prints Markdown tables. Run it through run.sh, on an otherwise idle machine.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

Words = list[str | Path]
Answers = Callable[[Path], Iterator[tuple[str, ...]]]


@dataclass
class Run:
    seconds: float
    peak_megabytes: float
    bytes_read: int


@dataclass
class Job:
    title: str
    ours: Words
    peer_title: str
    peer: Words
    # How to read each tool's output as a set. Without them, ours is an index, which gets checked,
    # and the peer prints the seconds that it took.
    our_answers: Answers | None = None
    peer_answers: Answers | None = None


def run(command: Words, output: str = "out") -> Run:
    """Runs a whole process, with its standard output in a file."""
    with open(output, "wb") as out:
        start = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "-f", "%M %I", "-o", "usage", *command],
                              stdout=out, stderr=subprocess.PIPE)
        seconds = time.perf_counter() - start
    if done.returncode != 0:
        sys.exit(f"{command[0]} failed: {done.stderr.decode(errors='replace')}")
    peak_kibibytes, blocks_read = map(int, Path("usage").read_text().split())
    return Run(seconds, peak_kibibytes * 1024 / 1e6, blocks_read * 512)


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
            fields = line.split("\t")
            yield tuple(fields[column] for column in wanted)

    return read


class Benchmark:
    def __init__(self, build: Path, threads: int, repeats: int) -> None:
        self.build = build
        self.data = build / "data"
        self.threads = str(threads)
        self.repeats = repeats

    def sapwood(self, *words: str | Path) -> Words:
        return [self.build / "sapwood", *words, "-t", self.threads]

    def index_job(self, title: str, files: list[Path]) -> Job:
        return Job(f"`index` {title}", self.sapwood("index", *files, "-o", "x.sap"),
                   "libdivsufsort", [self.build / "tests/time_divsufsort", *files])

    def match_job(self, command: str, length: str, peer_title: str, peer: Words) -> Job:
        words: Words = ["-l", length, self.data / "apes/Hsap.fa", self.data / "apes/Ptro.fa"]
        return Job(f"`{command} -l {length}` human and chimpanzee 22",
                   self.sapwood(command, "--format", "mummer", *words), peer_title,
                   [*peer, "-b", "-c", "-n", *words], mummer_matches, mummer_matches)

    def search_job(self) -> Job:
        genome, reads = self.data / "ecoli_dh1.fa", self.data / "reads_1m.fa"
        run(self.sapwood("index", genome, "-o", "dh1.sap"))
        run(["bowtie-build", "-q", genome, "dh1"])
        return Job("`search` a million reads in *E. coli*",
                   self.sapwood("search", "dh1.sap", "-q", reads), "bowtie",
                   ["bowtie", "-f", "-v", "0", "-a", "-p", self.threads, "-x", "dh1", reads],
                   columns(3, 5, 0, 1), columns(0, 1, 2, 3))

    def jobs(self) -> dict[str, Callable[[], Job]]:
        e_mem: Words = ["e-mem", "-t", self.threads]
        return {
            "index": lambda: self.index_job("human X", [self.data / "human_chrx.fa"]),
            "strains": lambda: self.index_job("five *S. aureus*",
                                              sorted(self.data.glob("saureus/*.fa"))),
            "mums": lambda: self.match_job("mums", "20", "mummer", ["mummer", "-mum"]),
            "mems100": lambda: self.match_job("mems", "100", "e-mem", e_mem),
            "mems50": lambda: self.match_job("mems", "50", "e-mem", e_mem),
            "search": self.search_job,
        }

    def verify(self, job: Job) -> str:
        if job.our_answers is None or job.peer_answers is None:
            run(self.sapwood("check", "x.sap"))
            return "passes `check`"
        ours = sorted(job.our_answers(Path("ours")))
        if not ours or ours != sorted(job.peer_answers(Path("theirs"))):
            sys.exit(f"{job.title}: the answers differ from those of {job.peer_title}")
        return f"the same {len(ours):,}"

    def compare(self, job: Job) -> None:
        ours, theirs = [], []
        for _ in range(self.repeats):
            Path("x.sap").unlink(missing_ok=True)
            ours.append(run(job.ours, "ours"))
            theirs.append(run(job.peer, "theirs"))
            if job.peer_answers is None:
                theirs[-1].seconds = float(Path("theirs").read_text())
        ratio = median_seconds(theirs) / median_seconds(ours)
        print(f"| {job.title} | {cost(ours)} | {job.peer_title} | {cost(theirs)} "
              f"| {ratio:.1f}x | {self.verify(job)} |", flush=True)

    def report_storage(self) -> None:
        genome = self.data / "human_chrx.fa"
        letters = "".join(genome.read_text().splitlines()[1:])
        run(self.sapwood("index", genome, "-o", "x.sap"))
        patterns = [letters[at:at + 30] for at in range(1_000_000, len(letters), 3_000_000)]
        reads = [self.cold_search(pattern) for pattern in patterns if "N" not in pattern]
        if min(reads) == 0:
            sys.exit("this file system keeps files in the cache, or does not count reads")
        print(f"\nThe index of human X takes {Path('x.sap').stat().st_size / len(letters):.2f} "
              f"bytes a base. A cold search for 30 bases reads {statistics.median(reads) / 1e3:.0f}"
              f" kB (median of {len(reads)}; at most {max(reads) / 1e3:.0f} kB).")

    def cold_search(self, pattern: str) -> int:
        with open("x.sap", "rb") as index:
            os.posix_fadvise(index.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
        return run(self.sapwood("search", "x.sap", "-p", pattern)).bytes_read

    def report_repetitive(self) -> None:
        print("\n| `index` of | 2 Mb | 20 Mb |\n|---|---|---|")
        human = "".join((self.data / "human_chrx.fa").read_text().splitlines()[1:]).replace("N", "")
        for title, make in repetitive_inputs(human).items():
            cells = []
            for size in (2_000_000, 20_000_000):
                records = (f">s{i}\n{letters}\n" for i, letters in enumerate(make(size)))
                Path("made.fa").write_text("".join(records))
                command = self.sapwood("index", "made.fa", "-o", "x.sap")
                cells.append(cost([run(command) for _ in range(self.repeats)]))
                run(self.sapwood("check", "x.sap"))
            print(f"| {title} | {' | '.join(cells)} |", flush=True)


def fibonacci_word(size: int) -> str:
    shorter, word = "A", "AC"
    while len(word) < size:
        shorter, word = word, word + shorter
    return word[:size]


def repetitive_inputs(human: str) -> dict[str, Callable[[int], list[str]]]:
    return {
        "human X": lambda size: [human[:size]],
        "100 copies of one sequence": lambda size: [human[:size // 100]] * 100,
        "a 171-base satellite": lambda size: [(human[-171:] * (size // 171 + 1))[:size]],
        "one letter": lambda size: ["A" * size],
        "a Fibonacci word": lambda size: [fibonacci_word(size)],
    }


def median_seconds(runs: list[Run]) -> float:
    return statistics.median(one.seconds for one in runs)


def cost(runs: list[Run]) -> str:
    return f"{median_seconds(runs):.2f} s, {max(one.peak_megabytes for one in runs):.0f} MB"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--only", nargs="+", metavar="PART",
                        help="index, strains, mums, mems100, mems50, search, storage, repetitive")
    arguments = parser.parse_args()
    benchmark = Benchmark(arguments.build.resolve(), arguments.threads, arguments.repeats)
    jobs = benchmark.jobs()
    reports = {"storage": benchmark.report_storage, "repetitive": benchmark.report_repetitive}
    parts = arguments.only or [*jobs, *reports]
    if unknown := set(parts) - {*jobs, *reports}:
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory(dir=benchmark.build) as scratch:
        os.chdir(scratch)
        print("| Job | sapwood | Peer | Peer's cost | Ratio | Answers |\n|---|---|---|---|---|---|")
        for name in filter(parts.__contains__, jobs):
            benchmark.compare(jobs[name]())
        for name in filter(parts.__contains__, reports):
            reports[name]()


if __name__ == "__main__":
    main()
