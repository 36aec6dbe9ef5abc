#!/bin/sh
# Fails if today's library or tool, in build/, gives something other than a release did.
# Exits with 77 where git's history lacks a release.
set -eu
cd "$(dirname "$0")/../.."
. examples/packages.sh

releases="1.0:b4a5598 1.1:7d5efc3"

for release in $releases; do
    if ! git cat-file -e "${release#*:}^{commit}" 2>/dev/null; then
        echo "This clone lacks release $release, to compare with; fetch the whole history."
        exit 77
    fi
done
[ -f build/build.ninja ] || set_up_build build
ninja -C build --quiet

# The library as doc/api.md says to build it without meson, where a topic is one file.
portable=$PWD/build-release/portable.o
mkdir -p build-release
cc -std=c99 -O1 -ffp-contract=off -Iinclude -Ilib -nostdlib -r lib/*/*.c -o "$portable"

# compare VERSION COMMIT
compare() {
    old=$PWD/build-release/$1
    if [ ! -x "$old/build/examples/vivid/vivid" ]; then
        mkdir -p "$old"
        git archive "$2" | tar -x -C "$old"
        (cd "$old" && set_up_build build -Dtests=disabled -Ddefault_library=shared)
        ninja -C "$old/build" --quiet
    fi
    # The release's objects, compiled against its own headers, with nothing but today's library.
    objects=$old/build/examples/vivid/vivid.p
    cc -o "$old/relinked" "$objects"/*.o -Lbuild/lib -lvivid -lm -pthread \
        -Wl,-rpath,"$PWD/build/lib"
    ldd "$old/relinked" | grep -qF "$PWD/build/lib/libvivid.so.1" || {
        echo "$old/relinked does not load the library in build/lib."
        exit 1
    }
    cc -o "$old/portable" "$objects"/*.o "$portable" -lm -pthread
    python3 -B tests/abi/release.py "$1" "$old" "$old/relinked" "$old/portable" \
        "$PWD/build/examples/vivid/vivid"
}

for release in $releases; do
    compare "${release%:*}" "${release#*:}"
done
