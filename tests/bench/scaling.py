"""How each job's time changes with the threads and with the input."""

import os
import re
import statistics
import sys
from pathlib import Path

from genomes import main_genomes, tenths_of_main_genomes
from jobs import Jobs
from measure import Run, Setup, Words, median_seconds, run


def serial_share(command: Words) -> float:
    os.environ["SAPWOOD_SERIAL_SHARE"] = "1"
    share = re.search(r"([\d.]+)% serial", run(command).messages)
    del os.environ["SAPWOOD_SERIAL_SHARE"]
    return float(share[1]) / 100 if share else sys.exit("no serial share was printed")


def report_scaling(setup: Setup) -> None:
    print(f"\n| Job | 1 thread | Gain from {setup.threads} | Serial share | Bound for 64 "
          "| Ten times the input |\n|---|---|---|---|---|---|")
    tenths = Jobs(setup, tenths_of_main_genomes(setup.data), with_peers=False).by_name()
    for name, make_job in Jobs(setup, main_genomes(setup.data), with_peers=False).by_name().items():
        job = make_job()
        alone: Words = [*job.ours[:-1], "1"]
        one: list[Run] = []
        several: list[Run] = []
        for _ in range(setup.repeats):
            for command, runs in ((alone, one), (job.ours, several)):
                Path("x.sap").unlink(missing_ok=True)
                runs.append(run(command))
        Path("x.sap").unlink(missing_ok=True)
        share = serial_share(alone)
        growth = ""
        # A tenth of the simulated strains would have the same SNPs in less sequence.
        if name not in ("outbreak", "anchors", "noisy"):
            small = tenths[name]().ours
            seconds = statistics.median(run(small).seconds for _ in range(setup.repeats))
            growth = f"{median_seconds(several) / seconds:.1f}x"
        print(f"| {job.title} | {median_seconds(one):.2f} s "
              f"| {median_seconds(one) / median_seconds(several):.2f}x | {share:.0%} "
              f"| {1 / (share + (1 - share) / 64):.1f}x | {growth} |", flush=True)
