#!/bin/sh
# Runs the integer solver on three Cortex-M cores in QEMU. Fails if a bit is not the host's, if it
# calls for floating point or 64-bit division, or if it is over its budget.
set -eu
cd "$(dirname "$0")/../.."
. examples/packages.sh

need_packages gcc libc6-dev python3 gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm
rm -rf build-integer
python3 -B tests/cross/integer.py build-integer
