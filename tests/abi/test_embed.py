"""The pair of files that examples/embed.sh writes, used in an empty folder."""
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from project import CXX, ROOT, functions_in, output_of, preprocessed, public_definitions, symbols

sys.path.append(str(ROOT / "tests" / "cli"))
from model import Model  # noqa: E402

SCRIPT = ROOT / "examples" / "embed.sh"
PAIR = ["vivid_core.c", "vivid_core.h"]
COMPILERS = [name for name in ("gcc", "clang") if shutil.which(name)]
STRICT = "-std=c99 -pedantic -Wall -Wextra -Wconversion -Wshadow -Werror".split()
POSIX_TOOLS = "awk cat dirname grep mkdir mv rm sed".split()

TABLE = r"""#include "vivid_core.h"
#include <stdio.h>
int main(void) {
    vivid_display d; vivid_expected rows[64]; size_t count = 0;
    vivid_display_init(&d, sizeof d, 1000, 0.05);
    vivid_expect_standard(VIVID_STANDARD_DISPLAY, &d, rows, 64, &count);
    for (size_t i = 0; i < count; i++)
        printf("%s %.4f\n", rows[i].id, rows[i].light.xyz.Y);
    return 0;
}
"""

# Scene 1 in an HEVC access unit, behind a delimiter and a stray 01, and a standard found by name
FINDER = r"""#include "vivid_core.h"
int main(void) {
    const uint8_t unit[] = {0, 0, 1, 0x46, 1, 0x50, 0, 0, 1, 0x4e, 1, 4, 15, 0x26, 0, 4, 0, 5, 1, 0,
                            7, 0x65, 0xfd, 0x7f, 0xfe, 0x51, 0x30, 0xc8, 0x80};
    uint8_t message[64]; size_t size; uint32_t standard, scene;
    vivid_carriage carriage; vivid_metadata metadata;
    vivid_carriage_init(&carriage, sizeof carriage, VIVID_CODEC_HEVC, VIVID_FRAMING_START_CODES);
    return vivid_carriage_find(&carriage, unit, sizeof unit, NULL, message, 64, &size) ||
           vivid_metadata_parse(message, size, &metadata) ||
           vivid_scene_identify(&metadata, &standard, &scene) || scene != 1 ||
           vivid_standard_find("MOBILE", &standard) || standard != VIVID_STANDARD_MOBILE;
}
"""


class EmbedTest(unittest.TestCase):
    def setUp(self):
        self.assertTrue(COMPILERS)
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.folder = self.scratch / "my project" / "vendor"
        output_of(SCRIPT, self.folder)
        self.source, self.header = (self.folder / name for name in PAIR)

    def printed(self, compiler, text, *more):
        (self.folder / "main.c").write_text(text)
        output_of(compiler, *STRICT, self.folder / "main.c", *more, "-o", self.folder / "main")
        return output_of(self.folder / "main")

    def test_ten_lines_print_the_table_of_part_3_1(self):
        scene_2 = {"code": 1, "avg": 2309, "var": 3583, "top": 4094, "sets": [], "gains": [38, 25]}
        _, (_, luminance, _) = Model(scene_2, 1000, 0.05, 4000, False).light([769 / 1023] * 3)
        for compiler in COMPILERS:
            rows = dict(map(str.split, self.printed(compiler, TABLE, self.source, "-lm")
                            .splitlines()))
            self.assertEqual(len(rows), 6 * 6 + 3 * 5)
            self.assertEqual(rows["scene2/grey5"], f"{luminance:.4f}")
            # The worked example of doc/algorithm.md
            self.assertEqual([rows[f"scene5/grey{n}"] for n in range(1, 7)],
                             "49.2127 85.2867 137.8171 212.7398 368.2059 736.9986".split())

    def test_it_defines_just_what_it_and_core_h_declare(self):
        for options in [], ["-DVIVID_INTEGER_ONLY"]:
            output_of(COMPILERS[0], *options, "-c", self.source, "-o", self.folder / "core.o")
            declared = functions_in(output_of(COMPILERS[0], *options, "-E", "-P", self.header))
            self.assertEqual(public_definitions(self.folder / "core.o"), declared)
            self.assertEqual(functions_in(preprocessed("core.h", *options)), declared)

    def test_integer_only_needs_no_c_library_and_no_floating_point(self):
        core = self.folder / "core.o"
        for compiler in COMPILERS:
            own_headers = output_of(compiler, "-print-file-name=include").strip()
            options = ["-std=c99", "-DVIVID_INTEGER_ONLY", "-ffreestanding", "-fno-stack-protector",
                       "-nostdinc", "-isystem", own_headers]
            text = re.sub(r'"(\\.|[^"\\\n])*"', "",
                          output_of(compiler, *options, "-E", "-P", self.source))
            self.assertEqual(re.findall(r"\b(?:float|double)\b|\d\.\d", text), [])
            for level in "-O0", "-O2":
                output_of(compiler, *STRICT, *options, level, "-c", self.source, "-o", core)
                self.assertLessEqual({name for _, name, _ in symbols("-u", core)},
                                     {"memcpy", "memset", "memcmp", "_GLOBAL_OFFSET_TABLE_"})
            self.printed(compiler, FINDER, "-DVIVID_INTEGER_ONLY", core)

    def test_fast_math_is_refused(self):
        for compiler in COMPILERS:
            with self.assertRaisesRegex(RuntimeError, "rely on NaN"):
                output_of(compiler, "-ffast-math", "-fsyntax-only", self.source)
            output_of(compiler, "-ffast-math", "-DVIVID_INTEGER_ONLY", "-fsyntax-only", self.source)

    @unittest.skipUnless(shutil.which(CXX[0]), "there is no C++ compiler")
    def test_the_header_suits_cxx_and_the_installed_headers(self):
        output_of(*CXX, "-std=c++11", "-pedantic-errors", "-Wall", "-Werror", "-fsyntax-only",
                  "-I", self.folder, "-I", ROOT / "include", "-xc++", "-",
                  stdin='#include "vivid_core.h"\n#include <vivid/vivid.h>\n')

    def test_each_file_opens_with_the_version_and_the_licence(self):
        version = re.search(r"version: '(.*?)'", (ROOT / "meson.build").read_text())[1]
        for path in self.source, self.header:
            opening = " ".join(path.read_text().split("*/")[0].replace("*", "").split())
            self.assertIn(f"libvivid {version},", opening)
            self.assertIn("SPDX-License-Identifier: BSD-2-Clause", opening)
            self.assertIn(" ".join((ROOT / "LICENSE").read_text().split()), opening)

    def test_it_needs_only_posix_tools_and_takes_a_relative_folder(self):
        tools = self.scratch / "tools"
        tools.mkdir()
        for name in POSIX_TOOLS:
            (tools / name).symlink_to(shutil.which(name))
        subprocess.run([shutil.which("sh"), SCRIPT, "again"], cwd=self.scratch, check=True,
                       env={"PATH": str(tools), "POSIXLY_CORRECT": "1"})
        self.assertEqual({path.name: path.read_bytes() for path in self.scratch.glob("again/*")},
                         {name: (self.folder / name).read_bytes() for name in PAIR})

    def test_symbolic_links_lead_where_they_do_for_other_tools(self):
        (self.scratch / "link").symlink_to(self.folder)
        (self.scratch / "examples").symlink_to(SCRIPT.parent)
        subprocess.run([self.scratch / "examples" / "embed.sh", "../beside"], check=True,
                       cwd=self.folder, env={**os.environ, "PWD": str(self.scratch / "link")})
        self.assertEqual(sorted(os.listdir(self.folder.parent / "beside")), PAIR)
        (self.folder / "embed.sh").symlink_to(SCRIPT)
        with self.assertRaisesRegex(RuntimeError, "the sources are not in"):
            output_of(self.folder / "embed.sh", self.scratch / "never")
        self.assertFalse((self.scratch / "never").exists())

    def test_a_failure_leaves_the_former_pair(self):
        copy = self.scratch / "copy"
        for name in "include", "lib/core":
            shutil.copytree(ROOT / name, copy / name)
        (copy / "examples").mkdir()
        for name in "examples/embed.sh", "LICENSE":
            shutil.copy(ROOT / name, copy / name)
        (copy / "lib" / "core" / "tonemap" / "dark.c").unlink()
        for path in self.source, self.header:
            path.write_text("former")
        with self.assertRaisesRegex(RuntimeError, "cannot read lib/core/tonemap/dark.c"):
            output_of(copy / "examples" / "embed.sh", self.folder)
        self.assertEqual({path.name: path.read_text() for path in self.folder.iterdir()},
                         dict.fromkeys(PAIR, "former"))

    def test_wrong_usage(self):
        for words in [], ["--help"], [""], ["a", "b"]:
            result = subprocess.run([SCRIPT, *words], cwd=self.scratch, capture_output=True)
            self.assertEqual((result.returncode, result.stderr[:6]), (2, b"Usage:"))


if __name__ == "__main__":
    unittest.main()
