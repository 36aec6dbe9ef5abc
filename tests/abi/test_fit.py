"""The kernels' coefficients are the fits that their script finds."""
import shutil
import sys
import tempfile
import unittest
from pathlib import Path

from project import ROOT, output_of

KERNEL = ROOT / "lib" / "pictures" / "frame" / "kernel"


class FitTest(unittest.TestCase):
    def test_the_source_is_as_good_as_a_new_fit(self):
        self.assertIn("light_of_pq", output_of(sys.executable, "-B", KERNEL / "fit.py"))

    def test_a_wrong_digit_is_found(self):
        with tempfile.TemporaryDirectory() as folder:
            pq = Path(shutil.copytree(KERNEL, folder, dirs_exist_ok=True)) / "pq.h"
            pq.write_text(pq.read_text().replace("0.96179539F", "0.96189539F"))
            with self.assertRaisesRegex(RuntimeError, "octaves_from_pole.*too large"):
                output_of(sys.executable, "-B", KERNEL / "fit.py", folder)

    def test_a_comment_that_promises_too_much_is_found(self):
        with tempfile.TemporaryDirectory() as folder:
            pq = Path(shutil.copytree(KERNEL, folder, dirs_exist_ok=True)) / "pq.h"
            pq.write_text(pq.read_text().replace("Within 2.5e-6", "Within 2.5e-7"))
            with self.assertRaisesRegex(RuntimeError, "light_of_pq.*too large"):
                output_of(sys.executable, "-B", KERNEL / "fit.py", folder)


if __name__ == "__main__":
    unittest.main()
