"""Compares tools with a released one on each command, in all that doc/abi.md says stays.

Usage: release.py VERSION RELEASE_TREE TOOL...
"""
import csv
import io
import json
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from array import array
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

from project import INCLUDE, headers, preprocessed
from release_cases import CASES, CORRECTED

# Words for people, which may change.
WORDING = {"instruction", "timing", "note", "notes", "title", "section", "message_text", "text",
           "reason", "headline", "message", "description", "subject", "library_version"}
# The cases that give reports or records, which may gain rows, by how their names start.
REPORTS = ("check", "edid", "info", "dci-playlist", "dci-track", "dci-volume", "dci-outside",
           "compare", "record", "reel", "measure")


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


def worksheet_as_csv(workbook):
    """As we write one: a single worksheet, whose strings stand in their cells."""
    sheet = zipfile.ZipFile(io.BytesIO(workbook)).read("xl/worksheets/sheet1.xml")
    rows = [{cell.get("r").rstrip("0123456789"): "".join(cell.itertext()) for cell in row}
            for row in ElementTree.fromstring(sheet).iterfind(".//{*}row")]
    text = io.StringIO()
    csv.DictWriter(text, rows[0]).writerows(rows)
    return text.getvalue().encode()


def folder_differences(name, was, now):
    """Both hold each file's bytes by its name. FFmpeg's files only have to be there."""
    for file, content in was.items():
        if not now.get(file):
            yield f"{file} is gone"
        elif file.endswith(".csv"):
            timeless = (re.sub(rb"\d{4}-\d\d-\d\dT[\d:]+Z", b"TIME", text)
                        for text in (content, now[file]))
            yield from (f"{file}: {difference}" for difference in
                        differences(f"{name}.csv", *((0, text) for text in timeless)))


def differences(name, old, new):
    """`old` and `new` are an exit status and an output."""
    (status, was), (new_status, now) = old, new
    ending = Path(name).suffix
    if status != new_status:
        yield f"the exit status was {status}, and is {new_status}"
    if not ending or was == now:
        return
    if ending == ".folder":
        yield from folder_differences(name, was, now or {})
    elif ending == ".xlsx" and was and now:
        yield from differences(f"{name}.csv", *((0, worksheet_as_csv(book)) for book in (was, now)))
    elif ending == ".json" and was and now:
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


def store(path, output):
    if isinstance(output, dict):
        path.mkdir()
        for name, content in output.items():
            (path / name).write_bytes(content)
    else:
        path.write_bytes(output)


def take(path):
    """Reads a file or a folder, and removes it."""
    if path.is_dir():
        output = {file.name: file.read_bytes() for file in path.iterdir()}
        shutil.rmtree(path)
        return output
    output = path.read_bytes() if path.exists() else b""
    path.unlink(missing_ok=True)
    return output


def run(tool, line, tree, folder, ending=""):
    out = Path(folder, "out" + ending)
    words = [word.replace("@", f"{folder}/") for word in line.split()]
    for index, word in enumerate(words):
        name, _, original = word.partition("=")
        if name == "OUT":
            words[index] = str(out)
            if original:
                shutil.copytree(original, out)
    result = subprocess.run([tool, *words], cwd=tree, capture_output=True,
                            stdin=subprocess.DEVNULL, timeout=60)
    return result.returncode, take(out) if str(out) in words else result.stdout


def lost_names(include):
    """A program that includes one header of a release must still see all that it saw."""
    def names(header, folder):
        return set(re.findall(r"(?i)\bvivid_\w+", preprocessed(header, "-dD", include=folder)))

    return [f"<vivid/{header.name}> no longer gives {name}" for header in headers(include)
            for name in sorted(names(header.name, include) - names(header.name, INCLUDE))]


def is_later(version, other):
    return list(map(int, version.split("."))) > list(map(int, other.split(".")))


def main(version, tree, *tools):
    cases = {name: line for since, group in CASES.items() if not is_later(since, version)
             for name, line in group.items()}
    corrected = {row for since, rows in CORRECTED.items() if is_later(since, version)
                 for row in rows}
    released = f"{tree}/build/examples/vivid/vivid"
    overview = run(released, "--help", tree, "")[1].decode()
    commands = re.findall(r"^  (\w+(?: \w+)?)  ", overview, re.MULTILINE)
    faults = [f"no case runs {command}" for command in commands
              if not any(line.startswith(command) for line in cases.values())]
    faults += lost_names(Path(tree, "include"))
    # A correction must show against the release just before it; an older one may lack its case.
    unseen = set(next((rows for since, rows in CORRECTED.items() if is_later(since, version)), []))
    with tempfile.TemporaryDirectory() as folder:
        for name, line in cases.items():
            ending = Path(name).suffix
            old = run(released, line, tree, folder, ending)
            store(Path(folder, name), old[1])
            if ending and not old[1]:
                faults.append(f"{name}: the release gives nothing to compare")
            for tool in tools:
                for difference in differences(name, old, run(tool, line, tree, folder, ending)):
                    known = {row for row in corrected
                             if re.fullmatch(row[0], name) and re.search(row[1], difference)}
                    unseen -= known
                    faults += [] if known else [f"{Path(tool).name}, {name}: {difference}"]
    faults += [f"{name} is listed as corrected, but does not differ" for name, _, _ in unseen]
    print("\n".join(f"Against {version}: {fault}" for fault in faults)
          or f"{len(cases)} cases of {len(commands)} commands are as in release {version}.")
    return 1 if faults or not commands else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
