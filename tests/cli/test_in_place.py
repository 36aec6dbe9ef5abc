"""vivid inject and vivid remove on MP4 and MOV files."""
import json
import re
import unittest

import hevc
import mp4
import video
from harness import DATA, SCENES, ToolTest, program, sample

CASES = DATA / "video"
HDR10_PLUS = bytes.fromhex("b5003c0001040140000c80")


class InPlace(ToolTest):
    def listing(self, count):
        entries = [video.entry(100 + n) for n in range(count)]
        return self.write("list.json", video.metadata_json(entries))

    def ffmpeg(self, *words):
        return self.run_program(program("ffmpeg"), "-v", "error", "-y", *words).out

    def probe(self, path, *words):
        return self.run_program(program("ffprobe"), "-v", "error", *words, path).out

    def packets(self, path, entries):
        text = self.probe(path, "-show_data_hash", "crc32", "-of", "json", "-show_entries",
                          f"packet=codec_type,{entries}")
        return json.loads(text)["packets"]

    def averages(self, path):
        text = self.probe(path, "-select_streams", "v", "-show_frames")
        return [int(code) for code in re.findall(r"average_maxrgb=(\d+)/", text)]

    def check_with_witnesses(self, path):
        """Other programs see the same file but for each frame's own message."""
        count = json.loads(self.vivid("info", path, "--format", "json", status=None).out)
        count = count["frame_count"]
        self.vivid("remove", path, "-o", "plain.mp4")
        self.vivid("inject", path, "-j", self.listing(count), "-o", "out.mp4")
        self.assertEqual(self.averages("out.mp4"), list(range(100, 100 + count)))
        before, after = (self.packets(name, "pts,dts,duration,flags,data_hash")
                         for name in (path, "out.mp4"))
        for packet in before + after:
            if packet["codec_type"] == "video":
                del packet["data_hash"]
        self.assertEqual(before, after)
        self.assertEqual(*(self.ffmpeg("-i", name, "-map", "0:v", "-f", "framecrc", "-")
                           for name in (path, "out.mp4")))
        self.assertIn("HDR Vivid", self.run_program(program("mediainfo"), "out.mp4").out)
        self.assertRegex(self.vivid("info", "out.mp4").out, "a cuvv box.*\n.*CUVA HDR Video")
        self.vivid("remove", "out.mp4", "-o", "back.mp4")
        self.assertEqual(*(self.packets(name, "data_hash") for name in ("plain.mp4", "back.mp4")))
        self.assertNotRegex((self.folder / "back.mp4").read_bytes(), b"cuvv|CUVA")
        self.vivid("extract", "back.mp4", status=1)

    def test_files_from_ffmpeg(self):
        self.ffmpeg("-f", "lavfi", "-i", "testsrc2=s=64x64:r=25:d=1", "-f", "lavfi", "-i",
                    "sine=d=1", "-c:v", "libx265", "-tag:v", "hvc1", "-x265-params",
                    "log-level=none:keyint=10:bframes=3:pools=none", "source.mp4")
        for name, *options in [
            ("turned.mov", "-metadata:s:v", "rotate=90", "-timecode", "01:00:00:00"),
            ("first.mp4", "-movflags", "faststart", "-tag:v", "hev1"),
            ("mixed.mp4", "-movflags", "frag_keyframe"),
            ("chained.mp4", "-movflags", "frag_keyframe+empty_moov+omit_tfhd_offset"),
            ("dash.mp4", "-movflags", "dash+global_sidx+frag_every_frame+delay_moov"),
        ]:
            with self.subTest(name):
                self.ffmpeg("-i", "source.mp4", "-c", "copy", *options, name)
                self.check_with_witnesses(name)
                self.assertEqual(*((self.folder / n).read_bytes() for n in (name, "plain.mp4")))

    def test_files_from_gpac_and_gstreamer_and_a_trimmed_one(self):
        for name in "gpac-fragmented.mp4", "gstreamer.mov", "trimmed.mp4":
            with self.subTest(name):
                self.check_with_witnesses(CASES / name)

    def test_the_camera_clip(self):
        self.check_with_witnesses(sample("video/camera-hlg-fragmented.mp4"))

    def test_a_trimmed_file_gets_its_own_messages_back(self):
        path = CASES / "trimmed.mp4"
        self.vivid("remove", path, "-o", "plain.mp4")
        for name in "list.json", "list.bin":
            self.vivid("extract", path, "-o", name)
            self.vivid("inject", "plain.mp4", "-j", name, "-o", "out.mp4")
            self.assertEqual(self.averages("out.mp4"), self.averages(path))

    @staticmethod
    def samples(before=(), width=4):
        return [mp4.framed([*before, mp4.IDR + bytes([n + 1])], width) for n in range(3)]

    def check_exactly(self, build, plain=None, before=(), width=4):
        """`build` makes a file of samples and a sample entry."""
        ours = hevc.sei(bytes.fromhex(SCENES[3]))
        bare = build(self.samples(before, width), mp4.entry(False, width))
        marked = build(self.samples([*before, ours], width), mp4.entry(True, width))
        for given in plain or bare, marked:
            result = self.vivid("inject", self.write("in.mp4", given), "--scene", 4)
            self.assertEqual(result.bytes, marked)
        self.assertEqual(self.vivid("remove", "in.mp4").bytes, bare)

    def test_offsets_of_tables_and_items(self):
        self.check_exactly(mp4.plain, before=[b"\x46\x01\x10"])
        self.check_exactly(mp4.plain, width=1)
        self.check_exactly(lambda *parts: mp4.plain(*parts, order=(2, 0, 1)), width=2)
        self.check_exactly(lambda *parts: mp4.plain(*parts, is_here=False))

    def test_common_and_compact_sizes_become_a_table(self):
        size = len(self.samples()[0])
        for sizes in (mp4.box("stsz", mp4.u32(0, size, 3)),
                      mp4.box("stz2", mp4.u32(0, 8, 3), bytes([size] * 3))):
            self.check_exactly(mp4.plain, mp4.plain(self.samples(), mp4.entry(False), sizes))

    def test_offsets_of_fragments_and_their_indexes(self):
        for base in 0, 1, 0x20000:
            self.check_exactly(lambda *parts: mp4.fragmented(*parts, base),
                               mp4.fragmented(self.samples(), mp4.entry(False), base, False))

    def test_messages_beside_others_and_in_the_sample_entry_go(self):
        ours, other, end = hevc.message(9), hevc.sei(HDR10_PLUS), bytes(4)
        self.write("in.mp4", mp4.plain(
            self.samples([hevc.sei(ours), hevc.sei(ours, HDR10_PLUS), hevc.sei(ours)]),
            mp4.entry(True, declared=[hevc.sei(ours), other], end=end)))
        self.assertEqual(self.vivid("remove", "in.mp4").bytes, mp4.plain(
            self.samples([other]), mp4.entry(False, declared=[other], end=end)))
        self.assertEqual(self.vivid("inject", "in.mp4", "--hex", ours.hex()).bytes, mp4.plain(
            self.samples([other, hevc.sei(ours)]), mp4.entry(True, declared=[other], end=end)))

    def test_what_cannot_stay_right_is_refused_before_anything_is_written(self):
        samples, entry = self.samples(), mp4.entry(False)
        whole = mp4.plain(samples, entry)
        video_at, sound_at = (mp4.u32(whole.index(part)) for part in (samples[0], mp4.SOUND[0]))
        for cause, data in [
            ("encrypted", whole.replace(b"hvc1", b"encv")),
            ("cut short", whole[:whole.index(samples[2]) + 9]),
            ("within a whole box", whole[:-12]),
            ("'subs'", mp4.plain(samples, entry, video=mp4.box("subs", mp4.u32(0, 0)))),
            ("hint", mp4.plain(samples, entry, sound=mp4.box("tref", mp4.box("hint", mp4.u32(1))))),
            ("share their bytes", mp4.plain([samples[0]] * 3, entry)),
            ("another track", whole.replace(sound_at, video_at)),
            ("AV1(?!.*ffmpeg)", (CASES / "av1.mp4").read_bytes()),
        ]:
            with self.subTest(cause):
                result = self.refuses(cause, "inject", self.write("in.mp4", data), "--scene", 1)
                self.assertEqual(result.bytes, b"")
        self.refuses("by its name", "remove", "-", stdin=whole)
        self.write("in.mp4", mp4.plain(self.samples(width=1), mp4.entry(False, 1)))
        self.refuses("length field", "inject", "in.mp4", "--hex", SCENES[0].ljust(500, "0"))

    def test_a_name_that_promises_another_form(self):
        self.assertIn("will be MP4",
                      self.vivid("remove", CASES / "source-24fps.mp4", "-o", "a.hevc").err)


if __name__ == "__main__":
    unittest.main()
