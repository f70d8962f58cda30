#!/usr/bin/env python3
"""Lays out real genomes from Debian's example packages, for the tests and the benchmark.

Usage: real_data.py FOLDER [--large]. What is already there is kept.
"""

import argparse
import gzip
import random
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

COMMON_SH = Path(__file__).resolve().parents[1] / "examples/common.sh"
RAGOUT = {
    "ecoli_k12.fa": "E.Coli/references/MG1655-K12.fasta.gz",
    "ecoli_dh1.fa": "E.Coli/references/DH1.fasta.gz",
    "cholerae_o395.fa": "V.Cholerae/references/O395.fasta.gz",
    "cholerae_contigs.fa": "V.Cholerae/h1_contigs.fasta.gz",
    **{
        f"saureus/{strain}.fa": f"S.Aureus/references/{strain}.fasta.gz"
        for strain in ("COL", "JKD6008", "N315", "RF122", "USA300_FPR3757")
    },
}
SMALT = {"human_chrx.fa": "hs37chrXtrunc.fa.gz", "pfalciparum.fa": "genome_1.fa.gz"}
APES = ("Hsap", "Ptro")

Files = dict[str, bytes]


def unpack(package: str, scratch: Path) -> Path:
    """Returns the package's documentation folder, which installing it may leave out."""
    script = 'source "$0" && unpack_package "$1" "$2"'
    subprocess.run(["bash", "-ec", script, COMMON_SH, package, scratch], check=True)
    return scratch / "usr/share/doc"


def bacteria(scratch: Path) -> Files:
    examples = unpack("ragout-examples", scratch) / "ragout/examples"
    return {name: gzip.decompress((examples / path).read_bytes()) for name, path in RAGOUT.items()}


def eukaryotes(scratch: Path) -> Files:
    examples = unpack("smalt-examples", scratch) / "smalt/test/data"
    return {name: gzip.decompress((examples / path).read_bytes()) for name, path in SMALT.items()}


def dotted_reads(scratch: Path) -> Files:
    """Early Illumina reads, which have a dot for a base that was not called."""
    reads = unpack("seqprep-data", scratch) / "seqprep/examples/data/multiplex_bad_contam_1.fq.gz"
    return {"illumina_dots.fq": gzip.decompress(reads.read_bytes())}


def apes(scratch: Path) -> Files:
    """Chromosome 22 of each ape: its rows of a published alignment, joined without their gaps."""
    rows: dict[str, list[str]] = defaultdict(list)
    examples = unpack("maffilter-examples", scratch) / "maffilter/examples/Gorilla"
    with gzip.open(next(examples.glob("*.maf.gz")), "rt") as alignment:
        for fields in (line.split() for line in alignment if line.startswith("s")):
            rows[fields[1].partition(".")[0]].append(fields[6].replace("-", ""))
    files = {}
    for ape in APES:
        letters = "".join(rows[ape])
        lines = [f">{ape}", *(letters[at:at + 60] for at in range(0, len(letters), 60)), ""]
        files[f"apes/{ape}.fa"] = "\n".join(lines).encode()
    return files


def simulated_reads(genome_file: Path) -> Files:
    """A million error-free reads of 100 bases. The known hit count depends on these very draws."""
    forward = b"".join(genome_file.read_bytes().splitlines()[1:]).upper()
    reverse = forward[::-1].translate(bytes.maketrans(b"ACGT", b"TGCA"))
    draw = random.Random(1).random
    starts = len(forward) - 100

    def record(number: int) -> bytes:
        start = int(draw() * starts)
        strand, start = (reverse, starts - start) if draw() < 0.5 else (forward, start)
        return b">r%d\n%s\n" % (number, strand[start:start + 100])

    return {"reads_1m.fa": b"".join(map(record, range(1_000_000)))}


def provide(folder: Path, names: list[str], make: Callable[[Path], Files]) -> None:
    if all((folder / name).exists() for name in names):
        return
    with tempfile.TemporaryDirectory() as scratch:
        for name, contents in make(Path(scratch)).items():
            partial = folder / f"{name}.partial"
            partial.parent.mkdir(parents=True, exist_ok=True)
            partial.write_bytes(contents)
            partial.rename(folder / name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--large", action="store_true", help="also chromosomes of apes")
    arguments = parser.parse_args()
    folder: Path = arguments.folder
    provide(folder, list(RAGOUT), bacteria)
    provide(folder, ["reads_1m.fa"], lambda _: simulated_reads(folder / "ecoli_k12.fa"))
    provide(folder, list(SMALT), eukaryotes)
    provide(folder, ["illumina_dots.fq"], dotted_reads)
    if arguments.large:
        provide(folder, [f"apes/{ape}.fa" for ape in APES], apes)


if __name__ == "__main__":
    main()
