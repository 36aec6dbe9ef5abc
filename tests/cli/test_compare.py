"""vivid compare on pictures: against model.py, and for the difference ITP against zscale."""
import json
import math
import random
import struct
import unittest
from xml.etree import ElementTree

from harness import ToolTest, need_zscale, program
from model import Model, pack, pq
from video import (BT709, BT2020, Clip, entry, greys, message, metadata_json, to_codes, to_rgb)

HDR = ("--hex", pack(message(2000)), "--peak", 600, "--transfer", "pq")


def noise(width, height, count, sampling="444"):
    r, clip = random.Random(width), Clip(width, height, [], sampling)
    clip.frames = [[r.choices(range(*span), k=size) for span, size in
                    zip([(300, 800), (490, 535), (490, 535)], clip.plane_sizes)]
                   for _ in range(count)]
    return clip


def modelled(source, model, bits=10, hlg=False):
    def pixel(codes):
        light, _ = model.light(to_rgb(codes), hlg)
        signal = [(c / 100) ** (1 / 2.2) if model.sdr else pq(c) for c in light]
        return map(round, to_codes(signal, bits, matrix=BT709 if model.sdr else BT2020))

    return Clip(source.width, source.height,
                [list(map(list, zip(*map(pixel, zip(*frame))))) for frame in source.frames],
                bits=bits)


class Pictures(ToolTest):
    def compared(self, theirs, source, *words, status):
        self.write("theirs.y4m", bytes(theirs))
        self.write("in.y4m", bytes(source))
        self.report = json.loads(self.vivid("compare", "theirs.y4m", "--source", "in.y4m", *words,
                                            "--format", "json", status=status).out)
        return {item["item"]: item for item in self.report["items"]}

    def right_pair(self, *size, bits=10):
        source = noise(*size)
        return modelled(source, Model(message(2000), 600, 0, 4000, False), bits), source

    def test_the_models_pictures_have_no_error(self):
        source, coded = noise(16, 9, 2), {**message(2000), "gains": [38, 25]}
        for sdr, transfer, bits in (False, "pq", 12), (True, "pq", 8), (False, "hlg", 10):
            theirs = modelled(source, Model(coded, 100 if sdr else 600, 0.05, 4000, sdr), bits,
                              transfer == "hlg")
            items = self.compared(theirs, source, "--hex", pack(coded), "--transfer", transfer,
                                  "--sdr" if sdr else "--peak=600", "--black", 0.05, status=0)
            self.assertEqual([items[f"{name}/worst"]["value"] for name in ("codes", "delta_e_itp")],
                             [0, 0])

    def test_map_passes_in_each_sampling_and_follows_each_frames_message(self):
        self.write("m.json", metadata_json([entry(900), entry(3300)]))
        for sampling, *more in (("420", "--peak", 300), ("422", "--sdr", "--bits", 8),
                                ("444", "--peak", 300, "--bits", 12, "--range", "full")):
            source, words = noise(33, 17, 2, sampling), ("--transfer", "pq", *more)
            theirs = self.vivid("map", "-", "-j", "m.json", *words, stdin=bytes(source)).bytes
            self.compared(theirs, source, "-j", "m.json", *words, status=0)
            items = self.compared(theirs, source, "-j", "m.json", "--frame", 0, *words, status=1)
            self.assertRegex(items["codes/worst"]["place"], "^frame 1,")

    def test_messages_are_paired_as_map_pairs_them(self):
        listed = json.loads(metadata_json([entry(average) for average in (900, 3300, 2000)]))
        self.write("m.json", json.dumps({**listed, "frame_rate": "25/1"}))
        source, words = noise(4, 4, 4), ("-j", "m.json", "--transfer", "pq", "--peak", 300)
        for pairing in ["--retime"], ["--offset", 1]:
            theirs = self.vivid("map", "-", *words, *pairing, stdin=bytes(source)).bytes
            self.compared(theirs, source, *words, *pairing, status=0)
            self.compared(theirs, source, *words, status=1)

    def test_the_worst_pixel_and_the_percentile_with_any_threads(self):
        theirs, source = self.right_pair(40, 25, 3)
        # Of 3000 pixels, the percentile leaves out three.
        for frame, plane, x, y, error in ((2, 0, 7, 21, 30), (2, 2, 3, 22, -30), (0, 1, 0, 0, 9),
                                          (1, 0, 39, 24, -5), (1, 0, 1, 1, 2)):
            theirs.frames[frame][plane][40 * y + x] += error
        items = self.compared(theirs, source, *HDR, "--threads", 1, status=1)
        self.assertEqual([items["codes/worst"][key] for key in ("value", "place", "verdict")],
                         [30, "frame 2, x 7, y 21", "fail"])
        self.assertEqual(items["codes/p99.9"]["value"], 5)
        alone = self.report
        level = max(to_rgb([plane[40 * 21 + 7] for plane in source.frames[2]]))
        self.assertEqual(alone["levels"][int(64 * level)]["codes"], 30)
        self.assertEqual(sum(level["count"] for level in alone["levels"]), 3000)
        self.compared(theirs, source, *HDR, "--threads", 7, status=1)
        self.assertEqual(self.report, alone)
        self.compared(theirs, source, *HDR, "--tolerance", 30, status=0)
        page = self.vivid("compare", "theirs.y4m", "--source", "in.y4m", *HDR, "--format", "html",
                          status=1).out
        self.assertEqual(len(ElementTree.fromstring(page).findall(".//{*}svg")), 2)

    def test_the_limit_is_a_10_bit_code_or_a_coarser_one(self):
        for bits, limit in (8, 1), (10, 1), (12, 4):
            theirs, source = self.right_pair(2, 2, 1, bits=bits)
            theirs.frames[0][0][3] += limit
            self.compared(theirs, source, *HDR, status=0)
            theirs.frames[0][0][3] += 1
            self.compared(theirs, source, *HDR, status=1)

    def itp_by_zscale(self, clip, sdr):
        def ffmpeg(data, form, chain):
            return self.run_program(program("ffmpeg"), "-f", "rawvideo", "-pix_fmt", form, "-s",
                                    f"{clip.width}x{clip.height}", "-i", "-", "-vf", chain, "-f",
                                    "rawvideo", "-", stdin=data).bytes

        count = clip.width * clip.height
        given = "min=709:pin=709:tin=bt470m" if sdr else "min=2020_ncl:pin=2020:tin=smpte2084"
        data = ffmpeg(struct.pack(f"<{3 * count}H", *sum(clip.frames[0], [])), "yuv444p10le",
                      f"zscale={given}:rin=limited:m=ictcp:p=2020:t=smpte2084:r=full:npl=100:"
                      "agamma=0,format=yuv444p16le")
        codes = struct.unpack(f"<{3 * count}H", data)
        return [(codes[i] / 65535, codes[count + i] / 65535 / 2, codes[2 * count + i] / 65535)
                for i in range(count)]

    def test_the_difference_itp_is_zscales(self):
        need_zscale()
        r, source = random.Random(3), noise(50, 40, 1)
        luma, *chroma = source.frames[0]  # kept inside SDR's gamut, since zscale does not clamp
        source.frames = [[[400 + code % 60 for code in luma],
                          *([508 + code % 9 for code in plane] for plane in chroma)]]
        for sdr in False, True:
            model = Model(message(2000), 100 if sdr else 600, 0, 4000, sdr)
            ours, theirs = modelled(source, model), modelled(source, model)
            theirs.frames = [[[code + r.randint(-9, 9) for code in plane]
                              for plane in theirs.frames[0]]]
            exact = [720 * math.dist(*pair) for pair in
                     zip(self.itp_by_zscale(ours, sdr), self.itp_by_zscale(theirs, sdr))]
            items = self.compared(theirs, source, *HDR[:2], "--sdr" if sdr else "--peak=600",
                                  *HDR[4:], status=1)
            y, x = divmod(exact.index(max(exact)), 50)
            self.assertEqual(items["delta_e_itp/worst"]["place"], f"frame 0, x {x}, y {y}")
            self.assertAlmostEqual(items["delta_e_itp/worst"]["value"], max(exact), delta=0.05)
            self.assertAlmostEqual(items["delta_e_itp/p99.9"]["value"], sorted(exact)[-3],
                                   delta=0.05)

    def test_frames_that_only_one_has_are_missing(self):
        theirs, source = self.right_pair(2, 2, 3)
        for short, whole in (theirs, 3), (source, 2):
            last = short.frames.pop()
            item = self.compared(theirs, source, *HDR, status=1)["frames"]
            self.assertEqual((item["verdict"], item["limit"]), ("missing", whole))
            short.frames.append(last)

    def test_refusals(self):
        self.write("in.y4m", bytes(greys([500, 500])))
        words = "compare", "-", "--source", "in.y4m", *HDR, "-o", "report.html"
        self.refuses("sizes differ.*4x2.*2x2", *words, stdin=bytes(noise(4, 2, 1)))
        self.refuses("frame 1.*truncated", *words, stdin=bytes(greys([500, 500]))[:-1])
        self.refuses("has 10 bits", *words, "--bits", 8, stdin=bytes(greys([500])))
        self.refuses("not Y4M", *words, stdin=b"id,output_pq\n")
        self.assertEqual(self.files(), ["in.y4m"])


if __name__ == "__main__":
    unittest.main()
