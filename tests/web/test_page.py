"""The page, opened from disk in Chromium, against the tool. run.sh builds it and starts this."""
import csv
import io
import json
import re
import shutil
import tempfile
import unittest
from pathlib import Path

import hevc
from browser import Browser
from harness import BUILD, DATA, ROOT, SCENES, ToolTest, program

PAGE = (BUILD / "page.html").as_uri()
READINGS = ROOT / "examples" / "simulated_readings.csv"
MARKUP = "<img src=x onerror=alert(1)>&amp;"


def options_of(address):
    return [word for pair in address.split("&") for word in f"--{pair}".split("=")]


def paths_in(svg):
    return re.findall(r'<path [^>]*?\bd="([^"]*)"', svg.replace("\n", " "))


class PageTest(ToolTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(folder.cleanup)
        cls.downloads = Path(folder.name)
        cls.browser = Browser(cls.downloads)
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self):
        """Nothing was fetched, thrown, refused by the page's policy, or run from a file's text."""
        self.browser.value("0")
        events, self.browser.events = self.browser.events, []
        for event in events:
            self.assertNotIn(event["method"], ("Runtime.exceptionThrown", "Log.entryAdded",
                                               "Page.javascriptDialogOpening"), event)
            if event["method"] == "Network.requestWillBeSent":
                self.assertRegex(event["params"]["request"]["url"],
                                 f"^(blob:|data:|{re.escape(PAGE)}$)")

    def open(self, address, **size):
        self.browser.open(f"{PAGE}#{address}", **size)

    def text(self, name):
        return self.browser.value(f"$('{name}').textContent")

    def is_shown(self, name):
        return self.browser.value(f"$('{name}').checkVisibility()")

    def type(self, name, text):
        self.browser.value(f"$('{name}').focus(), $('{name}').select()")
        self.browser.send("Input.insertText", text=text)

    def table(self):
        self.assertTrue(self.is_shown("table"), self.text("findings"))
        return self.browser.value("""[...$('table').tBodies[0].rows].map((row) =>
            Object.fromEntries([...row.cells].map((c) => [c.className, c.textContent])))""")

    def paths(self, name):
        return self.browser.value(f"""[...$('{name}').querySelectorAll('path:not(#other)')].map(
            (path) => path.getAttribute('d'))""")

    def download(self, name):
        path = self.downloads / self.browser.value(f"$('{name}').focus(), $('{name}').download")
        self.browser.press("Enter")
        self.browser.wait(lambda: path.exists() and path.stat().st_size)
        self.addCleanup(path.unlink, missing_ok=True)
        return path.rename(self.folder / "download").read_text(encoding="utf-8")

    def drop(self, path):
        self.browser.drop(path)
        name = json.dumps(path.name)
        self.browser.wait(f"$('name').textContent == {name} && $('reading').hidden")

    def assert_table(self, address):
        expected = self.vivid("expect", *options_of(address), "--format", "csv").rows
        table = self.table()
        self.assertEqual([row["id"] for row in table], [row["id"] for row in expected])
        for shown, row in zip(table, expected):
            self.assertEqual(shown.pop("codes").split(), list(row.values())[1:4])
            self.assertEqual(shown.pop("notes", None), row.get("notes"))
            self.assertLessEqual({*"Yxy"}, set(shown))
            for key in set(shown) - {"id"}:
                self.assertAlmostEqual(float(shown[key]), float(row[key]), delta=0.000051)
        return expected

    def test_the_table_and_its_csv_are_the_tools(self):
        for address in ["standard=display&scene=5&peak=1000&black=0.05", "standard=3-7&peak=200",
                        "standard=mobile&scene=4&peak=1000&black=0.05&variant=text",
                        "standard=projector&scene=direct&peak=150&black=0.1", "standard=dci",
                        f"standard=display&hex={SCENES[5]}&peak=600&mastering=1000"]:
            with self.subTest(address):
                self.open(address)
                expected = self.assert_table(address)
                rows = list(csv.DictReader(io.StringIO(self.download("csv"))))
                self.assertEqual([list(row) for row in rows], [list(row) for row in expected])
                for ours, theirs in zip(rows, expected):
                    for key in (key for key in ours if ours[key] != theirs[key]):
                        self.assertAlmostEqual(float(ours[key]), float(theirs[key]), delta=1e-6)
                self.assertEqual("not_direct:" in self.text("legend"), "direct" in address)

    def test_the_curve_is_the_tools_with_the_other_variant_where_it_differs(self):
        for peak, differs in (500, True), (1000, False):
            self.open(address := f"scene=5&peak={peak}&black=0.05")
            code, text = (paths_in(self.vivid("curve", *options_of(address), "--variant", variant,
                                              "--format", "svg").out)
                          for variant in ("code", "text"))
            self.assertEqual(self.paths("curve"), code)
            # The tone curve is the first path of hundreds of points.
            other = next(path for path in text if len(path) > 2000) if differs else None
            self.assertEqual(self.browser.value("$('other')?.getAttribute('d')"), other)
            self.assertEqual("Y_text" in self.table()[0], differs)
            self.assertEqual("differ" in self.text("caption"), differs)

    def test_the_keyboard_moves_the_display_and_the_address_keeps_it(self):
        self.open("scene=4&peak=1000&black=0.05")
        self.browser.press("Tab", "Tab", "ArrowDown", "Tab", "ArrowDown", "Tab")
        self.browser.send("Input.insertText", text="750")
        self.browser.press("Enter", "Tab", "Tab", "Tab", "ArrowLeft")
        self.assert_table(moved := "standard=mobile&scene=5&peak=750&black=0.03")
        self.open(self.browser.value("location.hash")[1:])
        self.assert_table(moved)
        self.browser.value("location.hash = 'scene=2&peak=400'")
        self.browser.wait("$('peak').value == 400")
        self.assert_table("standard=display&scene=2&peak=400")

    def test_input_as_people_type_and_paste_it(self):
        self.open("scene=message&peak=1000")
        data = bytes.fromhex(SCENES[4])
        for black, message in [("0,05", data.hex(" ").upper() + "\n"), ("０。０５", data[5:].hex()),
                               (" 5e-2 ", ", ".join(f"{byte:#04x}" for byte in data))]:
            self.type("black", black)
            self.type("hex", message)
            self.assert_table(f"standard=display&hex={SCENES[4]}&peak=1000&black=0.05")

    def test_bad_input_names_the_cause_and_leaves_no_number(self):
        self.open("")
        for address, cause in [
            ("peak=1,000", "Peak.*number"), ("scene=5", "Peak.*number"), ("peak=20000", "10000"),
            ("peak=100&black=200", "below the peak"), ("peak=100&scene=7", "scene must be"),
            ("peak=100&standard=tv", "standard must be"), ("peak=100&variant=x", "variant must be"),
            ("peak=100&blak=1", "unknown setting: blak"), ("peak=100&hex=26g", "hexadecimal"),
            ("peak=100&hex=2600040005", "cut short"), (f"peak=100&{MARKUP[:10]}", MARKUP[:8]),
        ]:
            with self.subTest(address):
                self.browser.value(f"""location.hash = {json.dumps(address)};
                                       new Promise((done) => onhashchange = () => done())""")
                self.assertRegex(self.text("findings"), cause)
                self.assertFalse(self.is_shown("table") or self.is_shown("curve"))

    def video(self, name):
        plain = self.write("plain.hevc", hevc.encode(hevc.STRUCTURES["pyramid"]))
        self.vivid("inject", plain, "--scene", 4, "-o", name)
        return self.folder / name

    def assert_video(self, path):
        self.drop(path)
        self.assertEqual(self.text("summary"), self.vivid("info", path).out)
        self.assertEqual(self.paths("plot"), paths_in(self.vivid("plot", path).out))

    def test_a_video_gives_the_tools_summary_and_plot_and_its_name_stays_text(self):
        self.open("")
        video = self.video(f"影片{MARKUP}.hevc")
        self.assert_video(video)
        self.assertIn(video.name, self.text("plot"))
        self.assertEqual(self.browser.value("document.images.length"), 0)
        for name in "a.mp4", "a.ts":
            self.run_program(program("ffmpeg"), "-fflags", "+genpts", "-i", "a.mp4" if "ts" in name
                             else video, "-c", "copy", name)
            self.assert_video(self.folder / name)
        self.drop(self.folder / "plain.hevc")
        self.assertEqual(self.text("summary"), self.vivid("info", "plain.hevc", status=1).out)
        self.assertFalse(self.is_shown("plot"))

    def test_a_large_video_is_read_in_pieces_with_progress(self):
        filler = b"\0\0\1\x4c\x01" + b"\xff" * 999_983 + b"\x80"
        large = self.write("large.hevc", (self.video("a.hevc").read_bytes() + filler) * 40)
        self.open("")
        self.browser.value("""seen = new Set(); new MutationObserver(() =>
            seen.add($('progress').value)).observe($('progress'), {attributes: true})""")
        self.assert_video(large)
        seen = self.browser.value("[...seen]")
        self.assertGreater(len(seen), 30)
        self.assertEqual((seen, seen[-1]), (sorted(seen), 1))

    def test_an_mp4_index_beyond_4_gib_is_found(self):
        self.run_program(program("ffmpeg"), "-i", self.video("a.hevc"), "-c", "copy", "far.mp4")
        data, gap = (self.folder / "far.mp4").read_bytes(), 5 << 30
        index = data.rindex(b"moov") - 4
        with open(self.folder / "far.mp4", "r+b") as file:  # a hole, which takes no room
            file.seek(index)
            file.write(b"\0\0\0\1free" + gap.to_bytes(8, "big"))
            file.seek(index + gap)
            file.write(data[index:])
        self.open("")
        self.assert_video(self.folder / "far.mp4")

    def assert_report(self, path, *options):
        self.browser.wait("$('reading').hidden")
        self.assertTrue(self.is_shown("report"), self.text("file-findings"))
        expected = self.vivid("check", path, *options, "--format", "html", status=None).out
        self.assertEqual(self.browser.value("$('report').srcdoc"), expected)
        return expected

    def test_a_record_sheet_is_judged_whatever_the_form_says(self):
        entries = {"setup/peak": 1000, "setup/black": 0.05, "about/model": MARKUP}
        record = READINGS.read_text().replace("v1/", "v2/") + "".join(
            f"{key},,,,{value},,v2/display\n" for key, value in entries.items())
        sheets = [DATA / "formats" / "sheet-v2.xlsx", self.write("a.csv", record.encode("utf-16"))]
        for language in "en", "zh":
            self.open(f"standard=mobile&peak=300&black=1&variant=text&language={language}")
            for sheet in sheets:
                self.drop(sheet)
                report = self.assert_report(sheet, "--language", language)
                self.assertNotIn("peak =", self.text("file-findings"))
        self.assertEqual(self.download("save"), report)
        self.browser.wait(f"$('report').contentDocument.body.innerText.includes('{MARKUP}')")
        self.browser.value("scrollTo(0, 0), $('report').contentDocument.links[0].click()")
        self.browser.wait("scrollY > 500 && $('report').contentDocument.URL == 'about:srcdoc'")
        self.browser.value("$('close').click()")
        self.assertFalse(self.is_shown("report"))

    def test_another_sheet_follows_the_form_and_says_so(self):
        rows = [line.rsplit(",", 1)[0] for line in READINGS.read_text().splitlines()]
        bare = self.write("bare.csv", "\n".join(rows))
        self.open("peak=1000&black=0.05")
        self.drop(bare)
        for peak in "1000", "700":
            self.type("peak", peak)
            self.assert_report(bare, "--standard", "display", "--peak", peak, "--black", 0.05)
            self.assertIn(f"standard = display, peak = {peak}", self.text("file-findings"))
        cinema = self.write("dci.csv", self.vivid("plan", "--standard", "dci").out)
        self.open(address := "standard=dci&device=direct-view&room=review")
        self.drop(cinema)
        self.assert_report(cinema, *options_of(address))

    def test_a_bad_file_names_the_cause_and_leaves_no_result(self):
        self.open("")
        self.drop(Path(shutil.copy(READINGS, self.folder)))
        for name, content, cause in [
            ("typo.csv", f"id,Y\npeak/1,1000\n{MARKUP},5\n", "^[^.]*line 3: .*<img src=x"),
            ("photo.png", b"\x89PNG\r\n\x1a\n" + bytes(100), "MP4.*not a text"),
            ("empty.mp4", "", "empty"),
            ("cut.xlsx", (DATA / "formats" / "sheet-v2.xlsx").read_bytes()[:900], "damaged|cut"),
        ]:
            with self.subTest(name):
                self.drop(self.write(name, content))
                self.assertRegex(self.browser.value(
                    "[...$('file-findings').querySelectorAll('.error')].map((e) => e.innerText)"
                    ".join()"), cause)
                self.assertFalse(self.is_shown("report") or self.is_shown("summary"))

    def test_a_phone_needs_no_sideways_scrolling_in_either_language(self):
        for language, mark in ("en", "Peak"), ("zh", "本页中文由语言模型翻译"):
            self.open(f"standard=3-2&scene=5&peak=1000&black=0.05&language={language}", width=320)
            for path in self.video("long_name_" * 9 + ".hevc"), READINGS:
                self.drop(path)
                self.assertEqual(self.browser.value("document.documentElement.scrollWidth"), 320)
            self.assertIn(mark, self.browser.value("document.body.innerText"))
        for key, (_, chinese) in self.browser.value("WORDS").items():
            self.assertRegex(chinese, "[一-鿿]", key)


if __name__ == "__main__":
    unittest.main()
