#!/usr/bin/env bash
# Builds the string graph of Illumina reads of bee viruses (SRR059298, example data of GASiC).
set -euo pipefail
# shellcheck source=examples/common.sh
source "$(dirname "$0")/common.sh"

start_example overlap_reads
ln -sf "$(example_data gasic-examples)/gasic/examples/reads/SRR059298_subset.fastq.gz" reads.fq.gz

show overlaps reads.fq.gz -l 45 --drop-contained -o overlaps.paf
sed -n 1,3p overlaps.paf

show overlaps reads.fq.gz -l 45 --irreducible --format gfa -o graph.gfa
awk '$1 == "S" { reads++ } $1 == "L" { linked[$2]; linked[$4] }
     END { for (read in linked) count++; print count " of " reads " reads are linked to another." }' graph.gfa
printf '\nThe results are in %s; Bandage draws graph.gfa.\n' "$PWD"
