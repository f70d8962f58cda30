"""How the cost of indexing a collection depends on its species, divergence and size."""

from pathlib import Path

from genomes import Input, main_genomes
from jobs import HEADING, Jobs, race
from measure import Setup, cost, median_seconds, run
from strains import simulated_strains


def report_collections(setup: Setup) -> None:
    print(HEADING)
    jobs = Jobs(setup, main_genomes(setup.data))
    for title, pattern in (("nine *S. aureus*", "saureus*/*.fa"),
                           ("four *Klebsiella*", "klebsiella/*.fa"),
                           ("13 fungi", "fungi/*.fa"),
                           ("a million reads", "reads_1m.fa")):
        race(jobs.index(Input(title, sorted(setup.data.glob(pattern)))), setup.repeats)


def report_species(setup: Setup) -> None:
    """None of these had a part in the tuning."""
    print(HEADING)
    jobs = Jobs(setup, main_genomes(setup.data))
    for title, ancestor, count, snps in (("*E. coli*", "ecoli_k12.fa", 30, 4000),
                                         ("*V. cholerae*", "cholerae_o395.fa", 30, 40),
                                         ("*P. falciparum*", "pfalciparum.fa", 6, 10000)):
        files = simulated_strains(setup.data / ancestor, count, snps).files
        race(jobs.index(Input(f"{count} {title}, {snps:,} SNPs a branch", files)), setup.repeats)


def report_growth(setup: Setup) -> None:
    print("\n| `index` of | Time and memory | Nanoseconds a base | Bytes a base |"
          "\n|---|---|---|---|")
    for count in (10, 100, 1000):
        strains = simulated_strains(setup.data / "saureus/COL.fa", count)
        bases = sum(file.stat().st_size for file in strains.files)
        command = setup.sapwood("index", *strains.files, "-o", "x.sap")
        runs = []
        for _ in range(setup.repeats if count < 1000 else 1):
            Path("x.sap").unlink(missing_ok=True)
            runs.append(run(command))
        size = Path("x.sap").stat().st_size
        Path("x.sap").unlink()
        print(f"| {strains.title} | {cost(runs)} | {median_seconds(runs) / bases * 1e9:.0f} "
              f"| {size / bases:.2f} |", flush=True)
