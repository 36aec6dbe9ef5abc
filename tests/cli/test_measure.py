"""`vivid measure` with each kind of meter."""
import csv
import json
import os
import signal
import subprocess
import sys
import time
import unittest
from datetime import datetime
from pathlib import Path

import meters
from harness import DATA, TOOL, program
from sheets import CINEMA, DISPLAY, SheetTest

SETUP = {"IDO,0,1": "OK00,CA-410,00800,CA-VP427A       ,Ver.1.80.0002,80005086,",
         "STR,23": "OK00,2", "STR,6": "OK00,1"}


class MeasureTest(SheetTest):
    def setUp(self):
        super().setUp()
        (self.folder / "tv").mkdir()

    def plan(self, *options):
        self.vivid("plan", "--record", *options, "-o", "tv/sheet.csv")

    def rows(self):
        with open(self.folder / "tv" / "sheet.csv", encoding="utf-8-sig") as sheet:
            return {row["id"]: row for row in csv.DictReader(sheet)}

    def taken(self):
        return {name: row for name, row in self.rows().items() if row["Y"]}


class Prompted(MeasureTest):
    def by_command(self, line, keys, status=1):
        return self.vivid("measure", "tv", "--meter", "command", "--command", line,
                          stdin=keys.encode(), status=status)

    def test_it_reads_on_a_key_and_takes_only_what_is_missing(self):
        self.plan(*CINEMA)
        self.assertIn("Show the pattern grey/1",
                      self.by_command("echo hi; echo 1 2 1", "\ns\n\n").err)
        self.by_command("echo 2,4,2", "\n")
        self.assertEqual({name: (row["Y"], row["x"], row["y"], row["meter"])
                          for name, row in self.taken().items()},
                         {"grey/1": ("2", "0.25", "0.5", "command"),
                          "grey/2": ("4", "0.25", "0.5", "command"),
                          "grey/3": ("2", "0.25", "0.5", "command")})
        stamp = datetime.strptime(self.taken()["grey/1"]["time"], "%Y-%m-%dT%H:%M:%S%z")
        self.assertAlmostEqual(stamp.timestamp(), time.time(), delta=600)
        self.assertEqual(os.listdir(self.folder / "tv"), ["sheet.csv"])

    def test_a_command_that_fails_or_prints_something_else_gives_nothing(self):
        self.plan(*CINEMA)
        for line in ("echo 1 2 3; exit 1", "echo 1 2", "echo 0,5 0,5 0,5", "echo nan 1 1"):
            self.assertIn("warning: command", self.by_command(line, "\n").err)
        self.assertEqual(self.taken(), {})

    def test_the_questions_take_a_sheets_answers(self):
        self.plan(*CINEMA)
        self.by_command("true", "s\n" * 45 + "maybe\ny\n否\n\nn/a\n")
        self.assertEqual([self.rows()[name]["value"] for name in
                          ("sdr_mode", "hdr_mode", "format", "format_3d")],
                         ["yes", "no", "", "n/a"])

    def test_what_the_lab_added_to_the_sheet_is_kept(self):
        self.plan(*CINEMA, "--language", "zh")
        sheet = self.folder / "tv" / "sheet.csv"
        own = sheet.read_text().replace("about/model,,,,", "about/model,,,,=A") + "# mine\n"
        sheet.write_text(own)
        self.by_command("echo 1 2 1", "\n")
        self.assertEqual((self.folder / "tv" / "sheet.csv.bak").read_text(), own)
        self.assertEqual((self.rows()["about/model"]["value"], self.rows()["sdr_mode"]["asks"]),
                         ("'=A", "是或否"))

    def test_so_is_what_it_adds_during_a_run(self):
        self.plan(*CINEMA)
        self.by_command("echo mine >> tv/sheet.csv; echo 1 2 1", "\n")
        self.assertTrue((self.folder / "tv" / "sheet.csv.bak").read_text().endswith("mine\n"))

    def test_simulated_readings_are_marked_and_never_mixed(self):
        self.plan(*CINEMA)
        self.vivid("measure", "tv", "--meter", "simulated")
        report = self.check("tv/sheet.csv", status=0)
        self.assertEqual((report["simulated"], self.with_verdict(report, "fail")), (True, set()))
        self.assertIn("must not be mixed", self.by_command("echo 1 2 1", "\n", status=2).err)
        self.plan(*CINEMA)
        self.by_command("echo 1 2 1", "\n")
        self.refuses("must not be mixed", "measure", "tv", "--meter", "simulated")


class Timed(MeasureTest):
    """The stored timetable has scene2/grey1 and grey2, with patches of 4 s."""
    PLAYER = """import csv, os, sys, time
now = time.time() - os.stat("start").st_mtime
row = next((r for r in csv.DictReader(open("tv/timetable.csv")) if now < int(r["end"])), None)
print({"magenta": "119 57 194", "cyan": "108 158 214", "yellow": "154 186 28"}.get(
    row and row["pattern"], "1 {0} 1".format(row["start"] if row else 0)))"""

    def setUp(self):
        super().setUp()
        self.plan(*DISPLAY, "--interfaces", "file,hdmi", "--adaptation", "receiver")
        self.write("tv/timetable.csv", (DATA / "formats" / "timetable-v1.csv").read_bytes())

    def test_a_kill_keeps_the_reading_but_it_counts_only_after_a_mark(self):
        self.write("player.py", self.PLAYER)
        self.write("start", "")
        run = subprocess.Popen([TOOL, "measure", "tv", "--unattended", "--meter", "command",
                                "--command", f"'{sys.executable}' -IS player.py"], cwd=self.folder,
                               stderr=subprocess.DEVNULL)
        while not self.taken() and run.poll() is None:
            time.sleep(0.05)
        run.send_signal(signal.SIGKILL)
        run.wait()
        if not self.taken():
            self.skipTest("the machine is too busy to keep up with the programme")
        lines = (self.folder / "tv" / "timetable.csv").read_text().splitlines()
        starts = {row["id"]: row["start"] for row in csv.DictReader(lines)}
        for name, row in self.taken().items():
            self.assertEqual((row["Y"], row["unconfirmed"]), (starts[name], "yes"))
        self.assertIn("unconfirmed", self.check("tv/sheet.csv", status=1)["err"])

    def test_a_repeat_is_a_further_run(self):
        self.write("tv/timetable.csv", (DATA / "formats" / "timetable-v1.csv").read_text()
                   .replace(",", ";").replace(";3;", ";3,00;").replace("\n", "\r\n")
                   .encode("utf-16"))
        simulate = ("measure", "tv", "--meter", "simulated", "--unattended")
        self.vivid(*simulate)
        main = ["scene2/grey1", "scene2/grey2"]
        self.assertEqual(list(self.taken()), main)
        self.vivid(*simulate, "--repeat", "verify")
        self.assertEqual(list(self.taken()), main + [f"verify/{name}" for name in main])
        self.refuses("no such repeat", *simulate, "--repeat", "monitor")

    def test_the_timetable_alone_tells_that_waits_were_cut(self):
        text = (DATA / "formats" / "timetable-v1.csv").read_text()
        for name, is_cut in (("scene2/grey1", False), ("peak/1", True)):
            self.write("tv/timetable.csv", text.replace("scene2/grey1,v1", f"{name},v1"))
            self.vivid("measure", "tv", "--meter", "simulated", "--unattended", status=None)
            self.assertEqual("shortened" in self.check("tv/sheet.csv", status=1)["headline"],
                             is_cut)

    def test_a_timetable_that_was_changed_is_refused(self):
        lines = (DATA / "formats" / "timetable-v1.csv").read_text().splitlines(True)
        for cause, text in [("line 3.*does not start", lines[:2] + lines[3:]),
                            ("version 1", [line.replace("v1/", "v2/") for line in lines]),
                            ("another standard",
                             [line.replace("display", "mobile") for line in lines]),
                            ("line 2.*not a cue's", [lines[0], "0.5" + lines[1][1:], *lines[2:]]),
                            ("not a cue's",
                             [line.replace("scene2/grey1,v1", ",v1") for line in lines]),
                            ("no timetable", lines[1:])]:
            self.write("tv/timetable.csv", "".join(text))
            self.refuses(cause, "measure", "tv", "--meter", "simulated")


class Ca410(MeasureTest):
    def measure(self, replies, status=1, **setup):
        self.plan(*CINEMA)
        keys = b"\n" * len(replies)
        answers = {**SETUP, **{key.replace("_", ","): reply for key, reply in setup.items()}}

        def answer(command):
            reply = replies.pop(0) if command == "MES,1" else answers.get(command, "OK00")
            return reply and reply + "\r"
        self.port = meters.Port(answer)
        self.addCleanup(self.port.close)
        return self.vivid("measure", "tv", "--meter", "ca410", "--port", self.port.name, stdin=keys,
                          status=status)

    def test_every_kind_of_reading(self):
        said = self.measure([
            "OK00,P1,0,0.3362781,0.3559744,12.563168,-0.01,-99999999",
            "OK04,P1,0,-99999999,-99999999,-99999999,-0.02,0.7662706", "ER20", "ER22",
            "OK00,P1,7,2947.9417,3262.4584,3410.7795,+1.07,-99999999",
            "OK00,P1,0,-0.063188,0.4563044,6.6227164,-0.23,-99999999",
            "OK75,P1,0,0.3083380,0.3401959,0.1777124,+0.02,-99999999,0.1610704,0.1777124,0.1835998",
        ]).err
        self.assertEqual([(row["Y"], row["x"]) for row in self.taken().values()],
                         [("12.563168", "0.336278"), ("3262.4584", "0.306401"),
                          ("6.6227164", ""), ("0.1777124", "0.308338")])
        self.assertEqual(self.taken()["grey/1"]["meter"], "CA-410 CA-VP427A Ver.1.80.0002 80005086")
        self.assertRegex(said, "(?s)guaranteed range.*ER20.*ER22.*another probe.*temperature"
                               ".*periodicity.*battery")
        self.assertEqual([command for command in self.port.heard if command != "MES,1"],
                         "COM,1 IDO,0,1 STR,23 LUS,1 STR,6 MMS,1 MDS,7 COM,0".split())

    def test_a_bare_probe_is_zeroed(self):
        for zeroed in ("OK00,0", "OK00,1"):
            self.measure(["OK00,P1,7,1,2,3,0,0"], COM_1="ER10", IDO_0_1="ER10", STR_23=zeroed)
            self.assertIn("ZRC", self.port.heard)
            self.assertEqual(len(self.taken()), 1)

    def test_a_fault_or_a_pulled_plug_ends_the_run_and_keeps_what_was_read(self):
        for cause, reply in [("not zeroed", "ER10"), ("memory", "ER31"), ("memory", "ER32"),
                             ("firmware", "ER99"), ("port's settings", "\x7f~"), ("closed", None)]:
            self.assertIn(cause, self.measure(["OK00,P1,7,1,2,3,0,0", reply], status=2).err)
            self.assertEqual(list(self.taken()), ["grey/1"])
        self.assertIn("zeroing failed", self.measure([], 2, STR_23="OK00,0", ZRC="ER21").err)
        self.assertIn("foot-lamberts", self.measure([], 2, STR_6="OK00,0").err)
        self.assertIn("does not answer", self.measure([], 2, COM_1="").err)


class Spotread(MeasureTest):
    """The real one, only ever in a namespace with a /dev of its own."""

    def measure(self, exposures, keys, *options, status):
        program("spotread")
        private = [program("unshare"), "-r", "-m", "-n", sys.executable, "-B",
                   Path(meters.__file__), os.readlink("/proc/self/ns/mnt")]
        if self.run_program(*private, "[]", "true", status=None).status != 0:
            self.skipTest("a private namespace with its own /dev cannot be made here")
        self.plan(*CINEMA)
        return self.run_program("env", f"HOME={self.folder}",
                                f"PATH={self.folder}:{os.environ['PATH']}", *private,
                                json.dumps(exposures), TOOL,
                                "measure", "tv", "--meter", "spotread", *options, stdin=keys,
                                status=status)

    def test_results_a_misread_and_a_fault(self):
        said = self.measure([[95.047, 100, 108.883], 120, [1, 2, 1], 130], b"\n" * 4, status=2).err
        self.assertEqual([(row["Y"], row["x"], row["y"]) for row in self.taken().values()],
                         [("100", "0.312727", "0.329023"), ("2", "0.25", "0.5")])
        self.assertRegex(said, "(?s)Overexposure.*fatal error")
        self.assertIn("SB1211", self.taken()["grey/1"]["meter"])

    def test_a_calibration_is_passed_on_to_the_operator(self):
        self.assertIn("cannot take -t", self.measure([], b"", "--spotread=-t", status=2).err)
        # Only for transmission does the emulated meter need one.
        self.write("spotread", f'#!/bin/sh\nexec {program("spotread")} "$@" -t\n')
        (self.folder / "spotread").chmod(0o755)
        said = self.measure([[1, 1, 1]] * 4, b"\n\n", status=None).err
        self.assertRegex(said, "(?s)needs a calibration.*press Enter.*grey/1")

    def test_no_meter(self):
        self.assertRegex(self.measure([], b"", "--port", 2, status=2).err, "No instrument|port 2")


if __name__ == "__main__":
    unittest.main()
