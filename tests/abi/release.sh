#!/bin/sh
# Fails if today's library or tool, in build/, gives something other than a release did.
# Exits with 77 where git's history lacks that release.
set -eu
cd "$(dirname "$0")/../.."
. examples/packages.sh

release=b4a5598
if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
    echo "This clone lacks commit $release, the release to compare with; fetch the whole history."
    exit 77
fi
old=$PWD/build-release
if [ ! -x "$old/build/examples/vivid/vivid" ]; then
    mkdir -p "$old"
    git archive "$release" | tar -x -C "$old"
    (cd "$old" && set_up_build build -Dtests=disabled -Ddefault_library=shared)
    ninja -C "$old/build" --quiet
fi
[ -f build/build.ninja ] || set_up_build build
ninja -C build --quiet

# The release's objects, compiled against its own headers, with nothing but today's library.
cc -o "$old/relinked" "$old"/build/examples/vivid/vivid.p/*.o -Lbuild/lib -lvivid -lm -pthread \
    -Wl,-rpath,"$PWD/build/lib"
ldd "$old/relinked" | grep -qF "$PWD/build/lib/libvivid.so.1" || {
    echo "$old/relinked does not load the library in build/lib."
    exit 1
}
python3 -B tests/abi/release.py "$old" "$old/relinked" "$PWD/build/examples/vivid/vivid"
