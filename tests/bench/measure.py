"""Runs whole processes, and measures them."""

import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

Words = list[str | Path]


@dataclass
class Run:
    seconds: float
    peak_megabytes: float
    bytes_read: int
    messages: str


@dataclass
class Setup:
    build: Path
    threads: str
    repeats: int

    @property
    def data(self) -> Path:
        return self.build / "data"

    def sapwood(self, *words: str | Path) -> Words:
        return [self.build / "sapwood", *words, "-t", self.threads]

    def cost_of(self, *words: str | Path) -> str:
        return cost([run(self.sapwood(*words)) for _ in range(self.repeats)])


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
    return Run(seconds, peak_kibibytes * 1024 / 1e6, blocks_read * 512,
               done.stderr.decode(errors="replace"))


def median_seconds(runs: list[Run]) -> float:
    return statistics.median(one.seconds for one in runs)


def cost(runs: list[Run]) -> str:
    return f"{median_seconds(runs):.2f} s, {max(one.peak_megabytes for one in runs):.0f} MB"
