"""The ABI check itself: breaks and additions are planted in a copy of the public headers."""
import re
import shutil
import tempfile
import unittest
from pathlib import Path

import baseline
from project import CC, INCLUDE, ROOT, output_of

# Enough of a library to reach the structs that the cases change.
STUBS = """#include <vivid/vivid.h>
double vivid_pq_to_nits(double pq) { return 0; }
vivid_status vivid_display_validate(const vivid_display *d, const vivid_listener *l) { return 0; }
vivid_status vivid_curve_solve(const vivid_metadata *m, const vivid_display *d, vivid_curve *c)
{ return 0; }
size_t vivid_mapper_size(void) { return 0; }
struct vivid_mapper { int private_member; };
uint32_t vivid_mapper_kernel(const vivid_mapper *mapper) { return 0; }
"""

# An edit is a pattern and its replacement, made wherever it matches.
APPEND = (r"\} vivid_display;", r"double ambient_nits; \g<0>")
USE_RESERVED = (r"uint64_t reserved\[\d+\];(?=\s*\} vivid_curve;)", "double knee; \\g<0>")
SHRINK_RESERVED = (r"(?<=uint64_t reserved\[)(\d+)(?=\];\s*\} vivid_curve;)", r"\1 - 1")


def build(folder, edits):
    shutil.copytree(INCLUDE, folder / "include")
    shutil.copy(ROOT / "lib" / "vivid.map", folder)
    (folder / "stubs.c").write_text(STUBS)
    files = [*folder.glob("include/vivid/*.h"), folder / "stubs.c", folder / "vivid.map"]
    texts = {path: path.read_text() for path in files}
    for pattern, replacement in edits:
        edited = {path: re.sub(pattern, replacement, text) for path, text in texts.items()}
        assert edited != texts, f"{pattern} matches nothing"
        texts = edited
    for path, text in texts.items():
        path.write_text(text)
    output_of(*CC, "-g", "-shared", "-fPIC", "-fvisibility=hidden", "-I", folder / "include",
              f"-Wl,--version-script={folder / 'vivid.map'}", "-o", folder / "libvivid.so",
              folder / "stubs.c")
    return folder / "libvivid.so", folder / "include"


@unittest.skipUnless(shutil.which("abidiff"), "abidiff is not installed")
class BaselineTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.baseline = Path(folder.name) / "baseline"
        baseline.record(*build(Path(folder.name), []), cls.baseline)

    def breaks(self, *edits):
        with tempfile.TemporaryDirectory() as folder:
            return "\n".join(baseline.breaks(*build(Path(folder), edits), self.baseline))

    def test_additions_pass(self):
        self.assertEqual(self.breaks(
            APPEND, USE_RESERVED, SHRINK_RESERVED,
            (r"\} vivid_finding;", r"int64_t column; \g<0>"),
            (r"uint16_t reserved\[2\];(?=\s*\} vivid_spline;)", "uint16_t one, two;"),
            (r"VIVID_OUTPUT_SDR = 1", r"\g<0>, VIVID_OUTPUT_HLG = 2"),
            (r"VIVID_VERSION_MINOR \d+", "VIVID_VERSION_MINOR 99"),
            (r"int private_member;", "double other[9];"),
            (r"struct vivid_mapper \{", r"VIVID_API int vivid_new(void) { return 0; } \g<0>"),
            (r"local: \*;\n\};", r"\g<0> VIVID_1.99 { global: vivid_new; } VIVID_1.0;")), "")

    def test_new_function_under_an_old_version(self):
        new = (r"struct vivid_mapper \{", r"VIVID_API int vivid_new(void) { return 0; } \g<0>")
        node = (r"local: \*;\n\};", r"\g<0> VIVID_1.99 { global: vivid_new; } VIVID_1.0;")
        for edits, count in ([new], 1), ([new, node], 0):
            with tempfile.TemporaryDirectory() as folder:
                library, _ = build(Path(folder), edits)
                self.assertEqual(len(baseline.backdated(library, "1.0", self.baseline)), count)

    def test_removed_function(self):
        self.assertIn("vivid_mapper_size", self.breaks((r"size_t vivid_mapper_size.*\}", "")))

    def test_changed_parameter(self):
        self.assertIn("vivid_pq_to_nits", self.breaks((r"_nits\(double pq", "_nits(float pq")))

    def test_changed_symbol_version(self):
        self.assertIn("VIVID_1.0", self.breaks((r"VIVID_1\.0", "VIVID_2.0")))

    def test_inserted_member(self):
        self.assertIn("vivid_display", self.breaks((r"double peak_nits; ", r"double a; \g<0>")))

    def test_renamed_member(self):
        self.assertIn("rise", self.breaks((r"double lift;", "double rise;")))

    def test_change_beside_an_appended_member(self):
        self.assertIn("peak_nits",
                      self.breaks(APPEND, (r"double peak_nits; ", "int64_t peak_nits; ")))

    def test_swap_beside_used_reserved_space(self):
        self.assertIn("bright", self.breaks(USE_RESERVED, SHRINK_RESERVED,
                                            ("dark, bright;", "bright, dark;")))

    def test_fixed_struct_grows(self):
        self.assertIn("vivid_curve", self.breaks(USE_RESERVED))
        self.assertIn("vivid_listener", self.breaks((r"\} vivid_listener;", r"void *a; \g<0>")))

    def test_fixed_struct_shrinks(self):
        self.assertIn("vivid_curve", self.breaks(SHRINK_RESERVED))

    def test_member_appended_within_the_old_size(self):
        self.assertIn("column", self.breaks((r"\} vivid_finding;", r"int32_t column; \g<0>")))

    def test_reserved_space_raises_the_alignment(self):
        self.assertIn("alignof(vivid_spline) was 2, and is 4", self.breaks(
            (r"uint16_t reserved\[2\];(?=\s*\} vivid_spline;)", "uint32_t wide;")))

    def test_constants(self):
        text = self.breaks(("VIVID_OUTPUT_SDR = 1", "VIVID_OUTPUT_SDR = 2"),
                           (r"(?<=MASTERING_NITS )4000\.0", "1000.0"),
                           (r'"ST 2084"\n', '"PQ"\n'),
                           (r"#define VIVID_NOWHERE.*", ""))
        self.assertIn("VIVID_OUTPUT_SDR was 1, and is 2", text)
        self.assertRegex(text, r"VIVID_DEFAULT_MASTERING_NITS was 4000\.0+, and is 1000\.0")
        self.assertIn('was "ST 2084", and is "PQ"', text)
        self.assertIn("VIVID_NOWHERE was -1, and is gone", text)


class RecordTest(unittest.TestCase):
    def test_baseline_names_no_folder(self):
        for folder in baseline.BASELINE.iterdir():
            text = (folder / baseline.TYPES).read_text()
            self.assertIn("vivid_curve_solve", text)
            self.assertEqual(re.findall(r"='[^']*/[^']*'", text), [])


if __name__ == "__main__":
    unittest.main()
