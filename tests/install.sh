#!/usr/bin/env bash
# Installs and packages what tests/run.sh has built, outside the checkout, and uses each result as
# a user would. FetchContent gets the last commit.
set -euo pipefail
# shellcheck source=examples/common.sh
source "$(dirname "$0")/../examples/common.sh"

install_packages git dpkg-dev file binutils groff-base
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
genomes=("$project/build/data/ecoli_k12.fa" "$project/build/data/ecoli_dh1.fa")

expect() {
    local what=$1 wanted=$2 got=$3
    [ "$got" = "$wanted" ] || { echo "FAILED: $what: '$got', not '$wanted'" >&2; exit 1; }
    echo "ok: $what"
}

expect_mums() { expect "$1 finds the MUMs" 1391 "$("$2" mums --quiet "${genomes[@]}" | wc -l)"; }

completions() {
    bash -c 'source "$0"; COMP_WORDS=(sapwood "$@"); COMP_CWORD=$#; _sapwood; echo "${COMPREPLY[*]}"' \
        prefix/share/bash-completion/completions/sapwood "$@"
}

# The packages that hold the libraries which a program links to.
packages_needed_by() {
    local library
    for library in $(objdump -p "$1" | awk '$1 == "NEEDED" { print $2 }'); do
        dpkg -S "*-linux-gnu/$library" | cut -d: -f1
    done | sort -u
}

build_project() {
    local folder=$1 source=$2
    shift 2
    cmake -S "$source" -B "$folder" --log-level=WARNING "$@" >/dev/null
    cmake --build "$folder" --parallel "$(nproc)" >/dev/null
}

expect_consumer() {
    local way=$1
    build_project "$@"
    expect "a consumer by $way finds the MUMs" 1391 "$("$way/count_mums" "${genomes[@]}")"
}

# The examples of a release, which are kept exactly as they were then.
expect_released_programs() {
    local version=$1 folder=$2
    mkdir "source-$version"
    cat >"source-$version/CMakeLists.txt" <<EOF
cmake_minimum_required(VERSION 3.22)
project(released LANGUAGES CXX)
find_package(sapwood $version REQUIRED)
add_executable(unique_substrings "$folder/unique_substrings.cpp")
target_link_libraries(unique_substrings PRIVATE sapwood::sapwood)
EOF
    expect_consumer "release-$version" "$folder/consumer" -DCMAKE_PREFIX_PATH="$scratch/prefix"
    build_project "built-$version" "source-$version" -DCMAKE_PREFIX_PATH="$scratch/prefix"
    printf '>a\nAAAACAAAA\n' >tiny.fa
    expect "unique_substrings of $version finds the one C" C \
        "$("built-$version/unique_substrings" tiny.fa | cut -f3)"
}

cmake --install "$project/build" --prefix "$scratch/staged" >/dev/null
mv staged prefix
expect_mums "the installed program" prefix/bin/sapwood
expect "nothing installed points at the checkout" "" "$(grep -rlI "$project/" prefix || true)"

manual=prefix/share/man/man1/sapwood.1
expect "the manual page has no faults" "" "$(groff -man -ww -z -Tascii "$manual" 2>&1)"
expect "the manual page has each command's options" "--irreducible" \
    "$(groff -man -Tascii -P-cbou "$manual" | sed -n 's/^ *\(--irreducible\) *$/\1/p')"
expect "bash completes commands" "mums multimums" "$(completions mu)"
expect "bash completes options" "--min-length --min-copies" "$(completions repeats x.fa --min)"
expect "bash completes choices" "bed bedpe" "$(completions repeats --format b)"
expect "bash is left to complete files" "" "$(completions mums -o '')"

cpack --config "$project/build/CPackConfig.cmake" -B packages >/dev/null
tar -xzf packages/sapwood-*.tar.gz
expect_mums "the tarball's program" sapwood-*/bin/sapwood
dpkg -x packages/sapwood_*.deb deb
expect_mums "the Debian package's program" deb/usr/bin/sapwood
expect "the Debian package depends on its libraries" "$(packages_needed_by deb/usr/bin/sapwood)" \
    "$(dpkg -f packages/sapwood_*.deb Depends | tr , '\n' | awk '{ print $1 }' | sort -u)"

(cd prefix/include && find sapwood -name '*.hpp' -printf '#include "%p"\n') >headers.cpp
expect "the installed headers need no others of ours" "" \
    "$(c++ -std=c++20 -fsyntax-only -Iprefix/include headers.cpp 2>&1)"

expect_consumer find_package "$project/examples/consumer" -DCMAKE_PREFIX_PATH="$scratch/prefix"
for release in "$project"/tests/released/*/; do
    expect_released_programs "$(basename "$release")" "$release"
done
expect_consumer FetchContent "$project/examples/consumer" -DSAPWOOD_GIT_URL="file://$project" \
    -DSAPWOOD_GIT_TAG="$(git -C "$project" rev-parse HEAD)" \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
