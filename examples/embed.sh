#!/bin/sh
# Writes the core as one pair of files, FOLDER/vivid_core.c and FOLDER/vivid_core.h, to copy into
# another project. It needs only a POSIX shell and its tools.
set -eu
if [ $# != 1 ] || [ -z "$1" ] || [ "${1#-}" != "$1" ]; then
    echo "Usage: $0 FOLDER" >&2
    exit 2
fi
unset CDPATH
LC_ALL=C
export LC_ALL
root=$(dirname "$0")/..
if [ ! -d "$root/lib/core" ]; then
    echo "embed.sh: the sources are not in $root; run the script where it lies in libvivid" >&2
    exit 2
fi
mkdir -p "$1"
# With -P, cd reads ".." after a symbolic link as mkdir does.
folder=$(cd -P "$1" && pwd -P)
cd -P "$root"

# opening NAME: the comment that a file starts with.
opening() {
    version=$(awk '$1 == "#define" && $2 ~ /^VIVID_VERSION_/ { printf "%s%d", dot, $3; dot = "." }' \
        include/vivid/base.h)
    echo "/* $1: the core of libvivid $version, written by its examples/embed.sh."
    echo " * SPDX-License-Identifier: BSD-2-Clause"
    echo " *"
    sed 's/^/ * /; s/ *$//' LICENSE
    echo " */"
}

# expand FILE...: prints the files, with each one that they include in the place of its first
# #include. A public header is expanded only within another, so vivid_core.c has none of them.
expand() {
    awk '
    function put(line) {
        if (line != "" || previous != "") {
            print line
        }
        previous = line
    }
    function copy(path,    line, status, words) {
        if (path in copied) {
            return
        }
        copied[path] = 1
        put("")
        put("/* ======== " path " ======== */")
        while ((status = (getline line <path)) > 0) {
            split(line, words, /["<>]/)
            if (line ~ /^#include "/) {
                copy("lib/" words[2])
            } else if (line !~ /^#include <vivid\//) {
                put(line)
            } else if (path ~ /^include/) {
                copy("include/" words[2])
            }
        }
        if (status < 0) {
            print "embed.sh: cannot read " path | "cat >&2"
            exit 2
        }
        close(path)
        put("/* -------- end of " path " -------- */")
        put("")
    }
    BEGIN {
        for (i = 1; i < ARGC; i++) {
            copy(ARGV[i])
        }
    }' "$@"
}

# A header is copied only once, so the topics that VIVID_INTEGER_ONLY leaves out must come last.
integer_topics=
floating_topics=
for topic in lib/core/*.c; do
    if grep -q '^#ifndef VIVID_INTEGER_ONLY' "$topic"; then
        floating_topics="$floating_topics $topic"
    else
        integer_topics="$integer_topics $topic"
    fi
done

header=$folder/vivid_core.h
source=$folder/vivid_core.c
trap 'rm -f "$header.part-$$" "$source.part-$$"' EXIT
trap 'exit 2' HUP INT TERM

{
    opening vivid_core.h
    expand include/vivid/core.h
} >"$header.part-$$"

{
    opening vivid_core.c
    cat <<'END'

/* Compile this file as C99 or later, and link it with libm. With -ffp-contract=off its numbers are
 * the same on every processor, as far as libm's are. With -DVIVID_INTEGER_ONLY it has no floating
 * point, and with -ffreestanding as well it needs only memcpy, memset, memcmp and the compiler's
 * own runtime, such as libgcc. */
#include "vivid_core.h"

#if !defined(VIVID_INTEGER_ONLY) && defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "libvivid's checks rely on NaN: compile it without -ffast-math, -Ofast or -ffinite-math-only"
#endif

/* The private headers have a few inline functions that the core does not call. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wunused-function"
#endif

END
    # shellcheck disable=SC2086 # lists of paths with no spaces
    expand $integer_topics $floating_topics
} >"$source.part-$$"

mv -f "$header.part-$$" "$header"
mv -f "$source.part-$$" "$source"
