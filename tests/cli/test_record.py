"""The record sheet, its report in both languages, and workbooks."""
import csv
import html
import io
import re
import unittest
import zipfile

import literals
from harness import DATA, program
from sheets import CINEMA, DISPLAY, SheetTest, as_csv
from test_edid import RECEIVER, cta, edid, vsvdb

RECORD = ("--record", "--interfaces", "file")
HOSTILE = "=1+1 <b>'电视\"</b> & </style>"
MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'


def workbook(*sheets, strings="", settings=""):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/workbook.xml", f"<workbook {MAIN}>{settings}</workbook>")
        book.writestr("xl/sharedStrings.xml", f"<sst {MAIN}>{strings}</sst>")
        for number, rows in enumerate(sheets, 1):
            book.writestr(f"xl/worksheets/sheet{number}.xml",
                          f"<worksheet {MAIN}><sheetData>{rows}</sheetData></worksheet>")
    return data.getvalue()


def row(*cells):
    """Text is an inline string, unless it is a cell already."""
    return "<row>" + "".join(cell if cell[:2] == "<c" else
                             f'<c t="inlineStr"><is><t>{cell}</t></is></c>'
                             for cell in cells) + "</row>"


class Record(SheetTest):
    def test_it_needs_no_options(self):
        for options in (DISPLAY + RECORD, CINEMA + RECORD[:1],
                        ("--standard", "mobile", "--peak", 800, "--variant", "text", "--record")):
            sheet = self.sheet(options, shown_as=options[:options.index("--record")])
            self.assertEqual(self.check(sheet, status=0)["err"], "")
            self.check(sheet, *options[:options.index("--record")], status=0)

    def test_an_option_may_not_contradict_it(self):
        self.check(self.sheet(DISPLAY, *RECORD), status=0)
        self.write("tv.bin", edid(cta(vsvdb(RECEIVER, 0, 0))))
        for cause, *words in [("setup/peak is 1000, .* 900", "--peak", 900),
                              ("setup/black", "--black", 0), ("setup/variant", "--variant", "text"),
                              ("setup/mastering", "--mastering", 1000),
                              ("setup/interfaces", "--interfaces", "file,stream"),
                              ("setup/interfaces", "--verify"),
                              ("setup/interfaces", "--adaptation", "receiver"),
                              ("setup/interfaces", "--edid", "tv.bin"),
                              ("made for", "--standard", "mobile")]:
            self.refuses(cause, "check", "sheet.csv", *words)
        sheet = self.sheet(DISPLAY, "--record", "--interfaces", "hdmi", "--adaptation", "both")
        self.check(sheet, status=0)
        self.refuses("setup/adaptation is both", "check", "sheet.csv", "--edid", "tv.bin")

    def test_it_cannot_pass_until_its_scope_is_stated(self):
        sheet = self.sheet(DISPLAY, "--record")
        self.assertEqual(self.with_verdict(self.check(sheet, status=1), "missing"),
                         {"setup/interfaces"})
        sheet["setup/interfaces"]["value"] = "File"
        self.check(sheet, status=0)
        sheet["setup/interfaces"]["value"] = "file, HDMI"
        self.assertIn("verify/curve/mid", self.with_verdict(self.check(sheet, status=1), "missing"))
        sheet = self.sheet(DISPLAY, "--record", "--interfaces", "file,hdmi")
        self.assertEqual(self.with_verdict(self.check(sheet, status=1), "missing"),
                         {"setup/adaptation"})
        sheet["setup/adaptation"]["value"] = "monitor"
        self.assertIn("monitor/curve/low",
                      self.with_verdict(self.check(sheet, status=1), "missing"))
        sheet["setup/adaptation"]["value"] = "receiver"
        self.check(sheet, status=0)

    def test_the_report_carries_the_particulars_and_every_reading(self):
        sheet = self.sheet(DISPLAY, *RECORD)
        sheet["about/model"]["value"] = sheet["about/report_number"]["value"] = HOSTILE
        sheet["black"].update(time="2030-01-02T03:04:05Z", meter=HOSTILE)
        report = self.check(sheet, status=0)
        self.assertEqual((report["facts"]["about/model"], report["facts"]["about/serial"]),
                         (HOSTILE, None))
        self.assertLessEqual({"decision_rule", "variant", "from_maker"}, set(report["facts"]))
        given = {name: row for name, row in sheet.items() if row["clause"]}
        self.assertEqual([reading["id"] for reading in report["readings"]], list(given))
        for reading in report["readings"]:
            for key in ("Y", "x", "y", "value", "time", "meter"):
                self.assertEqual(str(reading[key] or ""), str(given[reading["id"]][key]))
        page = self.vivid("check", "sheet.csv", "--format", "html").out
        self.assertEqual((html.unescape(page).count(HOSTILE), page.count("</style>")), (3, 1))
        self.assertTrue(all(f"<td>{name}</td>" in page.split("Raw readings")[1] for name in given))
        self.assertRegex(page, r"(?s)Serial number</dt><dd[^>]*>\(blank\).*Approved by")

    def test_the_stored_records_still_pass(self):
        for name in ("sheet-v2.csv", "sheet-v2.xlsx"):
            report = self.check(DATA / "formats" / name, status=0)
            self.assertEqual((report["facts"]["about/model"], report["facts"]["black_nits"]),
                             ("示例 1", 0.05))


class Chinese(SheetTest):
    NAMES = r"libvivid|code|text|vivid|field|direct|view|projector|review|theater|bit|min|file" \
            r"|stream|hdmi|receiver|monitor|both|black|not|expected|system|start|version"

    def assert_chinese(self, text, ids):
        text = re.sub(r"[\w*-]+(/[\w*-]+)+", "", text, flags=re.ASCII)
        words = set(re.findall(r"[A-Za-z][a-z]{2,}(?:[_-][a-z0-9]+)*", text)) - ids
        self.assertEqual([word for word in words if not re.fullmatch(
            rf"(?i)(({self.NAMES})[_-]?)+|fade|addendum", word)], [])

    def test_every_phrase_has_a_translation(self):
        table = literals.table()
        patterns = [re.escape(english).replace(r"\{\}", ".*") for english in table]
        # These are parts of phrases, and the next test sees them put together.
        parts = {"Scene {}{}", ", verification interface", ", monitor mode", "Curve", "Statistics",
                 "The screen factor needs every reading of the {}peak, above 0.",
                 ", side/*, corner/*"}
        self.assertGreater(len(literals.sentences()), 250)
        self.assertEqual([text for text in literals.sentences() if text not in parts
                          and not any(re.fullmatch(pattern, text) for pattern in patterns)], [])
        for english, chinese in table.items():
            self.assertEqual(sorted(re.findall(r"\{(.)\}", chinese)),
                             [str(n + 1) for n in range(english.count("{}"))], english)

    def test_no_english_is_left_and_the_data_are_the_same(self):
        self.write("tv.bin", edid(cta(vsvdb(RECEIVER, 0, 0))))
        mobile, projector = (("--standard", name, "--peak", 300)
                             for name in ("mobile", "projector"))
        for options, more in [(DISPLAY, ("--interfaces", "file,stream,hdmi", "--monitor")),
                              (mobile, ()), (projector, ("--edid", "tv.bin")), (CINEMA, ())]:
            sheet = self.sheet(options, "--record", "--language", "zh", *more)
            self.assertEqual(list(sheet), list(self.sheet(options, "--record", *more)))
            self.assert_chinese(" ".join(row[key] for row in sheet.values()
                                         for key in ("asks", "timing", "instruction")), set())
            for number, entry in enumerate(sheet.values()):
                if entry["Y"] != "" and number % 7 < 2:
                    entry["Y"] = ["", float(entry["Y"]) * 2][number % 7]
            english = self.check(sheet, *more, status=1)
            chinese = self.check(sheet, *more, "--language", "zh", status=1)
            for name, item in english["items"].items():
                for key in set(item) - {"title", "section", "note"}:
                    self.assertEqual(item[key], chinese["items"][name][key])
            for form in ("html", "text"):
                text = self.vivid("check", "sheet.csv", *more, "--language", "zh", "--format", form,
                                  status=1).out
                self.assertIn("语言模型", text)
                text = re.sub(r"(?s)<style>.*?</style>|<[a-z/!][^>]*>", " ", text)
                product = set(str(english["facts"].get("edid/product")).split())
                self.assert_chinese(html.unescape(text),
                                    set(english["items"]) | set(sheet) | product)


class Workbooks(SheetTest):
    def convert(self, name, to, *options):
        self.run_program(program("soffice"), f"-env:UserInstallation=file://{self.folder}/profile",
                         "--headless", *options, "--convert-to", to, "--outdir", "converted", name)
        return self.folder / "converted" / f"{name.split('.')[0]}.{to.split(':')[0]}"

    def test_libreoffice_reads_ours_and_we_read_its(self):
        plan = ("plan", *DISPLAY, *RECORD, "--language", "zh")
        self.vivid(*plan, "-o", "plan.xlsx")
        theirs = self.convert("plan.xlsx", "csv:Text - txt - csv (StarCalc):44,34,76")
        ours = self.vivid(*plan).bytes.decode("utf-8-sig")
        self.assertEqual(list(csv.reader(io.StringIO(theirs.read_text()))),
                         list(csv.reader(io.StringIO(ours))))
        sheet = self.sheet(DISPLAY, *RECORD, "--language", "zh")
        sheet["about/model"]["value"], sheet["about/date_tested"]["value"] = "电视", "2028-02-29"
        report = self.check(sheet, status=0)
        sheet["peak/1"]["Y"] = "=10*100"
        self.write("filled.csv", as_csv(list(sheet.values())))
        book = self.convert("filled.csv", "xlsx", "--infilter=CSV:44,34,76,1,,1033,,true,,,,,true")
        self.assertIn(b"<f", zipfile.ZipFile(book).read("xl/worksheets/sheet1.xml"))
        self.assertEqual(self.check(book, status=0), report)

    def test_a_workbook_from_a_pipe(self):
        data = (DATA / "cases" / "sheet.xlsx").read_bytes()
        self.assertIn("PASS", self.vivid("check", "-", *DISPLAY, stdin=data).out)

    def test_cells_of_every_kind(self):
        strings = ("<si><t>id</t></si><si><r><t>=A </t></r><r><t>B_x000D_C</t></r>"
                   "<rPh><t>no</t></rPh></si>")
        rows = (row('<c t="s"><v>0</v></c>', "Y", "value") +
                row("black", "<c><f>1/8</f><v>1.25E-1</v></c>") +
                row("about/model", '<c r="C3" t="s"><v>1</v></c>') +
                row("about/date_tested", "<c/>", "<c><v>45351</v></c>") +
                row("sync", "<c/>", '<c t="b"><v>0</v></c>', '<c r="XFD5" s="1"/>'))
        cover, blank = row("ID", "value") + row("7", "x"), row("id", "Y") + row("black")
        for settings, date in [("", "2024-02-29"), ('<workbookPr date1904="1"/>', "2028-03-01")]:
            book = self.write("a.xlsx", workbook(cover, blank, rows, strings=strings,
                                                 settings=settings))
            report = self.check(book, *DISPLAY, status=1)
            self.assertEqual([report["items"]["black"]["value"], report["items"]["sync"]["verdict"],
                              report["facts"]["about/model"], report["facts"]["about/date_tested"]],
                             [0.125, "fail", "=A B C", date])

    def test_false_is_no_luminance(self):
        rows = row("id", "Y") + row("black", '<c t="b"><v>0</v></c>')
        self.refuses("FALSE", "check", self.write("a.xlsx", workbook(rows)), *DISPLAY)

    def test_what_cannot_be_read_is_named(self):
        head = row("id", "Y")
        good = head + row("black", "<c><v>1</v></c>")
        ods = io.BytesIO()
        with zipfile.ZipFile(ods, "w") as archive:
            archive.writestr("content.xml", "<a/>")
        flipped = bytearray(self.vivid("plan", *DISPLAY, "--format", "xlsx").bytes)
        flipped[flipped.index(b"<v>") + 3] ^= 1
        for cause, data in [
            (r"\.ods", ods.getvalue()), (r"\.xls ", b"\xd0\xcf\x11\xe0" + bytes(600)),
            ("two worksheets", workbook(good, good)), ("no worksheet", workbook(row("a"))),
            ("line 2.*no saved result", workbook(head + row("black", "<c><f>A1</f></c>"))),
            ("line 9.*#DIV", workbook(head + row("black", '<c t="e"><v>#DIV/0!</v></c>').replace(
                "<row>", '<row r="9">'))),
            ("string that the workbook lacks", workbook(row('<c t="s"><v>0</v></c>'))),
            ("over 32 MiB", workbook(" " * (32 << 20))), ("over 64", workbook(*[""] * 65)),
            ("over 4 MiB", workbook(row('<c t="s"><v>0</v></c>') * 5000,
                                    strings=f"<si><t>{'a' * 1000}</t></si>")),
            ("damaged", bytes(flipped)), ("cut short", workbook(good)[:-30]),
        ]:
            with self.subTest(cause):
                self.refuses(cause, "check", self.write("a.xlsx", data), *DISPLAY)


if __name__ == "__main__":
    unittest.main()
