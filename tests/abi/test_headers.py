"""The public headers, and who includes what."""
import re
import shutil
import tempfile
import unittest
from pathlib import Path

from project import (CC, CXX, INCLUDE, ROOT, declared_functions, header_text, headers, output_of,
                     without_comments)

STRICT = ["-pedantic-errors", "-Wall", "-Wextra", "-Wundef", "-Werror", "-fsyntax-only",
          "-I", INCLUDE]
CORE_HEADERS = {"float.h", "limits.h", "stdarg.h", "stdbool.h", "stddef.h", "stdint.h",
                "math.h", "string.h"}

needs_cxx = unittest.skipUnless(shutil.which(CXX[0]), "there is no C++ compiler")


def includes_of(path):
    """The opening quote or bracket of each #include, and its name."""
    return re.findall(r'^\s*#\s*include\s*([<"])(.+?)[>"]', path.read_text(encoding="utf-8"),
                      re.MULTILINE)


def sources_in(folder):
    paths = sorted(folder.rglob("*.[ch]"))
    assert paths, folder
    return paths


def parts():
    """The folders of each part of lib/, from the map of the code."""
    table = (ROOT / "doc" / "code.md").read_text(encoding="utf-8")
    return {part: re.findall(r"\w+", folders)
            for part, folders in re.findall(r"^\| (\w+) \| (`.*?`) \|", table, re.MULTILINE)}


def folder_order():
    return [folder for folders in parts().values() for folder in folders]


def usable_by(folder):
    """Itself and those above it; but Testing uses nothing of Video."""
    order, apart = folder_order(), parts()["Video"] if folder in parts()["Testing"] else []
    return [other for other in order[:order.index(folder) + 1] if other not in apart]


class HeaderTest(unittest.TestCase):
    def compile_each(self, *compiler):
        with tempfile.TemporaryDirectory() as folder:
            for header in headers():
                (Path(folder) / header.stem).write_text(f"#include <vivid/{header.name}>\n" * 2)
            self.assertEqual(output_of(*compiler, *STRICT, *Path(folder).iterdir()), "")

    def test_each_compiles_alone_as_c99(self):
        self.compile_each(*CC, "-xc", "-std=c99", "-Wstrict-prototypes")

    @needs_cxx
    def test_each_compiles_alone_as_cxx(self):
        self.compile_each(*CXX, "-xc++", "-std=c++11")

    @needs_cxx
    def test_functions_have_c_linkage(self):
        # Declaring a C++ function again with C linkage is an error.
        again = "".join(f'extern "C" {{ decltype({name}) {name}; }}\n'
                        for name in declared_functions())
        self.assertEqual(output_of(*CXX, "-xc++", "-std=c++11", *STRICT, "-",
                                   stdin="#include <vivid/vivid.h>\n" + again), "")

    def test_vivid_h_includes_every_header(self):
        self.assertCountEqual([name for _, name in includes_of(INCLUDE / "vivid" / "vivid.h")],
                              [f"vivid/{h.name}" for h in headers() if h.name != "vivid.h"])

    def test_structs_have_no_member_whose_layout_varies(self):
        text = without_comments(header_text())
        structs = re.findall(r"typedef struct (\w+) \{(.*?)\}", text, re.DOTALL)
        self.assertIn("vivid_display", dict(structs))
        for name, members in structs:
            self.assertNotRegex(members, r"\b(enum|bool|int|unsigned|short|long)\b|:", name)
        self.assertNotRegex(text, r"typedef enum|enum \w")

    def test_every_sized_struct_is_passed_at_other_sizes(self):
        test = (ROOT / "tests" / "abi" / "test_sized.c").read_text()
        self.assertCountEqual(re.findall(r"(?<!define )KIND\((\w+),", test),
                              re.findall(r"vivid_(\w+) \{\s*uint32_t size;", header_text()))


class IncludeTest(unittest.TestCase):
    def test_the_map_names_every_folder(self):
        self.assertCountEqual(folder_order(),
                              [path.name for path in (ROOT / "lib").iterdir() if path.is_dir()])

    def test_a_folder_includes_only_those_above_it(self):
        faults = [f"{path}: {name}" for folder in folder_order()
                  for path in sources_in(ROOT / "lib" / folder) for quote, name in includes_of(path)
                  if (quote == '"' or (ROOT / "lib" / name).exists())
                  and (name.split("/")[0] not in usable_by(folder) or ".." in name)]
        self.assertEqual(faults, [])

    def test_no_folder_is_crowded(self):
        sources = {name: sources_in(ROOT / "lib" / name) for name in folder_order()}
        lines = {name: sum(path.read_bytes().count(b"\n") for path in paths)
                 for name, paths in sources.items()}
        for name, paths in sources.items():
            self.assertLessEqual(sum(path.suffix == ".c" for path in paths), 26, name)
            self.assertLessEqual(lines[name], sum(lines.values()) / 6, name)

    def test_the_core_and_the_headers_need_little_of_libc(self):
        folders = [INCLUDE] + [ROOT / "lib" / name for name in parts()["Core"]]
        faults = [f"{path}: {name}" for folder in folders for path in sources_in(folder)
                  for quote, name in includes_of(path)
                  if quote == "<" and not name.startswith("vivid/") and name not in CORE_HEADERS]
        self.assertEqual(faults, [])

    def test_examples_use_public_headers_only(self):
        private = {path.relative_to(ROOT / "lib").as_posix() for path in sources_in(ROOT / "lib")}
        public = declared_functions()
        internal = {name for path in sources_in(ROOT / "lib") for name in
                    re.findall(r"\b(vivid_\w+)\((?!\*)", path.read_text(encoding="utf-8"))} - public
        for path in sources_in(ROOT / "examples"):
            for _, name in includes_of(path):
                self.assertFalse(name in private or "lib/" in name, f"{path}: {name}")
            words = set(re.findall(r"\w+", path.read_text(encoding="utf-8")))
            self.assertEqual(words & internal, set(), path)


if __name__ == "__main__":
    unittest.main()
