"""What the tests of the vivid tool share."""
import csv
import io
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "tests" / "data"
TOOL = os.environ["VIVID_TOOL"]
BUILD = Path(os.environ["VIVID_BUILD"])

# Scenes 1 to 6 of Part 3-1, as a public self-test stream carries them.
SCENES = [
    "260004000501000765fd7ffe5130c8",
    "260004000501000905dffffe5130c8",
    "260004000501000be7837ffe5130c8",
    "260004000501000765fd7ffeeb4b20cb177000528e219c02e085c2cfed4dccb32d2c1025ed71affdfe898640",
    "260004000501000905dffffeeb4b153b169800528e119984ae87b0efed93ccb32d2c1026b7f337adfe898640",
    "260004000501000be7837ffeab4b00cb161800528e019607de45a2ee4ed5a4691d2d130c80",
]


def sample(name):
    """A real file from the VIVID_SAMPLES folder; skips the test without it."""
    folder = os.environ.get("VIVID_SAMPLES")
    if not folder:
        raise unittest.SkipTest("VIVID_SAMPLES is not set")
    return Path(folder) / name


def program(name):
    """Another project's program; skips the test without it."""
    path = shutil.which(name)
    if not path:
        raise unittest.SkipTest(f"{name} is not installed")
    return path


def ffmpeg_says(option):
    return subprocess.run([program("ffmpeg"), option], capture_output=True, check=True).stdout


def need_zscale():
    if b" zscale " not in ffmpeg_says("-filters"):
        raise unittest.SkipTest("this FFmpeg has no zscale")


class Result:
    def __init__(self, process):
        self.status = process.returncode
        self.bytes = process.stdout
        self.out = process.stdout.decode(errors="replace")
        self.err = process.stderr.decode(errors="replace")

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.out)))

    def by(self, column):
        return {row[column]: row for row in self.rows}


class ToolTest(unittest.TestCase):
    """Each test runs in an empty folder of its own, self.folder."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_program(self, *words, status=0, stdin=b""):
        """`status` is the exit status to insist on, or None for any."""
        result = Result(subprocess.run([str(word) for word in words], input=stdin,
                                       capture_output=True, cwd=self.folder))
        self.assertNotRegex(result.err, "Sanitizer|runtime error:")
        if status is not None:
            self.assertEqual(result.status, status, result.err)
        return result

    def vivid(self, *words, **options):
        return self.run_program(TOOL, *words, **options)

    def commands(self):
        """Their names, as --help lists them."""
        return re.findall(r"^  (\w+(?: \w+)?) {2,}", self.vivid("--help").out, re.MULTILINE)

    def refuses(self, cause, *words, **options):
        """The call is wrong usage or unreadable input, and its message matches `cause`."""
        result = self.vivid(*words, status=2, **options)
        self.assertRegex(result.err, cause)
        return result

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())
