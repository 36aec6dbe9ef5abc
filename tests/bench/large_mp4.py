"""Checks with FFmpeg and MediaInfo that `vivid inject` takes an MP4 file across 4 GiB, and that
`vivid remove` takes that one back.

Usage: large_mp4.py build/examples/vivid/vivid

Needs what bench_containers.py needs, MediaInfo, and 9 GB in the temporary folder.
"""
import subprocess
import sys
import tempfile
from pathlib import Path

from bench_containers import CLIP_FRAMES, FFMPEG, make_clip

FOUR_GIB = 1 << 32
PADDED_SCENE = "260004000501000765fd7ffe5130c8".ljust(500, "0")


def output(*words):
    return subprocess.check_output([str(word) for word in words])


def packets(path, entries):
    return output("ffprobe", "-v", "error", "-show_data_hash", "adler32", "-show_entries",
                  f"packet={entries}", "-of", "csv", path)


def last_seconds(path):
    return output(*FFMPEG, "-sseof", "-2", "-i", path, "-f", "framecrc", "-")


def require(holds, claim):
    print("ok    " if holds else "FAILED", claim, flush=True)
    if not holds:
        sys.exit(1)


def main(tool):
    with tempfile.TemporaryDirectory() as name:
        clip, plain, marked = (Path(name, f"{part}.mp4") for part in ("clip", "plain", "marked"))
        output(tool, "remove", make_clip(Path(name), 20000), "-o", clip)
        output(*FFMPEG, "-stream_loop", "-1", "-i", clip, "-f", "lavfi", "-i", "sine=r=8000",
               "-c:v", "copy", "-fs", FOUR_GIB - 5_000_000, "-movflags", "faststart", plain)
        output(tool, "inject", plain, "--hex", PADDED_SCENE, "-o", marked)
        sizes = plain.stat().st_size, marked.stat().st_size
        require(sizes[0] < FOUR_GIB < sizes[1], f"{sizes[0]} bytes become {sizes[1]}")
        times = "stream_index,pts,dts,duration,flags"
        require(packets(marked, times) == packets(plain, times), "the packets' times stay")
        decoded = last_seconds(plain)
        require(decoded.count(b"\n0,") >= CLIP_FRAMES and last_seconds(marked) == decoded,
                "the last pictures and sound, which lie beyond 4 GiB, stay")
        require(b"HDR Vivid" in output("mediainfo", marked), "MediaInfo names HDR Vivid")
        samples = packets(plain, "data_hash")
        plain.unlink()
        output(tool, "remove", marked, "-o", plain)
        require(packets(plain, "data_hash") == samples, "remove gives every sample back")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
