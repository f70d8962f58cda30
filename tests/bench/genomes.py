"""The sets of input that the jobs run on."""

import random
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Input:
    title: str
    files: list[Path]


@dataclass
class Genomes:
    large: Input
    strains: Input
    relatives: Input
    # Reads, and the genome of another strain to find them in.
    reads: Path
    searched: Input
    compared: Input


def letters_of(fasta: Path) -> str:
    """Of all records, without N."""
    lines = fasta.read_text().splitlines()
    return "".join(line for line in lines if line[:1] != ">").upper().replace("N", "")


def main_genomes(data: Path) -> Genomes:
    return Genomes(Input("human X", [data / "human_chrx.fa"]),
                   Input("five *S. aureus*", sorted(data.glob("saureus/*.fa"))),
                   Input("human and chimpanzee 22", [data / "apes/Hsap.fa", data / "apes/Ptro.fa"]),
                   data / "reads_1m.fa",
                   Input("*E. coli*", [data / "ecoli_dh1.fa"]),
                   Input("two *S. aureus*", [data / "saureus/COL.fa", data / "saureus/N315.fa"]))


def other_genomes(data: Path) -> Genomes:
    """These had no part in the tuning for speed."""
    fungi = [data / "fungi/Ztritici_IPO323.fa", data / "fungi/Zpseudotritici_53.fa"]
    pair = [data / "klebsiella/NTUH-K2044.fa", data / "klebsiella/Klebs_Kp1084.fa"]
    return Genomes(Input("*Z. tritici*", fungi[:1]),
                   Input("four *Klebsiella*", sorted(data.glob("klebsiella/*.fa"))),
                   Input("two *Zymoseptoria*", fungi),
                   write_reads(letters_of(pair[1]), 1_000_000, Path("other_reads.fa")),
                   Input("*Klebsiella*", pair[:1]),
                   Input("two *Klebsiella*", pair))


def tenths_of_main_genomes(data: Path) -> Genomes:
    """The first tenth of each file, and reads that cover a tenth of their genome as deeply."""
    Path("tenths").mkdir(exist_ok=True)

    def tenth(whole: Input) -> Input:
        files = [Path("tenths", file.name) for file in whole.files]
        for source, target in zip(whole.files, files):
            lines = source.read_text().splitlines(keepends=True)
            target.write_text("".join(lines[:len(lines) // 10]))
        return Input(whole.title, files)

    main = main_genomes(data)
    searched = tenth(main.searched)
    return Genomes(tenth(main.large), tenth(main.strains), tenth(main.relatives),
                   write_reads(letters_of(searched.files[0]), 100_000, Path("tenths/reads.fa")),
                   searched, tenth(main.compared))


def write_reads(letters: str, count: int, path: Path) -> Path:
    strands = (letters, letters[::-1].translate(str.maketrans("ACGT", "TGCA")))
    draw = random.Random(1)
    with path.open("w") as out:
        for number in range(count):
            start = draw.randrange(len(letters) - 100)
            out.write(f">r{number}\n{draw.choice(strands)[start:start + 100]}\n")
    return path
