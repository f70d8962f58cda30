#!/usr/bin/env bash
# Opens and queries mutated indexes under AddressSanitizer and UBSan, for 10 minutes or as many
# seconds as the first argument says. Further arguments go to libFuzzer. It leaves any finding in
# build/fuzz.
set -euo pipefail
# shellcheck source=examples/common.sh
source "$(dirname "$0")/../../examples/common.sh"
folder=$project/build/fuzz

install_packages "${test_packages[@]}" clang libclang-rt-dev
BUILD_TARGET=fuzz_index build_in "$folder" -DCMAKE_CXX_COMPILER=clang++ -DSAPWOOD_TESTS=ON \
    -DSAPWOOD_SANITIZE=fuzzer-no-link,address,undefined "${unity_build[@]}"

cd "$folder"
mkdir -p corpus
header_size=520
for index in "$project"/tests/formats/*/tiny_*.sap; do
    { head -c $header_size "$index"; tail -c +8193 "$index"; } > "corpus/$(basename "$index")"
done
tests/fuzz_index corpus -max_total_time="${1:-600}" -timeout=10 -print_funcs=0 -print_final_stats=1 "${@:2}"
