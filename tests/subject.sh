#!/usr/bin/env bash
# Usage: subject.sh SUBJECT [PATTERN]
# Builds and runs the tests of one subject, such as sort or overlaps, and nothing that they do not
# need. With a regular expression, it runs only the tests whose names match.
set -euo pipefail
# shellcheck source=examples/common.sh
source "$(dirname "$0")/../examples/common.sh"

subjects=$(find "$project/tests" -name '*_test.*' -printf '%h\n' | sed 's|.*/||' | sort -u)
if ! grep -qxF -- "${1:-}" <<<"$subjects"; then
    printf 'Usage: %s SUBJECT [PATTERN]\nThe subjects are: %s\n' "$0" "${subjects//$'\n'/ }" >&2
    exit 2
fi

install_packages "${test_packages[@]}"
python3 "$project/tests/real_data.py" "$project/build/data"
BUILD_TARGET=$1_tests build_in "$project/build" -DSAPWOOD_TESTS=ON
ctest --test-dir "$project/build" --parallel "$(nproc)" --output-on-failure --no-tests=error \
    --label-regex "^$1\$" --tests-regex "${2:-.}"
