#!/usr/bin/env bash
# Runs the tests of threaded code under ThreadSanitizer. With --all, it runs every test but those on
# real genomes, which takes several times as long. Other arguments go to CTest.
set -euo pipefail
# shellcheck source=examples/common.sh
source "$(dirname "$0")/../examples/common.sh"
folder=$project/build/threads

# The parallel loops, jobs, what threads share, and each parallel command on several threads.
files='/(parallel|parallel_reading|job|whole_jobs|threads|seeds|radix_partition|phrases/parse|writer|tree_view)_test'
selection=(--exclude-regex '^(Report|TreeView)|^Writer.(Touches|Reuses|Adapting|Pages|Rebuilds)')
if [ "${1:-}" = --all ]; then
    files=.
    selection=(--exclude-regex '^Real')
    shift
    python3 "$project/tests/real_data.py" "$project/build/data"
fi

install_packages "${sanitizer_packages[@]}"
BUILD_TARGET=all_tests build_in "$folder" "${sanitizer_build[@]}" -DSAPWOOD_SANITIZE=thread \
    -DSAPWOOD_TEST_FILES="$files"
# Debian's oneTBB is not instrumented, so what it does to its own memory cannot be judged.
printf 'called_from_lib:libtbb.so\n' > "$folder/suppressions"
TSAN_OPTIONS="halt_on_error=1 atexit_sleep_ms=0 suppressions=$folder/suppressions" \
    ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error \
    "${selection[@]}" "$@"
