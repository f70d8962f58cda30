"""What it costs to change an index, and what adapting it gains."""

import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

from genomes import letters_of
from measure import Run, Setup, median_seconds, run


def report_changes(setup: Setup) -> None:
    """Each change starts from a new index, whose leaf pages are full and so must be split."""
    genome = setup.data / "human_chrx.fa"
    foreign = letters_of(setup.data / "apes/Ptro.fa")[5_000_000:]
    print("\n| Letters | `add` | Written | `remove` | Written | `index` of it all |"
          "\n|---|---|---|---|---|---|")
    for size in (20, 200, 2_000, 20_000, 200_000):
        Path("new.fa").write_text(f">new\n{foreign[:size]}\n")
        runs: dict[str, list[Run]] = {"add": [], "remove": [], "index": []}
        for _ in range(setup.repeats):
            runs["index"].append(run(setup.sapwood("index", genome, "new.fa", "-o", "all.sap")))
            run(setup.sapwood("index", genome, "-o", "x.sap"))
            runs["add"].append(run(setup.sapwood("add", "x.sap", "new.fa")))
            runs["remove"].append(run(setup.sapwood("remove", "x.sap", "new")))
        run(setup.sapwood("check", "x.sap"))
        rebuild = median_seconds(runs["index"])
        file_size = Path("all.sap").stat().st_size
        cells = []
        for command in ("add", "remove"):
            seconds = median_seconds(runs[command])
            note = re.search(r"wrote ([\d,]+) bytes", runs[command][0].messages)
            written = int(note[1].replace(",", "")) if note else sys.exit("no note of bytes")
            cells += [f"{seconds:.2f} s, {seconds / rebuild:.0%}",
                      f"{written / 1e6:.1f} MB, {written / file_size:.1%}"]
        print(f"| {size:,} | {' | '.join(cells)} | {rebuild:.2f} s |", flush=True)


def pages_and_answers(setup: Setup, queries: str) -> tuple[str, bytes]:
    search = setup.sapwood("search", "x.sap", "-q", queries, "--count", "--stats")
    done = subprocess.run(search, capture_output=True, check=True)
    mean = re.search(r"mean ([\d.]+)", done.stderr.decode())
    return mean[1] if mean else sys.exit("no page statistics"), done.stdout


def report_adapting(setup: Setup) -> None:
    """The index adapts to a million queries, and is measured on others from the same source."""
    genome = setup.data / "human_chrx.fa"
    letters = letters_of(genome)
    draw = random.Random(1)
    starts = [draw.randrange(len(letters) - 30) for _ in range(1_000_000)]
    weights = {"Zipf": [1 / rank for rank in range(1, len(starts) + 1)], "uniform": None}
    for load, weight in weights.items():
        for purpose, count in (("train", 1_000_000), ("test", 50_000)):
            chosen = draw.choices(starts, weight, k=count)
            Path(f"{load}.{purpose}").write_text("".join(letters[at:at + 30] + "\n"
                                                         for at in chosen))
    run(setup.sapwood("index", genome, "-o", "new.sap"))
    print("\n| Adapted to | Pages per Zipf query | Pages per uniform query | `adapt` |"
          "\n|---|---|---|---|")
    answers: dict[str, bytes] = {}
    for adapted in ("nothing", *weights):
        shutil.copy("new.sap", "x.sap")
        cost = ""
        if adapted in weights:
            cost = f"{run(setup.sapwood('adapt', 'x.sap', '-q', f'{adapted}.train')).seconds:.2f} s"
        cells = []
        for load in weights:
            pages, counts = pages_and_answers(setup, f"{load}.test")
            if answers.setdefault(load, counts) != counts:
                sys.exit("adapting changed the answers")
            cells.append(pages)
        print(f"| {adapted} | {' | '.join(cells)} | {cost} |", flush=True)
