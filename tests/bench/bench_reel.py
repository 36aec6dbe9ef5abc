"""Times the whole 4K reel of Part 3-1 beside release 1.0's script, which encodes each pattern.

Usage: bench_reel.py build/examples/vivid/vivid build-release/1.0 [ID...]

With ids, the script makes only those, and its time is scaled by the frames that it encodes.
tests/abi/release.sh makes build-release. Times are of the CPU, children included.
"""
import csv
import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path


def cost(name, command, folder, **variables):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, env={**os.environ, **variables})
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    sizes = [path.stat().st_size for path in folder.iterdir()]
    print(f"{name:7}{seconds:7.1f} s{len(sizes):5} files{sum(sizes) / 1e6:8.1f} MB on disk"
          f"{after.ru_maxrss / 1e3:7.0f} MB in the largest process so far", flush=True)
    return seconds


def encoded_frames(tool):
    """The script encodes a second of each picture that it holds, and all of a quick sequence."""
    listing = subprocess.check_output(
        [tool, "pattern", "--standard", "display", "--list", "--format", "csv"], text=True)
    counts = {}
    for row in csv.DictReader(listing.splitlines()):
        frames, hold = int(row["frames"]), int(row["hold_frames"])
        counts[row["id"]] = 50 if hold == 0 else frames if hold < 50 else frames // hold * 50
    return counts


def main(tool, release, ids):
    old_tool = release / "build/examples/vivid/vivid"
    frames = encoded_frames(old_tool)
    share = sum(frames[name] for name in ids or frames) / sum(frames.values())
    with tempfile.TemporaryDirectory() as folder:
        new, old = Path(folder, "new"), Path(folder, "old")
        ours = cost("reel", [tool, "reel", "--standard", "display", "--interfaces", "file",
                             "--peak", "1000", "--black", "0.05", "-o", new], new)
        theirs = cost("script", [release / "examples/make_streams.sh", "display", old, *ids], old,
                      VIVID=str(old_tool))
        print(f"reel/script {ours * share / theirs:.3f}, from {share:.1%} of the script's frames")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(sys.argv[1], Path(sys.argv[2]), sys.argv[3:])
