"""The Python module, against the worked example, the tool and the C headers."""
import ctypes
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import unittest
import warnings
from pathlib import Path
from unittest import mock

from project import CC, INCLUDE, ROOT, output_of

MODULE = ROOT / "examples" / "python" / "vivid.py"
sys.path.insert(0, str(MODULE.parent))
import vivid  # noqa: E402

try:
    import numpy
except ImportError:
    numpy = None

DISPLAY = vivid.Display(1000, 0.05)
DISPLAY_OPTIONS = "--peak 1000 --black 0.05"
SCENE_2 = "260004000501000905dffffe5130c8"
FORMATS = ROOT / "tests" / "data" / "formats"
READINGS = ROOT / "examples" / "simulated_readings.csv"
SKY = [477, 550, 622]


def tool(words):
    return json.loads(output_of(os.environ["VIVID_TOOL"], *words.split(), "--format", "json"))


class ModuleTest(unittest.TestCase):
    def setUp(self):
        self.curve = vivid.Curve(DISPLAY, scene=5)

    def assert_close(self, actual, expected, tolerance=1e-9):
        self.assertEqual(len(actual), len(expected))
        for a, b in zip(actual, expected):
            self.assertAlmostEqual(a, b, delta=tolerance * max(1, b))

    def test_worked_example(self):
        greys = self.curve.map_codes([[code] * 3 for code in (450, 520, 592, 668, 769, 923)])
        self.assert_close(greys.Y, [49.2127, 85.2867, 137.8171, 212.7398, 368.2059, 736.9986], 2e-6)
        sky = self.curve.map([code / 1023 for code in SKY])
        self.assert_close([*sky.nits, sky.u, sky.v],
                          [41.6289, 83.5516, 161.6655, 0.151056, 0.397999], 2e-6)
        self.assert_close([self.curve.tone(622 / 1023), self.curve.saturation(622 / 1023)],
                          [0.559058, 0.975386], 1e-6)
        self.assert_close(vivid.pq_to_nits(sky.signal), sky.nits)
        self.assert_close(vivid.pq_from_nits([1000, 0.05]), [0.751827, 0.046111], 1e-6)
        self.assert_close([part / sum(sky.xyz) for part in sky.xyz[:2]], [sky.x, sky.y])

    def test_tables_are_the_tools(self):
        for rows, words in [
            (vivid.expect("display", DISPLAY), f"display {DISPLAY_OPTIONS}"),
            (vivid.expect("3-2", vivid.Display(800, 0, 1000)), "mobile --peak 800 --mastering 1e3"),
            (vivid.expect("projector", vivid.Display(200, 0.4), scene="direct"),
             "projector --peak 200 --black 0.4 --scene direct"),
            (vivid.expect("display", vivid.SDR, message=SCENE_2), f"display --sdr --hex {SCENE_2}"),
            (vivid.expect("dci"), "dci"),
        ]:
            self.assertGreater(len(rows), 10)
            self.assertEqual(rows, tool(f"expect --standard {words}")["rows"])

    def test_curves_are_the_tools(self):
        with self.assertWarnsRegex(vivid.VividWarning, "disputed") as caught:
            curve = vivid.Curve(vivid.Display(500, 0.1, variant="text"), scene=5)
        self.assertEqual(caught.filename, __file__)
        theirs = tool("curve --scene 5 --peak 500 --black 0.1 --variant text --points 65")
        inputs = [i / 64 for i in range(65)]
        self.assert_close(curve.tone(inputs), [p["output_pq"] for p in theirs["points"]])
        self.assert_close(curve.saturation(inputs), [p["saturation"] for p in theirs["points"]])
        self.assertEqual(list(curve.flags), theirs["flags"])
        self.assertEqual(curve.coefficients()["base"], theirs["base"])

    def test_pixels_are_the_tools(self):
        for display, options in (DISPLAY, DISPLAY_OPTIONS), (vivid.SDR, "--sdr"):
            for transfer in "pq", "hlg":
                light = vivid.Curve(display, message=SCENE_2).map_codes(SKY, transfer)
                row, = tool(f"pixel --hex {SCENE_2} {options} --transfer {transfer} "
                            "477 550 622")["rows"]
                self.assert_close([*light[:5], *light.nits],
                                  [row[key] for key in [*"Yxyuv", "r_nits", "g_nits", "b_nits"]])

    def test_forms_of_a_message(self):
        expected = vivid.Curve(DISPLAY, scene=2).coefficients()
        data = bytes.fromhex(SCENE_2)
        for message in SCENE_2.upper() + "\n", data.hex(" "), data, bytearray(data[5:]):
            self.assertEqual(vivid.Curve(DISPLAY, message=message).coefficients(), expected)
        with self.assertWarnsRegex(vivid.VividWarning, "^the message, byte 15: "):
            vivid.Curve(DISPLAY, message=data + b"\xff")

    def test_lists_keep_their_shape(self):
        one = self.curve.map_codes(SKY)
        picture = self.curve.map_codes([[SKY, (0, 0, 0)]])
        self.assertEqual(picture.Y, [[one.Y, 0]])
        self.assertEqual(picture.nits, [[one.nits, [0, 0, 0]]])
        self.assertEqual(self.curve.map([]).Y, [])
        self.assertEqual(self.curve.tone([[0], [0.5]]), [[0], [self.curve.tone(0.5)]])

    @unittest.skipUnless(numpy, "NumPy is not installed")
    def test_arrays_give_what_lists_give(self):
        codes = numpy.random.default_rng(1).integers(0, 1024, (3, 4, 5), dtype="u2")
        for array in codes.transpose(1, 2, 0), codes[:, 0, 0].astype(">f4"):
            for ours, listed in zip(self.curve.map_codes(array),
                                    self.curve.map_codes(array.tolist())):
                self.assertEqual(ours.tolist(), listed)
        self.assertEqual(self.curve.tone(codes / 1023).tolist(),
                         self.curve.tone((codes / 1023).tolist()))
        self.assertEqual(self.curve.map(numpy.zeros((0, 3))).nits.shape, (0, 3))
        self.assertEqual(self.curve.tone(numpy.array([0.5], object)), self.curve.tone(0.5))
        for cause, array in [("not nan", [0.5, numpy.nan]), ("not -0.1", [-0.1, 1]),
                             ("not 2.0", [0, 2]), ("not 1j", [1j]), ("not '0.5'", ["0.5"])]:
            with self.assertRaisesRegex(vivid.Error, cause):
                self.curve.tone(numpy.array(array))
        with self.assertRaisesRegex(vivid.Error, "whole number"):
            self.curve.map_codes(numpy.full(3, 0.5))
        self.assertIsInstance(self.curve.tone(numpy.float32(0.5)), float)
        with self.assertRaisesRegex(vivid.Error, "masked"):
            self.curve.tone(numpy.ma.array([0.1, 0.2], mask=[0, 1]))

    @unittest.skipUnless(numpy, "NumPy is not installed")
    def test_an_array_is_one_call(self):
        library = vivid._c()
        with mock.patch.object(library, "vivid_curve_map_array",
                               wraps=library.vivid_curve_map_array) as function:
            self.curve.map(numpy.zeros((50, 40, 3)))
        self.assertEqual([call.args[3] for call in function.call_args_list], [2000])

    def test_errors_name_the_cause(self):
        for cause, call in [
            ("below the peak", lambda: vivid.expect("display", vivid.Display(1, 2))),
            ("Display.* is required", lambda: vivid.expect("display")),
            ("peak_nits must be a number", lambda: vivid.expect("3-1", vivid.Display("1000"))),
            ("standard must be.*'tv'", lambda: vivid.expect("tv", DISPLAY)),
            ("no tone mapping", lambda: vivid.expect("dci", DISPLAY)),
            ("not both", lambda: vivid.expect("display", DISPLAY, scene=2, message=SCENE_2)),
            ("no tone mapping", lambda: vivid.Curve(DISPLAY, scene=1, standard="dci")),
            ("scene must be.*7", lambda: vivid.Curve(DISPLAY, scene=7)),
            ("either a scene or a message", lambda: vivid.Curve(DISPLAY)),
            ("hexadecimal", lambda: vivid.Curve(DISPLAY, message="26 0g")),
            ("must be bytes", lambda: vivid.Curve(DISPLAY, message=5)),
            ("^the message, byte 8: ", lambda: vivid.Curve(DISPLAY, message=SCENE_2[:16])),
            ("not HDR Vivid", lambda: vivid.Curve(DISPLAY, message="b5003c0001")),
            ("map_codes takes codes.*477", lambda: self.curve.map(SKY)),
            ("whole number", lambda: self.curve.map_codes([0.5] * 3)),
            ("to 1023, not 1024", lambda: self.curve.map_codes([0, 0, 1024])),
            (r"shape is \(2,\)", lambda: self.curve.map([0, 0])),
            ("differ in length", lambda: self.curve.map([[0, 0, 0], [0, 0]])),
            ("'pq' or 'hlg'", lambda: self.curve.map([0, 0, 0], "gamma")),
            ("not nan", lambda: self.curve.tone([float("nan")])),
            ("not '0.5'", lambda: self.curve.tone("0.5")),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(vivid.Error, cause):
                call()

    def test_mirrors_the_headers(self):
        facts = {f"VIVID{name}": getattr(vivid, name) for name in (
            "_FORMAT_JSON", "_SEVERITY_ERROR", "_STANDARD_DCI", "_CURVE_OPEN_MINOR",
            "_CURVE_OPEN_MAJOR", "_EXPECTED_MAX_ROWS", "_ORDER_DISPLAY", "_FRAME_MESSAGE_CAPACITY",
            "_STANDARD_OF_SHEET", "_CHECK_ENTRIES")}
        facts["sizeof(vivid_pixel)"] = vivid._PIXEL_DOUBLES * 8
        facts["offsetof(vivid_curve, flags)"] = 0
        for name in ("_Metadata", "_Curve", "_Expected", "_Display", "_Finding", "_Listener",
                     "_Sink", "_Source", "_Frame", "_FrameList", "_Setup"):
            mirror = getattr(vivid, name)
            name = re.sub("(?<=[a-z])(?=[A-Z])", "_", name)
            facts[f"sizeof(vivid{name.lower()})"] = ctypes.sizeof(mirror)
            for field, _ in getattr(mirror, "_fields_", []):
                facts[f"offsetof(vivid{name.lower()}, {field})"] = getattr(mirror, field).offset
        checks = "".join(f'_Static_assert({fact} == {value}, "{fact}");\n'
                         for fact, value in facts.items())
        self.assertEqual(output_of(*CC, "-std=c11", "-I", INCLUDE, "-fsyntax-only", "-xc", "-",
                                   stdin="#include <vivid/vivid.h>\n" + checks), "")

    @unittest.skipUnless(numpy, "NumPy is not installed")
    def test_the_page_prints_what_it_says(self):
        blocks = re.findall(r"```python\n(.*?)```", (ROOT / "doc" / "python.md").read_text(), re.S)
        printed = []
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            exec("".join(blocks), {"print": lambda *values: printed.append(values)})
        said = re.findall(r"^print.*# (.*)", "".join(blocks), re.MULTILINE)
        self.assertGreater(len(said), 2)
        self.assertEqual([" ".join(f"{value:.4f}" if isinstance(value, float) else str(value)
                                   for value in values) for values in printed], said)


class FileTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        (self.folder / name).write_bytes(content)
        return self.folder / name

    def video(self, count):
        """HLG mastered at 1000 cd/m2, in which frame n has the average n."""
        plain, tagged = self.folder / "plain.hevc", self.folder / "影片.hevc"
        if not shutil.which("ffmpeg"):
            self.skipTest("ffmpeg is not installed")
        output_of("ffmpeg", "-f", "lavfi", "-i", "testsrc2=s=64x64", "-frames:v", count, "-c:v",
                  "libx265", "-preset", "ultrafast", "-x265-params", "transfer=arib-std-b67:master-"
                  "display=G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,50)",
                  plain)
        entries = [{"system_start_code": 1, "minimum_maxrgb_pq": 0, "average_maxrgb_pq": n,
                    "variance_maxrgb_pq": 0, "maximum_maxrgb_pq": 4095,
                    "tone_mapping_enable_mode_flag": 0, "color_saturation_mapping_flag": 0}
                   for n in range(count)]
        listing = {"format": "vivid-metadata", "version": 1, "order": "display", "frames": entries}
        output_of(os.environ["VIVID_TOOL"], "inject", plain, "-o", tagged, "-j",
                  self.write("list.json", json.dumps(listing).encode()))
        return tagged

    def test_a_video_gives_each_frame_from_a_file_or_a_pipe(self):
        video = self.video(vivid._FRAMES_AT_ONCE + 10)
        expected = [(n, "carried", bytes.fromhex(f"260004000501000{n:03x}000fff00"), "hlg", 1000)
                    for n in range(vivid._FRAMES_AT_ONCE + 10)]
        self.assertEqual(list(vivid.frames(video)), expected)
        with subprocess.Popen(["cat", video], stdout=subprocess.PIPE) as cat:
            self.assertEqual(list(vivid.frames(f"/dev/fd/{cat.stdout.fileno()}")), expected)
        self.assertEqual({frame[1:] for frame in vivid.frames(self.folder / "plain.hevc")},
                         {("none", None, "hlg", 1000)})

    def test_every_origin(self):
        frames = list(vivid.frames(FORMATS / "metadata-v1.json"))
        entries = json.loads((FORMATS / "metadata-v1.json").read_text())["frames"]
        self.assertEqual([(f.origin, f.transfer, f.mastering_nits) for f in frames],
                         [(e["origin"], e.get("transfer"), e.get("mastering_nits"))
                          for e in entries])
        self.assertEqual([bool(f.message) for f in frames], [False, True, True, True, True, False])
        self.assertEqual(frames[2].message, frames[1].message)
        with self.assertWarnsRegex(vivid.VividWarning, "decode order") as caught:
            list(vivid.frames(FORMATS / "metadata.bin"))
        self.assertEqual(caught.filename, __file__)

    def test_frames_before_an_error_are_given_and_it_names_the_place(self):
        lines = (FORMATS / "metadata-v1.json").read_bytes().splitlines(keepends=True)
        cut, numbers = self.write("cut.json", b"".join(lines[:9]) + b"nonsense]}"), []
        with self.assertRaisesRegex(vivid.Error, "cut.json, line 10"):
            numbers.extend(frame.number for frame in vivid.frames(cut))
        self.assertEqual(numbers, [0, 1, 2])
        for content in b"", b"some words":
            with self.assertRaisesRegex(vivid.Error, "other.mp4"):
                next(vivid.frames(self.write("other.mp4", content)))
        with self.assertRaises(FileNotFoundError):
            next(vivid.frames(self.folder / "absent.mp4"))

    def assert_report(self, sheets, options="", **given):
        theirs = subprocess.run([os.environ["VIVID_TOOL"], "check", *sheets, *options.split(),
                                 "--format", "json"], capture_output=True)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", vivid.VividWarning)
            report = vivid.check(*sheets, **given)
        self.assertEqual(report, json.loads(theirs.stdout))
        return report

    def test_a_record_sheet_needs_no_options(self):
        for name in "sheet-v2.csv", "sheet-v2.xlsx":
            self.assert_report([FORMATS / name])
        record = READINGS.read_text().replace("v1/", "v2/") + (
            "setup/peak,,,,1000,,\nsetup/black,,,,0.05,,\nsetup/interfaces,,,,file,,\n")
        sheet = self.write("记录.csv", record.encode("utf-16"))
        self.assertEqual(self.assert_report([sheet])["verdict"], "pass")
        with self.assertRaisesRegex(vivid.Error, "peak"):
            vivid.check(sheet, display=vivid.Display(700, 0.05))

    def test_other_sheets_take_options_and_are_merged(self):
        header, *rows = [line.rsplit(b",", 1)[0] for line in READINGS.read_bytes().splitlines()]
        halves = [self.write(f"{n}.csv", b"\n".join([header, *rows[n::2]])) for n in (0, 1)]
        for peak, verdict in (1000, "pass"), (400, "fail"):
            report = self.assert_report(halves, f"--standard 3-1 --peak {peak} --black 0.05",
                                        standard="3-1", display=vivid.Display(peak, 0.05))
            self.assertEqual(report["verdict"], verdict)
        cinema = self.write("dci.csv", output_of(os.environ["VIVID_TOOL"], "plan", "--standard",
                                                 "dci").encode())
        self.assert_report([cinema], "--device direct-view --room review", device="direct-view",
                           room="review")
        for cause, sheet, given in [
            ("Display.* is required", READINGS, {}), ("device", cinema, {}),
            ("not 'tv'", cinema, {"device": "tv"}), ("0.csv.*standard", halves[0], {}),
            ("names its standard", self.write("header.csv", b"id,Y\n"), {}),
            ("bad.csv, line 2: Y", self.write("bad.csv", b"id,Y\npeak/1,x"), {"standard": "3-1"}),
        ]:
            with self.subTest(cause), self.assertRaisesRegex(vivid.Error, cause):
                vivid.check(sheet, **given)

    def test_ctrl_c_ends_a_read_that_would_never_end(self):
        script = "import vivid; list(vivid.frames('/dev/stdin'))"
        with subprocess.Popen([sys.executable, "-Bc", script], cwd=MODULE.parent, bufsize=0,
                              stdin=subprocess.PIPE, stderr=subprocess.PIPE) as child:
            child.stdin.write(self.video(2).read_bytes() + b"\xff" * 4_000_000)
            child.send_signal(signal.SIGINT)
            with self.assertRaises(BrokenPipeError):
                for _ in range(2000):
                    child.stdin.write(b"\xff" * 1_000_000)
            self.assertTrue(child.stderr.read().endswith(b"KeyboardInterrupt\n"))


class LoadingTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.root = Path(folder.name)
        self.home = self.root / "examples" / "python"
        self.home.mkdir(parents=True)
        shutil.copy(MODULE, self.home)

    def load(self, **environment):
        """Without site packages, so without NumPy."""
        return subprocess.run(
            [sys.executable, "-S", "-c", "import vivid; print(vivid.pq_to_nits([1]), vivid._c())"],
            cwd=self.home, env=environment, capture_output=True, text=True)

    def test_finds_the_build_folder(self):
        built = self.root / "build" / "lib" / "libvivid.so.1"
        built.parent.mkdir(parents=True)
        built.symlink_to(os.environ["VIVID_LIBRARY"])
        self.assertIn(f"[10000.0] <CDLL '{built}'", self.load().stdout)

    def test_says_what_it_tried(self):
        self.assertRegex(self.load(VIVID_LIBRARY=str(self.root / "absent.so")).stderr,
                         r"Cannot load libvivid.*quickstart.*\n.*absent\.so")
        self.assertIn("vivid_version", self.load(VIVID_LIBRARY="libm.so.6").stderr)


if __name__ == "__main__":
    unittest.main()
