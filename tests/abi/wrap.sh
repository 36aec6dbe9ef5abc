#!/bin/sh
# Uses the last commit as another project would, outside the checkout: as a meson subproject,
# by hand, as the core alone, and installed from a release archive.
# Nothing is optimised, to keep it quick.
set -eu
cd "$(dirname "$0")/../.."
. examples/packages.sh

# shellcheck disable=SC2086 # a list of words
need_packages $BUILD_PACKAGES git python3 cmake
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
prefix=$work/prefix

# The brightest grey of the worked example in doc/algorithm.md
luminance=736.9986

quietly() {
    "$@" >log 2>&1 || {
        cat log
        echo "FAILED: $*"
        exit 1
    }
}

# prints NAME COMMAND...: the command must print that luminance.
prints() {
    name=$1
    shift
    quietly "$@"
    grep -qwF "$luminance" log || {
        echo "FAILED: $name gives $(cat log), not $luminance"
        exit 1
    }
    echo "ok: $name"
}

quietly git clone "file://$checkout" source
commit=$(git -C source rev-parse HEAD)
cp -R source/tests/abi/consumer consumer

# As a subproject
mkdir consumer/subprojects
cat >consumer/subprojects/vivid.wrap <<EOF
[wrap-git]
url = file://$work/source
revision = $commit

[provide]
dependency_names = vivid
EOF
quietly meson setup --force-fallback-for=vivid -Dbuildtype=plain as-subproject consumer
quietly ninja -C as-subproject
prints "meson subproject" as-subproject/consumer
rm -r consumer/subprojects

# With no build system
(cd source && cc -Iinclude -Ilib lib/*/*.c ../consumer/consumer.c -lm -o ../by-hand)
prints "lib/*/*.c" ./by-hand

# The core alone, which warns of its shared library
quietly meson setup -Dcore_only=true -Dbuildtype=plain --prefix "$work/core" packing source
quietly grep "WARNING: With core_only" packing/meson-logs/meson-log.txt
quietly meson install -C packing
prints "core_only" packing/examples/display_tables 1000 0.05
quietly meson setup -Dcore_only=true -Ddefault_library=static --fatal-meson-warnings calm source

# A checkout with Windows line ends
quietly git clone -c core.autocrlf=true source crlf
quietly meson setup -Dcore_only=true -Dbuildtype=plain crlf/build crlf
quietly ninja -C crlf/build
prints "CRLF checkout" crlf/build/examples/display_tables 1000 0.05

# The archive, with pkg-config finding nothing, as on a machine without cmocka
quietly meson dist -C packing --no-tests --formats gztar
tar xzf packing/meson-dist/libvivid-*.tar.gz
quietly env PKG_CONFIG_LIBDIR="$work/nothing" PKG_CONFIG_PATH= CMAKE=false \
    meson setup --prefix "$prefix" --libdir lib -Dbuildtype=plain installing libvivid-*
[ ! -d installing/tests ] || {
    echo "FAILED: cmocka was found all the same"
    exit 1
}
quietly meson install -C installing
cp libvivid-*/examples/python/vivid.py libvivid-*/examples/tables.h \
    libvivid-*/examples/display_tables.c .
rm -rf source packing installing libvivid-*

quietly test -s "$prefix/share/man/man1/vivid.1"
prints "installed tool" "$prefix/bin/vivid" pixel --scene 5 --peak 1000 --black 0.05 923 923 923

export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
quietly pkg-config --exact-version="$("$prefix/bin/vivid" --version | cut -d' ' -f2)" vivid
# shellcheck disable=SC2046 # lists of words
quietly cc -static -o static consumer/consumer.c $(pkg-config --static --cflags --libs vivid)
prints "pkg-config, static" ./static

# shellcheck disable=SC2046 # lists of words
quietly cc -o tables display_tables.c $(pkg-config --cflags --libs vivid-core)
prints "pkg-config, the core" ./tables 1000 0.05

export LD_LIBRARY_PATH="$prefix/lib"
# shellcheck disable=SC2046 # lists of words
quietly cc -o shared consumer/consumer.c $(pkg-config --cflags --libs vivid)
ldd shared | quietly grep -F "$prefix/lib/libvivid.so.1"
prints "pkg-config, shared" ./shared

quietly meson setup with-meson consumer
quietly ninja -C with-meson
prints "meson" with-meson/consumer

quietly cmake -G Ninja -S consumer -B with-cmake
quietly ninja -C with-cmake
prints "CMake" with-cmake/consumer

prints "Python" python3 -c 'import vivid
print(round(vivid.Curve(vivid.Display(1000, 0.05), scene=5).map_codes([923] * 3).Y, 4))'
