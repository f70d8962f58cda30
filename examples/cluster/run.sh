#!/usr/bin/env bash
# Runs the workflow on four genomes of Staphylococcus aureus, and checks that its results are those
# of single runs. With --slurm, which needs root, its jobs go to a private Slurm, and one is killed.
set -euo pipefail
# shellcheck source=examples/common.sh
source "$(dirname "$0")/../common.sh"
here=$project/examples/cluster
workflow=(snakemake --snakefile "$here/Snakefile" --configfile "$here/config.yaml")

# Within the private Slurm.
if [ "${1:-}" = --submit ]; then
    "${workflow[@]}" --profile "$here/slurm" 2>workflow.log &
    until grep -qs 'Trying to restart' workflow.log || ! kill -0 $! 2>/dev/null; do
        # A job may end before the signal comes. Then another is taken.
        job=$(squeue --noheader --states=RUNNING --name=both_index,repeats --format=%i | tail -1)
        if [ -n "$job" ] && ! squeue --noheader --states=CANCELLED | grep -q .; then
            echo "Killing job $job"
            scancel --signal=KILL "$job" || true
        fi
        sleep 0.2
    done
    wait $! || { cat workflow.log >&2; exit 1; }
    grep 'Trying to restart' workflow.log
    exit
fi

install_packages snakemake
genomes=$(example_data ragout-examples)/ragout/examples/S.Aureus/references
rm -rf "$project/build/cluster"
start_example cluster
export PATH=$project/build:$PATH
mkdir data
cp "$genomes"/*.fasta.gz data
zcat data/COL.fasta.gz | grep -v '>' | tr -d '\n' |
    awk '{ for (at = 1; at < 500000; at += 23) print ">r" at "\n" substr($0, at, 100) }' >data/reads.fa

if [ "${1:-}" = --slurm ]; then
    install_packages slurmctld slurmd slurm-client munge iproute2
    "$here/private_slurm.sh" "$here/run.sh" --submit
else
    "${workflow[@]}" --cores "$(nproc)" 2>workflow.log || { cat workflow.log >&2; exit 1; }
fi

expect_same() {
    sapwood "${@:2}" --quiet -o "single.${1##*.}"
    cmp "single.${1##*.}" "results/$1"
    echo "results/$1 is that of a single run"
}
expect_same forward.sap index data/COL.fasta.gz
expect_same both.sap index data/COL.fasta.gz --both-strands
expect_same repeats.gff3 repeats data/COL.fasta.gz -l 100 --kind supermaximal --format gff3
expect_same overlaps.paf overlaps data/reads.fa -l 45 --irreducible
for genome in JKD6008 N315 RF122; do
    expect_same "mums/$genome.paf" mums data/COL.fasta.gz "data/$genome.fasta.gz"
done
