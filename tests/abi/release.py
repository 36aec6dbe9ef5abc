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
from collections import Counter
from pathlib import Path

# Results that were wrong in the release: the case, a pattern for the difference, and the reason.
# For example ("check.csv", "^/peak/value ", "Why it was wrong"); "" is any difference in the case.
CORRECTED = [
    ("pattern-stripes.*", "", "in narrow range the fourth stripe had three steps at 8 bits"),
    ("check.*dci.*", "/patch/", "8.4.8 asks for accurate colours, so a patch is an advisory item"),
    ("check.*dci.*", "/ambient/advisory ", "8.3.1 only recommends its limit on ambient light"),
]

# Words for people, which may change.
WORDING = {"instruction", "timing", "note", "notes", "title", "section", "message_text", "text",
           "reason", "headline", "message", "description", "subject", "library_version"}
# The cases that give reports, by how their names start.
REPORTS = ("check", "edid", "info", "dci-playlist", "dci-track", "dci-volume", "dci-outside")
DISPLAY = "--peak 1000 --black 0.05"
SHEET = f"check examples/simulated_readings.csv --standard display {DISPLAY}"
# A name's ending says how the standard output is compared. Later cases read earlier ones as @NAME.
# Where a case names the file OUT, that is compared instead.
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
    "curve-sdr.json": "curve --scene 1 --sdr -o OUT",
    "lut-written.cube": "lut --scene 2 --sdr --points 3 -o OUT",
    "check-written.json": f"{SHEET} -o OUT",
    "pattern-metadata.json": "pattern --standard display scene5/sky --frames 2 -j OUT",
    "pattern-written.tif": "pattern --standard dci red-1 --size 64x32 -o OUT",
    "map-written.near": f"map @pattern-stripes.y4m --scene 6 --transfer pq {DISPLAY} -o OUT",
    "analyze-hlg.json": "analyze @pattern-stripes.y4m --transfer hlg --mastering 1000 -o OUT",
    "remove-written.hevc": "remove fuzz/corpus/stream/hevc -o OUT",
    "plot-stored": "plot tests/data/formats/metadata.bin",
    **{f"{command}-no-metadata": f"{command} @remove.hevc"
       for command in ("info", "extract", "plot")},
    **{f"{line.split(' LICENSE')[0].replace(' ', '-')}-bad-input": line for line in (
        "analyze LICENSE --transfer pq", f"check LICENSE --standard display {DISPLAY}",
        "dci check LICENSE", "dci decode LICENSE", "dci encode LICENSE", "dci volume LICENSE",
        "edid LICENSE", "extract LICENSE", "inject LICENSE --scene 1", "plot LICENSE",
        "map LICENSE --scene 1 --transfer pq --sdr", "remove LICENSE")},
    **{f"{command}-no-options": command
       for command in ("curve", "lut", "pattern", "pixel", "plan")},
}


def identity(row):
    return isinstance(row, dict) and (row.get("item") or row.get("id") or row.get("code"))


def by_id(rows):
    """The rows by their ids, numbered where an id is repeated."""
    found, seen = {}, Counter()
    for row in rows:
        name = identity(row)
        found[f"{name}#{seen[name]}" if seen[name] else name] = row
        seen[name] += 1
    return found


def lost(name, old, new, place=""):
    """What `new` lacks of `old`. It may have more keys, and a report may have more rows."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old:
            if key not in new:
                yield f"{place}/{key} is gone"
            elif key not in WORDING or isinstance(old[key], dict):
                yield from lost(name, old[key], new[key], f"{place}/{key}")
    elif isinstance(old, list) and isinstance(new, list):
        if all(map(identity, old + new)):
            old, new = by_id(old), by_id(new)
            if [key for key in old if key in new] != [key for key in new if key in old]:
                yield f"{place} has its rows in another order"
            if not name.startswith(REPORTS):
                yield from (f"{place}/{key} is a new row" for key in new if key not in old)
            yield from lost(name, old, new, place)
            return
        if len(old) != len(new):
            yield f"{place} had {len(old)} rows, and has {len(new)}"
        for index, (was, now) in enumerate(zip(old, new)):
            yield from lost(name, was, now, f"{place}/{index}")
    elif old != new or isinstance(old, bool) != isinstance(new, bool):
        measured = name.startswith("analyze") and place.endswith("_maxrgb_pq")
        if not (measured and new in (old - 1, old + 1)):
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
        yield from lost(name, json.loads(was), json.loads(now))
    elif ending == ".csv" and was and now:
        before, after = (csv.DictReader(io.StringIO(text.decode())) for text in (was, now))
        if after.fieldnames[:len(before.fieldnames)] != before.fieldnames:
            yield "the columns have moved"
        yield from lost(name, list(before), list(after))
    elif ending == ".near" and len(was) == len(now):
        # Kernels may differ by one code, in the 16-bit samples alone.
        before, after = was.split(b"FRAME\n"), now.split(b"FRAME\n")
        if before[0] != after[0] or list(map(len, before)) != list(map(len, after)):
            yield "the headers differ"
        elif any(abs(a - b) > 1 for frames in zip(before[1:], after[1:])
                 for a, b in zip(*(array("H", frame) for frame in frames))):
            yield "a sample is over one code away"
    elif ending == ".cube":
        if re.sub(rb"(?m)^#.*\n", b"", was) != re.sub(rb"(?m)^#.*\n", b"", now):
            yield "the table differs"
    else:
        yield "the bytes differ"


def run(tool, line, tree, folder, ending=""):
    out = Path(folder, "out" + ending)
    words = [str(out) if word == "OUT" else word.replace("@", f"{folder}/")
             for word in line.split()]
    result = subprocess.run([tool, *words], cwd=tree, capture_output=True,
                            stdin=subprocess.DEVNULL, timeout=60)
    if str(out) not in words:
        return result.returncode, result.stdout
    written = out.read_bytes() if out.exists() else b""
    out.unlink(missing_ok=True)
    return result.returncode, written


def main(tree, *tools):
    released = f"{tree}/build/examples/vivid/vivid"
    overview = run(released, "--help", tree, "")[1].decode()
    commands = re.findall(r"^  (\w+(?: \w+)?)  ", overview, re.MULTILINE)
    faults = [f"no case runs {command}" for command in commands
              if not any(line.startswith(command) for line in CASES.values())]
    unseen = set(CORRECTED)
    with tempfile.TemporaryDirectory() as folder:
        for name, line in CASES.items():
            ending = Path(name).suffix
            old = run(released, line, tree, folder, ending)
            (Path(folder) / name).write_bytes(old[1])
            if ending and not old[1]:
                faults.append(f"{name}: the release gives nothing to compare")
            for tool in tools:
                for difference in differences(name, old, run(tool, line, tree, folder, ending)):
                    known = {row for row in CORRECTED
                             if re.fullmatch(row[0], name) and re.search(row[1], difference)}
                    unseen -= known
                    faults += [] if known else [f"{Path(tool).name}, {name}: {difference}"]
    faults += [f"{name} is listed as corrected, but does not differ" for name, _, _ in unseen]
    print("\n".join(faults) or f"{len(CASES)} cases of {len(commands)} commands are as released.")
    return 1 if faults or not commands else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
