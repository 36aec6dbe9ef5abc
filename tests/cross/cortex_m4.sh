#!/bin/sh
# Builds the core for a Cortex-M4 and runs it in QEMU. Fails if its tables are not the host's, or
# if it is over its budget of code, stack or writable data. doc/firmware.md has the method.
set -eu
cd "$(dirname "$0")/../.."
. examples/packages.sh

# shellcheck disable=SC2086 # a list of words
need_packages $BUILD_PACKAGES python3 gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm
board=build-cortex-m4/board
host=build-cortex-m4/host
cpu="-mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16"

# The call graphs of files that are gone must not be counted.
rm -rf $board
set_up_build $board --cross-file examples/firmware/cortex-m4.ini -Dwerror=true \
    -Dc_args=-fcallgraph-info=su
set_up_build $host -Dcore_only=true -Ddefault_library=static
ninja -C $board --quiet
ninja -C $host --quiet

# build_probe FOLDER COMPILER...
build_probe() {
    folder=$1
    shift
    "$@" -std=c99 -Os -ffunction-sections -Wl,--gc-sections -Iinclude -Ilib -Itests \
        tests/cross/probe.c tests/helpers/random.c \
        "$folder/lib/libvivid.a" -lm -o "$folder/probe"
}
build_probe $host gcc examples/firmware/board_host.c
# shellcheck disable=SC2086 # a list of words
build_probe $board arm-none-eabi-gcc $cpu -DON_BOARD -fcallgraph-info=su --specs=nano.specs \
    -nostartfiles -T examples/firmware/board_mps2.ld examples/firmware/board_mps2.S \
    tests/cross/probe_mps2.S

# With -icount, the board's clock counts instructions.
for program in examples/firmware/firmware examples/firmware/firmware_integer probe; do
    $host/$program >$host/$program.txt
    timeout 300 qemu-system-arm -M mps2-an386 -display none -serial none -monitor none \
        -icount shift=0 -chardev file,id=console,path=$board/$program.txt \
        -semihosting-config enable=on,chardev=console -kernel $board/$program
done
for example in firmware firmware_integer; do
    diff $host/examples/firmware/$example.txt $board/examples/firmware/$example.txt
done
echo "The example prints the same tables as on the host."

# shellcheck disable=SC2086 # a list of words
python3 -B tests/cross/footprint.py $board $host arm-none-eabi-gcc $cpu
