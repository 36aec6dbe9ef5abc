"""The whole lab, with a simulated display: plan, patterns, a colorimeter, and the verdict."""
import json
import struct
import unittest

from harness import ToolTest
from model import nits
from video import Clip, to_rgb

WIDTH, HEIGHT = 40, 20
SMALL = ("--size", f"{WIDTH}x{HEIGHT}")
PEAK = 1000
# ITU-R BT.2020, linear RGB to XYZ
TO_XYZ = ((0.636958, 0.144617, 0.168881), (0.262700, 0.677998, 0.059302), (0, 0.028073, 1.060985))
PLACES = {"contrast/black1": (8, 4), "contrast/black2": (32, 4), "contrast/black3": (8, 16),
          "contrast/black4": (32, 16)}


def colorimeter(frame, bits, reading=None):
    """The XYZ of a 4:2:0 frame on a panel that follows PQ up to its peak."""
    x, y = PLACES.get(reading, (WIDTH // 2, HEIGHT // 2))
    chroma = y // 2 * (WIDTH // 2) + x // 2
    signal = to_rgb((frame[0][y * WIDTH + x], frame[1][chroma], frame[2][chroma]), bits)
    light = [min(PEAK, nits(part)) for part in signal]
    return [sum(a * b for a, b in zip(row, light)) for row in TO_XYZ]


class ClosedLoop(ToolTest):
    def draw(self, standard, pattern, *options):
        """A pattern's frames, and their metadata."""
        drawn = self.vivid("pattern", "--standard", standard, pattern, *SMALL, *options, "-o", "-",
                           "-j", "one.json")
        return Clip.parse(drawn.bytes).frames, json.loads((self.folder / "one.json").read_text())

    def tone_mapped(self, frames, metadata, entries):
        numbered = [{**entry, "frame": n} for n, entry in enumerate(entries)]
        self.write("all.json", json.dumps({**metadata, "frames": numbered}))
        self.write("all.y4m", bytes(Clip(WIDTH, HEIGHT, frames, "420")))
        mapped = self.vivid("map", "all.y4m", "-j", "all.json", "--peak", PEAK, "--bits", 12)
        return Clip.parse(mapped.bytes).frames

    def verdicts(self, plan, lights, *options, status):
        """Every observation is answered in the display's favour."""
        rows = [f"{name},{','.join(map(str, xyz))}," for name, xyz in lights.items()]
        rows += [f"{step['id']},,,,{'10' if step['asks'] == 'bits' else 'yes'}"
                 for step in plan if step["id"] not in lights]
        self.write("sheet.csv", "\n".join(["id,X,Y,Z,value", *rows]))
        result = self.vivid("check", "sheet.csv", *options, "--format", "csv", status=status)
        return {row["item"]: row for row in result.rows}

    def check_part(self, standard):
        plan = self.vivid("plan", "--standard", standard).rows
        names = [step["id"] for step in plan if step["sample"]]
        drawn = [self.draw(standard, name) for name in names]
        sent = [frames[0] for frames, _ in drawn]
        entries = [metadata["frames"][0] for _, metadata in drawn]
        shown = self.tone_mapped(sent, drawn[0][1], entries)
        options = ("--standard", standard, "--peak", PEAK)

        def judge(frames, bits, status):
            lights = {name: colorimeter(frame, bits, name) for name, frame in zip(names, frames)}
            return self.verdicts(plan, lights, *options, status=status)

        perfect = judge(shown, 12, status=0)
        self.assertLessEqual({row["verdict"] for row in perfect.values()}, {"pass", "n/a"})
        for mode in ("statistics", "curve"):
            for band in ("low", "mid", "high"):  # the patterns' own miss is up to 0.6%
                self.assertLess(float(perfect[f"{mode}/{band}"]["value"]), 1)
        clipped = judge(sent, 10, status=1)
        failed = {name for name, row in clipped.items() if row["verdict"] == "fail"}
        self.assertLessEqual({"statistics/mid", "curve/mid"}, failed)
        self.assertTrue(all(name.startswith(("statistics/", "curve/")) for name in failed), failed)

    def test_a_perfect_television_passes_and_one_that_clips_fails(self):
        self.check_part("display")

    def test_a_perfect_phone_passes_and_one_that_clips_fails(self):
        self.check_part("mobile")

    def test_a_perfect_projector_passes_and_one_that_clips_fails(self):
        self.check_part("projector")

    def test_a_perfect_cinema_screen_passes_and_a_dim_one_fails(self):
        plan = self.vivid("plan", "--standard", "dci").rows
        lights = {"ambient": [0, 0, 0], "sdr_black": [0.019, 0.02, 0.022]}
        for step in plan:
            if step["sample"] and step["id"] not in lights:
                tiff = self.vivid("pattern", "--standard", "dci", step["id"], "--size", "1x1").bytes
                lights[step["id"]] = [nits((word >> 4) / 4095)
                                      for word in struct.unpack("<3H", tiff[-6:])]
        column = ("--standard", "dci", "--device", "direct-view", "--room", "review")
        self.verdicts(plan, lights, *column, status=0)
        dim = {name: [0.9 * part for part in xyz] for name, xyz in lights.items()}
        rows = self.verdicts(plan, dim, *column, status=1).values()
        self.assertIn("fail", [row["verdict"] for row in rows])

    def test_synchronisation_is_steady_and_flickers_with_late_metadata(self):
        for cadence in ("sync/1", "sync/2", "sync/3"):
            frames, metadata = self.draw("display", cadence, "--frames", 12)
            entries = metadata["frames"]
            steady, late = (
                [colorimeter(frame, 12)[1] for frame in self.tone_mapped(frames, metadata, order)]
                for order in (entries, entries[-1:] + entries[:-1]))
            self.assertLess(max(steady) / min(steady), 1.005, cadence)
            self.assertGreater(max(late) / min(late), 1.5, cadence)


if __name__ == "__main__":
    unittest.main()
