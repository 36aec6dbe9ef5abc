"""The README and doc/ against what they describe."""
import re
import unittest

from harness import BUILD, ROOT, ToolTest
from model import Model

PAGES = {path: path.read_text(encoding="utf-8")
         for path in [ROOT / "README.md", *sorted((ROOT / "doc").glob("*.md"))]}
HEADERS = "".join(path.read_text() for path in (ROOT / "include" / "vivid").glob("*.h"))


def anchors(text):
    return {re.sub(r"[^\w -]", "", title).strip().lower().replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", text, re.MULTILINE)}


class Docs(ToolTest):
    def test_the_readme_shows_a_program_that_is_built_and_right(self):
        self.assertIn((ROOT / "examples" / "first.c").read_text(), PAGES[ROOT / "README.md"])
        printed = self.run_program(BUILD / "examples" / "first").out
        scene_2 = {"code": 1, "avg": 2309, "var": 3583, "top": 4094, "sets": [], "gains": [38, 25]}
        _, (_, luminance, _) = Model(scene_2, 1000, 0.05, 4000, False).light([923 / 1023] * 3)
        self.assertEqual(printed, f"The display must show {luminance:.1f} cd/m2\n")

    def test_links_lead_somewhere_and_the_readme_reaches_every_page(self):
        for page, text in PAGES.items():
            for name, anchor in re.findall(r"\]\(([^):#]*)#?([^):]*)\)", text):
                target = (page.parent / name).resolve() if name else page
                self.assertTrue(target.exists(), f"{page.name}: {name}")
                if anchor:
                    self.assertIn(anchor, anchors(PAGES[target]), page.name)
            if page.parent.name == "doc":
                self.assertIn(f"(doc/{page.name})", PAGES[ROOT / "README.md"])

    def test_named_functions_and_options_exist(self):
        commands = self.commands()
        helps = {name: self.vivid(*name.split(), "--help").out for name in commands}
        for page, text in PAGES.items():
            for name in re.findall(r"\b(vivid_\w+)\(", text):
                self.assertTrue(name.startswith("vivid_x_") or f"{name}(" in HEADERS, name)
            for name, words in re.findall(rf"\bvivid ({'|'.join(commands)}) ([^|`#\n]*)", text):
                for option in re.findall(r"--[a-z-]+", words):
                    self.assertIn(option, helps[name], f"{page.name}: vivid {name}")


if __name__ == "__main__":
    unittest.main()
