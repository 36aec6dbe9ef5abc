"""Times a million colours through the Python module, beside a C loop over vivid_curve_map.

Usage: /usr/bin/python3 bench_python.py build/lib/libvivid.so

The loop is compiled here, calls the same library, and writes to memory that is already mapped.
"""
import ctypes
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "examples" / "python"))
import vivid  # noqa: E402

COUNT = 1_000_000
LOOP = """#include <vivid/tonemap.h>
void loop(const vivid_curve *curve, const vivid_rgb *signals, int count, vivid_pixel *pixels) {
    for (int i = 0; i < count; i++) {
        vivid_curve_map(curve, VIVID_TRANSFER_PQ, signals[i], &pixels[i]);
    }
}"""


def main(library, folder):
    os.environ["VIVID_LIBRARY"] = library
    subprocess.run(["cc", "-O2", "-shared", "-fPIC", "-I", ROOT / "include", library, "-xc", "-",
                    "-o", folder / "loop.so"], input=LOOP, text=True, check=True)
    ctypes.CDLL(library, ctypes.RTLD_GLOBAL)
    loop = ctypes.CDLL(folder / "loop.so").loop
    curve = vivid.Curve(vivid.Display(1000, 0.05), scene=5)
    codes = numpy.random.default_rng(1).integers(0, 1024, (COUNT, 3), dtype="u2")
    signals, pixels = codes / 1023, numpy.ones((COUNT, 16))
    jobs = {"C loop": lambda: loop(curve._curve, signals.ctypes, COUNT, pixels.ctypes),
            "Curve.map": lambda: curve.map(signals),
            "Curve.map_codes": lambda: curve.map_codes(codes)}
    best = dict.fromkeys(jobs, float("inf"))
    for _ in range(5):
        for name, job in jobs.items():
            start = time.process_time()
            job()
            best[name] = min(best[name], time.process_time() - start)
    assert (curve.map(signals).Y == pixels[:, 7]).all()
    for name, seconds in best.items():
        print(f"{name:16}{seconds:7.3f} s of CPU  {seconds / best['C loop']:5.2f} times the loop")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(os.path.abspath(sys.argv[1]), Path(scratch))
