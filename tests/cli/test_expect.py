"""vivid expect, curve and pixel, and what all commands share."""
import json
import re
import unittest

from harness import DATA, SCENES, ToolTest, sample

DISPLAY = ["--peak", 1000, "--black", 0.05]
WORKED_GREYS = [49.2127, 85.2867, 137.8171, 212.7398, 368.2059, 736.9986]
DIRECT = "260004000501000400400800a9cab3331cc00052880000"  # Annex A.3


class ExpectTest(ToolTest):
    def assert_worked_example(self, rows, prefix):
        for i, nits in enumerate(WORKED_GREYS, 1):
            self.assertAlmostEqual(float(rows[f"{prefix}grey{i}"]["Y"]), nits, 4)
        self.assertAlmostEqual(float(rows[prefix + "sky"]["u"]), 0.151056, 6)

    def test_a_standards_table(self):
        result = self.vivid("expect", "--standard", "3-1", *DISPLAY, "--format", "csv")
        self.assertTrue(result.out.startswith("id,r,g,b,Y,x,y,u,v,"))
        self.assertEqual(len(result.rows), 51)
        self.assert_worked_example(result.by("id"), "scene5/")

    def test_any_metadata_in_place_of_the_scenes(self):
        spaced = " ".join(re.findall("..", SCENES[4].upper()))
        for message in (SCENES[4], SCENES[4][10:], spaced, "0x" + SCENES[4] + "0000"):
            result = self.vivid("expect", "--hex", message, *DISPLAY, "--format=csv")
            self.assert_worked_example(result.by("id"), "")

    def test_the_addendums_table(self):
        result = self.vivid("expect", "--standard", "dci", "--format", "csv")
        self.assertTrue(result.out.startswith("id,cv_x,cv_y,cv_z,X,Y,Z,x,y\n"))
        self.assertAlmostEqual(float(result.by("id")["white-1"]["Y"]), 299.636, 3)

    def test_both_variants_are_given_whichever_is_chosen(self):
        words = "expect --standard display --peak 500 --black 0.1 --format csv --variant".split()
        code, text = (self.vivid(*words, variant).rows for variant in ("code", "text"))
        for by_code, by_text in zip(code, text):
            for row in (by_code, by_text):
                self.assertEqual((row["Y_code"], row["Y_text"]), (by_code["Y"], by_text["Y"]))
        # Another implementation's largest difference on this display
        ratios = [float(row["Y_text"]) / float(row["Y_code"]) for row in code
                  if "grey" in row["id"]]
        self.assertAlmostEqual(max(abs(ratio - 1) for ratio in ratios), 0.41, 2)

    def test_text_states_the_black_and_explains_its_marks(self):
        self.assertIn("black 0 cd/m2", self.vivid("expect", "--standard=3-7", "--peak=900").out)
        text = self.vivid("expect", "--standard", "display", "--peak", 500, "--black", 0.1).out
        self.assertRegex(text, r"scene4/grey1 .* disputed +\d")
        self.assertRegex(text, r"\ndisputed: ")
        self.assertNotRegex(text, r"scene3/grey1 .*disputed")
        self.assertNotIn("disputed", self.vivid("expect", "--standard=3-2", "--peak", 800).out)
        self.assertIn("not_direct:", self.vivid("expect", "--scene", "direct", "--peak", 200).out)
        self.assertNotIn("not_direct", self.vivid("expect", "--scene", "direct", *DISPLAY).out)

    def test_a_direct_curve_that_compresses_is_marked_however_it_is_given(self):
        for source in (["--scene", "direct"], ["--hex", DIRECT]):
            for command in (["expect"], ["pixel", 9, 9, 9], ["curve"], ["lut"]):
                for peak, marked in ((200, True), (1000, False)):
                    result = self.vivid(*command, *source, "--peak", peak)
                    self.assertEqual("not_direct" in result.out + result.err, marked, command)

    def test_an_hlg_stream_leaves_no_doubt_about_what_the_codes_are(self):
        stream = ["--metadata", sample("video/camera-hlg-fragmented.mp4"), *DISPLAY, "--format=csv"]
        table = self.vivid("expect", *stream)
        self.assertIn("the test signals are PQ", table.err)
        pq, = self.vivid("pixel", *stream, "--transfer", "pq", 450, 450, 450).rows
        hlg, = self.vivid("pixel", *stream, 450, 450, 450).rows
        self.assertEqual(pq["Y"], table.by("id")["grey1"]["Y"])
        self.assertEqual(["hlg_input" in row["notes"] for row in (pq, hlg)], [False, True])

    def test_json_keeps_every_key_of_version_1(self):
        calls = {"expected-v1.json": ["expect"], "curve-v1.json": ["curve", "--points", 3]}
        for name, words in calls.items():
            now = json.loads(self.vivid(*words, "--scene", 5, *DISPLAY, "--format", "json").out)
            self.assert_holds(now, json.loads((DATA / "formats" / name).read_text()))

    def assert_holds(self, now, released):
        if isinstance(released, (dict, list)):
            for key in released if isinstance(released, dict) else range(len(released)):
                self.assert_holds(now[key], released[key])
        else:
            self.assertAlmostEqual(now, released)

    def test_curve_columns(self):
        result = self.vivid("curve", "--scene", 5, *DISPLAY, "--points", 1024, "--format", "csv")
        self.assertEqual(list(result.rows[0]),
                         ["input_pq", "output_pq", "saturation", "input_nits", "output_nits"])
        self.assertAlmostEqual(float(result.rows[622]["output_pq"]), 0.559058, 6)
        self.assertAlmostEqual(float(result.rows[622]["saturation"]), 0.975386, 6)
        self.assertGreater(float(result.rows[1023]["output_nits"]), 1000)
        self.assertIn("(0.697192, 0.609788)", self.vivid("curve", "--scene", 5, *DISPLAY).out)

    def test_black_is_given_d65(self):
        row, = self.vivid("pixel", "--scene", 1, "--sdr", 0, 0, 0, "--format", "csv").rows
        self.assertEqual((row["Y"], row["x"], row["y"]), ("0", "0.3127", "0.329"))


class UsageTest(ToolTest):
    def test_wrong_usage_names_its_cause(self):
        for cause, line in [
            ("unknown command", "expected"),
            ("--standard is required", "expect --peak 1"),
            ("--peak is required", "expect --standard display"),
            ("--peak does not apply to dci", "expect --standard dci --peak 300"),
            ("no commas", "curve --scene 1 --peak 1000 --black 0,05"),
            ("no commas", "curve --scene 1 --peak 1,000"),
            ("must be a number", "curve --scene 1 --peak 0x10"),
            ("--standard must be", f"curve --sdr --standard 3-3 --hex {SCENES[0]}"),
            ("no tone mapping", f"curve --sdr --standard dci --hex {SCENES[0]}"),
            ("no tone mapping", "pixel --sdr --standard dci --scene 1 0 0 0"),
            ("must be a number", "curve --scene 1 --peak nan"),
            ("below the peak", "curve --scene 1 --peak 100 --black 100"),
            ("peak of 100", "curve --scene 1 --sdr --peak 300"),
            ("given twice", "curve --scene 1 --peak 1 --peak 2"),
            ("needs a value", "curve --peak --scene 1"),
            ("takes no value", "curve --sdr=1"),
            ("unknown option --peek", "curve --peek 1"),
            ("only one of", "curve --scene 1 --hex 01 --sdr"),
            ("without --metadata", "curve --scene 1 --frame 1 --sdr"),
            ("metadata is required", "curve --sdr"),
            ("--scene must be", "curve --scene 7 --sdr"),
            ("--points must be", "curve --scene 1 --sdr --points 1"),
            ("--format must be", "expect --scene 1 --sdr --format html"),
            ("G must be .* 1023", "pixel --scene 1 --sdr 0 -1 0"),
            ("needs R G B", "pixel --scene 1 --sdr 0"),
            ("unexpected argument", "curve x"),
            ("character 3", "curve --sdr --hex 26g0"),
            ("truncated", "curve --sdr --hex 2600040005010007"),
            ("unsupported", "curve --sdr --hex 2600040006010007"),
            ("not an HDR Vivid", "curve --sdr --hex b5003c0001"),
        ]:
            with self.subTest(line):
                self.assertEqual(self.refuses(cause, *line.split()).out, "")

    def test_every_commands_help_has_an_example(self):
        names = self.commands()
        self.assertIn("expect", names)
        for name in names:
            text = self.vivid(*name.split(), "--help").out
            self.assertRegex(text, rf"(?s)Example:\n.*vivid {name}")
            self.assertEqual(self.vivid("help", *name.split()).out, text)

    def test_help_groups_the_commands_by_job(self):
        text = self.vivid("--help").out
        self.assertRegex(text, r"(?s)Expected values:\n  expect .*Video:\n  info .*"
                               r"Testing a display:\n.*  check .*Cinema:\n  dci .*"
                               r"Example:\n  vivid expect ")

    def test_an_output_is_named_by_its_ending_and_survives_a_failure(self):
        self.vivid("curve", "--scene", 1, "--sdr", "-o", "curve.csv")
        before = (self.folder / "curve.csv").read_text()
        self.assertTrue(before.startswith("input_pq,"))
        self.refuses("--scene", "curve", "--scene", 0, "--sdr", "-o", "curve.csv")
        self.refuses("cannot write", "curve", "--scene", 1, "--sdr", "-o", "absent/curve.csv")
        self.assertEqual((self.folder / "curve.csv").read_text(), before)
        self.assertEqual(self.files(), ["curve.csv"])


if __name__ == "__main__":
    unittest.main()
