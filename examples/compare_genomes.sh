#!/usr/bin/env bash
# Finds how two strains of Staphylococcus aureus differ, and what five share. The genomes are
# example data of Ragout.
set -euo pipefail
# shellcheck source=examples/common.sh
source "$(dirname "$0")/common.sh"

start_example compare_genomes
genomes=$(example_data ragout-examples)/ragout/examples/S.Aureus/references
ln -sf "$genomes"/*.fasta.gz .

show compare COL.fasta.gz N315.fasta.gz -o comparison

show index ./*.fasta.gz --both-strands -o strains.sap

show multimums strains.sap -o core.tsv --plot core.svg
awk '$3 == "COL" { count++; bases += $2 }
     END { print count " anchors of " bases " bases in all occur exactly once in every strain." }' core.tsv

show multimums strains.sap --min-docs 2 -l 1000 -o shared.tsv
echo "Matches of 1 kb or more that just two strains have:"
awk '!/^#/ { strains[$1] = strains[$1] " " $3 } END { for (id in strains) print strains[id] }' shared.tsv |
    awk 'NF == 2' | sort | uniq -c | sort -rn | sed -n 1,3p

show doccount strains.sap --longest
printf '\nThe results are in %s\n' "$PWD"
