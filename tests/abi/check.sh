#!/bin/sh
# Fails if the library breaks the ABI of a release in tests/abi/baseline. With --update, records
# this version's there. The baselines are of 64-bit Linux.
set -eu
cd "$(dirname "$0")/../.."
. examples/packages.sh

# shellcheck disable=SC2086 # a list of words
need_packages $BUILD_PACKAGES python3 abigail-tools
set_up_build build-abi -Dbuildtype=debug -Ddefault_library=shared -Dsimd=disabled \
    -Dexamples=false -Dtests=disabled
ninja -C build-abi --quiet
python3 -B tests/abi/baseline.py build-abi/lib/libvivid.so "$@"
echo "The ABI keeps to every release in tests/abi/baseline."
