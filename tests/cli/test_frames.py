"""vivid extract, info and plot, and --metadata."""
import itertools
import json
import unittest
import xml.etree.ElementTree as ElementTree

from harness import DATA, SCENES, ToolTest, program, sample

FIXTURE = DATA / "formats" / "metadata-v1.json"
FIXTURE_HEX = ["-", SCENES[4], "-", SCENES[0] + "000000", SCENES[0] + "80", "2600040006abcd"]
DISPLAY = ["--peak", 1000, "--black", 0.05, "--format", "csv"]
WORKED_GREYS = [49.2127, 85.2867, 137.8171, 212.7398, 368.2059, 736.9986]
STATISTICS = ["minimum", "average", "variance", "maximum"]

# An AVS3 sequence header for 64x64, an intra picture, and an HDR Vivid extension.
AVS3 = bytes.fromhex("000001b0 226a8808101015ffff 000001b3 ffff 000001b555" + SCENES[0])


def nits(code):
    power = (code / 4095) ** (32 / 2523)
    return 10000 * (max(power - 107 / 128, 0) / (2413 / 128 - 2392 / 128 * power)) ** (8192 / 1305)


def document(*frames):
    return json.dumps({"format": "vivid-metadata", "version": 1, "frames": frames})


class ExtractTest(ToolTest):
    def hex_of(self, path, **options):
        return self.vivid("extract", path, "--format", "hex", **options).out.split()

    def test_six_runs_of_250_frames_from_a_file_and_a_pipe(self):
        for name in ("selftest-pq.hevc", "selftest-pq-length-words.h265"):
            path = sample("video") / name
            for lines in (self.hex_of(path), self.hex_of("-", stdin=path.read_bytes())):
                runs = [(message, len(list(run))) for message, run in itertools.groupby(lines)]
                self.assertEqual(runs, [(message, 250) for message in SCENES])

    def test_nothing_in_other_hdr(self):
        paths = sorted(sample("other-hdr").iterdir())
        self.assertEqual(len(paths), 6)
        for path in paths:
            result = self.vivid("extract", path, status=1)
            self.assertEqual(result.out, "")
            self.assertIn("no HDR Vivid", result.err)
            self.vivid("plot", path, "-o", "out.svg", status=1)
            self.assertRegex(self.vivid("info", path, status=1).out, "HDR Vivid: +none")
        self.assertEqual(self.files(), [])

    def test_statistics_are_those_that_ffprobe_sees(self):
        path = sample("video/camera-hlg-fragmented.mp4")
        probed = json.loads(self.run_program(program("ffprobe"), "-select_streams", "v", "-of",
                                             "json", "-show_frames", path).out)
        theirs = [[int(data[name + "_maxrgb"].split("/")[0]) for name in STATISTICS]
                  for frame in probed["frames"] for data in frame["side_data_list"]
                  if "average_maxrgb" in data]
        self.vivid("extract", path, "-o", "camera.json")
        frames = json.loads((self.folder / "camera.json").read_text())["frames"]
        self.assertEqual([[frame[name + "_maxrgb_pq"] for name in STATISTICS] for frame in frames],
                         theirs)
        self.assertEqual(self.hex_of("camera.json"), self.hex_of(path))

    def test_a_bin_is_in_decode_order(self):
        path = sample("video/selftest-pq.hevc")
        self.vivid("extract", path, "-o", "all.bin")
        lines = self.vivid("extract", path, "--order", "decode", "--format", "hex").out.split()
        self.assertNotEqual(lines, self.hex_of(path))
        self.assertEqual((self.folder / "all.bin").read_bytes().hex(),
                         "".join(f"{len(line) // 2:04x}{line}" for line in lines))

    def test_a_bin_goes_through_json_but_is_not_reordered(self):
        path = DATA / "formats" / "metadata.bin"
        text = self.vivid("extract", path).bytes
        self.assertEqual(self.vivid("extract", "-", "--format", "bin", stdin=text).bytes,
                         path.read_bytes())
        self.refuses("in decode order.*inject", "extract", path, "--order", "display")
        self.refuses("in display order.*inject", "extract", FIXTURE, "-o", "out.bin")
        self.refuses("always in decode order", "extract", path, "--order=display", "--format=bin")

    def test_frames_without_metadata_stay_so(self):
        self.assertEqual(self.hex_of(FIXTURE), FIXTURE_HEX)
        self.assertEqual(self.vivid("extract", FIXTURE).bytes, FIXTURE.read_bytes())
        bare = [{"origin": "none", "mastering_nits": n} for n in (100, 100, 200, 300, 100)]
        text = document(*bare, {"message": SCENES[0]}).encode()
        frames = json.loads(self.vivid("extract", "-", stdin=text).out)["frames"]
        self.assertEqual(frames[:5], [{"frame": i, **frame} for i, frame in enumerate(bare)])

    def test_json_as_people_save_it(self):
        content = {**json.loads(FIXTURE.read_text()), "comment": "亮度表"}
        text = json.dumps(content, indent="\t", sort_keys=True, ensure_ascii=False)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "gbk"):
            saved = text.replace("\n", "\r\n").encode(encoding)
            self.assertEqual(self.hex_of(self.write("saved.json", saved)), FIXTURE_HEX)
            self.assertEqual(self.hex_of("-", stdin=saved), FIXTURE_HEX)

    def test_bad_input_loses_nothing(self):
        self.write("bad.json", FIXTURE.read_text().replace("1893", "4096"))
        kept = self.write("out.json", "kept")
        for command in ("extract", "info", "plot"):
            self.refuses("bad.json, line 10, frame 3: average_maxrgb_pq: .*0 to 4095, not 4096",
                         command, "bad.json", "-o", "out.json")
            self.refuses("both an input and an output", command, "bad.json", "-o", "bad.json")
            self.refuses("is empty", command, "-")
        self.assertEqual(kept.read_text(), "kept")
        self.assertEqual(self.files(), ["bad.json", "out.json"])

    def test_avs_is_detected_but_not_decoded(self):
        self.write("clip.avs3", AVS3)
        self.assertRegex(self.vivid("info", "clip.avs3").out, "(?s)AVS3.*not decoded, in 1 frame")
        self.vivid("extract", "clip.avs3", "-o", "clip.json")
        self.assertEqual(self.hex_of("clip.json"), [SCENES[0]])
        self.refuses("cannot hold", "extract", "clip.avs3", "-o", "clip.bin")
        self.refuses("do not decode", "plot", "clip.avs3")
        self.refuses("do not decode", "curve", "--metadata", "clip.json", *DISPLAY)


class MetadataOptionTest(ToolTest):
    def assert_worked_example(self, path, frame):
        rows = self.vivid("expect", "--standard", "display", "--metadata", path, "--frame", frame,
                          *DISPLAY).by("id")
        for i, expected in enumerate(WORKED_GREYS, 1):
            self.assertAlmostEqual(float(rows[f"grey{i}"]["Y"]), expected, 4)

    def test_the_worked_example_from_a_stream(self):
        self.assert_worked_example(sample("video/selftest-pq.hevc"), 1000)

    def test_the_worked_example_from_json(self):
        self.assert_worked_example(FIXTURE, 1)
        self.assert_worked_example(FIXTURE, 2)

    def test_mastering_and_transfer_come_from_the_file_unless_given(self):
        def pixel(*words):
            return self.vivid("pixel", *DISPLAY, *words, 900, 700, 500).rows[0]["Y"]
        given = ["--transfer", "pq", "--mastering", 4000]
        stated = ["--transfer", "hlg", "--mastering", 1000.5]
        self.assertEqual(pixel("-j", FIXTURE, "--frame", 3), pixel("--hex", SCENES[0], *stated))
        self.assertEqual(pixel("-j", FIXTURE, "--frame", 3, *given), pixel("--hex", SCENES[0]))
        self.assertNotEqual(pixel("--hex", SCENES[0], *stated), pixel("--hex", SCENES[0]))

    def test_a_frame_that_cannot_be_used(self):
        words = ["curve", *DISPLAY, "--metadata"]
        self.assertIn("--frame 1", self.vivid(*words, FIXTURE, status=1).err)
        self.refuses("no frame 6: its last is frame 5", *words, FIXTURE, "--frame", 6)
        self.refuses("frame 5: .*do not decode", *words, FIXTURE, "--frame", 5)
        self.refuses("cut short", *words, "-", "--frame", 1, stdin=FIXTURE.read_bytes()[:-9])
        self.assertIn("no HDR Vivid",
                      self.vivid(*words, "-", stdin=document(None).encode(), status=1).err)


class InfoAndPlotTest(ToolTest):
    def test_the_self_test_stream_in_scenes_and_nits(self):
        text = self.vivid("info", sample("video/selftest-pq.hevc")).out
        self.assertRegex(text, "4000 cd/m2; the mastering display message is present")
        for i, code in enumerate([1893, 2309, 3047] * 2):
            self.assertRegex(text, rf"{250 * i} +{250 * i + 249} +250 .* {nits(code):.2f} "
                                   rf"+{nits(4094):.1f} +scene {i + 1}:")

    def test_findings_are_summed_up_not_printed(self):
        result = self.vivid("info", sample("video/camera-hlg-cut.hevc"))
        self.assertRegex(result.out, r"stream.stray_message +1 ")
        self.assertEqual(result.err, "")

    def test_json_keeps_every_key_of_version_1(self):
        def keys(value):
            if isinstance(value, list):
                return {key for item in value for key in keys(item)}
            if not isinstance(value, dict):
                return set()
            return set(value) | {f"{key}.{inner}" for key in value for inner in keys(value[key])}
        inputs = {"info-stream-v1.json": AVS3, "info-v1.json": FIXTURE.read_bytes()}
        for name, content in inputs.items():
            now = json.loads(self.vivid("info", "-", "--format", "json", stdin=content).out)
            self.assertLessEqual(keys(json.loads((DATA / "formats" / name).read_text())), keys(now))
        self.assertAlmostEqual(now["runs"][1]["average_nits"], nits(2309), 8)

    def test_a_plot_is_xml_and_its_title_stays_text(self):
        title = "</text><script>&\"亮"
        root = ElementTree.fromstring(self.vivid("plot", FIXTURE, "--title", title).bytes)
        self.assertEqual(root.find("{http://www.w3.org/2000/svg}title").text, title)
        self.refuses("end in .svg", "plot", FIXTURE, "-o", "plot.png")


if __name__ == "__main__":
    unittest.main()
