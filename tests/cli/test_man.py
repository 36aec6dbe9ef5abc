"""The man page says what --help says."""
import re
import sys
import unittest

from harness import ROOT, TOOL, ToolTest, program

sys.path.insert(0, str(ROOT / "doc"))
import update_man  # noqa: E402


def squeezed(text):
    return re.sub(r"\s+", "", text)


class ManTest(ToolTest):
    def test_is_in_step_with_help(self):
        self.assertTrue(update_man.PAGE.read_text() == update_man.updated_page(TOOL),
                        f"run: python3 doc/update_man.py {TOOL}")

    def test_has_every_command(self):
        names = [path.stem for path in (ROOT / "examples" / "vivid" / "commands").glob("*.c")]
        self.assertCountEqual(re.findall(r"^\.SS (.*)", update_man.PAGE.read_text(), re.MULTILINE),
                              [name.replace("_", " ") for name in names])

    def test_renders_every_line_of_help(self):
        result = self.run_program(program("groff"), "-man", "-Tascii", "-ww", "-P-cbou", "-rHY=0",
                                  update_man.PAGE)
        self.assertEqual(result.err, "")
        page = squeezed(result.out)
        for command in update_man.commands_of(TOOL):
            for line in self.vivid(*command.split(), "--help").out.splitlines():
                if line != "Options:" and "-h, --help" not in line:
                    self.assertTrue(squeezed(line.removeprefix("Usage:")) in page, line)


if __name__ == "__main__":
    unittest.main()
