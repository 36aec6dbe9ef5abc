"""Each reader's stated limits, just inside and beyond, and inputs that are shaped to be slow.

The caps on memory and CPU time are guards, not timings: linear work stays far below them."""
import json
import os
import subprocess
import unittest

from guarded import MIB, GuardedTest
from hevc import escaped, joined, message, sei
from shapes import (HEVC, IDR, NULL_PACKET, PARAMETER_SETS, SAMPLE, SEI, asset_map, box, edid,
                    fragmented_mp4, movie, mp4, packets, program_tables, sample_tables, tiff,
                    trailing_picture, video_packet, words)
from test_dci_check import DESCRIPTOR, FRAME, PLAYLIST, packet, small_track
from video import entry, metadata_json

MANY = 200000  # work that grows with its square would be beyond the cap on time
HUGE = 2 ** 32 - 1
LIST = "extract {} --format hex"
LINE = message(2000).hex() + "\n"


class LimitTest(GuardedTest):
    """A job names its input with {}; one that has a | before it reads from a pipe."""
    JOB, STATUS = LIST, 0

    def attempt(self, content, job=None, size=None, **caps):
        """Zeros, which take no disk, fill the input up to `size`."""
        job = job or self.JOB
        path = self.write("input", content)
        if size:
            os.truncate(path, size)
        if not job.startswith("|"):
            return self.guarded(*job.format("input").split(), **caps)
        return self.piped(["input"], job[1:], **caps)

    def piped(self, names, job, **caps):
        with subprocess.Popen(["cat", *names], cwd=self.folder, stdout=subprocess.PIPE) as cat:
            return self.guarded(*job.format("-").split(), stdin=cat.stdout, **caps)

    def reads(self, content, job=None, status=None, **options):
        result = self.attempt(content, job, **options)
        self.assertEqual(result.status, self.STATUS if status is None else status, result.err)
        self.assertNotIn("error:", result.err)
        return result

    def rejects(self, cause, content, job=None, **options):
        result = self.attempt(content, job, **options)
        self.assertEqual(result.status, 2, result.err)
        self.assertRegex(result.err, cause)

    def limit(self, most, cause, make, job=None):
        """`make(most)` is read, and `make(most + 1)` is refused."""
        with self.subTest(cause):
            self.reads(make(most), job)
            self.rejects(cause, make(most + 1), job)

    def frames(self, count, content, job=None, **options):
        result = self.reads(content, job, **options)
        self.assertTrue(result.out == LINE * count, (result.out.count("\n"), result.err))
        return result


class Lists(LimitTest):
    def with_note(self, note):
        return metadata_json([entry(2000)]).replace("{", f'{{"note": {note}, ', 1)

    def test_json(self):
        self.limit(32, "limit of 32", lambda n: self.with_note("[" * (n - 1) + "]" * (n - 1)))
        for form in ('"%s"', '{"%s": 0}', "%s"):
            self.limit(8192, "limit of 8192", lambda n: self.with_note(form % ("1" * n)))
        own = len(entry(2000)) + 1
        self.limit(256, "limit of 256", lambda n: metadata_json(
            [entry(2000, **{f"key{i}": 0 for i in range(n - own)})]))
        self.limit(256, "256", lambda n: metadata_json([entry(2000, padded_size=n)]))

    def test_leading_zeros(self):
        frame = b"\0\15" + message(2000)
        self.reads(bytes(16 * MIB - 2) + frame, "info {}")
        self.rejects("limit of 16 MiB", bytes(16 * MIB + 2) + frame, "info {}")
        self.rejects("limit of 16 MiB", b"", "|info {}", size=1024 * MIB)

    def test_slow_shapes(self):
        self.rejects("limit of 32", self.with_note("[" * MANY))
        self.reads(self.with_note("[" + "[]," * MANY + "0]"))
        self.reads(self.with_note("/**/ " * MANY + "1e999999999999"))
        self.reads(self.with_note("{" + "".join(f'"{i}":0,' for i in range(MANY)) + '"":0}'))
        self.frames(MANY, (b"\0\15" + message(2000)) * MANY)


class Hevc(LimitTest):
    def test_a_long_message_is_cut(self):
        for size in (256, 257):
            payload = message(2000).ljust(size, b"\0")
            unit = b"\x4e\1" + escaped(bytes([4, 255, size - 255]) + payload + b"\x80")
            result = self.reads(joined(PARAMETER_SETS + [unit, IDR]))
            self.assertEqual(result.out, payload[:256].hex() + "\n")
            self.assertEqual("256" in result.err, size > 256, result.err)

    def test_a_parameter_set_may_go_on_beyond_the_part_that_is_read(self):
        self.frames(1, joined([unit + b"\x55" * MIB for unit in PARAMETER_SETS] + [SEI, IDR]))

    def test_the_first_start_code(self):
        self.frames(1, b"\x91" * (65536 - len(HEVC)) + HEVC)
        self.rejects("error:", b"\x91" * 65536 + HEVC)

    def test_an_sei_unit_that_is_rewritten(self):
        def stream(size):
            count, rest = divmod(size - 5, 256)
            unit = b"\x4e\1\5" + b"\xff" * count + bytes([rest]) + b"U" * (255 * count + rest)
            return HEVC + joined([unit + b"\x80", IDR], b"\0\0\1")
        for job in ("remove {}", "inject {} --scene 1"):
            self.limit(4 * MIB, "limit of 4 MiB", stream, job)

    def waiting(self, pictures):
        return HEVC + joined([trailing_picture(100)] + [trailing_picture(1)] * pictures)

    def test_pictures_decoded_while_one_waits(self):
        self.write("list.json", metadata_json([entry(2000)]))
        self.limit(1023, "102[34]", self.waiting, "inject {} -j list.json")

    def test_the_bytes_that_wait_in_a_pipe(self):
        self.write("list.json", metadata_json([entry(2000)]))
        self.write("start", self.waiting(1))
        self.write("slice", b"U" * MIB)
        for size, status in ((223, 0), (257, 2)):
            result = self.piped(["start"] + ["slice"] * size, "inject {} -j list.json",
                                memory=384 * MIB, stdout=subprocess.DEVNULL)
            self.assertEqual(result.status, status, result.err)
        self.assertIn("do not fit", result.err)

    def test_a_unit_larger_than_the_memory_streams_through(self):
        self.write("start", HEVC)
        self.write("slice", b"U" * MIB)
        self.assertEqual(self.piped(["start"] + ["slice"] * 160, LIST).out, LINE)

    def test_slow_shapes(self):
        start = HEVC + b"U" * 65536  # by which it is recognised
        for filler in (b"\0\0\1" * MANY, bytes(8 * MANY), b"\0\0\3" * MANY,
                       joined([b"\x4c\1\x80"] * MANY), joined(PARAMETER_SETS * (MANY // 4)),
                       joined([sei(*[b"U"] * MANY)]), joined([b"\x4e\1" + b"\xff" * MANY])):
            self.frames(2, start + filler + HEVC)
            self.reads(start + filler + HEVC, "|inject {} --scene 1")
        self.frames(1, joined(PARAMETER_SETS + [SEI] * MANY + [IDR]))
        self.frames(MANY // 4, HEVC + joined([SEI, IDR] * (MANY // 4 - 1)))


class Mp4(LimitTest):
    def test_counts(self):
        self.limit(256, "256 sample entries", lambda n: mp4(entries=n))
        self.limit(256, "256 fragmented tracks", lambda n: fragmented_mp4(tracks=n))
        self.limit(1024, "1024 entries", lambda n: mp4(in_track=box("edts", box(
            "elst", words(0, n), *(words(1, 2 * i, 0x10000) for i in range(n))))))

    def test_bytes_that_are_listed_again_and_again(self):
        sample = SAMPLE + words(MIB) + b"\x4c\1".ljust(MIB, b"\xff")
        self.limit(4, "4 times over", lambda n: mp4(sample, uses=n))

    def test_a_pipe_holds_8_mib_of_index_and_a_file_any(self):
        for make in (lambda part: mp4(in_movie=part), lambda part: fragmented_mp4(1, part)):
            inside, beyond = (make(box("free", bytes(n))) for n in (8 * MIB - 1024, 8 * MIB))
            self.frames(1, inside, "|" + LIST)
            self.rejects("file", beyond, "|" + LIST)
            self.frames(1, beyond)

    def test_many_small_boxes(self):
        boxes, nest = box("free") * MANY, b"".join(
            words(8 * depth) + b"trak" for depth in range(MANY, 0, -1))
        for job in (LIST, "|" + LIST):
            for content in (mp4(gap=boxes), mp4(in_movie=boxes), mp4(in_track=boxes),
                            mp4(in_movie=box("trak") * MANY), mp4(in_movie=nest),
                            mp4(SAMPLE + words(0) * MANY), fragmented_mp4(1, boxes)):
                self.frames(1, content, job)
        self.frames(MANY // 8, fragmented_mp4(fragments=MANY // 8))

    def test_huge_counts_with_nothing_behind_them(self):
        self.assertIn("cut short", self.attempt(movie(sample_tables([0], 1, HUGE))).err)
        self.rejects("stsz", movie(sample_tables([0], 0, HUGE)))
        self.rejects("1024 entries", mp4(in_track=box("edts", box("elst", words(0, HUGE)))))
        runs = box("trun", words(0, HUGE)) * (MANY // 4)
        for header in (words(0, 2), words(0x10, 1, 0)):  # another track; ours with empty samples
            self.frames(1, fragmented_mp4(2, box("traf", box("tfhd", header), runs)))


class TransportStreams(LimitTest):
    END = NULL_PACKET * 8

    def test_packets_before_the_program_map(self):
        for count, is_late in ((36000, False), (38000, True)):
            early = b"".join(map(video_packet, range(16))) * (count // 16)
            result = self.reads(early + program_tables() + video_packet() + self.END)
            self.assertEqual("very late" in result.err, is_late)
            self.assertEqual(result.out.count("\n") == count + 1, not is_late)

    def test_the_search_for_a_program_map(self):
        self.write("nothing", NULL_PACKET * (MIB // 188))
        self.write("video", program_tables() + video_packet() + self.END)
        self.assertEqual(self.piped(["nothing"] * 256 + ["video"], LIST).out, LINE)
        self.assertRegex(self.piped(["nothing"] * 257 + ["video"], LIST).err, "error:.*program")

    def test_program_maps(self):
        self.limit(254, "program", lambda n: program_tables(n) + video_packet() + self.END)

    def test_slow_shapes(self):
        start = program_tables() + video_packet() + self.END
        for filler in (b"\x47" * 8 * MANY, (b"\x47" + bytes(186)) * (MANY // 20),
                       program_tables() * (MANY // 40), packets(0, bytes(184)) * (MANY // 20)):
            self.frames(2, start + filler + self.END + video_packet(1) + self.END)


class Pictures(LimitTest):
    JOB = "analyze {} --transfer pq"

    def y4m(self, width=2, height=2, header=0, line=0):
        start = f"YUV4MPEG2 W{width} H{height} C444 X".ljust(header - 1, "x")
        return (f"{start}\n{'FRAME X'.ljust(line - 1, 'x')}\n".encode() +
                b"\x80" * (3 * width * height))

    def test_y4m(self):
        self.limit(16384, "limit of 16384", lambda n: self.y4m(width=n))
        self.limit(16384, "limit of 16384", lambda n: self.y4m(height=n))
        self.limit(4096, "4096", lambda n: self.y4m(header=n))
        self.limit(4096, "4096", lambda n: self.y4m(line=n))
        self.rejects("4096", b"YUV4MPEG2 W2 H2 X".ljust(8 * MIB, b"x"))
        self.rejects("limit of 16384", f"YUV4MPEG2 W{HUGE + 3} H2\n")

    def test_a_clip_larger_than_the_memory_streams_through(self):
        header, _, frame = self.y4m(512, 512).partition(b"\n")
        self.write("header", header + b"\n")
        self.write("frame", frame)
        result = self.piped(["header"] + ["frame"] * 64, self.JOB + " --threads 2", memory=40 * MIB)
        self.assertEqual(len(json.loads(result.out)["frames"]), 64)

    def test_tiff(self):
        job = "dci volume {}"
        self.limit(65536, "limit of 65536", lambda n: tiff(n, 1) + bytes(6 * n), job)
        self.limit(65536, "limit of 65536", lambda n: tiff(1, n) + bytes(6 * n), job)
        self.rejects("short|ends|strip", tiff(65536, 65536), job)
        self.reads(tiff(1, 1), "|" + job, size=256 * MIB, memory=384 * MIB)
        self.rejects("limit of 268435456", tiff(1, 1), "|" + job, size=256 * MIB + 1,
                     memory=384 * MIB)


class Sheets(LimitTest):
    JOB, STATUS = "check {} --standard display --peak 1000", 1
    SHEET = "id,Y,x,y,value\npeak/1,1000,,,\n"

    def test_rows(self):
        self.limit(1024, "1024 columns", lambda n: self.SHEET + "," * (n - 1))
        self.reads("id,Y,note\npeak/1,1000," + "x" * (16384 - 13) + "\n")
        self.rejects("16384", "id,Y,note\npeak/1,1000," + "x" * (16384 - 11) + "\n")
        self.rejects("16384", self.SHEET + '"' + "\n" * MANY)

    def test_the_place_of_the_header(self):
        self.limit(1000, "no header row", lambda n: "a title\n" * (n - 1) + self.SHEET)

    def test_the_file(self):
        rows = self.SHEET + (" " * 1023 + "\n") * 32769
        self.limit(32 * MIB, "33554432 characters", lambda n: rows[:n])

    def test_slow_shapes(self):
        self.reads(self.SHEET + ",,,,\n" * MANY)
        self.rejects("no header row", "a title\n" * MANY)
        self.rejects("error:", "CTI3\n" + 'KEYWORD "X"\n' * MANY)


class Edids(LimitTest):
    JOB, STATUS = "edid {}", 1

    def test_the_edid_and_the_file(self):
        for form in (bytes, lambda data: data.hex("\n", 16)):
            self.reads(form(edid(255)))
            self.rejects("32768", form(edid(255) + edid(1)[128:]))
        dump = edid(1).hex("\n", 16) + "\n"
        for job in (self.JOB, "|" + self.JOB):
            self.limit(16 * MIB, "16 MiB", lambda n: dump.ljust(n), job)

    def test_slow_shapes(self):
        for filler in ("\n" * MANY, "00 ff " * MANY, "/*" * MANY, "f" * 4 * MANY):
            self.rejects("error:", filler)
        self.rejects("error:", f"00000000 {edid(0)[:16].hex(' ')}\n*\nfffffff0\n")


class Cinema(LimitTest):
    JOB = "dci check {}"

    def playlist(self, part):
        return PLAYLIST.replace("<ReelList>", part + "<ReelList>")

    def attributes(self, count):
        return "<a " + " ".join(f'a{i}=""' for i in range(count)) + "/>"

    def test_xml(self):
        """The root takes one level and one attribute, and about 100 bytes."""
        self.limit(64, "limit of 64", lambda n: self.playlist("<a>" * (n - 1) + "</a>" * (n - 1)))
        self.limit(256, "256 attributes", lambda n: self.playlist(self.attributes(n - 1)))
        self.reads(self.playlist(f'<a b="{"x" * (32768 - 128)}"/>'))
        self.rejects("32768|32 KiB", self.playlist(f'<a b="{"x" * 32768}"/>'))

    def test_slow_xml(self):
        self.rejects("limit of 64", self.playlist("<a>" * MANY))
        for part in ("<a/>" * MANY, "&amp;" * MANY, f"<!--{'- ' * MANY}-->",
                     f"<![CDATA[{']' * MANY}]]>", self.attributes(255) * 400):
            self.reads(self.playlist(part))
        entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(20))
        self.rejects("not expanded",
                     f'<!DOCTYPE a [<!ENTITY e0 "x">{entities}]>{self.playlist("&e20;")}')

    def test_slow_tracks(self):
        self.reads(small_track() + packet(DESCRIPTOR[:14] + b"\0\0", b"") * MANY)
        self.reads(small_track() + packet(FRAME, b"") * MANY, status=1)
        self.reads(small_track() + packet(FRAME, b"\xff\x4f" + b"\xff\x64\0\2" * MANY), status=1)
        self.reads(small_track() + FRAME + b"\x88" + b"\xff" * 8, status=1)

    def package(self, assets):
        self.write("ASSETMAP", asset_map(assets))
        return self.guarded("dci", "check", ".", "--format", "csv")

    def test_packages(self):
        self.write("a", PLAYLIST)
        for most, cause, make in (
                (10000, "10000 assets", lambda n: [(i, "absent") for i in range(n)]),
                (63, "63 bytes", lambda n: [("1" * n, "a")]),
                (1023, "1023 bytes", lambda n: [(1, ("a/" * n)[:n - 1] + "a")])):
            with self.subTest(cause):
                result = self.package(make(most))
                self.assertEqual(result.status, 1, result.err)
                result = self.package(make(most + 1))
                self.assertEqual(result.status, 2, result.err)
                self.assertIn(cause, result.err)

    def test_the_files_that_a_report_holds(self):
        self.write("track", small_track())
        rows = self.package((i, "track") for i in range(500)).rows
        self.assertEqual(sum(row["item"].endswith("/transfer_label") for row in rows), 500)
        self.assertIn("limit of 500", self.package((i, "track") for i in range(10000)).err)


if __name__ == "__main__":
    unittest.main()
