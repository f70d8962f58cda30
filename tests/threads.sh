#!/usr/bin/env bash
# Runs the tests under ThreadSanitizer, but for those on real genomes.
set -euo pipefail
# shellcheck source=examples/common.sh
source "$(dirname "$0")/../examples/common.sh"
folder=$project/build/threads

install_packages "${test_packages[@]}"
build_in "$folder" -DSAPWOOD_TESTS=ON -DSAPWOOD_SANITIZE=thread "${unity_build[@]}"
# Debian's oneTBB is not instrumented, so what it does to its own memory cannot be judged.
printf 'called_from_lib:libtbb.so\n' > "$folder/suppressions"
TSAN_OPTIONS="halt_on_error=1 suppressions=$folder/suppressions" \
    ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error -E '^Real' "$@"
