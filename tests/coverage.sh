#!/bin/sh
# Builds in build-coverage/, runs the library's own tests and the fuzzers' corpus, and prints the
# line coverage of lib/. Fails if a test does, or under 95%. Any arguments go to gcovr.
set -eu
cd "$(dirname "$0")/.."
. examples/packages.sh

# shellcheck disable=SC2086 # a list of words
need_packages $BUILD_PACKAGES libcmocka-dev libsimde-dev gcovr
out="build-coverage"
unset VIVID_SAMPLES # so that anyone gets the same figure
set_up_build $out -Dtests=enabled -Dexamples=false -Ddefault_library=static -Doptimization=0 \
    -Db_coverage=true
find $out -name '*.gcda' -delete
meson test -C $out --print-errorlogs --timeout-multiplier 10 --suite unit --suite corpus
gcovr --root . --filter lib/ --print-summary --fail-under-line 95 "$@" $out/lib
