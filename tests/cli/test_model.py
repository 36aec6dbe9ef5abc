"""The tool against model.py, on random messages with two sets, odd splines, HLG and SDR."""
import json
import random
import unittest

from harness import ToolTest
from model import Model, pack


def random_message(r):
    def code(bits, usual=None):
        if usual is not None and r.random() < 0.8:
            return usual
        return r.choice([0, 2 ** bits - 1] + [r.randrange(2 ** bits)] * 8)

    def spline():
        return [code(2), code(8), max(1, code(12)), code(10), code(10), code(8)]

    def one_set():
        base = [code(14), code(6, 24), code(10), code(10, 0), code(6, 10), code(2, 1), code(2, 1),
                code(4, r.choice([1, 2])), code(3), code(7)]
        return {"target": r.choice([2080, 2770, code(12)]), "base": r.choice([None] + [base] * 4),
                "splines": [spline() for _ in range(r.choice([0, 1, 2, 2]))]}

    return {"code": r.randint(1, 7), "avg": code(12), "var": code(12), "top": code(12),
            "sets": [one_set() for _ in range(r.choice([0, 1, 2, 2, 2]))],
            "gains": [code(8) for _ in range(r.choice([0, 1, 2, 2, 7]))]}


def random_case(r):
    message, sdr = random_message(r), r.random() < 0.3
    peak = 100 if sdr else r.choice([200, 500, 1000, 4000, r.randint(50, 10000)])
    black, mastering = r.choice([0, 0.005, 0.5]), r.choice([600, 1000, 4000, 10000])
    words = ["--hex", pack(message), "--black", black, "--mastering", mastering]
    words += ["--sdr"] if sdr else ["--peak", peak]
    return Model(message, peak, black, mastering, sdr), words


class ModelTest(ToolTest):
    def test_curves_agree(self):
        r, seen = random.Random(1), set()
        for _ in range(400):
            model, words = random_case(r)
            curve = json.loads(self.vivid("curve", *words, "--points", 41, "--format", "json").out)
            seen.update(curve["flags"], [curve["bright_mode"]])
            self.assertEqual("fell_back" in curve["flags"], model.fell_back, words)
            for i, point in enumerate(curve["points"]):
                self.assertAlmostEqual(point["output_pq"], model.tone(i / 40), 8, words)
                self.assertAlmostEqual(point["saturation"], model.saturation(i / 40), 8, words)
        self.assertLessEqual({"fell_back", "zero_width", "duplicate_spline", 1, 2, 3}, seen)

    def test_pixels_agree(self):
        r = random.Random(2)
        for _ in range(150):
            model, words = random_case(r)
            codes, transfer = [r.randint(1, 1023) for _ in range(3)], r.choice(["pq", "hlg"])
            row, = self.vivid("pixel", *words, *codes, "--transfer", transfer,
                              "--format", "csv").rows
            rgb, xyz = model.light([c / 1023 for c in codes], transfer == "hlg")
            for key, value in zip(("r_nits", "g_nits", "b_nits", "Y"), rgb + xyz[1:2]):
                self.assertAlmostEqual(float(row[key]), value, msg=words, delta=1e-6 * max(rgb))
            if xyz[1] > 1e-6:
                self.assertAlmostEqual(float(row["x"]), xyz[0] / sum(xyz), 6, words)


if __name__ == "__main__":
    unittest.main()
