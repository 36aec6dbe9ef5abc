"""The four table examples."""
import unittest

from harness import BUILD, ToolTest


class ExamplesTest(ToolTest):
    def example(self, name, *words, **options):
        return self.run_program(BUILD / "examples" / f"{name}_tables", *words, **options)

    def test_signals_alone(self):
        for name in ("display", "mobile", "projector"):
            text = self.example(name).out
            self.assertRegex(text, r"grey1 +450 +450 +450 +49\.790\d")
            self.assertNotIn("scene", text)

    def test_expected_values(self):
        self.assertRegex(self.example("display", 1000, 0.05).out, r"scene5/grey6 .* 736\.9986")
        self.assertIn("disputed", self.example("mobile", 500).out)
        self.assertIn("not_direct", self.example("projector", 200, 0.4).out)

    def test_cinema(self):
        self.assertRegex(self.example("dci").out, r"(?s)white-3 +2493 +2513 +2478.*6E6F71")

    def test_they_print_what_the_tool_does(self):
        """The examples have their own printf, so that they need only the core."""
        for name, words, more in (("display", (1000, 0.05), ()), ("display", (500, 0.05), ()),
                                  ("mobile", (500, 0), ()),
                                  ("projector", (200, 0.4), ("--scene", "direct")),
                                  ("projector", (2000, 0), ("--scene", "direct"))):
            table = self.vivid("expect", "--standard", name, "--peak", words[0], "--black",
                               words[1], *more).out.split()
            self.assertEqual(self.example(name, *words).out.split()[-len(table):], table)
        table = self.vivid("expect", "--standard", "dci").out.split()
        self.assertEqual(self.example("dci").out.split()[:len(table)], table)

    def test_bad_arguments(self):
        self.assertIn("Usage", self.example("display", "bright", status=2).err)
        self.assertIn("below the peak", self.example("display", 1, 2, status=2).err)


if __name__ == "__main__":
    unittest.main()
