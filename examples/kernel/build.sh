#!/bin/sh
# Usage: build.sh KERNEL_HEADERS [MAKE_ARGUMENT...]
# Builds build-kernel/vivid_tone.ko. The kernel's make writes beside the sources, so they are copied.
set -eu
headers=$(realpath "${1:?name the folder of the kernel headers, such as /usr/src/linux-headers-*-amd64}")
shift
cd "$(dirname "$0")/../.."
rm -rf build-kernel
examples/embed.sh build-kernel
cp -r examples/kernel/Kbuild examples/kernel/module.c examples/kernel/libc \
    examples/firmware/tone_block.h examples/firmware/tone_block_integer.c build-kernel
make -C "$headers" M="$PWD/build-kernel" "$@" modules
