"""The parts of lib/: what each can include and call, and the list of each topic's files."""
import json
import os
import re
import subprocess
import unittest
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

from project import CC, LIB, functions_in, preprocessed, public_definitions, symbols

BUILD, ARCHIVE = Path(os.environ["VIVID_BUILD"]), os.environ["VIVID_ARCHIVE"]
PARTS = ["core", "support", "pictures", "signals", "video", "testing"]


def may_use(part, other):
    return PARTS.index(other) <= PARTS.index(part) and (part, other) != ("testing", "video")


def calls():
    """The object files that each one uses. meson names them PART_TOPIC_FILE.c.o."""
    found = symbols("-g", ARCHIVE)
    home = {name: unit for unit, name, kind in found if kind != "U"}
    graph = defaultdict(set)
    for unit, name, kind in found:
        if kind == "U" and name in home:
            graph[unit].add(home[name])
    assert graph
    return graph


def include_options(part):
    """As the build gives them to that part's files."""
    targets = json.loads((BUILD / "meson-info" / "intro-targets.json").read_text())
    target, = (target for target in targets if target["name"] == f"vivid-{part}")
    return [word for word in target["target_sources"][0]["parameters"] if word.startswith("-I")]


class PartsTest(unittest.TestCase):
    def assert_no_cycle(self, graph):
        self.assertCountEqual(set(TopologicalSorter(graph).static_order()) & set(graph), graph)

    def test_the_compiler_finds_only_the_parts_that_may_be_used(self):
        self.assertCountEqual([path.name for path in LIB.iterdir() if path.is_dir()], PARTS)
        for part in PARTS:
            options = include_options(part)
            for other in PARTS:
                header = min((LIB / other).glob("*/*.h")).relative_to(LIB)
                result = subprocess.run([*CC, *options, "-E", "-xc", "-"], cwd=BUILD, text=True,
                                        input=f'#include "{header}"\n', capture_output=True)
                self.assertEqual(result.returncode == 0, may_use(part, other), (part, other))

    def test_no_include_goes_round_the_path(self):
        self.assertEqual([path for path in LIB.rglob("*.[ch]") if re.search(
            r"#\s*include.*\.\./", path.read_text(encoding="utf-8"))], [])

    def test_a_part_calls_only_those_that_it_may_use(self):
        """Through the public headers, which every part can include."""
        self.assertEqual([(unit, other) for unit, others in calls().items() for other in others
                          if not may_use(unit.split("_")[0], other.split("_")[0])], [])

    def test_no_topic_calls_back_into_its_caller(self):
        graph = defaultdict(set)
        for unit, others in calls().items():
            topic = unit.split("_")[1]
            graph[topic] |= {other.split("_")[1] for other in others} - {topic}
        self.assert_no_cycle(graph)

    def test_no_file_calls_back_into_its_caller(self):
        self.assert_no_cycle(calls())

    def test_each_topic_lists_all_its_files_and_the_build_has_them(self):
        files = [path.relative_to(LIB).as_posix() for path in LIB.glob("*/*/*.c")]
        listed = [name for path in LIB.glob("*/*.c")
                  for name in re.findall(r'#include "(.*)"', path.read_text())]
        self.assertCountEqual(listed, files)
        built = {unit for unit, _, _ in symbols(ARCHIVE)}
        self.assertEqual([name for name in files if name.replace("/", "_") + ".o" not in built], [])

    def test_the_core_archive_defines_just_what_core_h_declares(self):
        self.assertEqual(public_definitions(BUILD / "lib" / "libvivid-core.a"),
                         functions_in(preprocessed("core.h")))


if __name__ == "__main__":
    unittest.main()
