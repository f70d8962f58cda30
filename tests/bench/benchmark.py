#!/usr/bin/env python3
"""Times sapwood and its peers in turn on real data, and checks that their answers agree.

Prints Markdown tables. Run it through run.sh, on an otherwise idle machine.
"""

import argparse
import os
import tempfile
from pathlib import Path

from jobs import Jobs, compare
from measure import Setup
from reports import REPORTS


def main() -> None:
    all_parts = [*Jobs(Setup(Path(), "", 0)).by_name(), *REPORTS]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--only", nargs="+", metavar="PART", choices=all_parts, default=all_parts,
                        help=", ".join(all_parts))
    arguments = parser.parse_args()
    setup = Setup(arguments.build.resolve(), str(arguments.threads), arguments.repeats)
    with tempfile.TemporaryDirectory(dir=setup.build) as scratch:
        os.chdir(scratch)
        print("| Job | sapwood | Peer | Peer's cost | Ratio | Answers |\n|---|---|---|---|---|---|")
        for name, make_job in Jobs(setup).by_name().items():
            if name in arguments.only:
                compare(make_job(), setup.repeats)
        for name, report in REPORTS.items():
            if name in arguments.only:
                report(setup)


if __name__ == "__main__":
    main()
