"""vivid lut: against model.py, a C compiler and FFmpeg's lut3d."""
import random
import struct
import unittest

from harness import DATA, ToolTest, program
from model import Model, nits, pack, pq
from video import BT709, BT2020, Clip, message, to_codes, to_rgb

MESSAGE = dict(message(2000), gains=[60, 100])
MODEL = Model(MESSAGE, 600, 0.01, 4000, False)
LUT = ("lut", "--hex", pack(MESSAGE), "--peak", 600, "--black", 0.01)


class TableTest(ToolTest):
    def column(self, key, *words):
        return [float(row[key]) for row in self.vivid(*words, "--format", "csv").rows]

    def test_three_tables_at_uneven_positions(self):
        codes = [16, 64, 1000, 3000, 4095]
        words = (*LUT, "--positions", "16, 64,1000\n3000 4095", "--position-scale", 4095)
        for table, key, function in (("tone", "input_pq", float), ("tone", "output_pq", MODEL.tone),
                                     ("saturation", "saturation", MODEL.saturation),
                                     ("gain", "gain", lambda x: nits(MODEL.tone(x)) / nits(x))):
            values = self.column(key, *words, "--table", table)
            self.assertEqual(len(values), 5)
            for code, value in zip(codes, values):
                self.assertAlmostEqual(value, function(code / 4095), 8, key)

    def test_integers_and_the_limit(self):
        self.assertEqual(self.column("output_pq", *LUT, "--bits", 12, "--limit-to-peak"),
                         [round(4095 * min(MODEL.tone(i / 32), pq(600))) for i in range(33)])
        self.assertEqual(self.column("output_pq", *LUT, "--bits", 14, "--unity", 8192),
                         [round(8192 * MODEL.tone(i / 32)) for i in range(33)])

    def test_the_running_maximum_removes_a_real_dip(self):
        words = ("lut", "--scene", 5, "--sdr", "--black", 0.1, "--mastering", 1000, "--points", 256)
        plain = self.column("output_pq", *words)
        self.assertNotEqual(plain, sorted(plain))
        self.assertEqual(self.column("output_pq", *words, "--running-maximum"),
                         [max(plain[:i + 1]) for i in range(256)])

    def test_the_c_arrays_compile_and_hold_the_table(self):
        self.vivid(*LUT, "--table", "gain", "--positions", "0,0.5,1", "-o", "gain.h")
        self.vivid(*LUT, "--table", "rgb", "--points", 3, "--bits", 12, "-o", "rgb.c")
        self.write("main.c", '#include "gain.h"\n#include "rgb.c"\n#include <stdio.h>\n'
                   'int main(void) { printf("%.9f %d", hdr_vivid_gain[1], hdr_vivid_rgb[39]); }\n')
        self.run_program(program("cc"), "-std=c99", "-pedantic", "-Wall", "-Wconversion", "-Werror",
                         "main.c", "-o", "main")
        gain, grey = self.run_program(self.folder / "main").out.split()
        self.assertAlmostEqual(float(gain), nits(MODEL.tone(0.5)) / nits(0.5), 6)
        self.assertEqual(int(grey), round(4095 * MODEL.tone(0.5)))

    def test_version_1_stays_as_it_was(self):
        for name, *words in (("lut-v1.cube", "--points", 2), ("lut-v1.csv", "--bits", 12),
                             ("lut-v1.inc", "--format", "c", "--bits", 12)):
            self.vivid("lut", "--scene", 5, "--peak", 1000, *words, "-o", name)
            stored = DATA / "formats" / name
            self.assertEqual((self.folder / name).read_text(), stored.read_text())

    def test_refusals_leave_no_file(self):
        for cause, *words in (("floats", "--bits", 10), ("uniform", "--positions", "0,1"),
                              ("tone or an rgb", "--table", "gain"), ("256", "--points", 257),
                              ("number 2 of --positions", "--positions", "0,2"),
                              ("number 3.*above the one before", "--positions", "0,0.5,0.4"),
                              ("needs 2 to", "--positions", "0"), ("without --bits", "--unity", 4),
                              ("255", "--bits", 8, "--unity", 256),
                              ("tone and gain", "--limit-to-peak"),
                              ("always PQ", "--table", "tone", "--transfer", "hlg")):
            self.refuses(cause, *LUT, *words, "-o", "t.cube")
        self.assertEqual(self.files(), [])


def colours(count):
    """Narrow-range codes: greys, then colours whose channels lie within 0.25 of their largest."""
    r = random.Random(4)
    signals = [[i / 255] * 3 for i in range(256)]
    for _ in range(count - 256):
        top = r.random()
        signals.append([max(0, top - r.uniform(0, 0.25)) for _ in range(3)])
    return [[round(code) for code in to_codes(rgb)] for rgb in signals]


class FfmpegTest(ToolTest):
    """doc/tables.md states these limits. FFmpeg gets float R'G'B', so it only interpolates."""

    def errors(self, points, matrix, *words):
        pixels = colours(4096)
        words = ("--scene", 5, *words)
        self.vivid("lut", *words, "--points", points, "-o", "t.cube")
        r, g, b = zip(*map(to_rgb, pixels))
        planes = struct.Struct(f"<{3 * len(pixels)}f")
        out = planes.unpack(self.run_program(
            program("ffmpeg"), "-v", "error", "-f", "rawvideo", "-pix_fmt", "gbrpf32le", "-s",
            "64x64", "-i", "-", "-vf", "lut3d=t.cube:interp=tetrahedral", "-f", "rawvideo", "-",
            stdin=planes.pack(*g, *b, *r)).bytes)
        theirs = [to_codes(rgb, matrix=matrix) for rgb in zip(out[8192:], out, out[4096:])]
        ours = self.vivid("map", "-", *words, stdin=bytes(Clip(64, 64, [list(zip(*pixels))])))
        return [max(abs(a - b) for a, b in zip(*pair))
                for pair in zip(theirs, zip(*Clip.parse(ours.bytes).frames[0]))]

    def check(self, errors, grey, mean, worst):
        figures = max(errors[:256]), sum(errors) / len(errors), max(errors)
        for figure, limit in zip(figures, (grey, mean, worst)):
            self.assertLess(figure, limit, figures)

    def test_pq_to_pq(self):
        self.check(self.errors(33, BT2020, "--peak", 1000, "--transfer", "pq"), 1.6, 0.45, 2)

    def test_pq_to_pq_with_more_points(self):
        self.check(self.errors(65, BT2020, "--peak", 1000, "--transfer", "pq"), 1.6, 0.4, 1.6)

    def test_pq_to_sdr(self):
        self.check(self.errors(33, BT709, "--sdr", "--transfer", "pq"), 2.2, 1.4, 65)

    def test_hlg_to_sdr(self):
        self.check(self.errors(33, BT709, "--sdr", "--transfer", "hlg"), 2.2, 0.7, 27)


if __name__ == "__main__":
    unittest.main()
