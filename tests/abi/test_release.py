"""The comparison with a release catches planted breaks, and lets additions through."""
import unittest

from release import differences

CSV = b"item,value,note\npeak,1000,a\nblack,0.05,b\n"
JSON = b'{"verdict": "pass", "items": [{"item": "peak", "value": 1}], "xy": [1, 2]}'
Y4M = b"YUV4MPEG2 W1 H1\nFRAME\n\1\1"
STATISTICS = b'{"frames": [{"frame": 5, "average_maxrgb_pq": 7}]}'


class ReleaseTest(unittest.TestCase):
    def differs(self, name, old, new, status=0):
        return bool(list(differences(name, (0, old), (status, new))))

    def test_breaks_are_caught(self):
        self.assertTrue(self.differs("text", b"", b"", status=1))
        self.assertTrue(self.differs("a.hevc", b"ab", b"ac"))
        for old, new in ((b"\1\1", b"\3\1"), (b"W1", b"W2"), (b"H1", b"H2")):
            self.assertTrue(self.differs("a.near", Y4M, Y4M.replace(old, new)), new)
        for name, old, new in (("analyze", b"7", b"9"), ("analyze", b"5", b"6"),
                               ("extract", b"7", b"8")):
            self.assertTrue(self.differs(f"{name}.json", STATISTICS, STATISTICS.replace(old, new)))
        self.assertTrue(self.differs("a.cube", b"# a\n0 0 0\n", b"# a\n0 0 1\n"))
        self.assertTrue(self.differs("expect.csv", CSV, CSV + b"new,1,\n"))
        for new in (CSV.replace(b"1000", b"1001"), CSV.replace(b"black", b"dark"), b"",
                    b"item,value,note\nblack,0.05,b\npeak,1000,a\n",
                    b"value,item,note\n1000,peak,a\n0.05,black,b\n"):
            self.assertTrue(self.differs("check.csv", CSV, new), new)
        for old, new in ((b"verdict", b"result"), (b"1}", b"2}"), (b"2]", b"2, 3]")):
            self.assertTrue(self.differs("a.json", JSON, JSON.replace(old, new)), new)

    def test_additions_and_wording_pass(self):
        self.assertFalse(self.differs("a.near", Y4M, Y4M.replace(b"\1\1", b"\2\1")))
        self.assertFalse(self.differs("analyze.json", STATISTICS, STATISTICS.replace(b"7", b"8")))
        self.assertFalse(self.differs("a.cube", b"# a\n0 0 0\n", b"# b\n0 0 0\n"))
        self.assertFalse(self.differs("info.json", b'{"message": "a"}', b'{"message": "b"}'))
        self.assertFalse(self.differs(
            "check.csv", CSV, b"item,value,note,more\npeak,1000,c,1\nnew,1,,\nblack,0.05,b,2\n"))
        self.assertFalse(self.differs("a.json", JSON, JSON.replace(b"1}", b'1, "more": 2}')))


if __name__ == "__main__":
    unittest.main()
