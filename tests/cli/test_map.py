"""vivid map, against model.py, and on real clips."""
import random
import unittest

from harness import ToolTest, program, sample
from model import Model, pack, pq
from video import (BT709, BT2020, SHIFTS, Clip, entry, greys, message, metadata_json, to_codes,
                   to_rgb)

GREY = 700
SCENE = ("--scene", 5, "--peak", 1000, "--transfer", "pq")


def modelled(model, codes, hlg=False, bits=10, out_bits=10, full=False):
    light, _ = model.light(to_rgb(codes, bits, full), hlg)
    if model.sdr:
        return to_codes([(c / 100) ** (1 / 2.2) for c in light], out_bits, full, BT709)
    return to_codes([pq(c) for c in light], out_bits, full, BT2020)


def noise(width, height, count, sampling, bits=10, **options):
    """Colours of moderate saturation, away from black."""
    r, step = random.Random(width), 2 ** (bits - 8)
    clip = Clip(width, height, [], sampling, bits, **options)
    spans = [(60 * step, 230 * step)] + [(122 * step, 134 * step)] * 2
    clip.frames = [[r.choices(range(*span), k=size) for span, size in zip(spans, clip.plane_sizes)]
                   for _ in range(count)]
    return clip


class MapTest(ToolTest):
    def mapped(self, clip, *words):
        self.result = self.vivid("map", "-", *words, stdin=bytes(clip))
        return Clip.parse(self.result.bytes)

    def assert_follows(self, entries, count, expected, *words):
        """`expected` has each frame's average, mastering peak, and whether it is HLG."""
        self.write("m.json", metadata_json(entries))
        frames = self.mapped(greys([GREY] * count), "-j", "m.json", "--peak", 300, *words).frames
        self.assertEqual(len(frames), len(expected))
        for frame, (average, mastering, hlg) in zip(frames, expected):
            model = Model(message(average), 300, 0, mastering, False)
            self.assertAlmostEqual(frame[0][0], modelled(model, (GREY, 512, 512), hlg)[0], delta=1)


class PictureTest(MapTest):
    def check(self, clip, out, model, **options):
        x_shift, y_shift = SHIFTS[clip.sampling]
        (luma, cb, cr), blocks = clip.frames[0], {}
        limit = 0.5 + 2 ** (out.bits - 10)  # rounding, and one 10-bit code
        for i, code in enumerate(luma):
            y, x = divmod(i, clip.width)
            at = (y >> y_shift) * (clip.width + x_shift >> x_shift) + (x >> x_shift)
            exact = modelled(model, (code, cb[at], cr[at]), bits=clip.bits, out_bits=out.bits,
                             **options)
            self.assertAlmostEqual(out.frames[0][0][i], exact[0], delta=limit)
            blocks.setdefault(at, []).append(exact)
        for at, block in blocks.items():
            for plane in 1, 2:
                self.assertAlmostEqual(out.frames[0][plane][at],
                                       sum(exact[plane] for exact in block) / len(block),
                                       delta=limit)

    def test_every_format_agrees_with_the_model(self):
        m = dict(message(2000), gains=[60, 100])
        cases = (10, 0, 0, 0), (12, 0, 1, 1), (12, 1, 0, 0), (10, 1, 1, 1)
        for sampling in SHIFTS:
            for bits, sdr, hlg, full in cases:
                with self.subTest(sampling=sampling, bits=bits, sdr=sdr):
                    extra = "F30000:1001 Ip A4:3 XCOLORRANGE=" + ("FULL" if full else "LIMITED")
                    clip = noise(19, 5, 1, sampling, bits, extra=extra)
                    out = self.mapped(clip, "--hex", pack(m), "--black", 0.01, "--transfer",
                                      "hlg" if hlg else "pq", "--sdr" if sdr else "--peak=600")
                    self.assertEqual((out.width, out.height, out.sampling, out.bits, out.extra),
                                     (19, 5, sampling, 10 if sdr else bits, extra))
                    self.check(clip, out, Model(m, 100 if sdr else 600, 0.01, 4000, sdr), hlg=hlg,
                               full=full)

    def test_sdr_in_8_bits(self):
        clip, m = noise(8, 4, 1, "420"), message(2000)
        out = self.mapped(clip, "--hex", pack(m), "--sdr", "--bits", 8, "--transfer", "pq")
        self.assertEqual(out.bits, 8)
        self.check(clip, out, Model(m, 100, 0, 4000, True))

    def test_only_8_bit_input_warns(self):
        self.mapped(noise(8, 4, 1, "420"), *SCENE)
        self.assertNotIn("bits", self.result.err)
        self.assertEqual(self.mapped(noise(8, 4, 1, "420", 8), *SCENE).bits, 8)
        self.assertRegex(self.result.err, "warning.*has 8 bits")

    def test_threads_and_files_change_nothing(self):
        clip = noise(4097, 3, 1, "420")
        luma, cb, cr = clip.frames[0]
        clip.height, clip.frames = 67, [[(luma * 23)[n:][:4097 * 67], cb * 17, cr * 17]
                                        for n in range(5)]
        self.write("in.y4m", bytes(clip))
        self.write("m.json", metadata_json(entry(1000 + 400 * n, transfer="pq") for n in range(5)))
        words = ("--metadata", "m.json", "--peak", 400)
        alone = self.vivid("map", "-", *words, "--threads", 1, stdin=bytes(clip))
        self.assertEqual(alone.err, "")
        for threads in 2, 3, 16:
            self.vivid("map", "in.y4m", *words, "--threads", threads, "-o", "out.y4m")
            self.assertTrue((self.folder / "out.y4m").read_bytes() == alone.bytes, threads)
        self.assertLess(max(Clip.parse(alone.bytes).frames[4][0]), 64 + 876 * pq(400) + 1)

    def test_range(self):
        self.write("m.json", metadata_json([entry(2000, transfer="pq", range="full")]))
        words = ("-j", "m.json", "--peak", 500)
        self.assertIn("FULL", self.mapped(greys([GREY]), *words).extra)
        self.assertIn("LIMITED", self.mapped(greys([GREY]), *SCENE).extra)
        narrow = greys([GREY], extra="XCOLORRANGE=LIMITED")
        self.assertIn("LIMITED", self.mapped(narrow, *words).extra)
        self.assertRegex(self.result.err, "warning.*narrow range, which is used")
        self.assertIn("FULL", self.mapped(narrow, *SCENE, "--range", "full").extra)
        self.assertRegex(self.result.err, "warning: --range full overrides")

    def test_interlaced_420_warns(self):
        self.assertIn("It", self.mapped(greys([GREY], extra="It"), *SCENE).extra)
        self.assertRegex(self.result.err, "warning.*interlaced")


class MetadataTest(MapTest):
    def test_each_frame_has_its_own(self):
        plan = [(900, 4000, False), (3300, 4000, False), (3300, 600, False), (3300, 600, True),
                (3300, 600, True), (900, 4000, False)] * 3
        entries = [entry(average, mastering_nits=mastering, transfer="hlg" if hlg else "pq")
                   for average, mastering, hlg in plan]
        for threads in 1, 4:
            self.assert_follows(entries, len(plan), plan, "--threads", threads)
            self.assertEqual(self.result.err, "")

    def test_options_override_the_file(self):
        entries = [entry(3300, mastering_nits=600, transfer="hlg")] * 2
        self.assert_follows(entries, 2, [(3300, 4000, False)] * 2, "--mastering", 4000,
                            "--transfer", "pq")
        self.assertEqual(self.result.err.count("overrides"), 1)

    def test_one_frames_message_for_the_whole_clip(self):
        self.assert_follows([entry(900), entry(3300)], 3, [(3300, 4000, False)] * 3, "--frame", 1,
                            "--transfer", "pq")
        self.assertEqual(self.result.err, "")

    def test_frames_before_the_first_message_use_it(self):
        self.assert_follows([entry(a, transfer="pq") for a in (None, None, 3300, 900)], 4,
                            [(a, 4000, False) for a in (3300, 3300, 3300, 900)])
        self.assertRegex(self.result.err, r"\Avivid: warning.*first message at frame 2.*\n\Z")

    def test_a_gap_keeps_the_message_before(self):
        self.assert_follows([entry(a, transfer="pq") for a in (3300, None, None, 900)], 4,
                            [(a, 4000, False) for a in (3300, 3300, 3300, 900)])
        self.assertRegex(self.result.err, r"\Avivid: warning.*frame 1: there is no usable.*\n\Z")

    def test_a_length_mismatch_warns(self):
        entries = [entry(a, transfer="pq") for a in (900, 3300)]
        self.assert_follows(entries, 3, [(a, 4000, False) for a in (900, 3300, 3300)])
        self.assertRegex(self.result.err, "warning.*has 3 frames and m.json has 2.*-fps_mode pass")
        self.assert_follows(entries * 2, 1, [(900, 4000, False)])
        self.assertRegex(self.result.err, "warning.*has 1 frame and m.json has 4")


class RefusalTest(MapTest):
    def refuses_whole(self, cause, data, *words):
        self.write("in.y4m", data)
        self.write("out.y4m", "kept")
        before = self.files()
        self.refuses(cause, "map", "in.y4m", *words, "-o", "out.y4m")
        self.assertEqual(self.files(), before)
        self.assertEqual((self.folder / "out.y4m").read_text(), "kept")

    def test_a_transfer_is_never_guessed(self):
        clip = bytes(greys([GREY] * 2))
        self.refuses_whole("--transfer", clip, "--scene", 5, "--sdr")
        self.write("m.json", metadata_json([entry(900)] * 2))
        self.refuses_whole("--transfer", clip, "-j", "m.json", "--sdr")
        self.write("m.json", metadata_json(entry(900, transfer=t) for t in ("pq", "other")))
        self.refuses_whole("frame 1.*neither PQ nor HLG", clip, "-j", "m.json", "--sdr")

    def test_damage_names_the_frame(self):
        clip = bytes(greys([GREY] * 3))
        self.refuses_whole("frame 2.*truncated", clip[:-1], *SCENE)
        self.refuses_whole("frame 3.*FRAME", clip + b"rubbish", *SCENE)
        self.refuses_whole("before frame 0", bytes(greys([])), *SCENE)
        self.refuses_whole("not Y4M", b"\0\0\0\x18ftypmp42", *SCENE)
        self.refuses_whole("limit", b"YUV4MPEG2 W99999 H99999\n", *SCENE)
        self.write("m.json", metadata_json([entry(900, transfer="pq")] * 3)[:-30])
        self.refuses_whole("m.json", clip, "-j", "m.json", "--sdr")

    def test_a_pipe_gets_the_whole_frames_before_a_cut(self):
        result = self.refuses("frame 6", "map", "-", *SCENE, "--threads", 4,
                              stdin=bytes(greys([GREY] * 7))[:-3])
        self.assertEqual(len(Clip.parse(result.bytes).frames), 6)

    def test_no_metadata_is_status_1(self):
        self.write("m.json", metadata_json([entry(None)]))
        result = self.vivid("map", "-", "-j", "m.json", "--sdr", "-o", "out.y4m", status=1)
        self.assertIn("no HDR Vivid", result.err)
        self.assertEqual(self.files(), ["m.json"])

    def test_usage(self):
        clip = bytes(greys([GREY]))
        self.refuses_whole("metadata is required", clip, "--sdr", "--transfer", "pq")
        self.refuses_whole("--peak", clip, "--scene", 1, "--transfer", "pq")
        self.refuses_whole("--threads", clip, *SCENE, "--threads", 0)
        self.refuses_whole("--kernel", clip, *SCENE, "--kernel", "mmx")
        self.refuses_whole("--bits", clip, *SCENE, "--bits", 9)
        self.refuses("both an input and an output", "map", "in.y4m", *SCENE, "-o", "in.y4m")


class RealClipTest(MapTest):
    def decoded(self, name, *words):
        return self.run_program(program("ffmpeg"), "-v", "error", "-i", sample(name), *words,
                                "-fps_mode", "passthrough", "-strict", -1, "-f", "yuv4mpegpipe",
                                "-").bytes

    def test_the_camera_clip_takes_its_own_mp4(self):
        name = "video/camera-hlg-fragmented.mp4"
        video = self.decoded(name, "-vf", "crop=64:64")
        direct = self.vivid("map", "-", "--metadata", sample(name), "--sdr", stdin=video)
        self.assertNotIn("frame", direct.err)
        frames = Clip.parse(direct.bytes).frames
        messages = self.vivid("extract", sample(name), "--format", "hex").out.split()
        self.assertEqual(len(frames), 26)
        for n in 0, 25:
            alone = self.vivid("map", "-", "--hex", messages[n], "--sdr", "--transfer", "hlg",
                               "--mastering", 1000, stdin=video)
            self.assertTrue(Clip.parse(alone.bytes).frames[n] == frames[n])
        probe = self.run_program(program("ffprobe"), "-v", "error", "-count_frames", "-of", "csv",
                                 "-show_entries", "stream=pix_fmt,nb_read_frames", "-",
                                 stdin=direct.bytes)
        self.assertEqual(probe.out.strip(), "stream,yuv420p10le,26")

    def test_the_self_test_stream_changes_scene_in_display_order(self):
        out = self.mapped(greys([GREY] * 1500), "-j", sample("video/selftest-pq.hevc"), "--sdr")
        self.assertNotIn("frame", self.result.err)
        for scene in range(6):
            alone = self.mapped(greys([GREY]), "--scene", scene + 1, "--sdr", "--transfer", "pq")
            self.assertTrue(out.frames[250 * scene:][:250] == alone.frames * 250, scene)


if __name__ == "__main__":
    unittest.main()
