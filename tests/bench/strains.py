"""Simulates the draft assemblies of an outbreak: strains that descend from one real genome."""

import random
from pathlib import Path

from genomes import Input, letters_of

CONTIGS = 40
SNPS_PER_INDEL = 12
# The chance that a branch gains or loses an island, and how long that may be.
ISLAND_ODDS = 0.3
ISLAND_SIZES = range(500, 8000)
OTHER_BASES = {"A": "CGT", "C": "AGT", "G": "ACT", "T": "ACG"}
COMPLEMENTS = str.maketrans("ACGT", "TGCA")


def mutated(genome: str, mean_snps: int, draw: random.Random) -> str:
    """The genome at the end of a branch."""
    snps = round(draw.expovariate(1 / mean_snps))
    sizes = [0] * snps + [draw.randint(1, 9) for _ in range(snps // SNPS_PER_INDEL)]
    if draw.random() < ISLAND_ODDS:
        sizes.append(draw.choice(ISLAND_SIZES))
    pieces, copied = [], 0
    for at, size in sorted((draw.randrange(len(genome)), size) for size in sizes):
        if at < copied:
            continue
        pieces.append(genome[copied:at])
        copied = at
        if size == 0:
            pieces.append(draw.choice(OTHER_BASES.get(genome[at], "ACGT")))
            copied += 1
        elif draw.random() < 0.5:
            pieces += draw.choices("ACGT", k=size)
        else:
            copied += size
    return "".join(pieces) + genome[copied:]


def write_draft(genome: str, path: Path, draw: random.Random) -> None:
    """As an assembler gives it: in contigs, each on either strand."""
    ends = sorted(draw.sample(range(1, len(genome)), CONTIGS - 1)) + [len(genome)]
    with path.open("w") as out:
        for number, (start, end) in enumerate(zip([0, *ends], ends)):
            contig = genome[start:end]
            if draw.getrandbits(1):
                contig = contig.translate(COMPLEMENTS)[::-1]
            out.write(f">{path.stem}_{number}\n{contig}\n")


def simulated_strains(ancestor: Path, count: int, mean_snps: int = 400) -> Input:
    """Written to the present folder the first time. Their tree grows by a Yule process, in which a
    lineage that is drawn at random splits in two."""
    folder = Path(f"{ancestor.parent.name}_{ancestor.stem}_{count}_{mean_snps}")
    files = [folder / f"strain{number}.fa" for number in range(count)]
    if not folder.exists():
        folder.mkdir()
        draw = random.Random(1)
        lineages = [letters_of(ancestor)]
        while len(lineages) < count:
            parent = lineages.pop(draw.randrange(len(lineages)))
            lineages += [mutated(parent, mean_snps, draw) for _ in range(2)]
        for genome, file in zip(lineages, files):
            write_draft(genome, file, draw)
    return Input(f"{count:,} simulated strains", files)
