#!/bin/sh
# Tests the NEON kernel under emulation, against the reference pixel and the C kernel.
# Needs gcc-aarch64-linux-gnu, libc6-dev-arm64-cross and qemu-user.
set -eu
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

aarch64-linux-gnu-gcc -std=c99 -O2 -ffp-contract=off -fno-math-errno -static \
    -ffunction-sections -Wl,--gc-sections \
    -Wall -Wextra -Wpedantic -Wconversion -Werror -DVIVID_ARM_KERNELS -Iinclude -Ilib -Itests \
    lib/core/*.c lib/pictures/frame.c lib/pictures/frame/arm/neon.c lib/support/text.c \
    tests/helpers/pictures.c tests/helpers/random.c \
    tests/helpers/sweeps.c tests/cross/check_neon.c -lm -o "$work/check_neon"
qemu-aarch64 "$work/check_neon"
