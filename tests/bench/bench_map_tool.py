#!/usr/bin/env python3
"""The whole `vivid map` and `analyze` processes beside FFmpeg's, on a 4K 4:2:0 10-bit file.

Usage: tests/bench/bench_map_tool.py build/examples/vivid/vivid [FRAMES [KERNEL]]; Linux only.
The clip takes 25 MB a frame in the temporary folder. Output goes to the null device.
The ratio to FFmpeg is of CPU time, which other work disturbs less; that of threads is of wall time.
"""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROUNDS = 5
TO_PQ = ("zscale=t=linear:npl=1000,format=gbrpf32le,tonemap=mobius,zscale=t=smpte2084:npl=1000,"
         "format=yuv420p10le")
TO_SDR = ("zscale=t=linear:npl=100,format=gbrpf32le,zscale=p=bt709,tonemap=mobius,"
          "zscale=t=bt709:m=bt709:r=tv,format=yuv420p10le")
CASES = [("PQ to PQ", "pq", "--peak=1000", TO_PQ), ("HLG to PQ", "hlg", "--peak=1000", TO_PQ),
         ("PQ to SDR", "pq", "--sdr", TO_SDR), ("HLG to SDR", "hlg", "--sdr", TO_SDR),
         ("PQ to SDR 8", "pq", "--sdr --bits=8", TO_SDR.replace("p10le", "p"))]


def run(*words):
    """Wall seconds, CPU seconds, and the peak of memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in words], stdout=subprocess.DEVNULL,
                               stderr=subprocess.PIPE)
    errors = process.stderr.read().decode()
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{words[0]} failed: {errors}")
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000


def best(*words):
    return min(run(*words) for _ in range(ROUNDS))


def make_clip(path, size, frames):
    run("ffmpeg", "-v", "error", "-y", "-f", "lavfi", "-i", f"testsrc2=s={size}", "-vf",
        f"noise=alls=8,format=yuv420p10le,trim=end_frame=1,loop={frames - 1}:1", "-fps_mode",
        "passthrough", "-strict", -1, path)


def make_metadata(path, frames):
    """A message that changes on every frame, so that every frame's tables are built."""
    entries = ",".join(
        '{"origin": "carried", "system_start_code": 1, "minimum_maxrgb_pq": 0, '
        f'"average_maxrgb_pq": {2000 + n % 500}, "variance_maxrgb_pq": 3000, '
        '"maximum_maxrgb_pq": 4000, "tone_mapping_enable_mode_flag": 0, '
        '"color_saturation_mapping_flag": 1, "color_saturation_num": 2, '
        '"color_saturation_gain": [38, 25]}' for n in range(frames))
    path.write_text(f'{{"format": "vivid-metadata", "version": 1, "frames": [{entries}]}}')


def run_ffmpeg(clip, transfer, chain):
    name = "smpte2084" if transfer == "pq" else "arib-std-b67"
    tags = f"setparams=range=tv:color_primaries=bt2020:color_trc={name}:colorspace=bt2020nc"
    return run("ffmpeg", "-v", "error", "-threads", 1, "-filter_threads", 1, "-i", clip, "-vf",
               f"{tags},{chain}", "-threads", 1, "-f", "null", "-")


def main(folder, tool, frames="48", kernel="auto"):
    frames = max(16, int(frames))
    clip, metadata = folder / "clip.y4m", folder / "clip.json"

    def run_map(threads, transfer="pq", display="--peak=1000"):
        return best(tool, "map", clip, "-j", metadata, "--transfer", transfer, *display.split(),
                    "--threads", threads, "--kernel", kernel)

    make_metadata(metadata, frames)
    make_clip(clip, "3840x2160", frames)
    os.sync()
    print(f"{frames} frames; wall ms a frame (CPU ms)\n"
          f"{'':12}{'FFmpeg':>16}{'1 thread':>14}{'2 threads':>14}{'FFmpeg / 1':>12}{'1 / 2':>7}")
    results = []
    for name, transfer, display, chain in CASES:
        times = [run_ffmpeg(clip, transfer, chain)]
        times += [run_map(threads, transfer, display) for threads in (1, 2)]
        theirs, one, two = (f"{1000 * wall / frames:.1f} ({1000 * cpu / frames:.1f})"
                            for wall, cpu, _ in times)
        print(f"{name:12}{theirs:>16}{one:>14}{two:>14}{times[0][1] / times[1][1]:12.1f}"
              f"{times[1][0] / times[2][0]:7.2f}", flush=True)
        results.append(times)
    for (name, transfer, *_), times in zip(CASES[:2], results):
        cpu = best(tool, "analyze", clip, "--transfer", transfer, "--threads", 1)[1]
        print(f"analyze, {transfer}: {1000 * cpu / frames:.1f} CPU ms, "
              f"{cpu / times[1][1]:.2f} times those of {name}")
    _, one, two = results[0]
    make_clip(clip, "3840x2160", frames // 8)
    print(f"Memory on 2 threads: {run_map(2)[2]:.1f} MB for {frames // 8} frames, "
          f"{two[2]:.1f} MB for {frames}")
    make_clip(clip, "7680x4320", frames // 4)
    os.sync()
    ratio = run_map(1)[0] / (frames // 4) / (one[0] / frames)
    print(f"An 8K frame costs {ratio:.2f} times a 4K one")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3, 4):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), *sys.argv[1:])
