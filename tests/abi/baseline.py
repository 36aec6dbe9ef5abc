"""Compares the library's ABI with each release's, or records it. check.sh is the way to run it.

Usage: baseline.py LIBRARY [--update], where LIBRARY has debug information.
"""
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from project import CC, INCLUDE, header_text, output_of, without_comments

BASELINE = Path(__file__).resolve().parent / "baseline"
TYPES, CONSTANTS = "libvivid.abi", "constants.txt"

ABIDW = ["abidw", "--exported-interfaces-only", "--drop-undefined-syms", "--no-architecture",
         "--no-corpus-path", "--no-comp-dir-path", "--no-show-locs", "--short-locs",
         "--no-elf-needed", "--no-parameter-names", "--type-id-style", "hash"]
# What abidiff calls harmless, such as a renamed member, still breaks a caller's source.
ABIDIFF = ["abidiff", "--no-default-suppression", "--no-added-syms", "--harmless"]
NOT_CONSTANT = {"VIVID_VERSION_MINOR", "VIVID_VERSION_PATCH"}

PRINTER = r"""
#include <stdio.h>
#include <vivid/vivid.h>
#define SHOW(name, x) printf(_Generic((x), char *: "%s \"%s\"\n", double: "%s %#.15g\n", \
    int: "%s %d\n", unsigned: "%s %uu\n", long: "%s %ldl\n", unsigned long: "%s %lu\n"), name, x);
"""


def public_structs(include):
    """Each struct's name, and whether its header lets it grow at the end."""
    pattern = r"(may append members\.\s*\*/\s*)?typedef struct (\w+) \{\s*(uint32_t size;)?"
    text = re.sub(r"\n \* ", " ", header_text(include))
    return {name: bool(promise or size) for promise, name, size in re.findall(pattern, text)}


def constants_of(include, scratch):
    """What abidiff cannot see: macros, enumerators, and the alignment of fixed structs."""
    text = without_comments(header_text(include))
    names = re.findall(r"^#define (VIVID_\w+) +(?!__)\S", text, re.MULTILINE)
    for body in re.findall(r"\benum\s*\w*\s*\{(.*?)\}", text, re.DOTALL):
        names += re.findall(r"(?:^|,)\s*(\w+)", body)
    shown = {name: name for name in set(names) - NOT_CONSTANT}
    shown.update({f"alignof({name})": f"_Alignof({name})"
                  for name, grows in public_structs(include).items() if not grows})
    calls = "".join(f'SHOW("{name}", {shown[name]})\n' for name in sorted(shown))
    output_of(*CC, "-std=c11", "-I", include, "-o", scratch / "constants", "-xc", "-",
              stdin=f"{PRINTER}int main(void) {{\n{calls}}}\n")
    return output_of(scratch / "constants")


class Corpus:
    """What abidw wrote. Sizes and offsets are in bits."""

    def __init__(self, path):
        self.tree = ElementTree.parse(path)
        self.types = {node.get("id"): node for node in self.tree.iter() if node.get("id")}

    @property
    def structs(self):
        return self.tree.findall(".//class-decl[data-member]")

    def size_of(self, type_id):
        node = self.types[type_id]
        return int(node.get("size-in-bits") or self.size_of(node.get("type-id")))

    def span_of(self, member):
        start = int(member.get("layout-offset-in-bits"))
        return range(start, start + self.size_of(member[0].get("type-id")))

    def remove_members(self, struct, spaces):
        for member in struct.findall("data-member"):
            span = self.span_of(member)
            if any(span[0] in space and span[-1] in space for space in spaces):
                struct.remove(member)

    def keep_public(self, names):
        """abidw's --headers-dir goes by file name, and takes lib's mapper.h for the public one."""
        for struct in self.structs:
            if struct.get("name") not in names:
                struct[:] = []
                struct.attrib.pop("size-in-bits")
                struct.set("is-declaration-only", "yes")
        waiting = self.tree.findall(".//*[@elf-symbol-id]")
        reached = set(waiting)
        while waiting:
            used = {self.types[node.get("type-id")] for node in waiting.pop().iter()
                    if node.get("type-id")}
            waiting += used - reached
            reached |= used
        ids = {inner.get("id") for node in reached for inner in node.iter()} - {None}
        for unit in self.tree.findall("abi-instr"):
            unit[:] = [node for node in unit if node in reached or node.get("id") in ids]
            if len(unit) == 0:
                self.tree.getroot().remove(unit)

    def write(self, path):
        ElementTree.indent(self.tree)
        # abidiff recognises its format by the single quotes.
        text = ElementTree.tostring(self.tree.getroot(), encoding="unicode")
        path.write_text(text.replace('"', "'") + "\n")


def record(library, include, folder):
    folder.mkdir(exist_ok=True)
    output_of(*ABIDW, "--out-file", folder / TYPES, library)
    corpus = Corpus(folder / TYPES)
    untyped = ({node.get("name") for node in corpus.tree.iter("elf-symbol")}
               - {node.get("name") for node in corpus.tree.iterfind(".//*[@elf-symbol-id]")})
    if untyped:
        raise RuntimeError(f"{library} has no debug information on {sorted(untyped)}")
    corpus.keep_public(public_structs(include))
    corpus.write(folder / TYPES)
    with tempfile.TemporaryDirectory() as scratch:
        (folder / CONSTANTS).write_text(constants_of(include, Path(scratch)))


def hide_growth(old, new, growing):
    """Takes the members in reserved or appended space out of both, so that any other change shows.

    abidiff's own suppressions would hide every change of a struct that has also grown.
    """
    sizes, spaces = {}, {}
    for struct in old.structs:
        name = struct.get("name")
        sizes[name] = int(struct.get("size-in-bits"))
        spaces[name] = [old.span_of(member) for member in struct.findall("data-member")
                        if member[0].get("name").startswith("reserved")]
        if name in growing:
            spaces[name].append(range(sizes[name], sys.maxsize))
    for corpus in old, new:
        for struct in corpus.structs:
            corpus.remove_members(struct, spaces.get(struct.get("name"), []))
    for struct in new.structs:
        name = struct.get("name")
        if name in growing and name in sizes:
            struct.set("size-in-bits", str(min(sizes[name], int(struct.get("size-in-bits")))))


def type_breaks(baseline, current, growing):
    old, new = Corpus(baseline / TYPES), Corpus(current / TYPES)
    hide_growth(old, new, growing)
    old.write(current / "old.abi")
    new.write(current / "new.abi")
    result = subprocess.run([*ABIDIFF, current / "old.abi", current / "new.abi"],
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    return [f"abidiff (status {result.returncode}):\n{result.stdout}"] if result.returncode else []


def constant_breaks(baseline, current):
    old, new = (dict(line.split(" ", 1) for line in (folder / CONSTANTS).read_text().splitlines())
                for folder in (baseline, current))
    return [f"{name} was {value}, and is {new.get(name, 'gone')}"
            for name, value in old.items() if new.get(name) != value]


def breaks(library, include, baseline):
    """Describes each way in which the library and its headers break the baseline."""
    growing = {name for name, grows in public_structs(include).items() if grows}
    with tempfile.TemporaryDirectory() as scratch:
        current = Path(scratch)
        record(library, include, current)
        return type_breaks(baseline, current, growing) + constant_breaks(baseline, current)


def backdated(library, release, baseline):
    """Functions that claim a release which lacks them. A program that calls one would load that
    release's library, and fail only at the call."""
    released = {node.get("name") for node in Corpus(baseline / TYPES).tree.iter("elf-symbol")}
    claiming = re.findall(rf"(\w+)@@VIVID_{re.escape(release)}$",
                          output_of("nm", "-D", "--defined-only", library), re.MULTILINE)
    return [f"{name} is new: name it in the newest node of lib/vivid.map"
            for name in claiming if name.startswith("vivid_") and name not in released]


def check(library):
    releases = sorted(BASELINE.iterdir())
    assert releases
    return [f"Against {folder.name}: {fault}" for folder in releases
            for fault in breaks(library, INCLUDE, folder) + backdated(library, folder.name, folder)]


def update(library):
    """Records the version that the headers state, and leaves the earlier ones alone."""
    numbers = re.findall(r"#define VIVID_VERSION_M\w+ (\d+)", header_text())
    folder = BASELINE / ".".join(numbers)
    record(library, INCLUDE, folder)
    seen = {struct.get("name") for struct in Corpus(folder / TYPES).structs}
    return [f"No function reaches {name}, so nothing guards it"
            for name in public_structs(INCLUDE) if name not in seen]


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[2:] not in ([], ["--update"]):
        sys.exit(__doc__)
    faults = update(sys.argv[1]) if sys.argv[2:] else check(sys.argv[1])
    sys.exit("\n".join(faults) or 0)
