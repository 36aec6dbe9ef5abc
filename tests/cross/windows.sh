#!/bin/sh
# Cross-compiles the library and the tool with MinGW, and runs tests of the tool under Wine.
# Usage: windows.sh [NAME...], for tests/cli/test_NAME.py
set -eu
cd "$(dirname "$0")/../.."
. examples/packages.sh
. tests/cross/common.sh

[ $# -gt 0 ] || set -- platform
# shellcheck disable=SC2086 # a list of words
need_packages $BUILD_PACKAGES python3 gcc-mingw-w64-x86-64-win32 wine wine64
build=$PWD/build-windows
mkdir -p "$build"
cat >"$build/machine.ini" <<END
[binaries]
c = 'x86_64-w64-mingw32-gcc'
ar = 'x86_64-w64-mingw32-ar'
strip = 'x86_64-w64-mingw32-strip'

[host_machine]
system = 'windows'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
END

set_up_build "$build" --cross-file "$build/machine.ini" -Dtests=disabled -Doptimization=2 \
    -Dwerror=true
ninja -C "$build" --quiet
write_launchers "$build" /usr/lib/wine/wine64

# Wine reads file names in the locale's encoding. Its .NET and HTML add-ons are downloads.
export WINEPREFIX="$build/wine" WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml=" LC_ALL=C.UTF-8
export VIVID_BUILD="$build/launchers" VIVID_TOOL="$build/launchers/examples/vivid/vivid"

# One server for the whole run, started here so that it holds no test's pipes open.
mkdir -p "$WINEPREFIX"
trap 'wineserver --kill' EXIT
wineserver --persistent
wine wineboot >"$build/wine.log" 2>&1

for name in "$@"; do
    python3 -B "tests/cli/test_$name.py"
done
