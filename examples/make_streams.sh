#!/bin/sh
# Makes every test pattern of a T/UWA standard as a playable HDR Vivid stream of its own.
# `vivid reel` makes one video of them all.
#
#   examples/make_streams.sh STANDARD FOLDER [ID...]
#
# Each pattern gives FOLDER/ID.hevc and FOLDER/ID.mp4, with '-' for the id's '/'. With no ID, all are
# made. The colour bars also come without metadata, as ID-plain.mp4, for the switching tests.
# It needs an ffmpeg with libx265. These variables change what it does:
#   SIZE     such as 7680x4320 (default: as for `vivid pattern`)
#   RATE     frames a second (default 50)
#   LENGTH   seconds that a still lasts (default 60)
#   RANGE    narrow or full (default narrow)
#   VIVID    the tool (default: the one in build/, else the one on the PATH)
set -eu

if [ $# -lt 2 ]; then
    sed -n '2,/^set/s/^# \{0,1\}//p' "$0" >&2
    exit 2
fi
standard=$1
folder=$2
shift 2
wanted=" $* "
rate=${RATE:-50}
length=${LENGTH:-60}
range=${RANGE:-narrow}
vivid=${VIVID:-$(dirname "$0")/../build/examples/vivid/vivid}
[ -n "${VIVID:-}" ] || [ -x "$vivid" ] || vivid=vivid

fail() {
    echo "make_streams.sh: $1" >&2
    exit 2
}

pattern() {
    "$vivid" pattern --standard "$standard" --rate "$rate" ${SIZE:+--size "$SIZE"} "$@"
}

make_one() {
    name=$(echo "$id" | tr / -)
    [ "$hold_frames" != 0 ] || frames=$((length * rate))
    pattern "$id" --frames "$frames" --range "$range" -o "$folder/$name.mp4"
    ffmpeg -nostdin -y -v error -i "$folder/$name.mp4" -c copy -f hevc "$folder/$name.hevc"
    case $id in bars*) "$vivid" remove "$folder/$name.mp4" -o "$folder/$name-plain.mp4" ;; esac
    echo "$folder/$name.mp4"
}

case $standard in [Dd][Cc][Ii]) fail "the addendum's patterns are TIFF frames; see vivid pattern" ;; esac
case $length in *[!0-9]* | 0*) fail "LENGTH must be a whole number of seconds, not '$length'" ;; esac
ffmpeg -v error -encoders 2>/dev/null | grep -q libx265 || fail "it needs an ffmpeg with libx265"
list=$(pattern --list --format csv)
for id; do
    echo "$list" | cut -d, -f1 | grep -qxF "$id" || fail "$standard has no pattern '$id'"
done
mkdir -p "$folder"

echo "$list" | sed 1d | while IFS=, read -r id frames hold_frames _; do
    case $wanted in "  " | *" $id "*) make_one ;; esac
done
