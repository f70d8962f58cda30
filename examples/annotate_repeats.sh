#!/usr/bin/env bash
# Annotates and masks the repeats of Escherichia coli K-12. The genome is example data of Ragout.
set -euo pipefail
# shellcheck source=examples/common.sh
source "$(dirname "$0")/common.sh"

start_example annotate_repeats
ln -sf "$(example_data ragout-examples)/ragout/examples/E.Coli/references/MG1655-K12.fasta.gz" k12.fa.gz

show index k12.fa.gz --both-strands -o k12.sap

show repeats k12.sap -l 700 --min-copies 7 -o families.tsv
echo "Long repeats with many copies, such as insertion sequences and ribosomal RNA genes:"
sed -n 1p families.tsv
sed 1d families.tsv | sort -k2,2nr | sed -n 1,5p

show repeats k12.sap -l 100 --kind supermaximal --format gff3 -o repeats.gff3
show repeats k12.sap -l 100 --kind pairs -o pairs.bedpe
awk '{ count[$10]++ } END { print count["+"] " direct and " count["-"] " inverted pairs." }' pairs.bedpe

show repeats k12.sap -l 40 --kind tandem --min-copies 3

show mask k12.sap -l 50 -o repeated.bed
awk '{ bases += $3 - $2 } END { print bases " bases lie in " NR " repeated regions." }' repeated.bed
show mask k12.sap -l 50 --format fasta -o masked.fa
printf '\nThe results are in %s\n' "$PWD"
