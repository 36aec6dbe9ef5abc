"""Compares tools with a released one on each command, in all that doc/abi.md says stays.

Usage: release.py RELEASE_TREE TOOL...
"""
import csv
import io
import json
import re
import subprocess
import sys
import tempfile
from array import array
from pathlib import Path

# Results that were wrong in the release: the case, a pattern for the difference, and the reason.
CORRECTED = [
]

# Words for people, which may change.
WORDING = {"instruction", "timing", "note", "notes", "title", "section", "message_text", "text",
           "library_version"}
DISPLAY = "--peak 1000 --black 0.05"
SHEET = f"check examples/simulated_readings.csv --standard display {DISPLAY}"
# A name's ending says how the standard output is compared. Later cases read earlier ones as @NAME.
CASES = {
    **{f"expect-{standard}-{peak}.csv":
       f"expect --standard {standard} --peak {peak} --black 0.05 --format csv"
       for standard in ("display", "mobile", "projector") for peak in (500, 1000)},
    "expect.json": f"expect --standard display {DISPLAY} --format json",
    "expect-dci.json": "expect --standard dci --device projector --room review --format json",
    "expect-no-peak": "expect --standard display",
    "curve.json": f"curve --scene 4 {DISPLAY} --format json",
    "curve.csv": "curve --scene 5 --sdr --format csv",
    "pixel.csv": f"pixel --scene 5 {DISPLAY} 477 550 622 --format csv",
    "pixel.json": "pixel --scene 2 --sdr --transfer hlg 477 550 622 --format json",
    "lut.csv": f"lut --scene 6 {DISPLAY} --table gain --bits 16 --format csv",
    "lut.cube": f"lut --scene 5 {DISPLAY} --points 5 --format cube",
    **{f"plan-{standard}.csv": f"plan --standard {standard}"
       for standard in ("display", "mobile", "projector", "dci")},
    "plan.json": f"plan --standard display --interfaces file,hdmi {DISPLAY} --format json",
    "check.csv": f"{SHEET} --format csv",
    "check.json": f"{SHEET} --format json",
    "check-html": f"{SHEET} --format html",
    "check-failing.csv": f"{SHEET.replace('0.05', '0.5')} --format csv",
    "check-stored.csv":
        f"check tests/data/formats/sheet-v1.csv --standard display {DISPLAY} --format csv",
    "check-empty.csv": "check @plan-projector.csv --standard projector --peak 300 --format csv",
    "check-dci.csv": "check fuzz/corpus/readings/dci-utf16 --standard dci --device projector "
                     "--room review --format csv",
    "edid.json": f"edid fuzz/corpus/edid/binary {DISPLAY} --format json",
    "edid.csv": "edid fuzz/corpus/edid/xrandr --peak 1 --format csv",
    "pattern-list.csv": "pattern --standard display --list --format csv",
    "pattern.y4m": "pattern --standard display scene5/sky --size 256x144 --frames 2",
    "pattern-stripes.y4m": "pattern --standard display stripes --size 256x144",
    "pattern.tif": "pattern --standard dci red-1 --size 64x32",
    "map.near": f"map @pattern.y4m --scene 5 --transfer pq {DISPLAY}",
    "map-sdr.near": "map @pattern.y4m --scene 2 --transfer hlg --sdr",
    "analyze.json": "analyze @pattern.y4m --transfer pq",
    **{f"{command}-{path.replace('/', '-')}.json": f"{command} fuzz/corpus/{path} --format json"
       for command in ("info", "extract") for path in ("stream/hevc", "mp4/fragments", "ts/188")},
    "info-stored.json": "info tests/data/formats/metadata-v1.json --format json",
    "info-foreign": "info LICENSE",
    "extract-stored.json": "extract tests/data/formats/metadata-v1.json",
    "extract.bin": "extract fuzz/corpus/stream/hevc --format bin",
    "inject.hevc": "inject fuzz/corpus/stream/hevc --scene 4",
    "inject-list.hevc": "inject @inject.hevc -j tests/data/formats/metadata-v1.json",
    "remove.hevc": "remove @inject.hevc",
    "plot": "plot @inject.hevc",
    "dci-playlist.csv": "dci check fuzz/corpus/dci_file/playlist --format csv",
    "dci-track.json": "dci check fuzz/corpus/dci_file/track --format json",
    "dci-encode.json": "dci encode 2000 1000 500 --format json",
    "dci-decode.csv": "dci decode 2524 2546 2583 --format csv",
    "dci-decode.tif": "dci decode @pattern.tif",
    "dci-encode.tif": "dci encode @dci-decode.tif",
    "dci-volume.csv": "dci volume @pattern.tif --format csv",
    "dci-outside.json": "dci volume 4000 4000 4000 --format json",
}


def identity(row):
    return isinstance(row, dict) and (row.get("item") or row.get("id"))


def lost(old, new, place=""):
    """What `new` lacks of `old`. It may have more keys, and more rows where rows have ids."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old:
            if key not in new:
                yield f"{place}/{key} is gone"
            elif key not in WORDING:
                yield from lost(old[key], new[key], f"{place}/{key}")
    elif isinstance(old, list) and isinstance(new, list):
        if old and all(map(identity, old)):
            new = [row for row in new if identity(row) in set(map(identity, old))]
        if len(old) != len(new):
            yield f"{place} had {len(old)} rows, and has {len(new)}"
        for index, (was, now) in enumerate(zip(old, new)):
            yield from lost(was, now, f"{place}/{identity(was) or index}")
    elif old != new:
        yield f"{place} was {old!r}, and is {new!r}"


def differences(name, old, new):
    """`old` and `new` are an exit status and a standard output."""
    (status, was), (new_status, now) = old, new
    ending = Path(name).suffix
    if status != new_status:
        yield f"the exit status was {status}, and is {new_status}"
    if not ending or was == now:
        return
    if ending == ".json" and was and now:
        yield from lost(json.loads(was), json.loads(now))
    elif ending == ".csv" and was and now:
        before, after = (csv.DictReader(io.StringIO(text.decode())) for text in (was, now))
        if after.fieldnames[:len(before.fieldnames)] != before.fieldnames:
            yield "the columns have moved"
        yield from lost(list(before), list(after))
    elif ending == ".near" and len(was) == len(now):
        # Kernels may differ by one code. The samples are 16-bit words that end with the file.
        words = (array("H", text[len(text) % 2:]) for text in (was, now))
        if any(abs(a - b) > 1 for a, b in zip(*words)):
            yield "a sample is over one code away"
    else:
        yield "the bytes differ"


def run(tool, line, tree, folder):
    words = [word.replace("@", f"{folder}/") for word in line.split()]
    result = subprocess.run([tool, *words], cwd=tree, capture_output=True)
    return result.returncode, result.stdout


def main(tree, *tools):
    released = f"{tree}/build/examples/vivid/vivid"
    overview = run(released, "--help", tree, "")[1].decode()
    commands = re.findall(r"^  (\w+(?: \w+)?)  ", overview, re.MULTILINE)
    faults = [f"no case runs {command}" for command in commands
              if not any(line.startswith(command) for line in CASES.values())]
    unseen = set(CORRECTED)
    with tempfile.TemporaryDirectory() as folder:
        for name, line in CASES.items():
            old = run(released, line, tree, folder)
            (Path(folder) / name).write_bytes(old[1])
            if Path(name).suffix and not old[1]:
                faults.append(f"{name}: the release gives nothing to compare")
            for tool in tools:
                for difference in differences(name, old, run(tool, line, tree, folder)):
                    known = {row for row in CORRECTED
                             if re.fullmatch(row[0], name) and re.search(row[1], difference)}
                    unseen -= known
                    faults += [] if known else [f"{Path(tool).name}, {name}: {difference}"]
    faults += [f"{name} is listed as corrected, but does not differ" for name, _, _ in unseen]
    print("\n".join(faults) or f"{len(CASES)} cases of {len(commands)} commands are as released.")
    return 1 if faults or not commands else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
