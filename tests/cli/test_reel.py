"""`vivid reel`, decoded by FFmpeg, shown by a display, read by a meter, and judged."""
import csv
import json
import os
import unittest

from harness import BUILD, SCENES, TOOL, program
from sheets import DISPLAY, SheetTest
from test_closed_loop import colorimeter
from video import Clip

SIZE = (160, 80)  # four times test_closed_loop's
SMALL = ("--size", "{}x{}".format(*SIZE))


class Reel(SheetTest):
    def reel(self, *options, status=0):
        program("ffmpeg")
        return self.vivid("reel", *options, *SMALL, "-o", "tv", status=status)

    def table(self, name):
        with open(self.folder / "tv" / name, encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def probe(self, name, entries):
        return json.loads(self.run_program("ffprobe", "-v", "error", "-show_entries", entries,
                                           "-of", "json", f"tv/{name}").out)

    def close_the_loop(self, standard, *more):
        options = ("--standard", standard, "--peak", 1000, *more)
        self.reel(*options, "--rate", 1, "--seconds", 4, "--only",
                  "peak,black,gamut,white,scene" + (",stable" if standard != "projector" else "") +
                  (",contrast" if standard != "mobile" else ""))
        self.run_program("ffmpeg", "-v", "error", "-i", "tv/programme.mp4", "-vf",
                         "scale=40:20:flags=neighbor", "-strict", -1, "sent.y4m")
        self.vivid("map", "sent.y4m", "-j", "tv/programme.mp4", "--peak", 1000, "-o", "shown.y4m")
        for name, status in (("shown.y4m", 0), ("sent.y4m", 1)):
            frames = Clip.parse((self.folder / name).read_bytes()).frames
            self.assertEqual(len(frames), int(self.table("timetable.csv")[-1]["end"]))
            self.write("tv/light.txt", "".join("{} {} {}\n".format(*colorimeter(frame, 10))
                                               for frame in frames))
            sheet = self.run_program(BUILD / "tests" / "player", "tv").by("id")
            for cue in self.table("timetable.csv"):
                if cue["kind"] == "person":
                    sheet[cue["id"]]["Y"] = colorimeter(frames[int(cue["start"])], 10, cue["id"])[1]
            for row in sheet.values():
                if row["clause"] and not row["sample"]:
                    row["value"] = 10 if row["asks"] == "bits" else "yes"
            report = self.check(sheet, status=status)
            self.assertEqual(self.with_verdict(report, "missing"), set())
            self.assertEqual(report["facts"].get("fit/cause"), "clips" if status else None)
        return report

    def test_the_loop_for_a_television(self):
        self.assertEqual(self.close_the_loop("display", "--interfaces", "file")["err"], "")

    def test_the_loop_for_a_phone(self):
        self.close_the_loop("mobile")

    def test_the_loop_for_a_projector_whose_waits_are_cut(self):
        report = self.close_the_loop("projector", "--interfaces", "file", "--wait", 2)
        self.assertIn("waits were shortened", report["headline"])

    def test_the_standards_timings(self):
        self.reel(*DISPLAY, "--rate", 1, "--only", "peak,stable,white/1,black")
        cues = self.table("timetable.csv")
        by_id = {cue["id"]: cue for cue in cues if cue["kind"] == "reading"}

        def times(cue, *keys):
            return [int(cue[key]) - int(cue["start"]) for key in keys]
        before = cues[cues.index(by_id["peak/1"]) - 1]
        self.assertEqual((before["pattern"], times(before, "end")), ("black-field", [30]))
        self.assertEqual([times(by_id[f"peak/{n}"], "read_from")[0] for n in (1, 2, 3)],
                         [5, 25, 45])
        self.assertEqual([times(by_id[f"peak/{n}"], "read_by")[0] for n in (1, 2, 3)], [10, 30, 50])
        cycle = int(by_id["stable/1"]["start"]) - 30
        self.assertEqual([int(by_id[f"stable/{n}"]["read_from"]) - cycle for n in range(1, 9)],
                         [35, 55, 125, 145, 215, 235, 305, 325])
        self.assertEqual([cue["pattern"] for cue in cues
                          if cycle <= int(cue["start"]) < cycle + 360],
                         ["window/5", "window/10", "window/10", "window/20"] * 4)
        self.assertEqual(times(by_id["white/1"], "read_by", "end"), [5, 30])
        self.assertEqual([cue["kind"] for cue in cues[-4:]], ["mark", "label", "person", "label"])
        (self.folder / "tv" / "sheet.csv").unlink()
        self.reel("--standard", "projector", "--rate", 1, "--only", "peak,gamut/red")
        self.assertEqual([times(cue, "read_from") for cue in self.table("timetable.csv")
                          if cue["kind"] == "reading"], [[300], [300]])

    def test_the_three_commands(self):
        self.reel(*DISPLAY, "--interfaces", "file", "--rate", 6)
        self.vivid("measure", "tv", "--meter", "simulated", "--unattended")
        left = [row["id"] for row in self.table("sheet.csv") if row["sample"] and not row["Y"]]
        self.assertEqual(left, ["black"] + [f"contrast/black{n}" for n in (1, 2, 3, 4)])
        self.vivid("measure", "tv", "--meter", "simulated")
        self.assertTrue(self.check("tv/sheet.csv", status=0)["simulated"])
        self.check_programme()
        self.check_clips()
        self.reel(*DISPLAY, "--interfaces", "file", "--only", "scene1/grey1", "--rate", 1)
        self.check("tv/sheet.csv", status=0)
        self.assertIn("another set-up", self.reel(*DISPLAY[:4], "--only", "peak", status=2).err)

    def check_programme(self):
        stream = self.probe("programme.mp4", "stream")["streams"][0]
        self.assertEqual([stream[key] for key in ("codec_tag_string", "profile", "color_transfer")],
                         ["hvc1", "Main 10", "smpte2084"])
        data = (self.folder / "tv" / "programme.mp4").read_bytes()
        self.assertTrue(b"cuvv" in data and b"CUVA HDR Video" in data)
        messages = self.vivid("extract", "tv/programme.mp4", "--format", "hex").out.split()
        self.assertEqual((len(messages), "-" in messages), (int(stream["nb_frames"]), False))
        for cue in self.table("timetable.csv"):
            if cue["pattern"].startswith("scene"):
                self.assertEqual(set(messages[6 * int(cue["start"]):6 * int(cue["end"])]),
                                 {SCENES[int(cue["pattern"][5]) - 1]})

    def check_clips(self):
        for name, transfer in (("pq", "smpte2084"), ("hlg", "arib-std-b67")):
            for rate in (50, 60):
                stream = self.probe(f"bars-{name}-{rate}.mp4", "stream")["streams"][0]
                self.assertEqual((stream["r_frame_rate"], stream["color_transfer"]),
                                 (f"{rate}/1", transfer))
        for hold in (1, 2, 3):
            messages = self.vivid("extract", f"tv/sync-{hold}.mp4", "--format", "hex").out.split()
            self.assertEqual([message == messages[0] for message in messages],
                             [frame // hold % 2 == 0 for frame in range(60)])
        frames = self.probe("switching.ts", "frame=color_transfer")["frames"]
        carried = [frame["origin"] == "carried" for frame in
                   json.loads(self.vivid("extract", "tv/switching.ts").out)["frames"]]
        vivid = ("smpte2084", True)
        self.assertEqual([(frame["color_transfer"], has) for frame,
                          has in zip(frames, carried)][::60],
                         [vivid, ("bt709", False), vivid, ("smpte2084", False), vivid,
                          ("arib-std-b67", False), vivid])

    def test_the_fourth_stripe_has_four_steps_on_an_8_bit_panel(self):
        program("ffmpeg")
        for name, low, span in (("narrow", 64, 876), ("full", 0, 1023)):
            self.vivid("pattern", *DISPLAY[:2], "stripes", *SMALL, "--range", name, "-o", "s.mp4")
            luma = Clip.parse(self.run_program("ffmpeg", "-v", "error", "-i", "s.mp4",
                                               "-strict", -1, "-f", "yuv4mpegpipe",
                                               "-").bytes).frames[0][0]
            codes = luma[70 * SIZE[0] + 20:71 * SIZE[0]:40]
            for scaled in ([code / 4 for code in codes], [(c - low) * 255 / span for c in codes]):
                for half in (0, 0.5):
                    self.assertEqual(len({int(code + half) for code in scaled}), 4, codes)

    def test_a_chinese_sheet_stays_chinese(self):
        options = (*DISPLAY, "--only", "scene2/grey1", "--rate", 1)
        self.reel(*options, "--language", "zh")
        self.reel(*options)
        self.assertIn("峰值亮度", (self.folder / "tv" / "sheet.csv").read_text(encoding="utf-8"))
        self.assertEqual(list(self.folder.glob("tv/*.bak")), [])

    def test_a_wrong_call_makes_nothing(self):
        self.assertIn("no step's id", self.reel(*DISPLAY, "--only", "scene7", status=2).err)
        self.assertIn("only Parts", self.reel("--standard", "dci", status=2).err)
        said = self.run_program("env", f"PATH={os.devnull}", TOOL, "reel", *DISPLAY, "-o", "tv",
                                status=2).err
        self.assertIn("apt-get install ffmpeg", said)
        self.assertEqual(self.files(), [])


if __name__ == "__main__":
    unittest.main()
