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
        self.assertCountEqual([name for header in ("vivid.h", "core.h")
                               for _, name in includes_of(INCLUDE / "vivid" / header)],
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
    def test_the_core_and_the_headers_need_little_of_libc(self):
        folders = [INCLUDE, ROOT / "lib" / "core"]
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
