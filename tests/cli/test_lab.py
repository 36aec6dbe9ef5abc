"""`vivid plan` and `vivid check`, as a lab's scripts use them."""
import csv
import io
import json
import unittest

from harness import DATA, ROOT, ToolTest, sample
from sheets import DISPLAY, as_csv, fill
from test_edid import RECEIVER, cta, edid, vsvdb

ITEMS = """peak stable_peak black contrast dynamic_range gamut white_u white_v statistics/low
    statistics/mid statistics/high curve/low curve/mid curve/high curve/skin curve/sky
    curve/plant""".split()


class LabTest(ToolTest):
    def filled(self, options, *interfaces):
        """The plan, filled in for a faultless device from `vivid expect`."""
        expected = self.vivid("expect", *options, "--format", "csv").by("id")
        rows = self.vivid("plan", *options[:2], *interfaces).rows
        for row in rows:
            self.assertEqual([row[key] for key in ("Y", "x", "y", "value")], [""] * 4)
        return list(fill(rows, expected).values())

    def verdicts(self, content, *options, status):
        self.write("sheet.csv", content)
        result = self.vivid("check", "sheet.csv", *options, "--format", "csv", status=status)
        self.assertTrue(result.out.startswith("item,value,limit,verdict"))
        self.assertEqual(len(result.rows), len(result.by("item")))
        return {row["item"]: row["verdict"] for row in result.rows}

    def test_a_filled_plan_passes_and_an_empty_one_passes_nothing(self):
        for options in (DISPLAY, ("--standard", "3-2", "--peak", 1000),
                        ("--standard", "projector", "--peak", 1000),
                        ("--standard", "dci", "--device", "direct-view", "--room", "theater")):
            with self.subTest(options):
                verdicts = self.verdicts(as_csv(self.filled(options)), *options, status=0)
                self.assertEqual(set(verdicts.values()) - {"n/a"}, {"pass"})
                verdicts = self.verdicts(self.vivid("plan", *options).out, *options, status=1)
                self.assertEqual(set(verdicts.values()) - {"n/a"}, {"missing"})

    def test_a_bare_sheet_is_judged_as_far_as_it_goes(self):
        rows = [row for row in self.filled(DISPLAY) if row["sample"]]
        verdicts = self.verdicts(as_csv(rows, ["id", "Y", "x", "y"]), *DISPLAY, status=1)
        self.assertEqual([verdicts[item] for item in ITEMS], ["pass"] * len(ITEMS))
        self.assertEqual(verdicts["sync"], "missing")

    def test_the_sheet_remembers_its_interfaces(self):
        rows = self.filled(DISPLAY, "--interfaces", "file,HDMI", "--monitor")
        self.assertEqual(self.verdicts(as_csv(rows), *DISPLAY, status=0)["verify/sync"], "pass")
        for row in rows:
            if row["id"] == "verify/scene2/grey1":
                row["Y"] = float(row["Y"]) * 1.21
            if row["id"] == "monitor/scene5/sky":
                row["x"] = row["y"] = ""
        verdicts = self.verdicts(as_csv(rows), *DISPLAY, status=1)
        self.assertEqual({item: v for item, v in verdicts.items() if v not in ("pass", "n/a")},
                         {"verify/statistics/low": "fail", "monitor/curve/sky": "missing"})

    def test_an_option_adds_an_interface_that_the_sheet_lacks(self):
        verdicts = self.verdicts(as_csv(self.filled(DISPLAY)), *DISPLAY, "--verify", status=1)
        self.assertEqual(verdicts["verify/curve/low"], "missing")

    def test_sheets_as_spreadsheets_save_them(self):
        rows = self.filled(DISPLAY)
        clean = self.vivid("check", "-", *DISPLAY, "--format", "csv", stdin=as_csv(rows).encode())
        german = [{key: str(cell).replace(".", ",") for key, cell in row.items()} for row in rows]
        chinese = [{"备注": "亮度，色度", **row, "value": str(row["value"]).replace("yes", "是")}
                   for row in reversed(rows)]
        for content in (as_csv(german, delimiter=";").encode("utf-8-sig"),
                        as_csv(rows, delimiter="\t").encode("utf-16"),
                        ("测试记录\r\n" + as_csv(chinese)).encode("gbk")):
            result = self.vivid("check", "-", *DISPLAY, "--format", "csv", stdin=content)
            self.assertEqual(result.out, clean.out)

    def test_a_ti3_file_joins_the_answers(self):
        rows = self.filled(DISPLAY)
        lines = ["CTI3", 'LUMINANCE_XYZ_CDM2 "1900 2000 2180"', "BEGIN_DATA_FORMAT",
                 "SAMPLE_ID XYZ_X XYZ_Y XYZ_Z", "END_DATA_FORMAT", "BEGIN_DATA"]
        for row in rows:
            if row["sample"]:
                big_y, x, y = float(row["Y"]) / 20, float(row["x"]), float(row["y"])
                lines.append(f"{row['sample']} {big_y * x / y} {big_y} {big_y * (1 - x - y) / y}")
        self.write("light.ti3", "\n".join(lines + ["END_DATA"]))
        self.write("answers.csv", as_csv(rows, ["id", "value"]))
        result = self.vivid("check", "light.ti3", "answers.csv", *DISPLAY, "--format", "csv")
        self.assertAlmostEqual(float(result.by("item")["peak"]["value"]), 1000)

    def test_a_real_sheet_once_it_has_ids(self):
        path = sample("readings/spotread_hdr_ramp.csv")
        self.refuses("id column", "check", path, *DISPLAY)
        lines = path.read_text().splitlines()
        self.write("own.csv", f"id,{lines[0]}\nblack,{lines[3]}\ncontrast/black1,{lines[1]}\n")
        result = self.vivid("check", "own.csv", *DISPLAY, "--format", "csv", status=1)
        self.assertEqual(float(result.by("item")["black"]["value"]), 0.009371)

    def test_an_edid_joins_the_report(self):
        sheet = as_csv(self.filled(DISPLAY))
        self.write("receiver.bin", edid(cta(vsvdb(RECEIVER, 0, 0))))
        self.write("monitor.bin", edid(cta(vsvdb())))
        verdicts = self.verdicts(sheet, *DISPLAY, "--edid", "receiver.bin", status=0)
        self.assertEqual(verdicts["edid"], "pass")
        verdicts = self.verdicts(sheet, *DISPLAY, "--edid", "monitor.bin", status=1)
        self.assertEqual((verdicts["edid"], verdicts["monitor/curve/low"]), ("pass", "missing"))
        sheet = as_csv(self.filled(DISPLAY, "--edid", "monitor.bin"))
        self.verdicts(sheet, *DISPLAY, "--edid", "monitor.bin", status=0)
        verdicts = self.verdicts(sheet, *DISPLAY, "--edid", "monitor.bin", "--declared-peak", 900,
                                 status=1)
        self.assertEqual((verdicts["edid/peak"], verdicts["monitor/curve/low"]), ("fail", "pass"))

    def test_the_example_passes_and_says_that_it_is_simulated(self):
        example = ROOT / "examples" / "simulated_readings.csv"
        for form in ("text", "html"):
            result = self.vivid("check", example, *DISPLAY, "--format", form)
            self.assertIn("No device was measured", result.out)

    def test_stored_files_keep_their_meaning(self):
        stored = (DATA / "formats" / "sheet-v1.csv").read_text()
        self.assertEqual(set(self.verdicts(stored, *DISPLAY, status=0).values()), {"pass"})
        now = self.vivid("plan", *DISPLAY, "--interfaces", "file,stream,hdmi", "--monitor").by("id")
        for old in csv.DictReader(io.StringIO(stored)):
            if old["id"] != "simulated":
                self.assertLessEqual(set(old), set(now[old["id"]]))
                self.assertEqual(old["sample"], now[old["id"]]["sample"])
        old = json.loads((DATA / "formats" / "plan-v1.json").read_text())
        new = json.loads(self.vivid("plan", "--standard", "dci", "--format", "json").out)
        self.assertEqual((new["format"], new["version"]), (old["format"], old["version"]))
        steps = {step["id"]: step for step in new["steps"]}
        for step in old["steps"]:
            self.assertLessEqual(set(step), set(steps[step["id"]]))
            self.assertEqual(step["sample"], steps[step["id"]]["sample"])

    def test_bad_input_names_its_place_and_leaves_no_report(self):
        self.write("bad.csv", "id,Y\nblack,0.1\npeak/1,bright\n")
        self.write("book.xlsx", b"PK\3\4\x14\0")
        self.write("mobile.csv", self.vivid("plan", "--standard", "mobile").out)
        self.refuses("bad.csv, line 3.*'bright'", "check", "bad.csv", *DISPLAY, "-o", "r.html")
        self.refuses("damaged or cut short", "check", "book.xlsx", *DISPLAY)
        self.refuses("made for T/UWA 005.3-2", "check", "mobile.csv", *DISPLAY)
        self.refuses("input", "check", "mobile.csv", "--standard", "mobile", "--peak", 600,
                     "-o", "mobile.csv")
        self.assertEqual(self.files(), ["bad.csv", "book.xlsx", "mobile.csv"])

    def test_wrong_usage(self):
        self.refuses("--standard", "plan")
        self.refuses("--peak is required", "check", "-", "--standard", "display",
                     stdin=b"id,Y\nblack,0\n")
        self.refuses("--room", "check", "-", "--standard", "dci", "--device", "projector",
                     stdin=b"id,Y\nambient,0\n")
        self.refuses("--peak does not apply", "plan", "--standard", "dci", "--peak", 300)
        self.refuses("--sdr", "check", "-", "--standard", "display", "--sdr")
        self.refuses("--verify does not apply", "plan", "--standard", "mobile", "--verify")
        self.refuses("only Part 3-1", "plan", "--standard", "projector", "--monitor")
        self.refuses("'usb'", "plan", "--standard", "display", "--interfaces", "file,usb")


if __name__ == "__main__":
    unittest.main()
