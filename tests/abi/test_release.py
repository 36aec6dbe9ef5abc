"""The comparison with a release catches planted breaks, and lets additions through."""
import io
import shutil
import tempfile
import unittest
import zipfile
from pathlib import Path

from project import INCLUDE
from release import differences, lost_names

CSV = b"item,value,note\npeak,1000,a\nblack,0.05,b\n"
JSON = b'{"verdict": "pass", "items": [{"item": "peak", "value": 1}], "xy": [1, 2]}'
Y4M = b"YUV4MPEG2 W1 H1\nFRAME\n\1\1"
STATISTICS = b'{"frames": [{"frame": 5, "average_maxrgb_pq": 7}]}'
FOLDER = {"sheet.csv": b"id,Y,time\nblack,0.05,2026-01-02T03:04:05Z\n", "programme.mp4": b"a"}


def workbook(value, view=""):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as book:
        book.writestr("xl/worksheets/sheet1.xml", f"""<worksheet xmlns="a">{view}<sheetData>
            <row><c r="A1"><is><t>id</t></is></c><c r="B1"><is><t>Y</t></is></c></row>
            <row><c r="A2"><is><t>black</t></is></c><c r="B2"><v>{value}</v></c></row>
            </sheetData></worksheet>""")
    return data.getvalue()


class ReleaseTest(unittest.TestCase):
    def differs(self, name, old, new, status=0):
        return bool(list(differences(name, (0, old), (status, new))))

    def test_breaks_are_caught(self):
        self.assertTrue(self.differs("text", b"", b"", status=1))
        self.assertTrue(self.differs("a.hevc", b"ab", b"ac"))
        for old, new in ((b"\1\1", b"\3\1"), (b"W1", b"W2"), (b"H1", b"H2")):
            self.assertTrue(self.differs("a.near", Y4M, Y4M.replace(old, new)), new)
        for name, old, new in (("analyze", b"7", b"9"), ("analyze", b"5", b"6"),
                               ("extract", b"7", b"8")):
            self.assertTrue(self.differs(f"{name}.json", STATISTICS, STATISTICS.replace(old, new)))
        self.assertTrue(self.differs("a.cube", b"# a\n0 0 0\n", b"# a\n0 0 1\n"))
        self.assertTrue(self.differs("expect.csv", CSV, CSV + b"new,1,\n"))
        for new in (CSV.replace(b"1000", b"1001"), CSV.replace(b"black", b"dark"), b"",
                    b"item,value,note\nblack,0.05,b\npeak,1000,a\n",
                    b"value,item,note\n1000,peak,a\n0.05,black,b\n"):
            self.assertTrue(self.differs("check.csv", CSV, new), new)
        for old, new in ((b"verdict", b"result"), (b"1}", b"2}"), (b"2]", b"2, 3]")):
            self.assertTrue(self.differs("a.json", JSON, JSON.replace(old, new)), new)

    def test_workbooks_are_compared_by_their_cells(self):
        self.assertTrue(self.differs("plan.xlsx", workbook(1), workbook(2)))
        self.assertFalse(self.differs("plan.xlsx", workbook(1), workbook(1, "<sheetViews/>")))

    def test_folders_are_compared_by_their_names_and_sheets(self):
        def changed(old, new):
            return {**FOLDER, "sheet.csv": FOLDER["sheet.csv"].replace(old, new)}

        for new in (b"", {"sheet.csv": FOLDER["sheet.csv"]}, changed(b"0.05", b"0.06"),
                    changed(b"2026-01-02T03:04:05Z", b"")):
            self.assertTrue(self.differs("reel.folder", FOLDER, new), new)
        for new in changed(b":05Z", b":09Z"), {**FOLDER, "programme.mp4": b"b", "more.ts": b"c"}:
            self.assertFalse(self.differs("reel.folder", FOLDER, new), new)

    def test_a_header_that_gives_less_is_caught(self):
        with tempfile.TemporaryDirectory() as folder:
            release = Path(shutil.copytree(INCLUDE, folder, dirs_exist_ok=True))
            with open(release / "vivid" / "lut.h", "a") as header:
                header.write("#include <vivid/io.h>\n")
            self.assertIn("<vivid/lut.h> no longer gives vivid_sink", lost_names(release))

    def test_additions_and_wording_pass(self):
        self.assertFalse(self.differs("a.near", Y4M, Y4M.replace(b"\1\1", b"\2\1")))
        self.assertFalse(self.differs("analyze.json", STATISTICS, STATISTICS.replace(b"7", b"8")))
        self.assertFalse(self.differs("a.cube", b"# a\n0 0 0\n", b"# b\n0 0 0\n"))
        self.assertFalse(self.differs("info.json", b'{"message": "a"}', b'{"message": "b"}'))
        self.assertFalse(self.differs(
            "check.csv", CSV, b"item,value,note,more\npeak,1000,c,1\nnew,1,,\nblack,0.05,b,2\n"))
        self.assertFalse(self.differs("a.json", JSON, JSON.replace(b"1}", b'1, "more": 2}')))


if __name__ == "__main__":
    unittest.main()
