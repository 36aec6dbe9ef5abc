"""Times `vivid inject` and `vivid remove` on 1 GB, bare and in MP4, and measures their memory.

Usage: bench_inject.py build/examples/vivid/vivid

Measures as bench_containers.py does, and needs the same, with 3 GB in the temporary folder.
"""
import subprocess
import sys
import tempfile
from pathlib import Path

from bench_containers import FFMPEG, LARGE_BYTES, best, make_clip, run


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


def report(size, name, ours, peak, theirs):
    print(f"{size / 1e9:.1f} GB  {name:24}{ours:7.3f} s  ffmpeg/vivid {theirs / ours:4.1f}"
          f"{peak:8} KiB", flush=True)


def seconds_to_write(command, out):
    """No run pays for dropping the last one's file."""
    seconds = run([*command, out])[0]
    out.unlink()
    return seconds


def in_mp4(tool, folder):
    """Both programs write a file, since FFmpeg must seek in a plain MP4."""
    clip = make_clip(folder, 20000)
    movie, listing, out = folder / "movie.mp4", folder / "list.json", folder / "out.mp4"
    for name, options in ("MP4", []), ("fragments", ["-movflags", "frag_keyframe+empty_moov"]):
        subprocess.run([*FFMPEG, "-stream_loop", str(LARGE_BYTES // clip.stat().st_size), "-i",
                        clip, "-c", "copy", *options, movie], check=True)
        subprocess.run([tool, "extract", movie, "-o", listing], check=True)
        jobs = {"JSON": [tool, "inject", movie, "-j", listing],
                "a scene": [tool, "inject", movie, "--scene", "4"]}
        commands = [[*FFMPEG, "-i", movie, "-c", "copy", *options],
                    *([*job, "-o"] for job in jobs.values())]
        rounds = [[seconds_to_write(command, out) for command in commands] for _ in range(5)]
        theirs, *times = map(min, zip(*rounds))
        for (source, job), ours in zip(jobs.items(), times):
            report(LARGE_BYTES, f"{name}, {source}", ours, run(job)[1], theirs)
    movie.unlink()


def main(tool):
    with tempfile.TemporaryDirectory() as folder:
        in_mp4(tool, Path(folder))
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
                report(size, name, *best(command)[:2], theirs)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
