"""Sheets of a faultless device, for tests to spoil."""
import csv
import io
import json

from harness import ToolTest

DISPLAY = ("--standard", "display", "--peak", 1000, "--black", 0.05)
CINEMA = ("--standard", "dci", "--device", "direct-view", "--room", "review")
PRIMARIES = {"gamut/red": (0.68, 0.32), "gamut/green": (0.265, 0.69), "gamut/blue": (0.15, 0.06)}


def as_csv(rows, columns=None, **style):
    text = io.StringIO()
    writer = csv.DictWriter(text, columns or list(rows[0]), extrasaction="ignore", **style)
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def fill(rows, expected, peak=1000):
    """`expected` has the rows of `vivid expect` by their ids."""
    for row in rows:
        if row["pattern"] in expected:
            row.update({key: expected[row["pattern"]][key] for key in "Yxy"})
        elif row["sample"]:
            row["Y"] = 0 if row["id"] == "ambient" else 0.02 if "black" in row["id"] else peak
            row["x"], row["y"] = PRIMARIES.get(row["id"], (0.3127, 0.329))
        elif row["clause"]:
            row["value"] = 10 if row["id"] == "bit_depth" else "yes"
    return {row["id"]: row for row in rows}


class SheetTest(ToolTest):
    def sheet(self, options=DISPLAY, *more, shown_as=None):
        """The plan's rows by their ids, filled in for the display `shown_as`, or the plan's own."""
        shown_as = shown_as or options
        expected = self.vivid("expect", *shown_as, "--format", "csv").by("id")
        plan = self.vivid("plan", *options, *more).bytes.decode("utf-8-sig")
        peak = shown_as[shown_as.index("--peak") + 1] if "--peak" in shown_as else None
        return fill(list(csv.DictReader(io.StringIO(plan))), expected, peak)

    def check(self, sheet, *options, status):
        """The JSON report, with its items and facts by their ids, and the warnings as "err"."""
        if isinstance(sheet, dict):
            sheet = self.write("sheet.csv", as_csv(list(sheet.values())))
        result = self.vivid("check", sheet, *options, "--format", "json", status=status)
        report = json.loads(result.out)
        report["items"] = {item["item"]: item for item in report["items"]}
        report["facts"] = {fact["id"]: fact["value_text"] or fact["value"]
                           for fact in report["facts"]}
        return {**report, "err": result.err}

    def with_verdict(self, report, verdict):
        return {name for name, item in report["items"].items() if item["verdict"] == verdict}
