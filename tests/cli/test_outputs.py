"""Whatever goes wrong, every command's output appears whole or not at all, and spares its input."""
import fcntl
import os
import shutil
import signal
import subprocess
import tempfile
import unittest

from guarded import GuardedTest
from harness import ROOT, TOOL, program
from video import entry, greys, metadata_json

CORPUS = ROOT / "fuzz" / "corpus"
INPUTS = {
    "in.hevc": (CORPUS / "hevc" / "open-gop").read_bytes(),
    "in.json": metadata_json([entry(2000)] * 3).encode(),
    "in.y4m": bytes(greys([300, 500, 700])),
    "source.y4m": bytes(greys([300, 600, 900])),
    "answers.csv": b"id,output_pq\n",
    "in.tif": (CORPUS / "tiff" / "own").read_bytes(),
    "in.edid": (CORPUS / "edid" / "binary").read_bytes(),
    "in.csv": b"id,Y,x,y,value\npeak/1,1000,,,\n",
    "in.xml": (CORPUS / "dci_file" / "playlist").read_bytes(),
}
PATTERN = "pattern --standard display scene5/sky --size 64x36"
JOBS = [
    "analyze in.y4m --transfer pq",
    "check in.csv --standard display --peak 1000",
    "compare answers.csv",
    "compare in.y4m --source source.y4m --scene 1 --transfer pq --peak 1000",
    "curve --metadata in.json --peak 1000",
    "dci check in.xml",
    "dci decode 2524 2546 2583",
    "dci decode in.tif --justify high",
    "dci encode in.tif --justify high",
    "dci volume in.tif --justify high",
    "edid in.edid",
    "expect --metadata in.json --standard display --peak 1000",
    "extract in.hevc",
    "info in.hevc",
    "inject in.hevc -j in.json",
    "kit --variant code",
    "lut --metadata in.json --peak 1000",
    "map in.y4m --metadata in.json --transfer pq --peak 1000 --threads 2",
    PATTERN,
    PATTERN + " --format tiff",
    "pattern --standard display --list",
    "pixel --metadata in.json --peak 1000 477 550 622",
    "plan --standard display",
    "plot in.hevc",
    "remove in.hevc",
]
OLD = b"the result of an earlier run"


class OutputTest(GuardedTest):
    def setUp(self):
        super().setUp()
        for name, content in INPUTS.items():
            self.write(name, content)

    def contents(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir()}

    def leaves_all_as_it_was(self, job, status, cause="^", **options):
        with self.subTest(job):
            before = self.contents()
            result = self.guarded(*job.split(), **options)
            self.assertEqual(result.status, status, result.err)
            self.assertRegex(result.err, cause)
            for part in self.folder.glob("*.part-*") if status == -signal.SIGKILL else []:
                part.unlink()
            self.assertEqual(self.files(), sorted(before))
            self.assertTrue(self.contents() == before, "a file has changed")

    def spares_new_and_old(self, job, *outcome, **options):
        self.write("old", OLD)
        for name in ("new", "old"):
            self.leaves_all_as_it_was(f"{job} -o {name}", *outcome, **options)


class Writing(OutputTest):
    def test_every_command_is_tried(self):
        commands = self.commands()
        self.assertIn("dci check", commands)
        self.assertEqual([c for c in commands if not any(j.startswith(c + " ") for j in JOBS)],
                         ["reel", "measure"])  # they write into a folder, and are tried next

    def test_a_disk_that_fills_spares_a_reel_and_its_sheet(self):
        program("ffmpeg")
        reel = "reel --standard mobile --peak 600 --only scene1/grey1 --size 160x80 --rate 1 -o ."
        self.vivid(*reel.split())
        for job, name in ((reel, "programme.mp4"), ("measure . --meter simulated", "sheet.csv")):
            for room in (0, len(self.contents()[name]) - 1):
                self.leaves_all_as_it_was(job, 2, "cannot write|FFmpeg", file_size=room)

    def test_a_disk_that_fills_at_the_start_or_at_the_last_byte(self):
        for job in JOBS:
            whole = self.guarded(*job.split()).bytes
            for room in (0, len(whole) - 1):
                self.spares_new_and_old(job, 2, "cannot write (new|old): ", file_size=room)
            self.guarded(*job.split(), "-o", "old", file_size=len(whole))
            self.assertEqual(self.contents(), {**INPUTS, "old": whole}, job)

    def test_a_full_standard_output(self):
        with open("/dev/full", "wb") as full:
            for job in JOBS + ["--version", "--help", "map --help"]:
                self.leaves_all_as_it_was(job, 2, "cannot write standard output: ", stdout=full)

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for job in JOBS + [f"{PATTERN} -o - -j new", f"{PATTERN} -o new -j -"]:
            self.leaves_all_as_it_was(job, -signal.SIGPIPE, stdout=writer)
            self.leaves_all_as_it_was(job, 2, "cannot write standard output: ", stdout=writer,
                                      prepare=lambda: signal.signal(signal.SIGPIPE, signal.SIG_IGN))

    def test_a_missing_folder_and_a_folder(self):
        self.leaves_all_as_it_was("remove in.hevc -o absent/new", 2, "cannot write absent/new: ")
        self.leaves_all_as_it_was("remove in.hevc -o .", 2, r"cannot write \.: ")

    def test_a_message_never_lands_in_the_output(self):
        told = self.guarded(*PATTERN.split())
        self.assertIn("misses its RGB codes", told.err)
        self.guarded(*PATTERN.split(), "-o", "new", prepare=lambda: os.close(2))
        self.assertEqual(self.contents()["new"], told.bytes)

    def test_a_link_is_written_through_and_permissions_are_kept(self):
        self.write("old", OLD).chmod(0o640)
        (self.folder / "link").symlink_to("old")
        self.leaves_all_as_it_was("remove in.hevc -o link", 2, "cannot write", file_size=10)
        self.vivid("remove", "in.hevc", "-o", "link")
        self.assertEqual(self.contents()["old"], self.vivid("remove", "in.hevc").bytes)
        self.assertEqual((self.folder / "old").stat().st_mode & 0o777, 0o640)

    def test_a_file_that_has_no_name_is_written_directly(self):
        with tempfile.TemporaryFile() as file:
            result = self.guarded("remove", "in.hevc", "-o", "/dev/fd/1", stdout=file)
            self.assertEqual(result.status, 0, result.err)
            file.seek(0)
            self.assertEqual(file.read(), self.vivid("remove", "in.hevc").bytes)

    def test_a_name_of_an_open_stream_adds_to_its_log(self):
        whole = self.vivid("remove", "in.hevc").bytes
        (self.folder / "link").symlink_to("/dev/stdout")
        for name, stream in (("/dev/stdout", 1), ("link", 1), ("/dev/stderr", 2), ("/dev/fd/5", 5)):
            for redirection, kept in (">", b""), (">>", OLD):
                log = self.write("log", OLD)
                self.run_program("sh", "-c", f'(echo a >&{stream}; "$0" remove in.hevc -o {name}; '
                                 f"echo b >&{stream}) {stream}{redirection}log", TOOL)
                self.assertEqual(log.read_bytes(), kept + b"a\n" + whole + b"b\n", name)
        self.refuses("two outputs", *PATTERN.split(), "-o", "/dev/stdout", "-j", "-")

    def test_a_read_only_file_stays(self):
        old = self.write("old", OLD)
        old.chmod(0o444)
        self.folder.chmod(0o777)
        user = {"user": 65534} if os.getuid() == 0 else {}  # root may write anything, as with cp
        result = subprocess.run([shutil.copy(TOOL, self.folder), "remove", "in.hevc", "-o", "old"],
                                cwd=self.folder, capture_output=True, **user)
        self.assertIn(b"cannot write old: Permission denied", result.stderr)
        self.assertEqual((result.returncode, old.read_bytes()), (2, OLD))

    def test_a_dangling_link_is_written_through_and_a_loop_is_refused(self):
        (self.folder / "sub").mkdir()
        for link, to in ("link", "sub/next"), ("sub/next", "new"), ("loop", "loop"):
            (self.folder / link).symlink_to(to)
        self.vivid("remove", "in.hevc", "-o", "link")
        self.assertEqual((self.folder / "sub/new").read_bytes(),
                         self.vivid("remove", "in.hevc").bytes)
        self.refuses("cannot write loop: ", "remove", "in.hevc", "-o", "loop")
        self.assertTrue(all((self.folder / name).is_symlink() for name in ("link", "loop")))

    def test_the_longest_names(self):
        first, second = "测" * 84 + "one", "测" * 84 + "two"
        self.vivid(*PATTERN.split(), "-o", first, "-j", second)
        self.assertEqual(self.files(), sorted([*INPUTS, first, second]))
        self.refuses("two outputs", *PATTERN.split(), "-o", first, "-j", f"./{first}")
        self.leaves_all_as_it_was(f"remove in.hevc -o {first}x", 2, "too long")


class TwoOutputs(OutputTest):
    def test_neither_appears_if_one_cannot_be_written(self):
        self.spares_new_and_old(f"{PATTERN} -j /dev/full", 2, "cannot write /dev/full")
        self.leaves_all_as_it_was(f"{PATTERN} -j old -o /dev/full", 2, "cannot write /dev/full")

    def test_they_cannot_share_a_file_under_two_names(self):
        self.write("old", OLD)
        (self.folder / "link").symlink_to("old")
        for names in ("new -j new", "new -j ./new", "old -j link"):
            self.leaves_all_as_it_was(f"{PATTERN} -o {names}", 2, "two outputs")


@unittest.skipUnless(os.path.exists("/proc/sys/fs/dir-notify-enable"), "needs Linux's dnotify")
class Kills(OutputTest):
    def signal_at(self, event, number):
        """The kernel signals the tool as soon as it does this to a file, so there is no race."""
        def prepare():
            if number != signal.SIGKILL:
                signal.signal(number, signal.SIG_DFL)  # a background job inherits some as ignored
            folder = os.open(self.folder, os.O_RDONLY)
            os.set_inheritable(folder, True)
            fcntl.fcntl(folder, fcntl.F_SETSIG, number)
            fcntl.fcntl(folder, fcntl.F_NOTIFY, event)
        return prepare

    def test_a_kill_in_mid_write(self):
        for job in JOBS + [f"{PATTERN} -j new.json"]:
            for number in (signal.SIGKILL, signal.SIGTERM):
                self.spares_new_and_old(job, -number,
                                        prepare=self.signal_at(fcntl.DN_MODIFY, number))

    def test_a_signal_that_can_be_caught_leaves_no_temporary_file(self):
        for name in "HUP INT QUIT TERM ALRM USR1 USR2 XCPU".split():
            number = signal.Signals["SIG" + name]
            for event in (fcntl.DN_CREATE, fcntl.DN_MODIFY):
                with self.subTest(name, event=event):
                    self.leaves_all_as_it_was("remove in.hevc -o new", -number,
                                              prepare=self.signal_at(event, number))


class Inputs(OutputTest):
    CAUSE = "both an input and an output"

    def jobs_and_inputs(self):
        return [(job, word) for job in JOBS for word in job.split() if word in INPUTS]

    def test_an_input_is_no_output_under_any_name(self):
        for name in INPUTS:
            (self.folder / f"soft-{name}").symlink_to(name)
            os.link(self.folder / name, self.folder / f"hard-{name}")
        for job, name in self.jobs_and_inputs():
            for prefix in ("", "soft-", "hard-"):
                self.leaves_all_as_it_was(f"{job} -o {prefix}{name}", 2, self.CAUSE)

    def test_nor_through_a_standard_stream(self):
        for job, name in self.jobs_and_inputs():
            with open(self.folder / name, "ab") as file:
                self.leaves_all_as_it_was(job, 2, self.CAUSE, stdout=file)
            with open(self.folder / name, "rb") as file:
                self.leaves_all_as_it_was(f"{job.replace(name, '-')} -o {name}", 2, self.CAUSE,
                                          stdin=file)

    def test_nor_is_a_file_of_a_package(self):
        self.write("ASSETMAP", "<AssetMap><AssetList><Asset><Id>1</Id><ChunkList><Chunk><Path>"
                               "in.xml</Path></Chunk></ChunkList></Asset></AssetList></AssetMap>")
        for name in ("ASSETMAP", "in.xml"):
            self.leaves_all_as_it_was(f"dci check . -o {name}", 2, self.CAUSE)


if __name__ == "__main__":
    unittest.main()
