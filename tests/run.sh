#!/usr/bin/env bash
# Installs what is missing, builds sapwood, and runs all tests.
# Arguments go to CMake. BUILD_DIR names another folder than build/.
set -euo pipefail
# shellcheck source=examples/common.sh
source "$(dirname "$0")/../examples/common.sh"
folder=${BUILD_DIR:-$project/build}

install_packages "${test_packages[@]}"
python3 "$project/tests/real_data.py" "$project/build/data"
build_in "$folder" -DSAPWOOD_TESTS=ON "$@"
ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error
