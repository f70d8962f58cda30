"""What is measured of sapwood alone: sizes, disk reads, and how time grows on hard input."""

import os
import statistics
import sys
from collections.abc import Callable
from pathlib import Path

from genomes import letters_of
from measure import Setup, cost, median_seconds, run


def report_storage(setup: Setup) -> None:
    genome = setup.data / "human_chrx.fa"
    letters = "".join(genome.read_text().splitlines()[1:])
    run(setup.sapwood("index", genome, "-o", "x.sap"))
    patterns = [letters[at:at + 30] for at in range(1_000_000, len(letters), 3_000_000)]
    reads = [cold_search(setup, pattern) for pattern in patterns if "N" not in pattern]
    if min(reads) == 0:
        sys.exit("this file system keeps files in the cache, or does not count reads")
    print(f"\nThe index of human X takes {Path('x.sap').stat().st_size / len(letters):.2f} "
          f"bytes a base. A cold search for 30 bases reads {statistics.median(reads) / 1e3:.0f}"
          f" kB (median of {len(reads)}; at most {max(reads) / 1e3:.0f} kB).")


def cold_search(setup: Setup, pattern: str) -> int:
    with open("x.sap", "rb") as index:
        os.posix_fadvise(index.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
    return run(setup.sapwood("search", "x.sap", "-p", pattern)).bytes_read


def report_reading(setup: Setup) -> None:
    print("\n| Plain FASTA | Read by one thread at |\n|---|---|")
    for title, name in {"human X": "human_chrx.fa", "a million reads": "reads_1m.fa"}.items():
        path = setup.data / name
        seconds = []
        for _ in range(setup.repeats):
            run([setup.build / "tests/time_reading", path])
            seconds.append(float(Path("out").read_text()))
        print(f"| {title} | {path.stat().st_size / statistics.median(seconds) / 1e6:,.0f} MB/s |")


def report_constructions(setup: Setup) -> None:
    print("\n| `suffix_array` by | *E. coli*, 4.6 million bytes | A parse, 5 million integers |"
          "\n|---|---|---|")
    run([setup.build / "tests/time_constructions", setup.data / "ecoli_k12.fa"])
    for line in Path("out").read_text().splitlines():
        method, *seconds = line.split("\t")
        print(f"| {method} | {' | '.join(f'{float(one):.2f} s' for one in seconds)} |")


def report_repetitive(setup: Setup) -> None:
    print("\n| `index` of | 2 Mb | 20 Mb | Beside human |\n|---|---|---|---|")
    usual = None
    human = letters_of(setup.data / "human_chrx.fa")
    for title, make in repetitive_inputs(human).items():
        cells = []
        for size in (2_000_000, 20_000_000):
            records = (f">s{i}\n{letters}\n" for i, letters in enumerate(make(size)))
            Path("made.fa").write_text("".join(records))
            runs = []
            for _ in range(setup.repeats):
                Path("x.sap").unlink(missing_ok=True)
                runs.append(run(setup.sapwood("index", "made.fa", "-o", "x.sap")))
            cells.append(cost(runs))
            run(setup.sapwood("check", "x.sap"))
        usual = usual or median_seconds(runs)
        print(f"| {title} | {' | '.join(cells)} | {median_seconds(runs) / usual:.1f}x |",
              flush=True)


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


def report_analyses(setup: Setup) -> None:
    print("\n| From an index of both strands | *P. falciparum*, 23 Mb | One letter, 0.5 Mb "
          "| One letter, 5 Mb |\n|---|---|---|---|")
    genomes = [setup.data / "pfalciparum.fa", Path("short.fa"), Path("long.fa")]
    genomes[1].write_text(">run\n" + "A" * 500_000)
    genomes[2].write_text(">run\n" + "A" * 5_000_000)
    for genome in genomes:
        run(setup.sapwood("index", genome, "--both-strands", "-o", f"{genome.stem}.sap"))
    for command in ("repeats", "repeats --kind near-supermaximal", "repeats --kind tandem",
                    "repeats --kind pairs --max-copies 10", "mask", "doccount --min-docs 1",
                    "overlaps --irreducible", "lz77"):
        cells = [setup.cost_of(*command.split(), f"{genome.stem}.sap") for genome in genomes]
        print(f"| `{command}` | {' | '.join(cells)} |", flush=True)


def report_documents(setup: Setup) -> None:
    """The same reads, and so the same rows, dealt out to more and more documents."""
    print("\n| A million reads in | `doccount` from an index |\n|---|---|")
    lines = (setup.data / "reads_1m.fa").read_text().splitlines(keepends=True)
    for count in (10, 1_000, 1_000_000):
        words: list[str | Path] = ["--doc-per-record", setup.data / "reads_1m.fa"]
        if count < 1_000_000:
            words = [f"part{part}.fa" for part in range(count)]
            size = len(lines) // count
            for part, name in enumerate(words):
                Path(name).write_text("".join(lines[part * size:(part + 1) * size]))
        run(setup.sapwood("index", *words, "--both-strands", "-o", "x.sap"))
        print(f"| {count:,} documents | {setup.cost_of('doccount', 'x.sap')} |", flush=True)
