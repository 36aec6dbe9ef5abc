"""No false pass: readings that cannot be true, the caveats, the variants, and why items fail."""
import unittest

from harness import DATA
from model import nits
from sheets import CINEMA, DISPLAY, SheetTest
from test_edid import RECEIVER, cta, edid, vsvdb

FILE = ("--interfaces", "file")
TARGET = ("--standard", "display", "--peak", 500, "--black", 0.1)
GREYS = {"grey1": 450, "grey2": 520, "grey3": 592, "grey4": 668, "grey5": 769, "grey6": 923}
BANDS = {f"{mode}/{band}" for mode in ("statistics", "curve") for band in ("low", "mid", "high")}


def spoiled(sheet, changes):
    return {name: {**row, **dict(zip("Yxy", changes.get(name, ())))} for name, row in sheet.items()}


class Untrue(SheetTest):
    def test_its_items_are_missing_and_the_rest_is_judged(self):
        sheet = self.sheet(DISPLAY, *FILE)
        peaks = {"peak", "dynamic_range"}
        for changes, missing, reason in [
            ({"gamut/blue": (9, 0.15, 0.008)}, {"gamut"}, "no visible colour"),
            ({"gamut/green": (9, 265, 0.69)}, {"gamut"}, "no visible colour"),
            ({"gamut/red": (9, 0.69, 0.32)}, {"gamut"}, "no visible colour"),
            ({"white/2": (9, 0.9, 0.5)}, {"white_u", "white_v"}, "white/2 cannot be true"),
            ({"gamut/red": (9, 0.15, 0.06), "gamut/blue": (9, 0.68, 0.32)}, {"gamut"}, "order"),
            ({"gamut/green": (9, 0.69, 0.265)}, {"gamut"}, "order"),
            ({"peak/1": (10001,)}, peaks, "above the 10000"),
            ({"peak/1": (1e6,)}, peaks, "above the 10000"),
            ({"peak/2": (3001,)}, peaks, "peak/2 = 3001 and peak/1 = 1000"),
            ({"peak/1": ("<2000",)}, peaks, "only an upper bound"),
            ({"stable/5": (333,)}, {"stable_peak"} | BANDS, "over 3 times"),
            ({f"peak/{n}": (830,) for n in (1, 2, 3)}, peaks | {"stable_peak"} | BANDS,
             "stable/1 = 1000 and peak/1 = 830"),
            ({"black": (0.3127, 3.5, 0.329)}, {"black", "dynamic_range"}, "exchanged"),
            ({"contrast/white": (6001,)}, {"contrast"}, "contrast/white = 6001"),
        ]:
            with self.subTest(changes):
                report = self.check(spoiled(sheet, changes), *DISPLAY, status=1)
                self.assertEqual(self.with_verdict(report, "missing"), missing)
                self.assertEqual(self.with_verdict(report, "fail"), set())
                self.assertIn(reason, report["err"])
                self.assertTrue(any(reason in (item["note"] or "")
                                    for item in report["items"].values()))

    def test_what_is_unusual_but_possible_passes(self):
        sheet = self.sheet(DISPLAY, *FILE)
        for changes in [
            # Lasers of 638, 525 and 465 nm, then 650, 532 and 445 nm read 0.003 further out
            {"gamut/red": (9, 0.7170, 0.2830), "gamut/green": (9, 0.1142, 0.8262),
             "gamut/blue": (9, 0.1355, 0.0399)},
            {"gamut/red": (9, 0.7290, 0.2770), "gamut/green": (9, 0.1732, 0.7995),
             "gamut/blue": (9, 0.1581, 0.0108)},
            {"peak/2": (2999,)}, {f"peak/{n}": (840,) for n in (1, 2, 3)},
            {"black": ("<0.001", "---", "NaN")}, {"black": ("0.05 cd/m2", 1.4, -0.2)},
            {"black": (-0.0002,)}, {"peak/1": ("1,020",)}, {"white/1": ("n/a",)},
        ]:
            with self.subTest(changes):
                self.assertEqual(self.check(spoiled(sheet, changes), *DISPLAY, status=0)["err"], "")

    def test_values_as_people_write_them(self):
        for text, item, value in [
            ('id,Y\npeak/1,"1,020"\npeak/2,999.5\npeak/3,990\n', "peak", 1020),
            ("id;Y\npeak/1;1.020\npeak/2;999,5\npeak/3;990\n", "peak", 1020),
            ('id,X,Y,Z\nblack,"1,000","1,100",0.5\n', "black", 1100),
            ("id,X,Y,Z\nblack,0.0006,0.0004,-0.0001\n", "black", 0.0004),
            ('"Color";"X";"Y";"Z"\n"black";"1";"2";"3"\n', "black", 2),
            ("ID,name,Y\n1,black,0.25 nits\n", "black", 0.25),
            ((DATA / "cases" / "black-noise.ti3").read_text(), "black", 0.00021),
        ]:
            with self.subTest(text):
                report = self.check(self.write("own.csv", text), *DISPLAY, status=1)
                self.assertAlmostEqual(report["items"][item]["value"], value, 9)
        answers = "id,value\nsync,√\nlogo,×\nformat,正常\ndecoding,不正常\n"
        for encoding in ("utf-8", "gbk"):
            items = self.check(self.write("own.csv", answers.encode(encoding)), *DISPLAY,
                               status=1)["items"]
            self.assertEqual([items[name]["verdict"] for name in
                              ("sync", "logo", "format", "decoding")], ["pass", "fail"] * 2)

    def test_a_bound_that_settles_nothing_neither_passes_nor_fails(self):
        report = self.check(self.write("own.csv", "id,Y\nblack,<0.5\n"), *DISPLAY, status=1)
        self.assertEqual(report["items"]["black"]["verdict"], "missing")
        report = self.check(spoiled(self.sheet(CINEMA), {"sdr_black": ("<0.02",)}), *CINEMA,
                            status=1)
        self.assertEqual(self.with_verdict(report, "missing"), {"sdr_black"})

    def test_contrast_fails_if_no_value_below_its_bound_could_save_it(self):
        """700 over the mean of 0 or 4, and three blacks, against 400."""
        for others, verdict in (5, "fail"), (2, "missing"):
            blacks = "".join(f"contrast/black{n},{others}\n" for n in (2, 3, 4))
            self.write("own.csv", f"id,Y\ncontrast/white,700\ncontrast/black1,<4\n{blacks}")
            self.assertEqual(
                self.check("own.csv", *DISPLAY, status=1)["items"]["contrast"]["verdict"], verdict)

    def test_a_stable_peak_of_800_does_not_escape_the_ten_bit_rule(self):
        for stable, bits, verdict in (799, 8, "pass"), (800, 8, "missing"), (800, 10, "pass"):
            rows = [f"peak/{n},790," for n in range(1, 4)] + [f"bit_depth,,{bits}"]
            rows += [f"stable/{n},{stable}," for n in range(1, 9)]
            self.write("own.csv", "\n".join(["id,Y,value", *rows]))
            self.assertEqual(
                self.check("own.csv", *DISPLAY, status=1)["items"]["bit_depth"]["verdict"], verdict)


class Caveats(SheetTest):
    def assert_said(self, words, sheet, *options, status=0):
        report = self.check(sheet, *options, status=status)
        self.assertIn(words, report["err"])
        self.assertIn(words, report["headline"])
        text = self.vivid("check", "sheet.csv", *options, status=status).out
        self.assertIn(words, text.splitlines()[0])
        page = self.vivid("check", "sheet.csv", *options, "--format", "html", status=status).out
        self.assertIn(words, page.split("</header>")[0])

    def test_an_unstated_scope(self):
        self.assert_said("Only one interface was tested", self.sheet(), *DISPLAY)
        both = self.sheet(DISPLAY, "--interfaces", "file,hdmi")
        self.assert_said("Monitor mode was not tested", both, *DISPLAY)
        self.assertEqual(self.check(both, *DISPLAY, "--adaptation", "receiver", status=0)["err"],
                         "")
        self.check(both, *DISPLAY, "--adaptation", "both", status=1)

    def test_an_answer_that_the_edid_contradicts(self):
        sheet = self.sheet(DISPLAY, "--interfaces", "file,hdmi")
        self.write("tv.bin", edid(cta(vsvdb(RECEIVER, 0, 0))))
        self.assertEqual(self.check(sheet, *DISPLAY, "--edid", "tv.bin", status=0)["err"], "")
        sheet["edid"]["value"] = "no"
        self.assert_said("in conflict with the EDID", sheet, *DISPLAY, "--edid", "tv.bin")

    def test_a_record_that_lacks_its_black_or_an_input(self):
        sheet = self.sheet(DISPLAY[:4], "--record", *FILE)
        sheet["setup/black"]["value"] = ""
        self.assert_said("0 was assumed", sheet)
        sheet = self.sheet(DISPLAY, "--record", *FILE, "--adaptation", "receiver")
        self.assert_said("HDMI was not tested", sheet)
        sheet = self.sheet(DISPLAY, "--record", "--interfaces", "file,hdmi")
        sheet["setup/interfaces"]["value"] = "file"
        self.assert_said("does not name", sheet, status=1)

    def test_words_for_no_deviation(self):
        sheet = self.sheet(DISPLAY, "--record", *FILE)
        for word in "None.", "/", "无偏离":
            sheet["about/deviations"]["value"] = word
            self.assertEqual(self.check(sheet, status=0)["err"], "")

    def test_another_mastering_peak_or_display(self):
        options = (*DISPLAY, "--mastering", 1000)
        self.assert_said("fixes the mastering peak", self.sheet(options, *FILE), *options)
        self.assert_said("planned for another display", self.sheet(DISPLAY, *FILE), *DISPLAY[:4],
                         status=1)

    def test_the_instruction_names_only_an_input_that_there_is(self):
        for inputs, name, said, unsaid in [("file,hdmi", "verify/auto_adaptation", "HDMI",
                                            "stream"),
                                           ("file,stream", "auto_adaptation", "stream", "HDMI"),
                                           ("hdmi", "auto_adaptation", "HDMI", "stream")]:
            text = self.sheet(DISPLAY, "--interfaces", inputs)[name]["instruction"]
            self.assertTrue(said in text and unsaid not in text, text)


class Cinema(SheetTest):
    def test_wrong_colours_and_ambient_light_are_advisory(self):
        sheet = self.sheet(CINEMA)
        sheet["format_3d"]["value"] = "n/a"
        report = self.check(spoiled(sheet, {"cyan-1": (1, 0.2, 0.7), "red-1": (1,),
                                            "ambient": (0.0006,), "white-2": ("", "", "")}),
                            *CINEMA, status=0)
        failed = {"patch/cyan-1", "patch_luminance/cyan-1", "patch_luminance/red-1", "ambient"}
        self.assertEqual(self.with_verdict(report, "fail"), failed)
        self.assertTrue(all(name in report["headline"] for name in failed))
        self.assertEqual(self.with_verdict(report, "missing"),
                         {"patch/white-2", "patch_luminance/white-2"})
        self.assertEqual(report["items"]["format_3d"]["verdict"], "n/a")

    def test_a_flag_with_another_property_gets_a_note(self):
        text = self.vivid("dci", "check", DATA / "cases" / "cpl-rec2020-volume.xml",
                          status=None).out
        self.assertRegex(text, r"(?s)pass +playlist_flag.*Color Volume = Rec 2020")

    def test_text_in_displayid_padding_is_a_warning(self):
        result = self.vivid("edid", DATA / "cases" / "edid-displayid-filler.bin", "--format", "csv",
                            status=None)
        self.assertIn("padding", result.err)
        self.assertEqual({result.by("item")[name]["verdict"]
                          for name in ("edid/structure", "edid/block")}, {"pass"})


class Variants(SheetTest):
    def test_an_item_is_disputed_just_where_the_other_variant_changes_it(self):
        sheet = self.sheet(TARGET, *FILE)
        code = self.check(sheet, *TARGET, status=0)
        text = self.check(sheet, *TARGET, "--variant", "text", status=1)
        changed = self.with_verdict(text, "fail")
        for report in (code, text):
            self.assertEqual({name for name, item in report["items"].items() if item["disputed"]},
                             changed)
            self.assertIn(f"{len(changed)} disputed", report["headline"])
        self.assertEqual(text["facts"]["fit/variant"], "code")
        rows = self.vivid("check", "sheet.csv", *TARGET, "--format", "csv").rows
        self.assertEqual({row["item"] for row in rows if row["disputed"] == "yes"}, changed)
        self.assertEqual(self.check(self.sheet(), *DISPLAY, status=0)["disputed_count"], 0)


class Explanations(SheetTest):
    def test_the_fit_finds_the_true_configuration(self):
        for standard, peak, black, variant in [("display", 640, 0.013, "code"),
                                               ("projector", 2300, 0.3, "code"),
                                               ("mobile", 1500, 0.1, "text"),
                                               ("display", 500, 0.1, "text")]:
            claimed = TARGET if peak == 500 else ("--standard", standard, "--peak", 1000)
            true = (*claimed[:3], peak, "--black", black, "--variant", variant)
            with self.subTest(true):
                facts = self.check(self.sheet(claimed, shown_as=true), *claimed, status=1)["facts"]
                self.assertAlmostEqual(facts["fit/peak_nits"] / peak, 1, delta=0.01)
                self.assertAlmostEqual(facts["fit/black_nits"] / black, 1, delta=0.05)
                self.assertEqual((facts["fit/variant"], facts["fit/cause"]),
                                 (variant, "configuration"))

    def test_a_display_that_ignores_the_metadata(self):
        for cause, curve in [("clips", lambda light: min(light, 1000)),
                             ("ignores_metadata", lambda light: light / (1 + light / 1000))]:
            sheet = self.sheet()
            for name, row in sheet.items():
                if name[-5:] in GREYS:
                    row["Y"] = curve(nits(GREYS[name[-5:]] / 1023))
            self.assertEqual(self.check(sheet, *DISPLAY, status=1)["facts"]["fit/cause"], cause)

    def test_a_pass_has_no_fit(self):
        self.assertNotIn("fit/cause", self.check(self.sheet(), *DISPLAY, status=0)["facts"])


if __name__ == "__main__":
    unittest.main()
