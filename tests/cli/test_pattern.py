"""vivid pattern, with FFmpeg as the reader of what it writes."""
import json
import struct
import unittest

from harness import ToolTest, need_zscale, program

DISPLAY = ("pattern", "--standard", "display")
DCI = ("pattern", "--standard", "dci")


class Pattern(ToolTest):
    def decoded(self, name, pixel_format, *filters):
        data = self.run_program(program("ffmpeg"), "-v", "error", "-i", name, *filters, "-f",
                                "rawvideo", "-pix_fmt", pixel_format, "-").bytes
        return struct.unpack(f"<{len(data) // 2}H", data)

    def test_another_converter_recovers_a_patch_within_the_stated_miss(self):
        need_zscale()
        for options in ([], ["--range", "full"], ["--bits", "12", "--chroma", "444"]):
            said = self.vivid(*DISPLAY, "scene5/plant", "--size", "64x36", *options, "-o", "p.y4m")
            stated = float(said.err.split("by up to ")[1].split()[0])
            samples = self.decoded("p.y4m", "gbrp16le", "-vf", "zscale=min=2020_ncl:r=full")
            green, blue, red = (word / 65535 * 1023 for word in samples[18 * 64 + 32::64 * 36])
            miss = max(abs(red - 518), abs(green - 602), abs(blue - 233))
            self.assertAlmostEqual(miss, stated, delta=0.02)

    def test_an_exact_patch_has_no_note_and_merged_steps_warn(self):
        small = (*DISPLAY, "--size", "256x16", "-o", "p.y4m")
        self.assertEqual(self.vivid(*small, "stripes", "--range", "full").err, "")
        self.assertRegex(self.vivid(*small, "stripes").err, "2 steps come out the same")

    def test_the_default_is_one_4k_frame(self):
        header, body = self.vivid(*DISPLAY, "peak").bytes.split(b"\n", 1)
        self.assertRegex(header, rb"W3840 H2160 F50:1 .*C420p10 .*XCOLORRANGE=LIMITED")
        self.assertEqual(len(body), len(b"FRAME\n") + 3840 * 2160 * 3)

    def test_a_cadence_and_its_metadata_start_at_the_same_frame(self):
        self.vivid(*DISPLAY, "sync/2", "--size", "32x18", "--range", "full", "--frame", 1,
                   "--frames", 5, "-o", "s.y4m", "-j", "s.json")
        centres = self.decoded("s.y4m", "yuv420p10le", "-color_range", "pc")[9 * 32 + 16::32 * 27]
        self.assertEqual(centres, (683, 765, 765, 683, 683))
        text = (self.folder / "s.json").read_text()
        self.assertEqual(len(json.loads(text)["frames"]), 5)
        found = []
        json.loads(text, object_hook=lambda item: found.append(item.get("base_param_m_a")))
        self.assertEqual([value for value in found if value], [563, 510, 510, 563, 563])

    def test_metadata_alone_needs_no_picture(self):
        self.assertEqual(self.vivid(*DISPLAY, "sync/1", "-j", "s.json").bytes, b"")
        self.assertEqual(len(json.loads((self.folder / "s.json").read_text())["frames"]), 500)

    def test_cinema_codes_stand_in_the_high_bits_of_a_tiff(self):
        self.vivid(*DCI, "steps/grey", "--size", "100x10", "-o", "steps.tif")
        samples = self.decoded("steps.tif", "rgb48le")
        self.assertEqual(samples[:3], (1000 << 4, 1015 << 4, 1040 << 4))
        self.assertEqual(samples[3 * 589:3 * 590], (2524 << 4, 2546 << 4, 2583 << 4))

    def test_rgb_codes_are_scaled_to_a_tiff(self):
        self.vivid(*DISPLAY, "gamut/blue", "--size", "2x2", "-o", "blue.TIFF")
        self.assertEqual(self.decoded("blue.TIFF", "rgb48le"), (0, 0, 59129) * 4)  # 923 / 1023

    def test_a_tiff_sequence_is_numbered_by_frame(self):
        self.refuses("482 frames need a TIFF file each", *DCI, "fade", "-o", "f.tif")
        self.vivid(*DCI, "fade", "--size", "2x2", "--frame", 480, "--frames", 2, "-o", "%s%04d.tif")
        self.assertEqual(self.files(), ["%s0480.tif", "%s0481.tif"])
        self.assertEqual((self.folder / "%s0481.tif").read_bytes()[-24:], bytes(24))

    def test_the_list_gives_lengths(self):
        rows = self.vivid(*DISPLAY, "--list", "--format", "csv", "--rate", 60).by("id")
        self.assertEqual(rows["stable"]["frames"], "21600")
        self.assertEqual(rows["stable"]["hold_frames"], "1800")
        self.assertEqual(rows["bars/hlg"]["transfer"], "hlg")
        self.assertRegex(self.vivid(*DCI, "--list").out, r"white-1 +1 +full .* 2524/2546/2583")

    def test_wrong_calls_say_why_and_leave_nothing(self):
        out = ("-o", "p.y4m", "-j", "p.json")
        self.refuses("no pattern 'scene1/sky'; --list", *DISPLAY, "scene1/sky", *out)
        self.refuses("do not fit in 64x36", *DISPLAY, "stripes", "--size", "64x36", *out)
        self.refuses("like 3840x2160", *DISPLAY, "peak", "--size", "4k", *out)
        self.refuses("width", *DISPLAY, "peak", "--size", "9000x16", *out)
        self.refuses("even number", *DISPLAY, "black", "--corner-margin", 5, *out)
        self.refuses("--bits", *DISPLAY, "peak", "--bits", 9, *out)
        self.refuses("either a pattern's id or --list", *DISPLAY, *out)
        self.refuses("no metadata", *DCI, "white-1", *out)
        self.refuses("as TIFF", *DCI, "white-1", "-o", "p.y4m")
        self.assertEqual(self.files(), [])


if __name__ == "__main__":
    unittest.main()
