"""Counts the single slips of the hand that turn a failing item of a sheet into a passing one.

Usage: slips.py TOOL. For each item of each standard, a faultless sheet is spoiled so that the item
plainly fails. Then each slip that touches one of the spoiled rows is tried.
"""
import csv
import io
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

TOOL = sys.argv[1]
os.environ.update(VIVID_TOOL=TOOL, VIVID_BUILD="")
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from sheets import CINEMA, as_csv, fill  # noqa: E402

FIELDS = ("Y", "x", "y", "value")
LIGHT = {"gamut/red": 263, "gamut/green": 678, "gamut/blue": 59, "white/1": 100, "white/2": 199,
         "white/3": 402, "white/4": 999}
UNITS = (3.426, 1 / 3.426, 3.1416, 1 / 3.1416, 1000, 0.001)  # foot-lambert, lux, millicandela


def run(*words, stdin=""):
    text = subprocess.run([TOOL, *words], input=stdin, capture_output=True, text=True).stdout
    return list(csv.DictReader(io.StringIO(text)))


def faults(sheet, is_cinema):
    """Each is an item, and new cells for some rows."""
    def scaled(start, factor):
        return {name: {"Y": float(row["Y"]) * factor} for name, row in sheet.items()
                if name.startswith(start)}

    def moved(name, axis, step):
        return {name: {axis: round(float(sheet[name][axis]) + step, 4)}}

    yield from ((name, {name: {"value": "no"}}) for name in sheet if sheet[name]["value"] == "yes")
    if is_cinema:
        for item, start in [("peak", "white-1"), ("black", "dark/1"), ("eotf/low", "dark/3"),
                            ("eotf/mid", "dark/7"), ("eotf/high", "grey/6"),
                            ("luminance/average", "side/"), ("luminance/sides", "side/top"),
                            ("luminance/corners", "corner/top_left")]:
            yield item, {name: cells for name, cells in scaled(start, 0.7).items()
                         if name != "dark/10"}
        yield "sdr_black", {"sdr_black": {"Y": 0.005}}
        for axis in "xy":
            yield f"corners_{axis}", moved("corner/top_left", axis, 0.02)
            for colour, step in [("white", 0.01), ("red", -0.02), ("green", -0.03), ("blue", 0.03)]:
                yield f"{colour}_{axis}", moved(f"{colour}-1", axis, step)
        return
    dim = {**scaled("peak/", 0.18), **scaled("stable/", 0.18), **scaled("contrast/white", 0.18)}
    yield "peak", dim
    yield "stable_peak", {**scaled("peak/", 0.5), **scaled("stable/", 0.28)}
    yield "black", {"black": {"Y": 0.6}}
    yield "dynamic_range", {"black": {"Y": 3.5}}
    yield "contrast", {**scaled("contrast/black", 300), **scaled("contrast/white", 0.9)}
    yield "gamut", {"gamut/red": {"x": 0.6, "y": 0.33}, "gamut/green": {"x": 0.31, "y": 0.58},
                    "gamut/blue": {"x": 0.15, "y": 0.08}}
    yield "white_u", moved("white/2", "x", 0.04)
    yield "white_v", moved("white/2", "y", 0.06)
    yield "bit_depth", {"bit_depth": {"value": 7}}
    for mode, scene in [("statistics", "scene2"), ("curve", "scene5")]:
        for band, grey in [("low", "grey1"), ("mid", "grey3"), ("high", "grey6")]:
            yield f"{mode}/{band}", scaled(f"{scene}/{grey}", 0.7)
    for item, colour in [("skin", "skin1"), ("sky", "sky"), ("plant", "plant")]:
        yield f"curve/{item}", moved(f"scene5/{colour}", "x", 0.1 if item != "plant" else 0.12)


def slips(sheet, names):
    """Each is a kind, and new cells for some rows."""
    for name in names:
        row = sheet[name]
        numbers = [key for key in "Yxy" if row[key] != ""]
        for key in numbers:
            for factor in (0.01, 0.1, 10, 100):
                yield "point", {name: {key: float(row[key]) * factor}}
            for other in numbers[numbers.index(key) + 1:]:
                yield "columns", {name: {key: row[other], other: row[key]}}
        for factor in UNITS if row["Y"] != "" else ():
            yield "unit", {name: {"Y": float(row["Y"]) * factor}}
        for other in sheet:
            if other not in names or other > name:
                yield "rows", {name: {key: sheet[other][key] for key in FIELDS},
                               other: {key: row[key] for key in FIELDS}}
    for factor in UNITS:
        yield "unit", {name: {"Y": float(row["Y"]) * factor} for name, row in sheet.items()
                       if row["Y"] != ""}


def changed(sheet, changes):
    return {name: {**row, **changes.get(name, {})} for name, row in sheet.items()}


def verdicts(sheet, options):
    rows = run("check", "-", *options, "--format", "csv",
               stdin=as_csv(list(sheet.values()), ("id", *FIELDS)))
    return {row["item"]: row["verdict"] for row in rows if row["advisory"] == "no"}


def main():
    tried, items, whole = Counter(), Counter(), Counter()
    for standard in ("display", "mobile", "projector", "dci"):
        options = CINEMA if standard == "dci" else ("--standard", standard, "--peak", "1000")
        expected = {row["id"]: row for row in run("expect", *options, "--format", "csv")}
        good = fill(run("plan", *options), expected)
        for name, nits in LIGHT.items():  # a meter gives it, though the row does not ask
            good.get(name, {})["Y"] = nits
        for item, fault in faults(good, standard == "dci"):
            sheet = changed(good, fault)
            if verdicts(sheet, options).get(item) != "fail":
                continue  # the standard has no such item, or it is advisory
            for kind, slip in slips(sheet, fault):
                found = verdicts(changed(sheet, slip), options)
                tried[kind] += 1
                items[kind] += found.get(item) == "pass"
                if found and set(found.values()) <= {"pass", "n/a"}:
                    whole[f"{standard} {item} {kind}"] += 1
    for kind in tried:
        print(f"{kind}: {tried[kind]} slips, {items[kind]} pass the item")
    print(f"{sum(whole.values())} of {sum(tried.values())} pass the whole report:", dict(whole))


if __name__ == "__main__":
    main()
