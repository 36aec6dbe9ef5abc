#!/bin/sh
# Writes the calculator: one HTML file, with the library inside as WebAssembly.
set -eu
if [ $# != 1 ] || [ "${1#-}" != "$1" ] || [ -d "$1" ]; then
    echo "Usage: $0 OUT.html" >&2
    exit 2
fi
here=$(dirname "$0")
root=$here/../..
# shellcheck source=examples/packages.sh
. "$root/examples/packages.sh"
need_packages clang lld wasi-libc libclang-rt-dev-wasm32

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# shellcheck disable=SC2016 # for the inner shell
(cd "$root" && printf '%s\n' lib/*/*.c examples/web/page.c | xargs -n 1 -P "$(nproc)" sh -c '
    exec clang --target=wasm32-wasi -std=c99 -Os -ffp-contract=off -fno-math-errno -Iinclude -Ilib \
        -c "$1" -o "$0/$(echo "$1" | tr / -).o"' "$scratch")
clang --target=wasm32-wasi "$scratch"/*.o -o "$scratch/vivid.wasm" -nostartfiles \
    -Wl,--no-entry,--strip-all,--import-undefined,--stack-first,-z,stack-size=1048576 \
    -Wl,--export=page_room,--export=page_calculate,--export=page_read

# A line "@NAME" of page.html stands for that file.
while IFS= read -r line; do
    case $line in
    @vivid.wasm) base64 <"$scratch/vivid.wasm" ;;
    @LICENSE) cat "$root/LICENSE" ;;
    @*) cat "$here/${line#@}" ;;
    *) printf '%s\n' "$line" ;;
    esac
done <"$here/page.html" >"$scratch/page.html"
mv "$scratch/page.html" "$1"
