"""Reports and drawings, as other parsers read them."""
import json
import unittest
from xml.etree import ElementTree

from harness import DATA, ROOT, ToolTest

CHECK = ("check", ROOT / "examples" / "simulated_readings.csv", "--standard", "display",
         "--peak", 1000, "--black", 0.05)
TITLE = '=1+1 </title><script>"电视" & cd/m2'
SVG = "{http://www.w3.org/2000/svg}"


class ReportTest(ToolTest):
    def test_csv_and_json_agree(self):
        result = self.vivid(*CHECK, "--format", "csv")
        report = json.loads(self.vivid(*CHECK, "--format", "json", "--title", TITLE).out)
        self.assertTrue(result.out.startswith("item,value,limit,verdict,"))
        self.assertEqual((report["title"], report["simulated"]), (TITLE, True))
        self.assertEqual([(row["item"], row["verdict"]) for row in result.rows],
                         [(item["item"], item["verdict"]) for item in report["items"]])
        self.assertEqual(float(result.by("item")["peak"]["value"]), 1012.4)

    def test_json_has_the_keys_of_version_1(self):
        stored = json.loads((DATA / "formats" / "report-v1.json").read_text())
        report = json.loads(self.vivid(*CHECK, "--format", "json").out)
        self.assertLessEqual(set(stored), set(report))
        for key in ("facts", "items", "points"):
            self.assertLessEqual(set(stored[key][0]), set(report[key][0]))

    def test_the_page_is_well_formed_and_fetches_nothing(self):
        self.vivid(*CHECK, "--title", TITLE, "-o", "report.html")
        page = ElementTree.parse(self.folder / "report.html").getroot()
        self.assertEqual(page.find("body/header/h1").text, TITLE)
        self.assertEqual(page.find("body/header/div/strong").text, "PASS")
        self.assertEqual(len(page.findall(f".//figure/{SVG}svg")), 6 + 1)
        self.assertNotRegex(page.find("head/style").text, r"url\(|@import")
        for element in page.iter():
            self.assertNotIn(element.tag, ("script", "link", "img", "iframe"))
            self.assertRegex(element.get("href", "#"), "^#")

    def test_a_curve_is_drawn_with_its_knots(self):
        self.vivid("curve", "--scene", 5, "--peak", 1000, "-o", "curve.svg")
        drawing = ElementTree.parse(self.folder / "curve.svg").getroot()
        self.assertEqual(len(drawing.findall(f"{SVG}path/{SVG}title")), 6)


if __name__ == "__main__":
    unittest.main()
