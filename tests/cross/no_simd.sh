#!/bin/sh
# Runs the tests on a build without vector kernels. Any arguments go to `meson test`.
set -eu
cd "$(dirname "$0")/../.."
. examples/packages.sh

# shellcheck disable=SC2086 # lists of words
need_packages $BUILD_PACKAGES $TEST_PACKAGES
set_up_build build-no-simd -Dtests=enabled -Dsimd=disabled
meson test -C build-no-simd --print-errorlogs "$@"
