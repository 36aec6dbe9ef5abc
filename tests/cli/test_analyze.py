"""vivid analyze, against statistics worked out here."""
import json
import random
import unittest

from harness import DATA, ToolTest
from model import Model, nits, pq
from video import SHIFTS, Clip, greys, message, to_rgb

KEYS = [f"{name}_maxrgb_pq" for name in ("minimum", "average", "variance", "maximum")]


def code_of(grey):
    return 4095 * (grey - 64) // 876


class AnalyzeTest(ToolTest):
    def analyzed(self, clip, *words):
        self.result = self.vivid("analyze", "-", *words, stdin=bytes(clip))
        return json.loads(self.result.out)

    def averages(self, codes, *words):
        frames = self.analyzed(greys(codes), "--transfer", "pq", *words)["frames"]
        return [frame["average_maxrgb_pq"] for frame in frames]

    def test_statistics_of_noise(self):
        r = random.Random(1)
        to_pq = {"pq": list, "hlg": Model(message(0), 1000, 0, 1000, False).hlg_to_pq}
        for transfer, full in ("pq", False), ("hlg", False), ("pq", True):
            spans = (200, 800), (450, 580), (0, 600)
            planes = [r.choices(range(*span), k=1000) for span in spans]
            clip = Clip(40, 25, [planes], extra="XCOLORRANGE=FULL" if full else "")
            light = sorted(nits(max(to_pq[transfer](to_rgb(c, full=full)))) for c in zip(*planes))
            frame, = self.analyzed(clip, "--transfer", transfer)["frames"]
            exact = light[0], sum(light) / 1000, light[899] - light[99], light[-1]
            for key, value in zip(KEYS, exact):
                self.assertAlmostEqual(frame[key] + 0.5, 4095 * pq(value), delta=0.51, msg=key)

    def test_smoothing_covers_32_frames_and_restarts_at_a_cut(self):
        first, second = list(range(300, 420, 3)), [800, 810, 820]
        expected = []
        for scene in first, second:
            windows = [scene[max(0, end - 32):end] for end in range(1, len(scene) + 1)]
            expected += [sum(map(code_of, window)) // len(window) for window in windows]
        for threads in 1, 5:
            self.assertEqual(self.averages(first + second, "--threads", threads), expected)

    def test_window_threshold_and_listed_cuts(self):
        codes = [283, 721, 283, 300]
        a, b, _, c = own = list(map(code_of, codes))
        self.assertEqual(self.averages(codes, "--smooth", 1), own)
        self.assertEqual(self.averages(codes), [a, b, a, (a + c) // 2])
        self.assertEqual(self.averages(codes, "--cut-threshold", 2, "--smooth", 2),
                         [a, (a + b) // 2, (a + b) // 2, (a + c) // 2])
        self.assertEqual(self.averages(codes, "--cuts", "0,3,9"),
                         [a, (a + b) // 2, (2 * a + b) // 3, c])
        self.assertRegex(self.result.err, "warning: --cuts names frame 9")

    def test_the_result_says_all_that_map_needs(self):
        clip = greys([300, 700])
        result = self.analyzed(clip, "--transfer", "hlg", "--mastering", 1000)
        self.assertEqual(result["frame_rate"], "50/1")
        self.assertEqual([result["frames"][1][k] for k in ("transfer", "range", "mastering_nits")],
                         ["hlg", "narrow", 1000])
        self.write("m.json", self.result.bytes)
        mapped = self.vivid("map", "-", "-j", "m.json", "--peak", 500, stdin=bytes(clip))
        self.assertEqual((len(Clip.parse(mapped.bytes).frames), mapped.err), (2, ""))

    def test_a_crop_leaves_out_the_bars(self):
        boxed, active = ((DATA / "video" / f"letterbox{end}.y4m").read_bytes()
                         for end in ("", "-active"))
        expected = self.analyzed(active, "--transfer", "pq")
        self.assertNotEqual(self.analyzed(boxed, "--transfer", "pq"), expected)
        self.assertEqual(self.analyzed(boxed, "--transfer", "pq", "--crop", "128:54:0:8"), expected)

    def test_a_crop_may_start_and_end_anywhere(self):
        r = random.Random(2)
        for sampling, bits in ("420", 10), ("420", 8), ("422", 12), ("444", 10):
            clip, (across, down) = Clip(9, 7, [], sampling, bits), SHIFTS[sampling]
            clip.frames = [[r.choices(range(100 << bits - 8, 150 << bits - 8), k=size)
                            for size in clip.plane_sizes]]
            luma, *chroma = clip.frames[0]
            for w, h, x, y in (4, 2, 2, 4), (3, 3, 1, 2), (5, 4, 4, 3), (1, 1, 8, 6):
                places = [(i, j) for j in range(y, y + h) for i in range(x, x + w)]
                part = [[luma[9 * j + i] for i, j in places]] + [
                    [plane[(9 + across >> across) * (j >> down) + (i >> across)] for i, j in places]
                    for plane in chroma]
                self.assertEqual(self.analyzed(clip, "--transfer=pq", f"--crop={w}:{h}:{x}:{y}"),
                                 self.analyzed(Clip(w, h, [part], bits=bits), "--transfer=pq"))

    def test_refusals_leave_no_file(self):
        self.write("in.y4m", bytes(greys([300, 400]))[:-1])
        words = ("analyze", "in.y4m", "-o", "m.json")
        self.refuses("--transfer is required", *words)
        for cause, *more in (("frame 1.*truncated",), ("whole", "--cuts", "1.5"),
                             ("above the one before", "--cuts", "5,4"), ("--smooth", "--smooth", 0),
                             ("W:H:X:Y", "--crop", "2:2"), ("W:H:X:Y", "--crop", "1:1:-1:0"),
                             ("of 2x2", "--crop", "2:2:0:1"), ("empty", "--crop", "0:2:0:0"),
                             ("--mastering", "--mastering", 0), ("negative", "--cut-threshold=-1")):
            self.refuses(cause, *words, "--transfer", "pq", *more)
        self.assertEqual(self.files(), ["in.y4m"])


if __name__ == "__main__":
    unittest.main()
