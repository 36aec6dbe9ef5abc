"""vivid dci encode, decode and volume, against the equations, FFmpeg and ImageMagick."""
import csv
import json
import math
import random
import struct
import unittest

from harness import DATA, ToolTest, program

M1, M2, C2, C3 = 2610 / 16384, 2523 / 32, 2413 / 128, 2392 / 128
C1 = C3 - C2 + 1
TO_XYZ = [(0.48657094864822, 0.26566769316910, 0.19821728523436),
          (0.22897456406975, 0.69173852183651, 0.07928691409375),
          (0, 0.04511338185890, 1.04394436890098)]
TO_P3 = [(2.49349691194143, -0.93138361791912, -0.40271078445072),
         (-0.82948896956157, 1.76266406031835, 0.02362468584194),
         (0.03584583024378, -0.07617238926804, 0.95688452400769)]
WIDTH, HEIGHT = 50, 40
WHITE = (2524, 2546, 2583)


def convert(pixel, top, matrix, new_top):
    """Equations 1 to 14 and 18 to 22."""
    roots = [(code / top) ** (1 / M2) for code in pixel]
    light = [(max(root - C1, 0) / (C2 - C3 * root)) ** (1 / M1) for root in roots]
    mixed = [min(max(sum(a * b for a, b in zip(row, light)), 0), 1) ** M1 for row in matrix]
    return tuple(math.floor(0.5 + new_top * ((C1 + C2 * v) / (1 + C3 * v)) ** M2) for v in mixed)


def noise(top):
    draw = random.Random(top)
    return [tuple(draw.randint(0, top) for _ in range(3)) for _ in range(WIDTH * HEIGHT)]


def times(factor, pixels):
    return [tuple(round(factor * code) for code in pixel) for pixel in pixels]


class Values(ToolTest):
    def row(self, *words):
        return self.vivid("dci", *words, "--format", "csv").rows[0]

    def test_the_addendum_s_patches_decode_and_are_inside(self):
        table = (DATA / "dci-tables.tsv").read_text().splitlines()
        for patch in csv.DictReader(table, delimiter="\t"):
            codes = [patch[key] for key in ("cv_x", "cv_y", "cv_z")]
            row = self.row("decode", *codes)
            for key in "xy":
                self.assertAlmostEqual(float(row[key]), float(patch[key]), delta=0.00006)
            self.vivid("dci", "volume", *codes)

    def test_values_follow_the_equations(self):
        for bits, pixel in ((12, (2546, 1000, 7)), (16, (40000, 123, 30001))):
            row = self.row("encode", "--bits", bits, *pixel)
            codes = tuple(int(row[key]) for key in ("cv_x", "cv_y", "cv_z"))
            self.assertEqual(codes, convert(pixel, 2 ** bits - 1, TO_XYZ, 4095))
            row = self.row("decode", "--bits", bits, *codes)
            self.assertEqual(tuple(int(row[key]) for key in "rgb"),
                             convert(codes, 4095, TO_P3, 2 ** bits - 1))
        self.assertRegex(self.vivid("dci", "encode", "--xyz", 284.8, 299.6, 326.2).out,
                         "2524 +2546 +2583")

    def test_the_json_of_version_1_is_still_given(self):
        stored = json.loads((DATA / "formats" / "dci-color-v1.json").read_text())
        given = json.loads(self.vivid("dci", "decode", *WHITE, "--format", "json").out)
        self.assertEqual((given["format"], given["version"]), (stored["format"], 1))
        for key, value in stored["rows"][0].items():
            self.assertAlmostEqual(given["rows"][0][key], value, places=6)

    def test_a_colour_outside_is_named_and_a_margin_admits_it(self):
        self.assertRegex(self.vivid("dci", "volume", 2529, 2551, 2588, status=1).out, "B = 30")
        self.vivid("dci", "volume", 2529, 2551, 2588, "--margin", 5)
        self.assertIn("outside", self.vivid("dci", "encode", 4095, 4095, 4095).err)

    def test_wrong_usage_is_explained(self):
        self.refuses("12-bit G must be .* 0 to 4095", "dci", "encode", 0, 4096, 0)
        self.refuses("Y must be from 0 to 10000", "dci", "encode", "--xyz", 0, -1, 0)
        self.refuses("--bits must be one of", "dci", "decode", "--bits", 10, 0, 0, 0)
        self.refuses("one TIFF file, or three values", "dci", "encode", "a.tif", "b.tif")
        self.refuses("--justify does not apply", "dci", "volume", "--justify", "low", 0, 0, 0)
        self.refuses("--format does not apply", "dci", "decode", "a.tif", "--format", "csv")


class Frames(ToolTest):
    def raw(self, pixels):
        return b"".join(struct.pack("<3H", *pixel) for pixel in pixels)

    def by_ffmpeg(self, pixels, *options):
        self.run_program(program("ffmpeg"), "-y", "-f", "rawvideo", "-pix_fmt", "rgb48le", "-s",
                         f"{WIDTH}x{HEIGHT}", "-i", "-", *(options or ("-compression_algo", "raw")),
                         "in.tif", stdin=self.raw(pixels))
        return "in.tif"

    def by_magick(self, pixels, *options):
        self.run_program(program("convert"), "-size", f"{WIDTH}x{HEIGHT}", "-depth", 16, "-endian",
                         "LSB", "rgb:-", "-type", "TrueColor", "-compress", "none", *options,
                         "in.tif", stdin=self.raw(pixels))
        return "in.tif"

    def result(self, *words, **options):
        """The samples that a command writes, as ImageMagick reads them."""
        tiff = self.vivid("dci", *words, **options).bytes
        raw = self.run_program(program("convert"), "tiff:-", "-endian", "LSB", "rgb:-", stdin=tiff)
        self.assertEqual(raw.err, "")
        return list(struct.iter_unpack("<3H", raw.bytes))

    def test_files_of_either_program_and_byte_order_are_encoded(self):
        pixels = noise(65535)
        expected = times(16, [convert(pixel, 65535, TO_XYZ, 4095) for pixel in pixels])
        self.assertEqual(self.result("encode", self.by_ffmpeg(pixels)), expected)
        for order, mark in (("lsb", b"II"), ("msb", b"MM")):
            for layout in ((), ("-interlace", "plane", "-define", "tiff:rows-per-strip=7")):
                name = self.by_magick(pixels, "-define", f"tiff:endian={order}", *layout)
                self.assertEqual((self.folder / name).read_bytes()[:2], mark)
                self.assertEqual(self.result("encode", name), expected)

    def test_ffmpeg_reads_what_is_decoded(self):
        pixels = noise(4095)
        self.vivid("dci", "decode", self.by_magick(times(16, pixels)), "-o", "out.tif")
        raw = self.run_program(program("ffmpeg"), "-i", "out.tif", "-f", "rawvideo", "-").bytes
        self.assertEqual(raw, self.raw(convert(pixel, 4095, TO_P3, 65535) for pixel in pixels))

    def test_twelve_bits_may_be_shifted_scaled_or_low(self):
        pixels = noise(4095)
        for command, matrix in (("encode", TO_XYZ), ("decode", TO_P3)):
            expected = [convert(pixel, 4095, matrix, 4095) for pixel in pixels]
            for factor in (16, 65535 / 4095):
                name = self.by_magick(times(factor, pixels))
                self.assertEqual(self.result(command, name, "--bits", 12), times(16, expected))
            name = self.by_magick(pixels)
            self.assertEqual(self.result(command, name, "--bits", 12, "--justify", "low"), expected)
        self.refuses("too large", "dci", "volume", self.by_magick(noise(65535)), "--justify", "low")

    def test_dark_frames_are_taken(self):
        for sample in (15 * 257, 1000):
            name = self.by_ffmpeg([(sample,) * 3] * (WIDTH * HEIGHT))
            self.assertEqual(self.result("decode", name)[0],
                             convert((sample // 16,) * 3, 4095, TO_P3, 65535))
            self.assertEqual("--justify" in self.vivid("dci", "volume", name).err, sample == 1000)

    def test_low_codes_outside_do_not_pass_as_a_dark_frame(self):
        name = self.by_magick([(3057, 3079, 3116)] * (WIDTH * HEIGHT))
        rows = self.vivid("dci", "volume", name, "--format", "csv", status=1).by("item")
        self.assertEqual(rows["justification"]["verdict"], "missing")
        self.assertIn("FAIL", self.vivid("dci", "volume", name, "--justify", "low", status=1).out)
        self.vivid("dci", "volume", name, "--justify", "high")

    def test_twelve_bits_that_would_be_read_as_sixteen_are_pointed_out(self):
        for factor, advice in ((16, "give --bits 12\n"), (1, "--bits 12 --justify low")):
            name = self.by_magick(times(factor, noise(4095)))
            self.assertIn(advice, self.vivid("dci", "encode", name).err)
        self.assertNotIn("--bits", self.vivid("dci", "encode", name, "--bits", 16).err)
        self.assertNotIn("--bits", self.vivid("dci", "encode", self.by_magick(noise(65535))).err)

    def test_the_worst_pixel_is_placed(self):
        pixels = [WHITE] * (WIDTH * HEIGHT)
        self.vivid("dci", "volume", self.by_magick(times(16, pixels)))
        pixels[3], pixels[7 * WIDTH + 11] = (2534, 2556, 2593), (3057, 3079, 3116)
        tiff = (self.folder / self.by_magick(times(16, pixels))).read_bytes()
        for margin, count in ((0, "2"), (10, "1")):
            rows = self.vivid("dci", "volume", "-", "--margin", margin, "--format", "csv",
                              stdin=tiff, status=1).by("item")
            self.assertEqual(rows["pixels_outside"]["value"], count)
            self.assertEqual(rows["worst_excess"]["place"], "x 11, y 7")
            self.assertAlmostEqual(float(rows["worst_excess"]["value"]), 700, delta=30)

    def test_deflate_gives_what_no_compression_gives(self):
        pixels = noise(65535)
        plain = self.vivid("dci", "encode", self.by_magick(pixels)).bytes
        for options in ("", "-define tiff:predictor=1", "-interlace plane",
                        "-define tiff:endian=msb -define tiff:rows-per-strip=7"):
            name = self.by_magick(pixels, "-compress", "zip", *options.split())
            self.assertEqual(self.vivid("dci", "encode", name).bytes, plain, options)
        name = self.by_ffmpeg(pixels, "-compression_algo", "deflate")
        self.assertEqual(self.vivid("dci", "encode", name).bytes, plain)
        damaged = bytearray((self.folder / name).read_bytes())
        damaged[100] ^= 1
        self.refuses("strip is damaged", "dci", "encode", self.write(name, bytes(damaged)))

    def test_other_kinds_are_refused_by_name_with_no_output(self):
        pixels = noise(65535)
        for name, options in (
                ("LZW", "-compress lzw"), ("8-bit", "-depth 8"),
                ("12-bit", "-depth 12"), ("greyscale", "-type Grayscale"),
                ("CMYK", "-colorspace CMYK -type ColorSeparation"),
                ("alpha", "-type TrueColorAlpha"), ("multi-page", "( +clone )"),
                ("tiled", "-define tiff:tile-geometry=16x16"),
                ("floating-point", "-define quantum:format=floating-point -compress zip")):
            self.by_magick(pixels, *options.split())
            self.refuses(name, "dci", "encode", "in.tif", "-o", "out.tif")
        self.refuses("PackBits", "dci", "volume", self.by_ffmpeg(pixels, "-an"))
        self.refuses("both an input", "dci", "encode", self.by_magick(pixels), "-o", "in.tif")
        self.assertEqual(self.files(), ["in.tif"])


if __name__ == "__main__":
    unittest.main()
