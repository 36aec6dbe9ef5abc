"""Frame n is FFmpeg's frame n. The messages are put in without libvivid."""
import itertools
import unittest

import hevc
from harness import SCENES, ToolTest, ffmpeg_says, sample

END_OF_SEQUENCE = b"\x48\x01"


class FrameOrder(ToolTest):
    def agrees(self, nal_units, count, last=0):
        path = self.write("in.hevc", hevc.joined(hevc.tagged(nal_units)))
        result = self.vivid("extract", path, "--format", "hex")
        self.assertEqual(hevc.tags_of(result.out)[-last:], hevc.decoded_tags(path)[-last:])
        self.assertEqual(len(result.out.split()), count)
        return result.err

    def open_gops(self):
        """The stream, and where the parameter sets of its second GOP are."""
        units = hevc.units(hevc.encode(hevc.STRUCTURES["open GOP"]))
        return units, [i for i, unit in enumerate(units) if hevc.kind(unit) == hevc.VPS][1]

    def test_whole_streams(self):
        for name, parameters in hevc.STRUCTURES.items():
            with self.subTest(name):
                self.assertEqual(self.agrees(hevc.units(hevc.encode(parameters)), 40), "")

    def test_start_at_a_cra(self):
        units, second = self.open_gops()
        self.assertEqual(self.agrees(units[second:], 24), "")

    def test_start_mid_gop(self):
        units, second = self.open_gops()
        # Later versions show other pictures before the first random access point.
        last = 0 if b"libavcodec     59." in ffmpeg_says("-version") else 24
        for sets in units[:3], []:
            self.assertIn("starts in mid-GOP", self.agrees(sets + units[second - 4:], 4 + 24, last))

    def test_joined_streams(self):
        units, second = self.open_gops()
        other = hevc.units(hevc.encode(hevc.STRUCTURES["pyramid"]))
        self.agrees(units + [END_OF_SEQUENCE] + other + units, 120)
        self.assertIn("drops the pictures",
                      self.agrees(units + [END_OF_SEQUENCE] + units[second:], 38 + 24))

    def test_self_test_streams(self):
        for name in "selftest-pq.hevc", "selftest-pq-length-words.h265":
            path = sample("video/" + name)
            for operand, stdin in (path, b""), ("-", path.read_bytes()):
                lines = self.vivid("extract", operand, "--format", "hex", stdin=stdin).out.split()
                self.assertEqual([(key, len(list(run))) for key, run in itertools.groupby(lines)],
                                 [(scene, 250) for scene in SCENES])

    def test_a_message_with_no_picture(self):
        path = sample("video/camera-hlg-cut.hevc")
        result = self.vivid("extract", path, "--format", "hex")
        self.assertEqual(len(set(result.out.split())), 5)
        offset = path.read_bytes().rindex(b"\0\0\1") + 3
        self.assertRegex(result.err, f"byte {offset}: .*belongs to no picture")


if __name__ == "__main__":
    unittest.main()
