"""Times `vivid extract` on streams of 1 GB against FFmpeg's copy, and measures its memory.

Usage: bench_containers.py build/examples/vivid/vivid

Needs Linux, FFmpeg with libx265, and 1.2 GB in the temporary folder. Times are the best CPU time
(user and system) of three runs, with the file in the page cache.
"""
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

CLIP_FRAMES = 25
LARGE_BYTES = 1_000_000_000
FFMPEG = ["ffmpeg", "-v", "error", "-nostdin", "-y"]
FIRST_SLICE = re.compile(rb"(?=\x00\x00\x01[\x00-\x2b]\x01[\x80-\xff])")
SEI = bytes.fromhex("0000014e01042c260004000501000765fd7ffeeb4b20cb177000528e219c02e085c2cfed4dcc"
                    "b32d2c1025ed71affdfe89864080")  # scene 4 of Part 3-1
FORMS = {
    "Annex B": ["-f", "hevc"],
    "MP4": ["-f", "mp4"],
    "fragmented MP4": ["-f", "mp4", "-movflags", "frag_keyframe+empty_moov"],
    "MPEG-TS": ["-f", "mpegts"],
}


def peak_kib(pid):
    found = re.search(r"VmHWM:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found.group(1)) if found else 0


def run(command):
    """CPU seconds, peak KiB and the count of lines written. The peak is read while the program
    writes, since the figure that it leaves behind includes this script's."""
    peak = lines = 0
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        while piece := process.stdout.read1(16384):
            lines += piece.count(b"\n")
            peak = max(peak, peak_kib(process.pid))
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"failed: {command}")
    return usage.ru_utime + usage.ru_stime, peak, lines


def best(command):
    return min(run(command) for _ in range(3))


def make_clip(folder, kilobits):
    """One second of noise with a message on each picture, in MP4 so that FFmpeg can loop it."""
    plain, marked, clip = folder / "plain.hevc", folder / "marked.hevc", folder / f"{kilobits}.mp4"
    subprocess.run([*FFMPEG, "-f", "lavfi", "-i", "color=gray:s=640x360,noise=alls=60:allf=t",
                    "-frames:v", str(CLIP_FRAMES), "-c:v", "libx265", "-preset", "ultrafast",
                    "-x265-params", f"log-level=none:bframes=0:bitrate={kilobits}:"
                    f"vbv-maxrate={kilobits}:vbv-bufsize={kilobits // 4}", plain], check=True)
    marked.write_bytes(FIRST_SLICE.sub(lambda _: SEI, plain.read_bytes()))
    subprocess.run([*FFMPEG, "-i", marked, "-c", "copy", clip], check=True)
    return clip


def extract(tool, clip, loops, options, path):
    """The seconds for hex, the seconds for JSON, and the peak KiB."""
    subprocess.run([*FFMPEG, "-stream_loop", str(loops - 1), "-i", clip, "-c", "copy", *options,
                    path], check=True)
    hex_seconds, _, lines = best([tool, "extract", path, "--format", "hex"])
    if lines != loops * CLIP_FRAMES:
        sys.exit(f"frames are missing with {options}")
    json_seconds, peak, _ = best([tool, "extract", path])
    return hex_seconds, json_seconds, peak


def main(tool):
    with tempfile.TemporaryDirectory() as name:
        folder, path = Path(name), Path(name) / "stream"
        dense, sparse = make_clip(folder, 20000), make_clip(folder, 500)
        loops = (LARGE_BYTES // dense.stat().st_size // 10 + 1) * 10
        print(f"{loops * CLIP_FRAMES} frames, at {dense.stat().st_size * 8e-6:.1f} Mbit/s (high) "
              f"and {sparse.stat().st_size * 8e-6:.1f} Mbit/s (low)")
        print("form              GB  ffmpeg s  ffmpeg/hex  ffmpeg/JSON  KiB high  KiB low"
              "  time for 10x frames")
        for form, options in FORMS.items():
            _, _, low_peak = extract(tool, sparse, loops, options, path)
            _, tenth, _ = extract(tool, dense, loops // 10, options, path)
            as_hex, as_json, peak = extract(tool, dense, loops, options, path)
            theirs, _, _ = best([*FFMPEG, "-i", path, "-c", "copy", "-f", "null", "-"])
            print(f"{form:15}{path.stat().st_size / 1e9:5.2f}{theirs:10.3f}{theirs / as_hex:12.1f}"
                  f"{theirs / as_json:13.1f}{peak:10}{low_peak:9}{as_json / tenth:21.1f}",
                  flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
