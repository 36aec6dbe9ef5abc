#!/bin/sh
# Builds in build/ and runs the tests. Any arguments go to `meson test`.
# Tests on other people's files run if VIVID_SAMPLES names their folder; doc/testing.md lists them.
set -eu
if [ -n "${VIVID_SAMPLES:-}" ]; then
    VIVID_SAMPLES=$(cd "$VIVID_SAMPLES" && pwd)
else
    echo "VIVID_SAMPLES is not set, so the tests on real files are skipped." >&2
fi
cd "$(dirname "$0")/.."
. examples/packages.sh

# shellcheck disable=SC2086 # a list of words
need_packages $BUILD_PACKAGES $TEST_PACKAGES
set_up_build build -Dtests=enabled
ninja -C build --quiet # the benchmarks too
meson test -C build --print-errorlogs "$@"
