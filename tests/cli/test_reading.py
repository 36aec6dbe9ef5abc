"""Matroska, the raw forms, and what time stamps say."""
import json
import struct
import unittest

import hevc
import mkv
import mp4
from harness import DATA, SCENES, ToolTest, program

CASES = DATA / "video"
TRACKS = mkv.tracks(mkv.track(1, b"V_AV1"), mkv.track(2))


class Reading(ToolTest):
    def ffmpeg(self, *words):
        return self.run_program(program("ffmpeg"), "-v", "error", "-y", *words).bytes

    def info(self, path, **options):
        return json.loads(self.vivid("info", path, "--format", "json", **options).out)

    def check(self, data, tags, warning="^$"):
        for path, stdin in (self.write("in", data), b""), ("-", data):
            result = self.vivid("extract", path, "--format", "hex", stdin=stdin)
            self.assertEqual(hevc.tags_of(result.out), list(tags))
            self.assertRegex(result.err, warning)


class Matroska(Reading):
    def test_files_from_ffmpeg_and_mkvmerge_give_the_bare_streams_messages(self):
        units = hevc.tagged(hevc.units(hevc.encode(hevc.STRUCTURES["open GOP"])))
        tags = hevc.decoded_tags(self.write("bare.hevc", hevc.joined(units)))
        self.assertNotEqual(tags, sorted(tags))
        for options in ["--disable-lacing"], ["--engage", "no_simpleblocks"]:
            self.run_program(program("mkvmerge"), "-o", "a.mkv", *options, "bare.hevc")
            self.check((self.folder / "a.mkv").read_bytes(), tags)
        self.check(self.ffmpeg("-f", "lavfi", "-i", "sine=d=1", "-i", "a.mkv", "-c:v", "copy",
                               "-c:a", "mp2", "-live", "1", "-f", "matroska", "-"), tags)
        self.check((CASES / "vivid.mkv").read_bytes(), range(1000, 1048))
        self.run_program("mkvmerge", "-o", "b.mkv", "--compression", "0:zlib", "a.mkv")
        self.refuses("compresses.*ffmpeg", "info", "b.mkv")

    def test_unknown_sizes_groups_and_joined_files(self):
        first = mkv.file(
            mkv.element("ec", bytes(9)), TRACKS,
            mkv.cluster(0, mkv.block(1, 0), mkv.block(9, 0, b"\x81"), is_sized=False),
            mkv.cluster(80, mkv.element("a0", mkv.element("9b", 40), mkv.block(2, -40, name="a1")),
                        mkv.block(3, 0, b"\x40\x02"), is_sized=False),
            mkv.element("1c53bb6b", mkv.block(9, 0)), is_sized=False)
        second = mkv.file(mkv.tracks(mkv.track(1, width=2)),
                          mkv.cluster(0, mkv.block(4, 0, b"\x81", width=2)))
        self.check(first + second, [1, 2, 3, 4])
        info = self.info("in")
        self.assertEqual((info["container"], info["frame_rate"], info["duration_seconds"]),
                         ("matroska", "25/1", 0.16))

    def test_damage_costs_only_its_cluster(self):
        clusters = [mkv.cluster(80 * n, mkv.block(2 * n, 0), mkv.block(2 * n + 1, 40))
                    for n in range(3)]
        whole = mkv.file(TRACKS, *clusters)
        at = whole.index(mkv.block(3, 40))
        for place, byte in (0, 0), (1, 0x7E), (7, 0x7F):
            self.check(whole[:at + place] + bytes([byte]) + whole[at + place + 1:],
                       [0, 1, 2, 4, 5], "skipped|next cluster")
        for end in at, at + 2, at + 20:
            self.check(whole[:end], [0, 1, 2], "cut short")

    def test_the_track_states_what_the_video_does_not(self):
        colour = mkv.element("e0", mkv.element(
            "55b0", mkv.element("55ba", 18), mkv.element("55b9", 2), mkv.element("55bc", 900),
            mkv.element("55d0", mkv.element("55d9", struct.pack(">f", 1200)),
                        mkv.element("55da", struct.pack(">d", 0.005)))))
        duration = mkv.element("23e383", mp4.u32(41708333))
        info = self.info("-", stdin=mkv.file(mkv.tracks(mkv.track(2, extra=colour + duration)),
                                             mkv.cluster(0, mkv.block(1, 0))))
        keys = "transfer", "range", "mastering_nits", "frame_rate"
        self.assertEqual([info[key] for key in keys], ["hlg", "full", 1200, "24000/1001"])
        self.assertEqual([info["stream"][key] for key in
                          ("mastering_black_nits", "max_content_light_nits")], [0.005, 900])

    def test_refusals(self):
        video = mkv.cluster(0, mkv.block(1, 0))
        secret = mkv.element("6d80", mkv.element("6240", mkv.element("5035")))
        for cause, *parts in [
            ("is AV1", mkv.tracks(mkv.track(2, b"V_AV1")), video),
            ("is MPEG-1 or MPEG-2,", mkv.tracks(mkv.track(2, b"V_MPEG2")), video),
            ("no video", mkv.tracks(), video),
            ("encrypted", mkv.tracks(mkv.track(2, extra=secret)), video),
            ("CodecPrivate", mkv.tracks(mkv.track(2, extra=mkv.element("63a2", 1))), video),
            ("laces", TRACKS, mkv.cluster(0, mkv.block(1, 0, flags=2))),
            ("before it has listed", video),
            ("by its name", video, TRACKS),
        ]:
            self.refuses(cause, "info", "-", stdin=mkv.file(*parts))
        self.assertEqual(self.info(self.write("in", mkv.file(video, TRACKS)))["frame_count"], 1)

    def test_the_advice_for_inject_works(self):
        advice = self.refuses("Matroska", "remove", CASES / "vivid.mkv").err.split("ffmpeg ")[1]
        self.ffmpeg(*[CASES / "vivid.mkv" if word == "INPUT" else word for word in advice.split()])
        self.assertEqual(self.vivid("remove", "OUTPUT.mp4").err, "")


class RawForms(Reading):
    def test_lengths_in_place_of_start_codes(self):
        data = (CASES / "length-prefixed.h265").read_bytes()
        self.check(data, range(1000, 1048))
        self.check(data[:-1], range(1000, 1048), "cut short")
        # A length from 256 to 511 looks like a start code.
        self.check(mp4.framed([hevc.sei(b"\xb5" * 200, b"\xb5" * 99), *mp4.SETS,
                               *hevc.tagged([mp4.IDR + b"\x55" * 300] * 2)]), [0, 1])
        self.refuses("lengths in place", "remove", "in")

    def test_little_endian_lengths_in_a_bin(self):
        data = (CASES / "le32-length.bin").read_bytes()
        for given, lines in (data, [SCENES[1]]), ((bytes(4) + data) * 2, ["-", SCENES[1]] * 2):
            result = self.vivid("extract", "-", "--format", "hex", stdin=given)
            self.assertEqual(result.out.split(), lines)

    def test_a_zero_tail_without_a_stop_bit(self):
        data = (CASES / "no-stop-bit-zero-tail.hevc").read_bytes()
        mended = [unit + b"\0\x80" if hevc.message(0)[:5] in unit else unit
                  for unit in hevc.units(data)]
        tags = hevc.decoded_tags(self.write("mended.hevc", hevc.joined(mended)))
        self.assertEqual(sorted(tags), list(range(1000, 1048)))
        self.check(data, tags, "lacks its stop bit")

    def test_a_late_header_is_a_finding(self):
        findings = self.info(CASES / "size-twice.hevc", status=1)["findings"]
        self.assertEqual([(f["code"], f["count"]) for f in findings],
                         [("stream.misplaced_header", 48)])
        self.assertIn("one byte late", findings[0]["message"])

    def test_photos_are_refused_by_name(self):
        picture = hevc.joined([*mp4.SETS, mp4.IDR])
        for name, head in [("HEIC", mp4.box("ftyp", b"heic")), ("AVIF", mp4.box("ftyp", b"avif")),
                           ("JPEG", b"\xff\xd8\xff\xe0\0\x10JFIF\0")]:
            for command in "info", "remove":
                self.refuses(f"{name}.* photo", command, self.write("in", head + picture))


class Stamps(Reading):
    FORMS = [("a.mp4",), ("b.mp4", "-movflags", "frag_keyframe+empty_moov"), ("a.mkv",), ("a.ts",)]

    def test_a_variable_rate_is_called_so_in_every_container(self):
        self.assertIn("3.92 s at a variable rate", self.vivid("info", CASES / "vfr.mp4").out)
        result = self.vivid("extract", CASES / "vfr.mp4")
        self.assertIsNone(json.loads(result.out)["frame_rate"])
        self.assertIn("variable rate", result.err)
        for name, *options in self.FORMS:
            with self.subTest(name):
                self.ffmpeg("-i", CASES / "vfr.mp4", "-c", "copy", *options, name)
                info = self.info(name)
                self.assertEqual((info["is_rate_variable"], info["frame_rate"]), (True, None))
                self.assertAlmostEqual(info["duration_seconds"], 47 / 12, delta=0.002)

    def test_a_constant_rate_comes_from_the_stamps_whatever_their_rounding(self):
        """The video itself states 25. It has B-frames, and the cut leaves gaps between them."""
        self.write("bare.hevc", hevc.encode(hevc.STRUCTURES["pyramid"], 300))
        for rate in "60000/1001", "24/1":
            self.run_program(program("mkvmerge"), "-o", "source.mkv", "--default-duration",
                             f"0:{rate}fps", "bare.hevc")
            for name, *options in self.FORMS:
                with self.subTest(name, rate=rate):
                    self.ffmpeg("-i", "source.mkv", "-frames:v", 291, "-c", "copy", *options, name)
                    info = self.info(name, status=1)
                    self.assertEqual((info["is_rate_variable"], info["frame_rate"]), (False, rate))

    def test_a_list_gets_the_rate_that_rounded_stamps_settle_on(self):
        """The video itself states 25."""
        self.write("bare.hevc", hevc.joined(hevc.tagged(hevc.units(
            hevc.encode(hevc.STRUCTURES["pyramid"], 250)))))
        self.run_program(program("mkvmerge"), "-o", "source.mkv", "--default-duration",
                         "0:60000/1001fps", "bare.hevc")
        lines = self.vivid("extract", "bare.hevc", "--format", "hex").out
        for name, *options in self.FORMS:
            with self.subTest(name):
                self.ffmpeg("-i", "source.mkv", "-c", "copy", *options, name)
                listed = self.vivid("extract", name)
                self.assertEqual((json.loads(listed.out)["frame_rate"], listed.err),
                                 ("60000/1001", ""))
                for retime in [], ["--retime"]:
                    self.assertNotIn("warning", self.vivid("inject", "a.mp4", "-j", name, *retime,
                                                           "-o", "out.mp4").err)
                    self.assertEqual(self.vivid("extract", "out.mp4", "--format", "hex").out, lines)
        piped = (self.folder / "a.ts").read_bytes()
        self.assertIn("all of them give 60000/1001", self.vivid("extract", "-", stdin=piped).err)
        self.refuses("give it as a file", "inject", "a.mp4", "-j", "-", "--retime", stdin=piped)

    def test_one_missing_frame_makes_a_rate_variable(self):
        for missing, is_variable in (20, True), (39, False):
            blocks = [mkv.block(n, n * 1001 // 120) for n in range(40) if n != missing]
            info = self.info("-", stdin=mkv.file(TRACKS, mkv.cluster(0, *blocks)))
            self.assertEqual(info["is_rate_variable"], is_variable)

    def test_hidden_and_unshown_pictures_take_no_time(self):
        for name, frames in ("trimmed.mp4", 67), ("mid-gop.ts", 62), ("gstreamer.mov", 100):
            info = self.info(CASES / name, status=None)
            self.assertEqual((info["frame_count"], info["frame_rate"]), (frames, "25/1"))
            self.assertAlmostEqual(info["duration_seconds"], frames / 25, delta=0.001)


if __name__ == "__main__":
    unittest.main()
