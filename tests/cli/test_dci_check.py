"""vivid dci check on folders and on real files. tests/testing/cinema plants each single fault."""
import json
import os
import struct
import unittest

from harness import ToolTest, sample

LABEL = bytes.fromhex("060E2B340401010D04010101010A0000")
DESCRIPTOR = bytes.fromhex("060E2B34025301010D01010101012900")
FRAME = bytes.fromhex("060E2B34010201010D01030115010801")
FLAG = """<ExtensionMetadata scope="http://www.dcimovies.com/schemas/2018/HDR-Metadata">
<Name>Image Encoding Parameters</Name><PropertyList><Property><Name>EOTF</Name>
<Value>ST 2084</Value></Property></PropertyList></ExtensionMetadata>"""
PLAYLIST = f"""<CompositionPlaylist xmlns="http://www.smpte-ra.org/schemas/429-7/2006/CPL">
<ReelList><Reel><AssetList><MainPicture><Id>urn:uuid:1</Id><EditRate>24 1</EditRate></MainPicture>
<MainSubtitle><Id>urn:uuid:2</Id></MainSubtitle>
<CompositionMetadataAsset xmlns="http://www.smpte-ra.org/schemas/429-16/2014/CPL-Metadata">
<ExtensionMetadataList>{FLAG}</ExtensionMetadataList></CompositionMetadataAsset>
</AssetList></Reel></ReelList></CompositionPlaylist>"""
SUBTITLES = """<SubtitleReel><SubtitleList><Font Color="FF6E6F71">
<Subtitle><Text>\u4e2d\u6587</Text></Subtitle></Font></SubtitleList></SubtitleReel>"""


def packet(key, value):
    return key + struct.pack(">I", 0x83000000 | len(value)) + value


def small_track():
    items = struct.pack(">HHIHHIHHIIHH", 0x3203, 4, 2048, 0x3202, 4, 858, 0x3001, 8, 24, 1,
                        0x3210, 16)
    part = struct.pack(">HHHIH", 0xFF90, 10, 0, 14, 0) + b"\xff\x93"
    return packet(DESCRIPTOR, items + LABEL) + packet(FRAME, b"\xff\x4f" + 3 * part + b"\xff\xd9")


class CheckTest(ToolTest):
    def check(self, path, status, **options):
        return self.vivid("dci", "check", path, "--format", "csv", status=status,
                          **options).by("item")

    def assert_faults(self, rows, **expected):
        self.assertEqual({item: row["verdict"] for item, row in rows.items()
                          if row["verdict"] in ("fail", "missing")}, expected)

    def assert_values(self, rows, **expected):
        self.assertEqual({item: rows[item]["value"] for item in expected},
                         {item: str(value) for item, value in expected.items()})

    def package(self, picture="reel%201/picture.mxf"):
        (self.folder / "dcp" / "reel 1").mkdir(parents=True, exist_ok=True)
        assets = "".join(f"<Asset><Id>urn:uuid:{number}</Id><ChunkList><Chunk><Path>{path}</Path>"
                         "</Chunk></ChunkList></Asset>"
                         for number, path in enumerate(("cpl.xml", picture, "subtitles.xml")))
        self.write("dcp/ASSETMAP.xml", f"<AssetMap><AssetList>{assets}</AssetList></AssetMap>")
        self.write("dcp/cpl.xml", PLAYLIST)
        self.write("dcp/subtitles.xml", SUBTITLES)
        self.write("dcp/reel 1/picture.mxf", small_track())
        return "dcp"


class Folders(CheckTest):
    def test_a_synthetic_package_passes_in_every_form(self):
        rows = self.check(self.package(), 0)
        self.assert_faults(rows)
        self.assert_values(rows, playlist_flag="present", picture_size="2048x858", frames=1,
                           picture_volume="not checked")
        self.assertIn("PASS", self.vivid("dci", "check", "dcp/").out)
        report = json.loads(self.vivid("dci", "check", "dcp", "--format", "json").out)
        self.assertEqual(report["verdict"], "pass")
        self.write("dcp/cpl.xml", PLAYLIST.replace("ST 2084", "&lt;script>"))
        self.vivid("dci", "check", "dcp", "-o", "report.html", status=1)
        self.assertIn("&lt;script", (self.folder / "report.html").read_text())

    def test_a_path_that_leaves_the_folder_is_refused(self):
        outside = self.write("outside.mxf", small_track())
        for path in ("../outside.mxf", "reel 1/../../outside.mxf", outside, outside.as_uri(),
                     "%2e%2e%2foutside.mxf", "..\\outside.mxf"):
            self.assertEqual(self.refuses("leaves the package", "dci", "check",
                                          self.package(path)).out, "")

    def test_links_may_lead_only_inside(self):
        self.package()
        (self.folder / "dcp2").mkdir()
        self.write("dcp2/picture.mxf", small_track())
        for name, target in (("dcp/out.mxf", "../dcp2/picture.mxf"), ("dcp/away", "../dcp2"),
                             ("dcp/in.mxf", "reel 1/picture.mxf"), ("alias", "dcp")):
            os.symlink(target, self.folder / name)
        for path in ("out.mxf", "away/picture.mxf"):
            self.refuses("through a link", "dci", "check", self.package(path))
        self.package("in.mxf")
        self.check("alias", 0)

    def test_an_asset_that_is_no_file_is_not_checked(self):
        self.package()
        os.mkfifo(self.folder / "dcp" / "pipe.mxf")
        for path in ("absent.mxf", "pipe.mxf", "reel 1"):
            self.assertEqual(self.check(self.package(path), 1)["transfer_label"]["verdict"],
                             "missing")

    def test_the_report_never_replaces_an_asset(self):
        self.refuses("both an input", "dci", "check", self.package(), "-o", "dcp/cpl.xml")
        self.assertEqual((self.folder / "dcp" / "cpl.xml").read_text(), PLAYLIST)

    def test_xml_is_read_as_it_was_saved_and_from_a_pipe(self):
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "gbk"):
            for text in (PLAYLIST, SUBTITLES):
                self.assert_faults(
                    self.check("-", 0, stdin=text.replace("\n", "\r\n").encode(encoding)))

    def test_unreadable_input_is_explained(self):
        self.refuses("no asset map", "dci", "check", ".")
        self.refuses("cannot open", "dci", "check", "absent.mxf")
        self.refuses("neither XML nor MXF", "dci", "check", self.write("a.bin", bytes(100)))
        self.refuses("pipe", "dci", "check", "-", stdin=small_track())
        self.refuses("line 2: .*does not match", "dci", "check",
                     self.write("a.xml", SUBTITLES.replace("</Text>", "")))


class Samples(CheckTest):
    def test_sdr_playlists_lack_only_the_flag(self):
        for name, rate, cause in (("cpl_sdr_4k24.xml", 24, "no ExtensionMetadata"),
                                  ("cpl_sdr_3d48_extmeta.xml", 48, "TEST-TYPE-B")):
            rows = self.check(sample(f"dci/{name}"), 1)
            self.assert_faults(rows, playlist_flag="fail")
            self.assert_values(rows, playlist_flag="absent", playlist_edit_rate=rate)
            self.assertIn(cause, rows["playlist_flag"]["note"])

    def test_sdr_subtitles_are_too_bright(self):
        rows = self.check(sample("dci/subtitle_428-7_2007.xml"), 1)
        self.assert_faults(rows, subtitle_color="fail")
        self.assert_values(rows, subtitle_color="FFFFFFFF")

    def test_sdr_tracks_lack_only_the_label(self):
        rows = self.check(sample("dci/picture_sdr_2k24_tlm.mxf"), 1)
        self.assert_faults(rows, transfer_label="fail")
        self.assert_values(rows, picture_size="1998x1080", frames=24, codestream_size=22680,
                           component_1_size=10074, components_2_3_size=6336 + 6127)
        self.assertIn("6336 + 6127", rows["components_2_3_size"]["note"])
        rows = self.check(sample("dci/picture_sdr_3d24.mxf"), 1)
        self.assert_faults(rows, transfer_label="fail")
        self.assert_values(rows, edit_rate=24, frames=48, codestream_size=939)
        self.assertEqual(rows["codestream_size"]["limit"], str(28125000 // 24))

    def test_an_encrypted_track_gives_its_source_length(self):
        rows = self.check(sample("dci/picture_sdr_encrypted.mxf"), 1)
        self.assert_faults(rows, transfer_label="fail", component_1_size="missing",
                           components_2_3_size="missing")
        self.assert_values(rows, codestream_size=939)

    def test_the_cut_track_still_gives_its_label(self):
        rows = self.check(sample("dci/picture_pq_imf_cut.mxf"), 1)
        self.assert_faults(rows, edit_rate="fail", frames="missing", codestream_size="missing",
                           component_1_size="missing", components_2_3_size="missing")
        self.assert_values(rows, transfer_label=LABEL.hex(".").upper(), frames=1,
                           codestream_size=156302)

    def test_sdr_files_pass_once_they_are_given_the_signals(self):
        track = sample("dci/picture_sdr_2k24_tlm.mxf").read_bytes()
        start = track.index(DESCRIPTOR)
        end = start + 20 + int.from_bytes(track[start + 17:start + 20], "big")
        labelled = packet(DESCRIPTOR, track[start + 20:end] + b"\x32\x10\x00\x10" + LABEL)
        subtitles = sample("dci/subtitle_428-7_2007.xml").read_text()
        self.package()
        self.write("dcp/reel 1/picture.mxf", track[:start] + labelled + track[end:])
        self.write("dcp/subtitles.xml", subtitles.replace("ffffffff", "ff6e6f71"))
        self.assert_values(self.check("dcp", 0), frames=24, subtitle_color="FF6E6F71")
        playlist = sample("dci/cpl_sdr_3d48_extmeta.xml").read_text()
        flagged = playlist.replace("</ExtensionMetadata>", "</ExtensionMetadata>" + FLAG)
        self.check(self.write("flagged.xml", flagged), 0)


if __name__ == "__main__":
    unittest.main()
