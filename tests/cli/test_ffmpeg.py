"""The manual's FFmpeg commands, run as they are printed."""
import json
import re
import shlex
import unittest
from pathlib import Path

from harness import DATA, ROOT, TOOL, ToolTest, need_zscale, program
from model import Model
from video import BT709, Clip, greys, message, to_codes, to_rgb

GREEN = 409, 425, 373  # far enough from grey to show a wrong matrix


def printed(page, start):
    """The command that starts so, with its further lines."""
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.search(rf"{re.escape(start)}(.*[|\\]\n)*.*", text).group()


class Manual(ToolTest):
    def ffmpeg(self, *words, **options):
        return self.run_program(program("ffmpeg"), "-v", "error", *words, **options).bytes

    def shell(self, line):
        program("ffmpeg")
        self.run_program("bash", "-o", "pipefail", "-c",
                         f'vivid() {{ {shlex.quote(TOOL)} "$@"; }}\n{line}')

    def make_source(self):
        sizes = 64 * 64, 32 * 32, 32 * 32
        clip = Clip(64, 64, [[[code] * size for code, size in zip(GREEN, sizes)]] * 10, "420")
        self.ffmpeg("-i", "-", "-c:v", "libx265", "-x265-params", "log-level=none:lossless=1:"
                    "bframes=0:colorprim=bt2020:transfer=smpte2084:colormatrix=bt2020nc",
                    "plain.hevc", stdin=bytes(clip))
        self.vivid("inject", "plain.hevc", "--scene", 2, "-o", "in.hevc")
        self.ffmpeg("-r", 50, "-i", "in.hevc", "-f", "lavfi", "-i", "sine=d=0.2", "-c:v", "copy",
                    "-c:a", "aac", "in.mp4")

    def test_the_readme_keeps_samples_tags_and_sound(self):
        line = printed("README.md", "ffmpeg -i in.mp4 -fps_mode")
        self.assertEqual(printed("doc/video.md", "ffmpeg -i in.mp4 -fps_mode"), line)
        self.make_source()
        self.shell(line)
        probe = self.run_program(program("ffprobe"), "-show_streams", "-of", "json", "out.mp4")
        video, _ = json.loads(probe.out)["streams"]
        tags = {"color_primaries": "bt709", "color_transfer": "bt470m", "color_space": "bt709",
                "color_range": "tv", "chroma_location": "left", "nb_frames": "10"}
        self.assertEqual({key: video.get(key) for key in tags}, tags)
        scene_2 = {**message(2309), "var": 3583, "top": 4094, "gains": [38, 25]}
        light, _ = Model(scene_2, 100, 0, 4000, True).light(to_rgb(GREEN))
        expected = to_codes([(c / 100) ** (1 / 2.2) for c in light], 8, matrix=BT709)
        out = Clip.parse(self.ffmpeg("-i", "out.mp4", "-f", "yuv4mpegpipe", "-"))
        for plane, code in zip(out.frames[0], expected):
            self.assertAlmostEqual(plane[0], code, delta=1.5)  # the encoder is lossy
        before, after = (self.ffmpeg("-i", name, "-vn", "-c", "copy", "-f", "adts", "-")
                         for name in ("in.mp4", "out.mp4"))
        self.assertGreater(len(before), 500)
        self.assertEqual(after, before)

    def test_the_cinema_page_does_not_darken_a_master(self):
        need_zscale()
        self.write("in.mov", (DATA / "cinema" / "greys-prores.mov").read_bytes())
        self.shell(printed("doc/cinema.md", "ffmpeg -i in.mov"))
        frame, = self.folder.glob("*.tif")
        samples = memoryview(self.ffmpeg("-i", frame, "-f", "rawvideo", "-")).cast("H")
        for bar, code in enumerate((256, 1200, 2436, 3760)):  # 12 bits, narrow range
            self.assertAlmostEqual(samples[48 * bar], 65535 * (code - 256) / 3504, delta=1)
        self.vivid("dci", "encode", frame, "-o", "master.tif")
        master = memoryview(self.ffmpeg("-i", "master.tif", "-f", "rawvideo", "-")).cast("H")
        self.assertEqual(master[97] // 16, 2548)  # 301.0 cd/m2, just outside the volume

    def test_nothing_uses_the_option_that_ffmpeg_9_lacks(self):
        paths = [path for folder in ("doc", "examples", "lib", "tests")
                 for path in (ROOT / folder).rglob("*")
                 if path.suffix in (".md", ".c", ".h", ".py", ".sh")]
        self.assertEqual([path.name for path in paths if b"-vsync" in path.read_bytes()],
                         [Path(__file__).name])


class Siting(ToolTest):
    def test_eight_bit_output_says_where_its_chroma_lies(self):
        def tag_after(clip):
            return self.vivid("map", "-", "--scene", 1, "--transfer", "pq", "--sdr", "--bits", 8,
                              stdin=clip).bytes.split()[6]

        self.assertEqual(tag_after(bytes(greys([500]))), b"C420mpeg2")
        for tag in b"C420", b"C420jpeg", b"C420mpeg2", b"C420paldv":
            self.assertEqual(tag_after(b"YUV4MPEG2 W2 H2 %s\nFRAME\n" % tag + b"\x80" * 6), tag)


if __name__ == "__main__":
    unittest.main()
