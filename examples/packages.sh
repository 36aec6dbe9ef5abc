# shellcheck shell=sh
# Sourced by the scripts that set the project up.

# shellcheck disable=SC2034 # for those scripts
BUILD_PACKAGES="gcc libc6-dev meson ninja-build pkg-config"
# shellcheck disable=SC2034
TEST_PACKAGES="libcmocka-dev python3 python3-numpy ffmpeg mediainfo imagemagick libsimde-dev xxd
    mkvtoolnix bsdextrautils g++ groff-base abigail-tools zlib1g-dev libreoffice-calc-nogui argyll"

# Installs those of the named Debian packages that are missing, or says which they are and fails.
need_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian; it needs the equivalents of: $*" >&2
        return 0
    fi
    missing=
    for package in "$@"; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    as_root="env"
    [ "$(id -u)" = 0 ] || as_root="sudo -n"
    echo "Installing:$missing" >&2
    # shellcheck disable=SC2086 # both variables are lists of words
    if ! { $as_root apt-get -qq update &&
        $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq install -y \
            --no-install-recommends $missing; } >/dev/null; then
        echo "Packages are missing. As root, run: apt-get update && apt-get install$missing" >&2
        return 1
    fi
}

# Sets up a build folder with the given meson options, or applies them to one that exists.
set_up_build() {
    folder=$1
    shift
    [ ! -f "$folder/build.ninja" ] || set -- --reconfigure "$@"
    log=$(meson setup "$@" "$folder" 2>&1) || {
        echo "$log" >&2
        return 1
    }
}
