"""curve --integer and lut --integer, and the integer solver's source."""
import json
import re
import sys
import unittest
from pathlib import Path

from harness import ToolTest

FIXED = Path(__file__).resolve().parents[2] / "lib" / "core" / "fixed"
SCENE = "--scene", 5, "--peak", 1000, "--black", 0.05


class IntegerTest(ToolTest):
    def assert_alike(self, ours, theirs):
        """The same shape and words, and nearly the same numbers."""
        if isinstance(theirs, dict):
            self.assert_alike(list(map(list, ours.items())), list(map(list, theirs.items())))
        elif isinstance(theirs, list):
            self.assertEqual(len(ours), len(theirs))
            for pair in zip(ours, theirs):
                self.assert_alike(*pair)
        elif isinstance(theirs, str):
            self.assertEqual(ours, theirs)
        else:
            self.assertAlmostEqual(ours, theirs, delta=1e-6 * max(1, theirs))

    def test_the_curve_has_the_references_form_and_its_own_digits(self):
        for words in (SCENE, ("--scene", 2, "--sdr"),
                      ("--scene", 5, "--peak", 500, "--black", 0.1, "--variant", "text")):
            ours, theirs = (json.loads(self.vivid("curve", *words, "--format", "json", *more).out)
                            for more in (["--integer"], []))
            self.assert_alike(ours, theirs)
            self.assertEqual(ours["display"], theirs["display"])
            self.assertNotEqual(ours["points"], theirs["points"])

    def test_every_form_is_written_and_headings_name_the_solver(self):
        self.assertIn("<svg", self.vivid("curve", *SCENE, "--integer", "--format", "svg").out)
        self.assertIn("integer solver", self.vivid("curve", *SCENE, "--integer").out)
        for form in "text", "c", "cube":
            words = "lut", *SCENE, "--table", "tone", "--format", form
            self.assertIn("integer solver", self.vivid(*words, "--integer").out)
            self.assertNotIn("integer solver", self.vivid(*words).out)

    def test_tables_are_the_references(self):
        for table in "tone", "gain", "saturation":
            for more in ["--bits", 10], ["--positions", "0,64,4095", "--position-scale", 4095]:
                words = "lut", *SCENE, "--table", table, "--format", "csv", *more
                self.assert_alike(*([{key: float(cell) for key, cell in row.items()}
                                     for row in self.vivid(*words, *solver).rows]
                                    for solver in (["--integer"], [])))

    def test_doubt_is_told(self):
        words = "--scene", 2, "--peak", 1e-6, "--format", "csv"
        for command in "curve", "lut":
            self.assertIn("imprecise", self.vivid(command, *words, "--integer").err)
            self.assertNotIn("imprecise", self.vivid(command, *words).err)

    def test_what_it_cannot_do_is_refused(self):
        self.refuses("--integer.*3D", "lut", *SCENE, "--integer", "-o", "table.cube")
        self.refuses("too coarse", "curve", "--scene", 1, "--peak", 1e-12, "--integer")
        self.assertEqual(self.files(), [])

    def test_the_constants_are_the_scripts(self):
        self.assertEqual(self.run_program(sys.executable, FIXED / "make_constants.py").out,
                         (FIXED / "constants.h").read_text())

    def test_it_has_a_function_for_each_of_the_references(self):
        def functions(path):
            names = re.findall(r"^\w[\w *]*?(\w+)\(", path.read_text(), re.MULTILINE)
            return {re.sub(r"^vivid_(fixed_)?(curve_)?|^fixed_|log2_", "", name) for name in names}

        for name in "solve.c base_curve.c bridge.c dark.c bright.c curve.c fall.c".split():
            ours = functions(FIXED / name) | functions(FIXED / "arithmetic.c")
            self.assertEqual(functions(FIXED.parent / "tonemap" / name) - ours, set(), name)


if __name__ == "__main__":
    unittest.main()
