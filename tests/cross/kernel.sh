#!/bin/sh
# Builds examples/kernel against Debian's kernel headers. The module is never loaded.
set -eu
cd "$(dirname "$0")/../.."
. examples/packages.sh

package=linux-headers-$(dpkg --print-architecture)
need_packages make gcc "$package"
headers=/usr/src/$(dpkg-query -W -f '${Depends}' "$package" | cut -d ' ' -f 1)
examples/kernel/build.sh "$headers" -s -j "$(nproc)" KCFLAGS=-Werror

module=build-kernel/vivid_tone.ko
for symbol in vivid_metadata_parse vivid_fixed_curve_solve vivid_fixed_lut_fill; do
    nm "$module" | grep -q " T $symbol$" || { echo "FAILED: the module lacks $symbol" && exit 1; }
done
for symbol in $(nm -uj "$module"); do
    cut -f 2 "$headers/Module.symvers" | grep -qx "$symbol" ||
        { echo "FAILED: the kernel does not export $symbol" && exit 1; }
done
echo "The module builds, and $(basename "$headers") has every symbol that it needs."
