"""examples/make_streams.sh at a small size, with FFmpeg and MediaInfo as the players."""
import unittest

from harness import ROOT, SCENES, TOOL, ToolTest, program
from video import Clip, to_codes

WIDTH, HEIGHT = 128, 64


class MakeStreams(ToolTest):
    def make(self, standard, *ids, status=0):
        program("ffmpeg")
        return self.run_program("env", f"VIVID={TOOL}", f"SIZE={WIDTH}x{HEIGHT}", "RATE=2",
                                "LENGTH=3", ROOT / "examples" / "make_streams.sh", standard,
                                "my streams", *ids, status=status)

    def played(self, name):
        return Clip.parse(self.run_program("ffmpeg", "-v", "error", "-i", f"my streams/{name}.mp4",
                                           "-strict", "-1", "-f", "yuv4mpegpipe", "-").bytes).frames

    def centres(self, name):
        return [(y[HEIGHT // 2 * WIDTH + WIDTH // 2], cb[HEIGHT // 8 * WIDTH + WIDTH // 4],
                 cr[HEIGHT // 8 * WIDTH + WIDTH // 4]) for y, cb, cr in self.played(name)]

    def messages(self, name):
        return self.vivid("extract", f"my streams/{name}.mp4", "--format", "hex").out.split()

    def test_the_whole_set_plays_with_its_codes_and_metadata(self):
        self.make("display")
        ids = self.vivid("pattern", "--standard", "display", "--list", "--format", "csv").by("id")
        names = [name.replace("/", "-") + end for name in ids for end in (".hevc", ".mp4")]
        self.assertEqual(sorted(path.name for path in (self.folder / "my streams").iterdir()),
                         sorted(names + ["bars-plain.mp4", "bars-hlg-plain.mp4"]))

        def coded(*rgb):
            return tuple(round(code) for code in to_codes([part / 1023 for part in rgb]))

        self.assertEqual(self.centres("scene5-sky"), [coded(477, 550, 622)] * 6)
        self.assertEqual(self.messages("scene5-sky"), [SCENES[4]] * 6)
        first, second = coded(683, 683, 683), coded(765, 765, 765)
        self.assertEqual(self.centres("sync-3"), ([first] * 3 + [second] * 3) * 4)
        one, other = self.messages("sync-1")[:2]
        self.assertNotEqual(one, other)
        self.assertEqual(self.messages("sync-3"), ([one] * 3 + [other] * 3) * 4)
        areas = [sum(code > 500 for code in frame[0]) / (WIDTH * HEIGHT)
                 for frame in self.played("stable")[30::60]]
        self.assertEqual([round(20 * area) for area in areas], [1, 2, 4] * 4)
        self.vivid("extract", "my streams/bars-plain.mp4", status=1)
        for name, transfer in (("peak", "PQ"), ("bars-hlg", "HLG")):
            seen = self.run_program(program("mediainfo"), f"my streams/{name}.mp4").out
            self.assertRegex(seen, f"(?s)HDR Vivid.*Transfer characteristics +: {transfer}")

    def test_a_wrong_call_makes_nothing(self):
        self.assertIn("no pattern 'contrast'", self.make("mobile", "contrast", status=2).err)
        self.assertIn("TIFF", self.make("dci", status=2).err)
        self.assertEqual(self.files(), [])


if __name__ == "__main__":
    unittest.main()
