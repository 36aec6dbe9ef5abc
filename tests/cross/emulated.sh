#!/bin/sh
# Cross-builds everything for another CPU, and runs the tests under qemu-user.
# Usage: emulated.sh armhf|s390x [arguments for `meson test`]
set -eu
cd "$(dirname "$0")/../.."
. examples/packages.sh
. tests/cross/common.sh

arch=${1:-}
case $arch in
armhf) triplet=arm-linux-gnueabihf cpu=arm endian=little ;;
s390x) triplet=s390x-linux-gnu cpu=s390x endian=big ;;
*)
    echo "Usage: $0 armhf|s390x [arguments for meson test]" >&2
    exit 2
    ;;
esac
shift
build=$PWD/build-$arch
root=$build/root

# Unpacks the target's cmocka in $root. apt gets lists of its own, so that the system need not
# take on a second architecture.
get_cmocka() (
    mkdir -p "$build/apt/partial"
    cd "$build/apt"
    set -- -qq -o "APT::Architecture=$arch" -o "APT::Architectures=$arch" \
        -o "Dir::State::Lists=$PWD" -o "Dir::Cache=$PWD" -o Dir::State::status=/dev/null
    apt-get "$@" update
    apt-get "$@" download libcmocka0 libcmocka-dev
    dpkg-deb -x libcmocka0_*.deb "$root"
    dpkg-deb -x libcmocka-dev_*.deb "$root"
    rm -r "$build/apt"
)

# shellcheck disable=SC2086 # lists of words
need_packages $BUILD_PACKAGES $TEST_PACKAGES "gcc-$triplet" "libc6-dev-$arch-cross" qemu-user
[ -f "$root/usr/include/cmocka.h" ] || get_cmocka

cat >"$build/machine.ini" <<END
[binaries]
c = '$triplet-gcc'
ar = '$triplet-ar'
strip = '$triplet-strip'
pkgconfig = 'pkg-config'
exe_wrapper = ['qemu-$cpu', '-L', '/usr/$triplet', '-E', 'LD_LIBRARY_PATH=$root/usr/lib/$triplet']

[properties]
sys_root = '$root'
pkg_config_libdir = '$root/usr/lib/$triplet/pkgconfig'
launchers = '$build/launchers'

[host_machine]
system = 'linux'
cpu_family = '$cpu'
cpu = '$cpu'
endian = '$endian'
END

set_up_build "$build" --cross-file "$build/machine.ini" -Dtests=enabled -Doptimization=2
ninja -C "$build"
write_launchers "$build" "qemu-$cpu -L /usr/$triplet"
meson test -C "$build" --print-errorlogs --timeout-multiplier 10 "$@"
