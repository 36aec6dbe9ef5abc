"""Times `vivid inject` and `vivid remove` on a stream of 1 GB, and measures their memory.

Usage: bench_inject.py build/examples/vivid/vivid

Needs what bench_containers.py needs, and measures in the same way.
"""
import subprocess
import sys
import tempfile
from pathlib import Path

from bench_containers import FFMPEG, LARGE_BYTES, best


def make_stream(tool, folder, size):
    """Noise at 20 Mbit/s with seven B-frames between anchors, and its metadata as JSON."""
    clip, stream, listing = folder / "clip.hevc", folder / "stream.hevc", folder / "list.json"
    subprocess.run([*FFMPEG, "-f", "lavfi", "-i", "color=gray:s=640x360,noise=alls=60:allf=t",
                    "-frames:v", "25", "-c:v", "libx265", "-preset", "ultrafast", "-x265-params",
                    "log-level=none:bframes=7:rc-lookahead=10:bitrate=20000:master-display="
                    "G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,50)", clip],
                   check=True)
    second = subprocess.check_output([tool, "inject", clip, "--scene", "4"])
    with stream.open("wb") as file:
        for _ in range(size // len(second) + 1):
            file.write(second)
    subprocess.run([tool, "extract", stream, "-o", listing], check=True)
    return stream, listing


def main(tool):
    with tempfile.TemporaryDirectory() as folder:
        for size in LARGE_BYTES // 10, LARGE_BYTES:
            stream, listing = make_stream(tool, Path(folder), size)
            theirs = best([*FFMPEG, "-i", stream, "-c", "copy", "-f", "hevc", "-"])[0]
            commands = {
                "inject, file": [tool, "inject", stream, "-j", listing],
                "inject, pipe": ["bash", "-c", 'exec "$0" inject - -j "$2" < <(cat "$1")', tool,
                                 stream, listing],
                "remove": [tool, "remove", stream],
            }
            for name, command in commands.items():
                ours, peak, _ = best(command)
                print(f"{size / 1e9:.1f} GB  {name:13}{ours:7.3f} s  ffmpeg/vivid "
                      f"{theirs / ours:4.1f}{peak:8} KiB", flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
