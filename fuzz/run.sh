#!/bin/sh
# Usage: fuzz/run.sh [SECONDS [TARGET...]]
# Builds the libFuzzer targets in build-fuzz/, under ASan and UBSan, and gives each of those named,
# or all, that much CPU time in turn: 180 s by default. See doc/testing.md.
set -eu
cd "$(dirname "$0")/.."
. examples/packages.sh

refuse() {
    echo "fuzz/run.sh: $1" >&2
    exit 2
}

seconds=${1:-180}
case $seconds in
*[!0-9]*) refuse "usage: fuzz/run.sh [SECONDS [TARGET...]]" ;;
esac
[ $# = 0 ] || shift
targets=${*:-$(find fuzz -name 'fuzz_*.c' | sed 's|fuzz/fuzz_||; s|\.c$||' | sort)}
for target in $targets; do
    [ -f "fuzz/fuzz_$target.c" ] || refuse "there is no fuzz/fuzz_$target.c"
done

# shellcheck disable=SC2086 # a list of words
need_packages $BUILD_PACKAGES clang libclang-rt-dev procps
out="build-fuzz"
flags="-g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"
export CC=clang
set_up_build $out -Dtests=disabled -Dexamples=false -Ddefault_library=static -Doptimization=1 \
    -Db_lundef=false -Dc_args="$flags -fsanitize=fuzzer-no-link" -Dc_link_args="$flags"
ninja -C $out --quiet lib/libvivid.a

# libFuzzer's own limit is on the wall clock, which promises little on a busy machine.
stop_after_cpu_time() {
    while used=$(ps -o cputimes= -p "$1"); do
        [ "$used" -lt "$seconds" ] || kill -USR1 "$1"
        sleep 1
    done
}

fuzz() {
    folder=$out/$1
    mkdir -p "$folder/corpus"
    # shellcheck disable=SC2086 # a list of words
    clang -std=c99 -O1 $flags -fsanitize=fuzzer -Iinclude -I$out/include -Ilib "fuzz/fuzz_$1.c" \
        $out/lib/libvivid.a -lm -o "$folder/fuzzer" || exit 2
    "$folder/fuzzer" -max_len=8192 -timeout=25 -print_final_stats=1 -artifact_prefix="$folder/" \
        "$folder/corpus" "fuzz/corpus/$1" >"$folder/log" 2>&1 &
    fuzzer=$!
    trap 'kill $fuzzer; exit 130' INT TERM
    stop_after_cpu_time $fuzzer 2>/dev/null &
    wait $fuzzer
}

status=0
for target in $targets; do
    if fuzz "$target"; then
        runs=$(sed -n 's/^stat::number_of_executed_units: *//p' "$out/$target/log")
        printf '%-12s ok: %s inputs in %s s\n' "$target" "$runs" "$seconds"
    else
        status=1
        printf '%-12s FAILED: see %s\n' "$target" "$out/$target/log"
        grep -E 'does not hold|runtime error|^SUMMARY|Test unit written' "$out/$target/log" || true
    fi
done
exit $status
