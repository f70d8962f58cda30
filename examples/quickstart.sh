#!/usr/bin/env bash
# Installs what is missing, builds sapwood, and compares two real E. coli genomes.
set -euo pipefail
# shellcheck source=examples/common.sh
source "$(dirname "$0")/common.sh"

start_example quickstart
genomes=$(example_data ragout-examples)/ragout/examples/E.Coli/references
ln -sf "$genomes/MG1655-K12.fasta.gz" k12.fa.gz
ln -sf "$genomes/DH1.fasta.gz" dh1.fa.gz

show index k12.fa.gz -o k12.sap
show mums k12.sap dh1.fa.gz -o mums.paf

# Matches overlap, so the share is that of their union.
sort -k3,3n mums.paf | awk -F'\t' '
    {
        size = $2
        if ($4 > reached) { covered += $4 - ($3 > reached ? $3 : reached); reached = $4 }
        if ($11 > longest) longest = $11
        bases += $11
        if ($5 == "-") reverse += $11
    }
    END {
        printf "E. coli K-12 and DH1 have %d maximal unique matches of 20 bases or more.\n", NR
        printf "They cover %.1f %% of DH1, and the longest has %d bases.\n", 100 * covered / size, longest
        printf "%.1f %% of the matched bases are on the reverse strand", 100 * reverse / bases
        print (2 * reverse > bases ? ": the two files give opposite strands." : ".")
    }'

show search k12.sap -p GAATTC -p GCTGGTGG --count
printf '\nThe matches are in %s/mums.paf\n' "$PWD"
