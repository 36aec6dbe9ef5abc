"""What the tool asks of its system. The scripts in tests/cross run this on other systems too."""
import random
import struct
import unittest

from harness import ROOT, ToolTest
from video import Clip

CORPUS = ROOT / "fuzz" / "corpus"
MAP = ("--scene", 5, "--peak", 1000, "--transfer", "pq")
# No one code page has all of these, and the last is two units of UTF-16.
NAME = "测试 é Ж \U0001f3ac"


def clip(count):
    """Its samples have every low byte, so they hold CR LF, LF and Ctrl-Z."""
    r = random.Random(count)
    luma = [0x20D, 0x20A, 0x21A] + list(range(256, 512))
    frames = [[luma + r.choices(range(64, 940), k=64 * 48 - len(luma))]
              + [r.choices(range(480, 544), k=32 * 24) for _ in "uv"] for _ in range(count)]
    return bytes(Clip(64, 48, frames, "420"))


class Pipes(ToolTest):
    def test_every_byte_passes_unchanged(self):
        user_data = b"\x05\xff\x04" + bytes(range(1, 256)) + b"\r\n\x1a\n"
        stream = self.vivid("remove", CORPUS / "hevc" / "open-gop").bytes
        stream = stream.replace(b"\0\0\1\x44\x01", b"\0\0\1\x4e\x01" + user_data + b"\x80"
                                + b"\0\0\1\x44\x01", 1)
        self.assertIn(user_data, stream)
        self.assertEqual(self.vivid("remove", "-", stdin=stream, status=None).bytes, stream)

    def test_a_pipe_gives_what_a_file_gives(self):
        self.vivid("map", self.write("in.y4m", clip(3)).name, *MAP, "-o", "out.y4m")
        piped = self.vivid("map", "-", *MAP, stdin=clip(3)).bytes
        self.assertEqual(len(Clip.parse(piped).frames), 3)
        self.assertEqual(piped, (self.folder / "out.y4m").read_bytes())


class Names(ToolTest):
    def test_any_characters_in_folders_inputs_and_outputs(self):
        (self.folder / NAME).mkdir()
        self.write(f"{NAME}/{NAME}.y4m", clip(1))
        expected = self.vivid("map", "-", *MAP, stdin=clip(1)).bytes
        for _ in ("new", "replaced"):
            self.vivid("map", f"{NAME}/{NAME}.y4m", *MAP, "-o", f"{NAME}.y4m")
            self.assertEqual(self.files(), [NAME, f"{NAME}.y4m"])
            self.assertEqual((self.folder / f"{NAME}.y4m").read_bytes(), expected)
            self.write(f"{NAME}.y4m", "old")

    def test_a_plot_is_titled_without_the_folders(self):
        self.write(NAME, (CORPUS / "hevc" / "open-gop").read_bytes())
        self.assertIn(f">{NAME}<", self.vivid("plot", f"./{NAME}").out)

    def test_a_message_gives_the_name_in_utf_8(self):
        self.refuses(f"cannot open {NAME}: No such file", "info", NAME)


class Outputs(ToolTest):
    def test_a_failure_in_mid_write_leaves_nothing_new(self):
        old = self.write(f"old {NAME}", "old")
        for name in (old.name, f"new {NAME}"):
            self.refuses("frame 5", "map", "-", *MAP, "-o", name, stdin=clip(6)[:-100])
            self.assertEqual(self.files(), [old.name])
            self.assertEqual(old.read_text(), "old")

    def test_the_input_is_never_replaced(self):
        source = self.write(NAME, clip(1))
        self.refuses("both an input and an output", "map", NAME, *MAP, "-o", f"./{NAME}")
        self.assertEqual(source.read_bytes(), clip(1))

    def test_a_folder_is_neither(self):
        (self.folder / NAME).mkdir()
        self.refuses(NAME, "info", NAME)
        self.refuses(f"cannot write {NAME}", "curve", "--scene", 1, "--peak", 500, "-o", NAME)
        self.assertEqual(self.files(), [NAME])


class Threads(ToolTest):
    def test_any_number_gives_the_same_frames(self):
        video = clip(40)
        alone = self.vivid("map", "-", *MAP, "--threads", 1, stdin=video).bytes
        self.assertEqual(len(Clip.parse(alone).frames), 40)
        for threads in ([], ["--threads", 2], ["--threads", 7]):
            self.assertEqual(self.vivid("map", "-", *MAP, *threads, stdin=video).bytes, alone)


class LargeFiles(ToolTest):
    def test_an_index_or_fragments_beyond_4_gib(self):
        gap = 5 << 30  # a hole, which takes no room on the disk
        for name, box in ("index-last", b"moov"), ("fragments", b"moof"):
            small = CORPUS / "mp4" / name
            movie = bytearray(small.read_bytes())
            if b"tfhd" in movie:  # the fragment's base_data_offset
                field = movie.index(b"tfhd") + 12
                offset, = struct.unpack_from(">Q", movie, field)
                struct.pack_into(">Q", movie, field, offset + gap)
            at = movie.index(box) - 4
            with open(self.folder / name, "wb") as large:
                large.write(movie[:at] + struct.pack(">I4sQ", 1, b"free", gap))
                large.seek(at + gap)
                large.write(movie[at:])
            expected = self.vivid("extract", small, "--format", "hex").out
            self.assertIn("2600040005", expected)
            self.assertEqual(self.vivid("extract", name, "--format", "hex").out, expected)


if __name__ == "__main__":
    unittest.main()
