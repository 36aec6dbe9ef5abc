"""vivid inject and vivid remove, with FFmpeg and MediaInfo as witnesses."""
import json
import unittest

import hevc
from harness import DATA, SCENES, ToolTest, program, sample

OTHER_HDR = ["dovi_no_aud_bl", "dovi_sei-suffix-muxed-rpu", "hdr10plus_multimsg-sei",
             "hdr10plus_regular", "hdr10plus_sei-double-3byte-case"]
HDR10_PLUS = bytes.fromhex("b5003c0001040140000c80")


class Inject(ToolTest):
    def video(self, structure="open GOP"):
        return self.write("in.hevc", hevc.encode(hevc.STRUCTURES[structure]))

    def listing(self, tags):
        """Metadata JSON in display order. A tag of None is a frame without metadata."""
        one = self.write("one.hevc", hevc.joined(hevc.tagged(hevc.units(hevc.encode("", 1)))))
        document = json.loads(self.vivid("extract", one).out)
        entry = document["frames"][0]
        document["frames"] = [{"frame": i, "origin": "none"} if tag is None else
                              {**entry, "frame": i, "average_maxrgb_pq": tag}
                              for i, tag in enumerate(tags)]
        return self.write("list.json", json.dumps(document))

    def injected(self, *words, **options):
        result = self.vivid("inject", *words, **options)
        return self.write("out.hevc", result.bytes), result.err

    def extracted(self, path):
        return self.vivid("extract", path, "--format", "hex").out

    def test_ffmpeg_sees_the_same_pictures_and_each_frames_own_statistics(self):
        tags = list(range(100, 140))
        listing = self.listing(tags)
        for name in hevc.STRUCTURES:
            with self.subTest(name):
                video = self.video(name)
                out, warnings = self.injected(video, "-j", listing)
                self.assertEqual(warnings, "")
                self.assertEqual(hevc.decoded_tags(out), tags)
                self.assertEqual(hevc.decoded_pictures(out), hevc.decoded_pictures(video))
                self.assertEqual(self.vivid("remove", out).bytes, video.read_bytes())

    def test_one_message_before_each_first_slice_in_its_sub_layer(self):
        for name in "slices", "temporal layers":
            video = self.video(name)
            expected = []
            for unit in hevc.units(video.read_bytes()):
                if hevc.starts_picture(unit):
                    expected.append(b"\x4e" + unit[1:2] + hevc.sei(bytes.fromhex(SCENES[3]))[2:])
                expected.append(unit)
            self.assertEqual(hevc.units(self.vivid("inject", video, "--scene", 4).bytes), expected)

    def test_mediainfo_names_the_format(self):
        out = self.injected(self.video(), "--scene", 4)[0]
        self.assertIn("HDR Vivid", self.run_program(program("mediainfo"), out).out)
        self.assertNotIn("HDR Vivid", self.run_program(program("mediainfo"), "in.hevc").out)

    def test_short_and_long_lists(self):
        out, warnings = self.injected(self.video(), "-j", self.listing(range(6)))
        self.assertRegex(warnings, "warning: .*frame 6: .*shorter.* 40")
        self.assertEqual(hevc.decoded_tags(out), list(range(6)) + [5] * 34)
        out, warnings = self.injected(self.video(), "-j", self.listing(range(41)))
        self.assertRegex(warnings, "warning: .*frame 40: .*longer")
        self.assertEqual(hevc.decoded_tags(out), list(range(40)))

    def test_a_stream_that_starts_at_a_cra(self):
        units = hevc.units(self.video().read_bytes())
        second = [i for i, unit in enumerate(units) if hevc.kind(unit) == hevc.VPS][1]
        out, warnings = self.injected("-", "-j", self.listing(range(24)),
                                      stdin=hevc.joined(units[second:]))
        self.assertEqual((hevc.decoded_tags(out), warnings), (list(range(24)), ""))

    def test_frames_without_metadata_stay_so(self):
        tags = [i if i % 3 == 2 else None for i in range(40)]
        first = self.injected(self.video(), "-j", self.listing(tags))[0].read_bytes()
        self.assertEqual(hevc.tags_of(self.extracted("out.hevc")), tags)
        self.vivid("extract", "out.hevc", "-o", "again.json")
        self.vivid("extract", "out.hevc", "--format", "bin", "-o", "again.bin")
        for listing in "again.json", "again.bin", "out.hevc":
            self.assertEqual(self.vivid("inject", "in.hevc", "-j", listing).bytes, first)

    def edited(self, listing, frame, **changes):
        document = json.loads(listing)
        document["frames"][frame].update(changes)
        return self.write("edited.json", json.dumps(document))

    def test_an_edit_of_an_inherited_entry_is_not_lost_in_silence(self):
        out = self.injected(self.video(), "-j", self.listing([1, None, None, None] * 10))[0]
        listing = self.vivid("extract", out).out
        self.assertEqual(self.vivid("inject", "in.hevc", "-j", self.edited(listing, 0)).err, "")
        result = self.vivid("inject", "in.hevc", "-j", self.edited(listing, 5, average_maxrgb_pq=9))
        self.assertRegex(result.err, '^[^\n]*frame 5: .*"inherited".*"carried"\n$')
        self.assertEqual(result.bytes, out.read_bytes())
        coded = self.vivid("extract", out, "--order", "decode").out
        self.assertEqual(self.vivid("extract", self.edited(coded, 0), "-o", "a.bin").err, "")
        self.assertRegex(self.vivid("extract", self.edited(coded, 2, average_maxrgb_pq=9), "-o",
                                    "a.bin").err, 'entry 2: .*"carried"')

    def test_what_cannot_take_effect_or_breaks_a_rule_is_named(self):
        listing = self.listing(range(40)).read_text()
        for key, value in [("transfer", "hlg"), ("range", "full"), ("mastering_nits", 4000),
                           ("minimum_maxrgb_pq", 4095)]:
            warnings = self.injected(self.video(), "-j", self.edited(listing, 7, **{key: value}))[1]
            self.assertRegex(warnings, f"^[^\n]*frame 7: .*{key.split('_')[0]}.*\n$")
        self.refuses("--standard", "inject", "in.hevc", "-j", "list.json", "--standard", "mobile")
        self.assertIn("bare HEVC", self.vivid("inject", "in.hevc", "--scene", 1, "-o", "a.MP4").err)
        self.refuses("not an HEVC.*JSON", "inject", "in.hevc", "-j", self.write("a.hex", SCENES[0]))

    def test_a_list_that_is_cut_before_its_first_message(self):
        out, warnings = self.injected(self.video(), "-j", self.listing([None] * 40 + [1]))
        self.assertEqual(out.read_bytes(), self.video().read_bytes())
        self.assertIn("none was put in", warnings)

    def test_pipes_and_start_codes(self):
        listing = self.listing(range(40))
        for start_code in b"\0\0\1", b"\0\0\0\1", b"\0\0\0\0\0\1":
            plain = hevc.joined(hevc.units(self.video().read_bytes()), start_code)
            out = self.injected("-", "-j", listing, "-o", "-", stdin=plain)[0]
            self.assertEqual(hevc.tags_of(self.extracted(out)), list(range(40)))
            self.assertEqual(self.vivid("inject", self.write("in.hevc", plain), "-j", "-",
                                        stdin=listing.read_bytes()).bytes, out.read_bytes())
            self.assertEqual(self.vivid("remove", "-", stdin=out.read_bytes()).bytes, plain)

    def test_hex_keeps_its_padding(self):
        padded = SCENES[0].ljust(128, "0")
        out = self.injected(self.video(), "--hex", padded)[0]
        self.assertEqual(self.extracted(out).split(), [padded] * 40)

    def test_all_zero_statistics(self):
        zeros = "260004000501" + "00" * 7
        out = self.injected(self.video(), "--hex", zeros)[0]
        self.assertEqual(self.extracted(out).split(), [zeros] * 40)
        self.assertEqual(hevc.decoded_tags(out), [0] * 40)

    def test_old_messages_are_replaced_and_their_neighbours_stay(self):
        units = hevc.units(self.video().read_bytes())
        at = next(i for i, unit in enumerate(units) if hevc.starts_picture(unit))
        ours, one_byte = hevc.message(9), hevc.sei(b"\x26")
        no_stop_bit = hevc.sei(bytes.fromhex(SCENES[0]))[:-1]
        old = (units[:at] + [hevc.sei(HDR10_PLUS, ours, b"\xb5\0\0"), one_byte, no_stop_bit] +
               [units[at], hevc.sei(ours, nal_type=hevc.SUFFIX_SEI)] + units[at + 1:] +
               [hevc.sei(ours)])
        plain = hevc.joined(units[:at] + [hevc.sei(HDR10_PLUS, b"\xb5\0\0"), one_byte] + units[at:])
        self.write("old.hevc", hevc.joined(old))
        self.assertEqual(self.vivid("remove", "old.hevc").bytes, plain)
        out, warnings = self.injected("old.hevc", "--scene", 2)
        self.assertRegex(warnings, r"(?s)stop bit.*second.*no picture.*\(4\) were replaced")
        self.assertEqual(self.extracted(out).split(), [SCENES[1]] * 40)
        self.assertEqual(self.vivid("inject", "-", "--scene", 2, stdin=plain).bytes,
                         out.read_bytes())

    def test_other_formats_come_back_byte_for_byte(self):
        listing = self.listing(range(10))
        for name in OTHER_HDR:
            path = sample(f"other-hdr/{name}.hevc")
            for metadata in ["--scene", 5], ["-j", listing]:
                with self.subTest(name=name, metadata=metadata):
                    out = self.injected(path, *metadata)[0]
                    before, after = hevc.units(path.read_bytes()), hevc.units(out.read_bytes())
                    self.assertEqual([unit for unit in after if unit[4:9] != hevc.message(0)[:5]],
                                     before)
                    self.assertEqual(len(after) - len(before),
                                     sum(map(hevc.starts_picture, before)))
                    self.assertEqual(self.vivid("remove", out).bytes, path.read_bytes())

    def test_real_streams_are_rebuilt_from_their_own_metadata(self):
        for name in "selftest-pq.hevc", "selftest-pq-length-words.h265", "camera-hlg-cut.hevc":
            path = sample("video/" + name)
            original = path.read_bytes()
            if "cut" in name:
                original = original[:original.rindex(b"\0\0\0\1")]  # a message with no picture
            self.vivid("extract", path, "-o", "list.json")
            self.vivid("remove", path, "-o", "plain.hevc")
            self.vivid("extract", "plain.hevc", status=1)
            self.assertEqual(self.vivid("inject", "plain.hevc", "-j", "list.json").bytes, original)

    def test_one_frame_of_a_file_for_all(self):
        out = self.injected(self.video(), "-j", self.listing(range(10)), "--frame", 7)[0]
        self.assertEqual(hevc.tags_of(self.extracted(out)), [7] * 40)

    def test_removing_nothing_copies(self):
        result = self.vivid("remove", self.video())
        self.assertEqual(result.bytes, self.video().read_bytes())
        self.assertIn("has no HDR Vivid", result.err)

    def test_failures_leave_no_output_and_harm_no_input(self):
        video = self.video()
        self.write("cut.json", self.listing(range(60)).read_bytes()[:-30])
        self.write("text.hevc", "not video")
        self.write("in.ts", (DATA / "video/mid-gop.ts").read_bytes())
        before = {name: (self.folder / name).read_bytes() for name in self.files()}
        out = ["-o", "out.hevc"]
        self.refuses("metadata is required", "inject", video, *out)
        self.refuses("only one of", "inject", video, "--scene", 1, "-j", "list.json", *out)
        self.refuses("cut.json, line 1", "inject", video, "-j", "cut.json", *out)
        self.refuses("both an input and an output", "inject", video, "--scene", 1, "-o", video)
        self.refuses("both an input", "inject", video, "-j", "list.json", "-o", "list.json")
        self.refuses("both an input and an output", "remove", video, "-o", video)
        self.refuses("transport stream.*ffmpeg -i", "inject", "in.ts", "--scene", 1, *out)
        self.refuses("not an HEVC stream", "remove", "text.hevc", *out)
        self.assertIn("no HDR Vivid", self.vivid("inject", video, "-j", video, *out, status=1).err)
        self.assertEqual({name: (self.folder / name).read_bytes() for name in self.files()}, before)


if __name__ == "__main__":
    unittest.main()
