#!/bin/sh
# Builds the library and the tool in build/, and prints a table of expected values.
# Any arguments go to `vivid expect` in place of the default ones.
set -eu
cd "$(dirname "$0")/.."
. examples/packages.sh

# shellcheck disable=SC2086 # a list of words
need_packages $BUILD_PACKAGES
set_up_build build -Dtests=disabled
echo "Building in build/" >&2
log=$(ninja -C build 2>&1) || {
    echo "$log" >&2
    exit 1
}
[ $# -gt 0 ] || set -- --standard display --peak 1000 --black 0.05
build/examples/vivid/vivid expect "$@"
echo "The tool is build/examples/vivid/vivid; try it with --help." >&2
