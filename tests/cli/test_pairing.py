"""--retime, --offset, and the warnings where pictures may get the wrong messages."""
import json
import re
import unittest
from fractions import Fraction

import hevc
import video
from harness import DATA, ToolTest, program

CASES = DATA / "video"
SOURCE, DOUBLED = CASES / "source-24fps.mp4", CASES / "interpolated-48fps.hevc"
DISPLAY = "--peak", 300, "--transfer", "pq"


class Pairing(ToolTest):
    def listing(self, entries, rate=None, name="list.json"):
        document = {**json.loads(video.metadata_json(entries)), "frame_rate": rate}
        return self.write(name, json.dumps(document))

    def injected(self, *words, **options):
        result = self.vivid("inject", *words, **options)
        return self.tags("-", stdin=result.bytes), result.err

    def tags(self, path, **options):
        if path == "-":
            path = self.write("out", options["stdin"])
        return hevc.tags_of(self.vivid("extract", path, "--format", "hex").out)

    def mapped(self, count, rate, *words, **options):
        clip = video.greys([700] * count, extra=f"F{rate} Ip A1:1")
        return self.vivid("map", "-", *DISPLAY, *words, stdin=bytes(clip), **options)

    def follow(self, advice, **names):
        words = [names.get(word, word) for word in advice.split()]
        self.run_program(program(words[0]), *words[1:])

    def test_two_rates_are_named_and_retime_cures_them(self):
        self.assertRegex(self.injected(DOUBLED, "-j", SOURCE)[1], "has 24 .* has 48.*--retime")
        self.assertRegex(self.mapped(96, "48:1", "-j", SOURCE).err, "has 24 .* has 48.*--retime")
        for path, stdin in (DOUBLED, b""), ("-", DOUBLED.read_bytes()):
            self.assertEqual(self.injected(path, "-j", SOURCE, "--retime", stdin=stdin),
                             ([1000 + n // 2 for n in range(96)], ""))

    def test_each_frame_gets_the_entry_that_is_shown_at_its_time(self):
        entries = [video.entry(n) for n in range(200)]
        for rate in "60/1", "25/1", "24000/1001", "10/1":
            for offset in 0, 7, -5:
                tags = self.injected(SOURCE, "-j", self.listing(entries, rate), "--retime",
                                     "--offset", offset)[0]
                expected = [max(offset, 0) + int(n * Fraction(rate) / 24) for n in range(48)]
                self.assertEqual(tags, ([None] * -offset + expected)[:48])

    def test_map_pairs_as_a_list_written_out_would(self):
        averages = [1300 + 150 * n for n in range(8)]
        self.listing([video.entry(average) for average in averages], 23.976)
        for words, entries in [(["--retime"], [n // 2 for n in range(16)]),
                               (["--retime", "--offset", 3], [3 + n // 2 for n in range(10)]),
                               (["--offset", -2], [0, 0, *range(8)])]:
            self.listing([video.entry(averages[n]) for n in entries], name="expected.json")
            result = self.mapped(len(entries), "48000:1001", "-j", "list.json", *words)
            self.assertNotIn("lengths", result.err)
            self.assertEqual(result.bytes,
                             self.mapped(len(entries), "48000:1001", "-j", "expected.json").bytes)
            self.assertGreater(len({str(f) for f in video.Clip.parse(result.bytes).frames}), 3)

    def test_an_inherited_entry_keeps_its_fields_when_its_giver_is_skipped(self):
        self.listing([video.entry(5)] + [video.entry(5, origin="inherited")] * 48)
        self.assertEqual(self.injected(SOURCE, "-j", "list.json", "--offset", 1)[0], [5] * 48)

    def test_refusals(self):
        self.listing([video.entry(1)])
        self.vivid("extract", SOURCE, "-o", "list.bin")
        for cause, *words in [
            ("list.json is variable or not stated", SOURCE, "-j", "list.json", "--retime"),
            ("vfr.mp4 is variable", SOURCE, "-j", CASES / "vfr.mp4", "--retime"),
            ("vfr.mp4 is variable", CASES / "vfr.mp4", "-j", SOURCE, "--retime"),
            ("beyond the end", SOURCE, "-j", SOURCE, "--offset", 48),
            ("decode order", SOURCE, "-j", "list.bin", "--offset", 1),
            ("--retime does not apply", SOURCE, "--scene", 1, "--retime"),
            ("--offset does not apply", SOURCE, "-j", SOURCE, "--frame", 1, "--offset", 1),
        ]:
            self.assertEqual(self.refuses(cause, "inject", *words).bytes, b"")

    def test_hidden_pictures_are_named_and_decode_order_cures_them(self):
        trimmed = CASES / "trimmed.mp4"
        self.follow("ffmpeg -i INPUT -c copy bare.hevc", INPUT=trimmed)
        cause = "edit list of .* hides 12 .*--order decode"
        self.assertRegex(self.vivid("extract", trimmed).err, cause)
        self.assertRegex(self.injected("bare.hevc", "-j", trimmed)[1], cause)
        self.assertRegex(self.injected(trimmed, "-j", "bare.hevc")[1], cause)
        self.assertRegex(self.mapped(75, "25:1", "-j", trimmed).err, cause)
        self.assertNotIn("edit list", self.mapped(67, "25:1", "-j", trimmed).err)
        self.assertFalse(self.vivid("extract", trimmed, "--order", "decode", "-o", "a.json").err)
        self.assertEqual(self.injected("bare.hevc", "-j", "a.json")[0], self.tags("bare.hevc"))

    def test_a_start_in_mid_gop_is_named_and_the_cut_cures_it(self):
        for count in 62, 50, 66:  # what FFmpeg 5.1, 9 and 7.1 decode
            warnings = self.mapped(count, "25:1", "-j", CASES / "mid-gop.ts").err
            self.assertIn("mid-GOP", warnings)
            self.assertNotRegex(warnings, "vsync|fps_mode")
        self.follow(re.search("ffmpeg .*", warnings).group(), INPUT=CASES / "mid-gop.ts")
        self.assertEqual(self.vivid("extract", "OUTPUT.hevc").err, "")
        self.assertEqual(self.tags("OUTPUT.hevc"), hevc.decoded_tags(self.folder / "OUTPUT.hevc"))

    def test_a_variable_rate_is_named_and_its_times_can_be_put_back(self):
        path = CASES / "vfr.mp4"
        self.assertRegex(self.mapped(94, "24:1", "-j", path).err, "variable rate.*passthrough")
        warning = self.mapped(48, "24:1", "-j", path).err
        for advice in re.search("variable.*(ffmpeg .*?), .*(mkvmerge .*)", warning).groups():
            self.follow(advice, INPUT=path, ENCODED=SOURCE)
        times = [self.run_program("ffprobe", "-select_streams", "v", "-show_entries",
                                  "packet=pts_time", "-of", "default=nw=1:nk=1", name).out.split()
                 for name in (path, "OUTPUT.mkv")]
        self.assertEqual(len(times[1]), 48)
        for theirs, ours in zip(*times):
            self.assertAlmostEqual(float(theirs), float(ours), delta=0.001)


if __name__ == "__main__":
    unittest.main()
