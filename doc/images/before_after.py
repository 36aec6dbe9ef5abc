#!/usr/bin/env python3
"""Draws before-after.png: two computed HDR shots on an SDR display, in three ways.

The last two columns are the same mapper on the same pixels, and differ only in the metadata.

Usage: doc/images/before_after.py build/examples/vivid/vivid doc/images/before-after.png
Needs ImageMagick's convert, for the captions.
"""
import math
import struct
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

Colour = tuple[float, ...]  # BT.709 light in cd/m2


class Shot(NamedTuple):
    zenith: Colour
    horizon: Colour
    glow: Colour
    disc: Colour
    lit_cloud: Colour
    shaded_cloud: Colour
    hills: tuple[Colour, Colour, Colour]  # far to near
    water: Colour


DAY = Shot((35, 130, 480), (330, 500, 680), (520, 400, 180), (1000, 980, 900), (950, 920, 860),
           (380, 420, 520), ((70, 130, 190), (40, 110, 45), (26, 62, 9)), (6, 45, 75))
NIGHT = Shot((0.5, 1.3, 7), (9, 9, 24), (16, 20, 26), (92, 94, 88), (40, 44, 56), (4, 5, 12),
             ((2.4, 3.4, 9), (1, 1.9, 4), (0.3, 0.7, 1.2)), (0.2, 0.6, 2))

WIDTH, HEIGHT = 300, 190
HORIZON, SUN_X, SUN_Y = 128, 190, 50
MASTERING_NITS = 1000
TO_BT2020 = ((0.6274, 0.3293, 0.0433), (0.0691, 0.9195, 0.0114), (0.0164, 0.0880, 0.8956))
HILLS = ((30, 12, 1.0), (15, 30, 4.2), (-4, 44, 2.3))  # height, tilt and phase
CAPTIONS = ("No tone mapping: clipped", "One curve for both shots: the day's",
            "Each shot's own metadata")


def mix(a: Colour, b: Colour, weight: float) -> Colour:
    weight = min(1, max(0, weight))
    return tuple(p + (q - p) * weight for p, q in zip(a, b))


def waves(x: float, y: float) -> float:
    """Smooth and irregular, about -1 to 1."""
    return sum(math.sin(1.9 ** n * (x * math.cos(2.4 * n) + y * math.sin(2.4 * n)) + 1.7 * n
                        + math.sin(1.6 ** n * (y - 0.6 * x))) / 1.7 ** n for n in range(6)) / 1.6


def sky(shot: Shot, x: float, y: float) -> Colour:
    distance = math.hypot(x - SUN_X, y - SUN_Y)
    clear = mix(shot.zenith, shot.horizon, max(0, y / HORIZON) ** 2)
    colour = tuple(c + glow * math.exp(-distance / 26) for c, glow in zip(clear, shot.glow))
    thickness = waves(x / 42, y / 13)
    cloud = mix(shot.shaded_cloud, shot.lit_cloud,
                0.3 + 2.2 * (waves(x / 42, (y + 3) / 13) - thickness) + math.exp(-distance / 45))
    cover = (thickness - 0.12) * 2.6 * min(1, max(0, (100 - y) / 35))
    return mix(mix(colour, cloud, cover), shot.disc, 9 - distance)


def above_water(shot: Shot, x: float, y: float) -> Colour:
    colour = sky(shot, x, y)
    for (height, tilt, phase), own in zip(HILLS, shot.hills):
        top = HORIZON - height - tilt * ((x - SUN_X) / 160) ** 2 - 8 * waves(x / 32, phase)
        relief = 1 + 0.35 * waves((x + y) / 13 + phase, y / 9)
        colour = mix(colour, tuple(c * relief for c in own), y - top)
    return colour


def light_at(shot: Shot, x: float, y: float) -> Colour:
    if y < HORIZON:
        return above_water(shot, x, y)
    depth = y - HORIZON
    ripple = waves((x - SUN_X) / (10 + depth / 3), 5 * math.sqrt(depth + 2))
    mirrored = above_water(shot, x + ripple * depth / 9, HORIZON - depth * (1.6 + 0.1 * ripple))
    return mix(shot.water, mirrored, 0.45)


def pq(nits: float) -> float:
    power = math.pow(nits / 10000, 2610 / 16384)
    return math.pow((3424 / 4096 + 2413 / 128 * power) / (1 + 2392 / 128 * power), 2523 / 32)


def to_y4m(light: list[Colour]) -> bytes:
    """BT.2020 PQ, 4:4:4, 12 bits, narrow range."""
    pixels = []
    for colour in light:
        r, g, b = (pq(sum(k * c for k, c in zip(row, colour))) for row in TO_BT2020)
        y = 0.2627 * r + 0.6780 * g + 0.0593 * b
        pixels.append((256 + 3504 * y, 2048 + 3584 * (b - y) / 1.8814,
                       2048 + 3584 * (r - y) / 1.4746))
    codes = [round(code) for plane in zip(*pixels) for code in plane]
    header = f"YUV4MPEG2 W{WIDTH} H{HEIGHT} F25:1 C444p12\nFRAME\n"
    return header.encode() + struct.pack(f"<{len(codes)}H", *codes)


def from_y4m(data: bytes) -> list[Colour]:
    """BT.709 signals, from such a frame."""
    count = WIDTH * HEIGHT
    codes = struct.unpack(f"<{3 * count}H", data[-6 * count:])
    signals: list[Colour] = []
    for luma, cb, cr in zip(codes, codes[count:], codes[2 * count:]):
        y = (luma - 256) / 3504
        r, b = y + 1.5748 * (cr - 2048) / 3584, y + 1.8556 * (cb - 2048) / 3584
        signals.append((r, (y - 0.2126 * r - 0.0722 * b) / 0.7152, b))
    return signals


def panel(path: Path, signals: list[Colour], caption: str) -> list[str]:
    """Saves the picture, and returns convert's words for it with any caption."""
    samples = bytes(round(255 * min(1, max(0, c))) for signal in signals for c in signal)
    path.write_bytes(f"P6 {WIDTH} {HEIGHT} 255\n".encode() + samples)
    words = ["-splice", "0x28", "-annotate", "+0+6", caption] if caption else []
    return ["(", str(path), *words, "-border", "3", ")"]


def main(tool: str, target: str, folder: Path) -> None:
    rows = []
    for name, shot, captions in ("day", DAY, ("", "", "")), ("night", NIGHT, CAPTIONS):
        light = [light_at(shot, x, y) for y in range(HEIGHT) for x in range(WIDTH)]
        clip = folder / f"{name}.y4m"
        clip.write_bytes(to_y4m(light))
        subprocess.run([tool, "analyze", clip, "--transfer", "pq", "--mastering",
                        str(MASTERING_NITS), "-o", folder / f"{name}.json"], check=True)
        pictures = [[tuple(math.pow(c / 100, 1 / 2.2) for c in colour) for colour in light]]
        for metadata in "day", name:
            pictures.append(from_y4m(subprocess.check_output(
                [tool, "map", clip, "-j", folder / f"{metadata}.json", "--sdr", "--bits", "12"])))
        panels = [word for n, picture in enumerate(pictures)
                  for word in panel(folder / f"{name}{n}.ppm", picture, captions[n])]
        rows += ["(", *panels, "+append", ")"]
    subprocess.run(["convert", "-background", "#16181d", "-bordercolor", "#16181d", "-fill",
                    "#e8e8e8", "-gravity", "south", "-font", "DejaVu-Sans", "-pointsize", "13",
                    *rows, "-append", "-strip", "-depth", "8", "-quality", "95", f"PNG24:{target}"],
                   check=True)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], sys.argv[2], Path(scratch))
