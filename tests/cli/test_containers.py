"""Files that FFmpeg wraps, read through the tool, and every FFmpeg command that the tool offers."""
import re
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness import SCENES, ToolTest, program, sample

FRAMES = 30
SOUND = ["-f", "lavfi", "-i", "anullsrc=r=8000:cl=mono:d=1.2", "-map", "1", "-map", "0",
         "-c:a", "mp2", "-ar", "32000"]
PICTURES = ["-f", "lavfi", "-i", "testsrc2=s=64x64:r=25"]


def ffmpeg(*words):
    return subprocess.run([program("ffmpeg"), "-v", "error", "-y", *map(str, words)], check=True,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE).stdout


def message(number):
    return f"260004000501111{number + 1:03x}ffffff00"


def boxes(data, start, end):
    while start < end:
        size, kind = struct.unpack_from(">I4s", data, start)
        yield kind, start, size
        start += size


def with_box(movie, box):
    """Appends a box to the sample entry of a file that has one track, and its index last."""
    data, start, end = bytearray(movie), 0, len(movie)
    for name, fields in [(b"moov", 0), (b"trak", 0), (b"mdia", 0), (b"minf", 0), (b"stbl", 0),
                         (b"stsd", 8), (b"hvc1", 0)]:
        _, at, size = next(found for found in boxes(data, start, end) if found[0] == name)
        struct.pack_into(">I", data, at, size + len(box))
        start, end = at + 8 + fields, at + size
    return bytes(data[:end] + box + data[end:])


def with_samples(movie, change):
    """Changes the samples of a file that has one chunk, and its index last."""
    _, at, size = next(box for box in boxes(movie, 0, len(movie)) if box[0] == b"mdat")
    index, position, samples = bytearray(movie[at + size:]), at + 8, b""
    table = index.index(b"stsz") + 16
    for number in range(FRAMES):
        length, = struct.unpack_from(">I", index, table + 4 * number)
        changed = change(number, movie[position:position + length])
        struct.pack_into(">I", index, table + 4 * number, len(changed))
        position, samples = position + length, samples + changed
    return movie[:at] + struct.pack(">I4s", len(samples) + 8, b"mdat") + samples + index


class Containers(ToolTest):
    @classmethod
    def setUpClass(cls):
        """An encode with B-pyramids and open GOPs, true time stamps, and a message a picture."""
        program("ffmpeg")
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.source = Path(folder.name) / "source.mp4"
        ffmpeg(*PICTURES, "-frames:v", FRAMES, "-c:v", "libx265", "-tag:v", "hvc1", "-x265-params",
               "log-level=none:info=0:keyint=12:bframes=3:b-adapt=0:pools=none", cls.source)
        cls.source.write_bytes(with_samples(
            cls.source.read_bytes(),
            lambda n, data: bytes.fromhex(f"000000124e01040d{message(n)}80") + data))
        cls.shown = cls.seen_by_ffmpeg(cls.source)

    @staticmethod
    def seen_by_ffmpeg(path, *options):
        text = subprocess.check_output([program("ffprobe"), "-v", "error", "-select_streams", "v",
                                        "-show_frames", *options, path], text=True)
        return [message(int(code) - 1) for code in re.findall(r"average_maxrgb=(\d+)/", text)]

    def messages(self, name, **options):
        return self.vivid("extract", name, "--format", "hex", **options).out.split()

    def remux(self, name, *options, source=None):
        ffmpeg("-i", source or self.source, *options, "-c:v", "copy", self.folder / name)
        return self.folder / name

    def follow_advice(self, result, path):
        """Runs the command that ends the tool's message, and gives the file that it made."""
        words = re.search(r"ffmpeg -i INPUT .*OUTPUT\.hevc", result.err).group().split()
        output = self.folder / "OUTPUT.hevc"
        ffmpeg(*[{"INPUT": path, "OUTPUT.hevc": output}.get(word, word) for word in words[1:]])
        return output

    def test_remuxes_give_the_frames_of_the_bare_stream(self):
        self.assertEqual(sorted(self.shown), [message(n) for n in range(FRAMES)])
        self.assertNotEqual(self.shown, sorted(self.shown))
        self.assertEqual(self.messages(self.remux("bare.hevc")), self.shown)
        for name, is_pipeable, *options in [
            ("last.mp4", False, "-tag:v", "hev1"),
            ("sound.mov", False, *SOUND),
            ("first.mp4", True, *SOUND, "-movflags", "faststart+negative_cts_offsets"),
            ("fragments.mp4", True, *SOUND, "-movflags", "frag_keyframe"),
            ("chained.mp4", True, *SOUND, "-movflags", "frag_keyframe+empty_moov+omit_tfhd_offset"),
            ("cmaf.mp4", True, "-movflags", "cmaf+frag_every_frame+delay_moov"),
            ("smooth.ismv", True, "-tag:v", "hvc1"),
            ("188.ts", True, *SOUND, "-muxrate", "500k"),
            ("192.m2ts", True),
        ]:
            with self.subTest(name):
                path = self.remux(name, *options).rename(self.folder / "nameless")
                result = self.vivid("extract", path, "--format", "hex")
                self.assertEqual((result.out.split(), result.err), (self.shown, ""))
                if is_pipeable:
                    self.assertEqual(self.messages("-", stdin=path.read_bytes()), self.shown)

    def test_a_cut_with_an_edit_list_gives_the_frames_that_ffmpeg_shows(self):
        path = self.folder / "cut.mp4"
        ffmpeg("-ss", "0.2", "-i", self.source, "-t", "0.7", "-c", "copy", path)
        expected = self.seen_by_ffmpeg(path)
        self.assertEqual(expected[0], self.shown[5])
        self.assertEqual(self.messages(path), expected)

    def test_a_bare_stream_copied_without_time_stamps_keeps_its_frames(self):
        path = self.remux("copied.mp4", source=self.remux("bare.hevc"))
        self.assertEqual(self.messages(path), self.shown)
        self.assertIn("-ignore_editlist 1", self.vivid("extract", path).err)
        self.assertEqual(self.seen_by_ffmpeg(path, "-ignore_editlist", "1"), self.shown)

    def test_advice_for_other_containers_works(self):
        for name, cause in [("a.nut", "NUT"), ("a.avi", "AVI"), ("a.vob", "program stream")]:
            with self.subTest(name):
                options = ["-bsf:v", "hevc_mp4toannexb"] if name in ("a.avi", "a.vob") else []
                path = self.remux(name, *options)
                result = self.refuses(cause, "extract", path)
                self.assertEqual(self.messages(self.follow_advice(result, path)), self.shown)

    def test_advice_for_a_pipe_works(self):
        result = self.refuses("index comes after", "extract", "-", stdin=self.source.read_bytes())
        self.assertEqual(self.messages(self.follow_advice(result, self.source)), self.shown)

    def test_advice_for_missing_tables_works(self):
        data = self.remux("whole.ts").read_bytes()
        packets = [data[at:at + 188] for at in range(0, len(data), 188)]
        path = self.write("video.ts", b"".join(p for p in packets if (p[1] & 31, p[2]) == (1, 0)))
        result = self.refuses("no program map", "extract", path)
        self.assertEqual(self.messages(self.follow_advice(result, path)), self.shown)

    def test_advice_for_a_second_video_works(self):
        short = self.remux("short.mp4", "-frames:v", "1")
        path = self.remux("two.mp4", "-i", self.source, "-map", "0", "-map", "1", source=short)
        result = self.vivid("extract", path, "--format", "hex")
        self.assertEqual(result.out.split(), self.shown[:1])
        self.assertEqual(self.messages(self.follow_advice(result, path)), self.shown)

    def test_the_rate_is_the_one_that_a_player_uses(self):
        bare = self.folder / "a.hevc"
        ffmpeg(*PICTURES, "-frames:v", 5, "-r", "30000/1001", "-c:v", "libx265", "-x265-params",
               "log-level=none:bframes=0", bare)
        for played, rate in [(50, "50/1"), (30, "30000/1001")]:
            ffmpeg("-r", played, "-i", bare, "-c", "copy", self.folder / f"{played}.mp4")
            result = self.vivid("info", f"{played}.mp4", "--format", "json", status=1)
            self.assertIn(f'"frame_rate": "{rate}"', result.out)

    def test_other_codecs_are_named(self):
        names = ["a.h264", "a.mp4", "a.ts", "a.mkv"]
        ffmpeg(*PICTURES, *[word for name in names
                            for word in ("-frames:v", 3, "-c:v", "libx264", self.folder / name)],
               "-frames:v", 1, self.folder / "a.m2v",
               "-frames:v", 1, "-c:v", "prores", self.folder / "a.mov")
        for name, codec in [*[(name, "AVC") for name in names], ("a.m2v", "MPEG-2"),
                            ("a.mov", "ProRes")]:
            self.assertNotIn("ffmpeg", self.refuses(codec, "extract", name).err)

    def test_other_programs_read_the_units_that_the_library_is_held_to(self):
        """The same bytes are expected of the library in tests/core/carriage/test_carriage.c."""
        ffmpeg(*PICTURES, "-frames:v", 1, "-c:v", "libx264", self.folder / "a.h264", "-frames:v", 1,
               "-c:v", "libaom-av1", "-cpu-used", 8, self.folder / "a.obu")
        avc, av1 = ((self.folder / name).read_bytes() for name in ("a.h264", "a.obu"))
        for name, data, at, unit in [
            ("a.h264", avc, avc.index(b"\0\0\1\x65"), f"0000000106040f{SCENES[0]}80"),
            ("a.obu", av1, 4 + av1[3], f"2a1104{SCENES[0]}80"),
        ]:
            self.write(name, data[:at] + bytes.fromhex(unit) + data[at:])
            trace = self.run_program("ffmpeg", "-i", name, "-c", "copy", "-bsf:v", "trace_headers",
                                     "-f", "null", "-").err
            fields = re.findall(r"t35_(?:country_code|payload_bytes?\[\d+\]) .* = (\d+)", trace)
            self.assertRegex(bytes(map(int, fields)).hex(), f"^({SCENES[0]})+$")

    def test_mediainfo_and_we_read_the_same_box(self):
        box = bytes.fromhex("0000001e63757676000100040005") + bytes(16)
        path = self.write("signalled.mp4", with_box(self.source.read_bytes(), box))
        self.assertRegex(self.run_program(program("mediainfo"), "--Details=1", path).out,
                         r"(?s)cuvv.*terminal_provide_code: +4 .*oriented_code: +5 ")
        self.assertRegex(self.vivid("info", path).out, r"Signalling: (?!no ).*cuvv")


class RealFiles(ToolTest):
    def test_the_camera_clip_has_26_different_messages(self):
        path = sample("video/camera-hlg-fragmented.mp4")
        lines = self.vivid("extract", path, "--format", "hex").out.split()
        self.assertEqual((len(lines), len(set(lines))), (26, 26))
        piped = self.vivid("extract", "-", "--format", "hex", stdin=path.read_bytes())
        self.assertEqual(piped.out.split(), lines)
        text = self.run_program(program("ffprobe"), "-v", "error", "-show_frames", path).out
        self.assertEqual([int(line[15:18], 16) for line in lines],
                         [int(code) for code in re.findall(r"average_maxrgb=(\d+)/", text)])

    def test_the_camera_clip_has_the_rate_that_ffprobe_gives(self):
        path = sample("video/camera-hlg-fragmented.mp4")
        self.assertIn('"frame_rate": "30/1"', self.vivid("extract", path).out)

    def test_a_file_without_hdr_vivid_is_read_whole(self):
        result = self.vivid("info", sample("other-hdr/hlg_bt2111_colorbars.mp4"), status=1)
        self.assertRegex(result.out, r"\b144\b")


if __name__ == "__main__":
    unittest.main()
