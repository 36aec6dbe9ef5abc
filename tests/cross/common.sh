# shellcheck shell=sh
# Sourced by the scripts in this folder.

# shellcheck disable=SC2034 # for those scripts
TEST_PACKAGES="libcmocka-dev python3 python3-numpy ffmpeg mediainfo imagemagick libsimde-dev xxd
    bsdextrautils"

# write_launchers BUILD EMULATOR: the tool's tests start programs by their paths. For each program
# in BUILD/examples, this writes a script in BUILD/launchers/examples that runs it in the emulator.
write_launchers() {
    (cd "$1" && find examples -type f -perm -u+x) | while read -r program; do
        launcher=$1/launchers/${program%.exe}
        mkdir -p "$(dirname "$launcher")"
        printf '#!/bin/sh\nexec %s "%s" "$@"\n' "$2" "$1/$program" >"$launcher"
        chmod +x "$launcher"
    done
}
