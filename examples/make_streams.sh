#!/bin/sh
# Makes every test pattern of a T/UWA standard as a playable HDR Vivid stream.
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

# P3 primaries and D65, with the 4000 cd/m2 of Annex A
MASTERING='G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(40000000,50)'

# encode FIRST COUNT: those frames of $id, as a stream of its own that can be joined to others.
# With no B-frames, a muxer can time a raw stream. The low quantiser keeps flat areas exact.
encode() {
    options="log-level=error:bframes=0:keyint=$rate:open-gop=0:repeat-headers=1:qp=2:info=0"
    options="$options:colorprim=bt2020:colormatrix=bt2020nc:master-display=$MASTERING"
    [ "$transfer" = hlg ] && curve=arib-std-b67 || curve=smpte2084
    [ "$range" = full ] && codes=full || codes=limited
    rm -f "$work/part.json" # so that a failure early in the pipe is not missed
    pattern "$id" --frame "$1" --frames "$2" --range "$range" -j "$work/part.json" -o - |
        ffmpeg -y -v error -i - -c:v libx265 -preset superfast \
            -x265-params "$options:transfer=$curve:range=$codes" "$work/plain.hevc"
    "$vivid" inject "$work/plain.hevc" -j "$work/part.json" -o "$work/part.hevc"
}

# hold FIRST SECONDS: an unchanging picture is encoded for one second, which is then repeated.
hold() {
    encode "$1" "$rate"
    for _ in $(seq "$2"); do
        cat "$work/part.hevc"
    done
}

whole_stream() {
    if [ "$hold_frames" = 0 ]; then
        hold 0 "$length"
    elif [ "$hold_frames" -gt "$rate" ] && [ $((hold_frames % rate)) = 0 ]; then
        for first in $(seq 0 "$hold_frames" $((frames - 1))); do
            hold "$first" $((hold_frames / rate))
        done
    else
        encode 0 "$frames"
        cat "$work/part.hevc"
    fi
}

# wrap STREAM NAME
wrap() {
    ffmpeg -nostdin -y -v error -r "$rate" -i "$1" -c copy -tag:v hvc1 "$work/whole.mp4"
    mv "$work/whole.mp4" "$folder/$2.mp4"
}

make_one() {
    name=$(echo "$id" | tr / -)
    whole_stream >"$work/whole.hevc"
    wrap "$work/whole.hevc" "$name"
    case $id in bars*)
        "$vivid" remove "$work/whole.hevc" -o "$work/plain.hevc"
        wrap "$work/plain.hevc" "$name-plain"
        ;;
    esac
    mv "$work/whole.hevc" "$folder/$name.hevc"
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
work=$(mktemp -d "$folder/.work-XXXXXX")
trap 'rm -rf "$work"' EXIT
trap 'exit 2' HUP INT TERM

echo "$list" | sed 1d | while IFS=, read -r id frames hold_frames transfer _; do
    case $wanted in "  " | *" $id "*) make_one ;; esac
done
