#!/usr/bin/env bash
# Usage: run.sh index|readers [SECONDS [OPTION...]]
# Opens and queries mutated indexes, or reads mutated input files, under AddressSanitizer and UBSan.
# The default is 10 minutes. Options go to libFuzzer. It leaves any finding in build/fuzz.
set -euo pipefail
# shellcheck source=examples/common.sh
source "$(dirname "$0")/../../examples/common.sh"
folder=$project/build/fuzz
target=${1:?usage: run.sh index|readers [SECONDS [OPTION...]]}

seed_index() {
    local index header_size=520
    for index in "$project"/tests/formats/*/tiny_*.sap; do
        { head -c $header_size "$index"; tail -c +8193 "$index"; } > "$(basename "$index")"
    done
}

seed_readers() {
    cp "$project"/tests/io/samples/* .
    for packer in gzip bgzip xz bzip2 zstd; do $packer -c < reads.fq > "reads.$packer"; done
    iconv -t UTF-16 genome.fa > utf16.fa
    samtools view --no-PG -b reads.sam > reads.bam
    bgzip -dc < reads.bam > unpacked.bam
    samtools view --no-PG -O cram,no_ref reads.sam > reads.cram
    printf '#sequence\tstart\tdistance\tlength\tnext\na\t0\t0\t0\tA\na\t1\t1\t3\t\n' > parse.tsv
}

install_packages "${sanitizer_packages[@]}"
BUILD_TARGET=fuzz_$target build_in "$folder" "${sanitizer_build[@]}" \
    -DSAPWOOD_SANITIZE=fuzzer-no-link,address,undefined

cd "$folder"
mkdir -p "corpus/$target"
(cd "corpus/$target" && "seed_$target")
# HTSlib and zstd ask for as much memory as a damaged size says, and cope if they do not get it.
export ASAN_OPTIONS=allocator_may_return_null=1:max_allocation_size_mb=1000
"tests/fuzz_$target" "corpus/$target" -max_total_time="${2:-600}" -timeout=10 -print_funcs=0 \
    -print_final_stats=1 "${@:3}"
