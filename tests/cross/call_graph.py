"""The deepest stack, from the files that GCC writes with -fcallgraph-info=su."""
import re
import subprocess
from collections import defaultdict


def bare(title):
    """GCC puts the file before the name of a static function."""
    return title.rpartition(":")[2]


def addresses_taken(graph_file):
    relocations = subprocess.check_output(
        ["arm-none-eabi-objdump", "-r", graph_file.with_suffix(".o")], text=True)
    return set(re.findall(r"R_ARM_(?:ABS32|THM_MOVW_ABS_NC) +(\S+)", relocations))


def frames_in(graph_file):
    """Each function's bytes, or None if they vary."""
    nodes = re.findall(r'title: "(.*?)".*n(\d+) bytes \((.*?)\)', graph_file.read_text())
    return {title: int(size) if kind == "static" else None for title, size, kind in nodes}


class CallGraph:
    """A call through a pointer may reach any linked function whose address is taken in the same
    topic of lib/. The core passes no function further, and these steps take no listener."""

    def __init__(self, files, linked):
        """`linked` has the names of the functions that the linker keeps."""
        self.frames, self.calls = {}, defaultdict(set)
        for file in files:
            frames, text = frames_in(file), file.read_text()
            self.frames.update(frames)
            pointer = "*" + file.name.split("_")[1]  # meson names it PART_TOPIC_FILE
            self.frames[pointer] = 0
            titles = {bare(title): title for title in frames}
            self.calls[pointer] |= {titles.get(name, name) for name in addresses_taken(file)
                                    if name in linked}
            for caller, callee in re.findall(r'sourcename: "(.*?)" targetname: "(.*?)"', text):
                self.calls[caller].add(pointer if callee == "__indirect_call" else callee)

    def deepest(self, title, outside=0, callers=()):
        """The bytes and the path. A function outside the graph counts as `outside` bytes."""
        if title not in self.frames:
            return outside, []
        if title in callers or self.frames[title] is None:
            raise SystemExit(f"FAILED: the stack of {title} has no bound")
        below, path = max((self.deepest(callee, outside, (*callers, title))
                           for callee in self.calls[title]), default=(0, []))
        return self.frames[title] + below, ([] if title[0] == "*" else [bare(title)]) + path
