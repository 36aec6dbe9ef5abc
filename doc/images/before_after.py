#!/usr/bin/env python3
"""Draws before-after.png: one computed HDR sunset on an SDR display, clipped and tone-mapped.

Usage: doc/images/before_after.py build/examples/vivid/vivid doc/images/before-after.png
Needs ImageMagick's convert, for the captions.
"""
import math
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

Colour = tuple[float, ...]

WIDTH, HEIGHT = 440, 280
HORIZON, SUN_X, SUN_Y = 186, 270, 118
MASTERING_NITS = 1000
TO_BT2020 = ((0.6274, 0.3293, 0.0433), (0.0691, 0.9195, 0.0114), (0.0164, 0.0880, 0.8956))
# Far to near: height, tilt, phase, and colour. All colours are BT.709 light in cd/m2.
RIDGES = ((40, 20, 1.0, (34, 17, 22)), (22, 46, 4.2, (11, 6.5, 11)), (-4, 64, 2.3, (2, 1.8, 3.4)))


def mix(a: Colour, b: Colour, weight: float) -> Colour:
    weight = min(1, max(0, weight))
    return tuple(p + (q - p) * weight for p, q in zip(a, b))


def waves(x: float, y: float) -> float:
    """Smooth and irregular, about -1 to 1."""
    return sum(math.sin(1.9 ** n * (x * math.cos(2.4 * n) + y * math.sin(2.4 * n)) + 1.7 * n
                        + math.sin(1.6 ** n * (y - 0.6 * x))) / 1.7 ** n for n in range(6)) / 1.6


def sky(x: float, y: float) -> Colour:
    distance = math.hypot(x - SUN_X, y - SUN_Y)
    haze = 330 * math.exp(-math.hypot((x - SUN_X) / 1.9, y - SUN_Y) / 42)
    glow = haze + 420 * math.exp(-distance / 17)
    clear = mix((5, 13, 38), (88, 36, 22), max(0, y / 160) ** 2)
    colour = tuple(c + glow * tint for c, tint in zip(clear, (1, 0.48, 0.14)))
    cloud = mix((26, 15, 22), (520, 250, 110), haze / 200)
    cover = (waves(x / 75, y / 13) - 0.2) * 1.5 * min(1, max(0, (122 - y) / 45))
    return mix(mix(colour, cloud, cover), (1000, 860, 560), 12 - distance)


def above_water(x: float, y: float) -> Colour:
    colour = sky(x, y)
    for height, tilt, phase, own in RIDGES:
        top = HORIZON - height - tilt * ((x - SUN_X) / 230) ** 2 - 11 * waves(x / 46, phase)
        mist = 0.07 * math.exp(-abs(x - SUN_X) / 110) * own[0] / 34 + 0.004
        colour = mix(colour, mix(own, (600, 280, 110), mist * (y - top + 25) / 45), y - top)
    return colour


def scene(x: float, y: float) -> Colour:
    if y < HORIZON:
        return above_water(x, y)
    depth = y - HORIZON
    ripple = waves((x - SUN_X) / (14 + depth / 3), 9 * math.sqrt(depth + 2) / 2)
    mirrored = above_water(x + ripple * depth / 9, HORIZON - depth * (1.15 + 0.1 * ripple))
    return mix((0.6, 1.6, 4), mirrored, 0.5)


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
    """Saves the picture, and returns convert's words for it with its caption."""
    samples = bytes(round(255 * min(1, max(0, c))) for signal in signals for c in signal)
    path.write_bytes(f"P6 {WIDTH} {HEIGHT} 255\n".encode() + samples)
    return ["(", str(path), "-splice", "0x28", "-annotate", "+0+6", caption, "-bordercolor",
            "#16181d", "-border", "3", ")"]


def main(tool: str, target: str, folder: Path) -> None:
    light = [scene(x, y) for y in range(HEIGHT) for x in range(WIDTH)]
    clip, metadata = folder / "sunset.y4m", folder / "sunset.json"
    clip.write_bytes(to_y4m(light))
    subprocess.run([tool, "analyze", clip, "--transfer", "pq", "--mastering", str(MASTERING_NITS),
                    "-o", metadata], check=True)
    mapped = subprocess.check_output([tool, "map", clip, "-j", metadata, "--sdr", "--bits", "12"])
    clipped = [tuple(math.pow(c / 100, 1 / 2.2) for c in colour) for colour in light]
    subprocess.run(["convert", "-background", "#16181d", "-fill", "#e8e8e8", "-gravity", "south",
                    "-font", "DejaVu-Sans", "-pointsize", "13",
                    *panel(folder / "a.ppm", clipped, "No tone mapping: clipped at 100 cd/m²"),
                    *panel(folder / "b.ppm", from_y4m(mapped), "vivid map --sdr"),
                    "+append", "-strip", "-depth", "8", "-quality", "95", f"PNG24:{target}"],
                   check=True)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], sys.argv[2], Path(scratch))
