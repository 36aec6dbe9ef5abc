"""Draws Annex A's six curves, and where the variants code and text part as peak and black change.

Usage: variants.py OUT.png
"""
# mypy: disable-error-code=import
import sys
import warnings
from typing import Any

import numpy
from matplotlib import colors, pyplot

import vivid

PARTS = {"display": "Parts 3-1 and 3-7", "mobile": "Part 3-2"}
SHOWN = vivid.Display(peak_nits=1000, black_nits=0.05)
PEAKS = [200, 300, 400, 500, 600, 800, 1000, 1500, 2000, 4000]
BLACKS = [0, 0.001, 0.005, 0.01, 0.05, 0.1]


def draw_curves(axes: Any, standard: str) -> None:
    nits = numpy.geomspace(0.1, 10000, 400)
    greys = numpy.repeat(vivid.pq_from_nits(nits)[:, None], 3, axis=1)
    for scene in range(1, 7):
        for variant, style in ("code", "-"), ("text", "--"):
            curve = vivid.Curve(SHOWN._replace(variant=variant), scene=scene, standard=standard)
            if variant == "code" or "disputed" in curve.flags:
                axes.loglog(nits, curve.map(greys).Y, style, color=f"C{scene - 1}", linewidth=1.2,
                            label=f"scene {scene}" + ", text" * (variant == "text"))
    axes.set(title=f"{PARTS[standard]}: peak {SHOWN.peak_nits}, black {SHOWN.black_nits}",
             xlabel="grey in, cd/m²", ylabel="shown, cd/m²", xlim=(0.1, 10000), ylim=(0.1, 1500))
    axes.grid(alpha=0.3)
    axes.legend(fontsize="small")


def gap_percent(standard: str, display: vivid.Display) -> float:
    rows = vivid.expect(standard, display)
    return float(100 * max(abs(row["Y_text"] / row["Y_code"] - 1) for row in rows))


def draw_gaps(axes: Any, standard: str) -> None:
    gaps = numpy.array([[gap_percent(standard, vivid.Display(peak, black)) for peak in PEAKS]
                        for black in BLACKS])
    axes.imshow(gaps, origin="lower", aspect="auto", cmap="Oranges",
                norm=colors.PowerNorm(0.5, 0, 300))
    for (y, x), gap in numpy.ndenumerate(gaps):
        axes.text(x, y, f"{gap:.{int(gap < 9.95)}f}", ha="center", va="center", size="small")
    axes.set_xticks(range(len(PEAKS)), PEAKS)
    axes.set_yticks(range(len(BLACKS)), BLACKS)
    axes.set(title="text against code: largest gap in an expected Y, %", xlabel="peak, cd/m²",
             ylabel="black, cd/m²")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    warnings.simplefilter("ignore", vivid.VividWarning)  # of the very disputes that are drawn
    figure, grid = pyplot.subplots(2, 2, figsize=(11, 7.2), layout="constrained",
                                   height_ratios=[3, 2])
    for (upper, lower), part in zip(grid.T, PARTS):
        draw_curves(upper, part)
        draw_gaps(lower, part)
    figure.savefig(sys.argv[1], dpi=90)
