# Files are named from the folder that Snakemake runs in, which all nodes must share.
reference: data/COL.fasta.gz
# Each is matched against the reference. May be left out.
genomes:
  JKD6008: data/JKD6008.fasta.gz
  N315: data/N315.fasta.gz
  RF122: data/RF122.fasta.gz
# May be left out.
reads: data/reads.fa

options:
  mums: -l 20
  repeats: -l 100 --kind supermaximal
  overlaps: -l 45 --irreducible  # For long reads: --noisy

sapwood: sapwood
shards: 2
# For each job.
threads: 1
memory_mb: 1000
