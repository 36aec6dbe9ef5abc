# shellcheck shell=sh
# Sourced by the scripts in this folder.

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
