"""vivid edid, on EDIDs built here and dumped by the usual programs."""
import json
import random
import struct
import unittest

from harness import ToolTest, program

DECLARED = ("--peak", 1000, "--black", 0.05)
MONITOR, RECEIVER = 0x80, 0x40


def block(start):
    body = bytes(start).ljust(127, b"\0")
    return body + bytes([-sum(body) % 256])


def vsvdb(modes=MONITOR | RECEIVER, maximum=10_000_000, minimum=500):
    return bytes.fromhex("ee01 037504 01 10") + struct.pack("<IHBx", maximum, minimum, modes)


def cta(blocks=b""):
    return block(bytes([2, 3, 4 + len(blocks), 0]) + blocks)


def edid(*extensions, filler=b""):
    start = (bytes.fromhex("00ffffffffffff00 5134 3412") + filler).ljust(108, b"\0")
    name = b"\0\0\0\xfc\0Test panel\n  "
    return block(start + name + bytes([len(extensions)])) + b"".join(extensions)


def rows(data, width, word="{:02x}", gap=" "):
    return [gap.join(word.format(byte) for byte in data[at:at + width])
            for at in range(0, len(data), width)]


def lines(data, width, line="{row}", **style):
    return "".join(line.format(row=row, at=i * width, again=i * width % 128) + "\n"
                   for i, row in enumerate(rows(data, width, **style)))


def xrandr(data, name="HDMI-1"):
    return (f"{name} connected 3840x2160+0+0 (0x46) normal\n\tIdentifier: 0x42\n\tEDID: \n"
            + lines(data, 16, "\t\t{row}", gap="") + "\tmax bpc: 12\n\t\trange: (8, 12)\n")


# Its characters look like hex and like comments, and it has rows that repeat.
TRICKY = edid(cta(), cta(vsvdb()), block(b"\x40"),
              filler=b"/* x0123456789abcdef/* 12 34 56 78 #// ab cd ef 01 2")


class EdidTest(ToolTest):
    def check(self, content, *words, status=0):
        result = self.vivid("edid", self.write("edid", content), "--format", "csv", *words,
                            status=status)
        return {item: row["verdict"] for item, row in result.by("item").items()}

    def failed(self, content, *words):
        verdicts = self.check(content, *words, status=1)
        return [item for item in verdicts if verdicts[item] == "fail"]

    def assert_reads_alike(self, data, dumps):
        expected = self.vivid("edid", "-", *DECLARED, stdin=data).out
        for name, text in dumps.items():
            with self.subTest(name):
                result = self.vivid("edid", "-", *DECLARED,
                                    stdin=text if isinstance(text, bytes) else text.encode())
                self.assertEqual((result.out, result.err), (expected, ""))

    def test_monitor_mode_needs_the_declared_luminances(self):
        good = edid(cta(vsvdb()))
        self.assertEqual(set(self.check(good, *DECLARED).values()), {"pass"})
        self.assertEqual(self.failed(good, "--peak", 1000.0001, "--black", 0.05),
                         ["edid", "edid/peak"])
        self.assertEqual(self.failed(good, "--peak", 1000), ["edid", "edid/black"])
        self.write("good.bin", good)
        page = self.vivid("edid", "good.bin", "--peak", 1000, "--format", "html", status=1).out
        self.assertIn("1 failed, 5 passed", page)
        self.assertIn(">edid/black</a>", page)
        self.assertEqual(self.check(good, status=1)["edid"], "missing")

    def test_receiver_mode_alone_needs_zeros(self):
        self.assertEqual(self.check(edid(cta(vsvdb(RECEIVER, 0, 0))))["edid"], "pass")
        self.assertEqual(self.failed(edid(cta(vsvdb(RECEIVER))), *DECLARED),
                         ["edid", "edid/peak", "edid/black"])

    def test_no_block_no_mode_or_a_bad_checksum_fails(self):
        self.assertIn("edid/block", self.failed(edid(cta())))
        self.assertEqual(self.failed(edid(cta(vsvdb(0, 0, 0)))), ["edid", "adaptation_mode"])
        self.assertEqual(self.failed(TRICKY[:-1] + b"\1", *DECLARED), ["edid", "edid/checksums"])

    def test_the_last_of_255_extensions(self):
        data = edid(*[cta()] * 254, cta(vsvdb()))
        report = json.loads(self.vivid("edid", "-", *DECLARED, "--format", "json", stdin=data).out)
        self.assertEqual(report["items"][3]["place"], "block 255, byte 4")
        self.assertEqual(report["facts"][0]["value_text"], "TIT 1234, Test panel")
        self.assert_reads_alike(data, {"one word": data.hex(), "one line": data.hex(" ")})

    def test_dumps_of_other_programs(self):
        noisy = edid(cta(vsvdb()), block(b"\x40" + random.Random(1).randbytes(126)),
                     filler=random.Random(2).randbytes(42))
        calls = ["xxd", "xxd -a", "xxd -p", "xxd -i", "xxd -u -g1", "xxd -c 32", "xxd -c 12",
                 "xxd -c 4", "xxd -e", "xxd -o 4096", "hexdump", "hexdump -C", "hexdump -Cv",
                 "hexdump -x", "od -tx1", "od -Ax -tx1z", "od -Ad -tx1", "od -An -v -tx1", "od -x"]
        for data in (TRICKY, noisy):
            self.assert_reads_alike(data, {
                call: self.run_program(program(call.split()[0]), *call.split()[1:],
                                       stdin=data).bytes for call in calls})

    def test_dumps_as_people_have_them(self):
        blocks = [TRICKY[at:at + 128] for at in range(0, len(TRICKY), 128)]
        plain = lines(TRICKY, 16)
        columns = "     " + rows(range(16), 16)[0] + "\n"
        self.assert_reads_alike(TRICKY, {
            "xrandr": "Screen 0: minimum 320 x 200\n" + xrandr(TRICKY) + "DP-1 disconnected\n",
            "the same display twice": xrandr(TRICKY) + xrandr(TRICKY, "HDMI-2"),
            "edid-decode": "edid-decode (hex):\n\n" + "\n".join(lines(b, 16) for b in blocks)
                           + "\n----------------\n\nBlock 0, Base EDID:\n  01 02 03 04\n",
            "C": "/* 512 bytes */\nstatic const uint8_t edid[512] = { 0x00, 0xFF, /* a\n00 */\n"
                 + lines(TRICKY[2:], 10, "  /* {at:#x} */ {row}, // 12", word="{:#x}", gap=",")
                 + "};\n",
            "Python": "edid = b'" + rows(TRICKY, 512, word="\\x{:02x}", gap="")[0] + "'",
            "registry": ('"EDID"=hex:' + ",\\\r\n  ".join(rows(TRICKY, 25, gap=",")))
            .encode("utf-16"),
            "Xorg": lines(TRICKY, 16, "[    12.345] (II) modeset(0): \t{row}", gap=""),
            "kernel": lines(TRICKY, 16, "[ 1.5] edid: {at:08x}: {row}"),
            "ioreg": f'| | "IODisplayEDID" = <{TRICKY.hex()}>\n',
            "tables": "".join(f"Block {i}\n" + columns + lines(b, 16, "{at:02X} | {row}")
                              for i, b in enumerate(blocks)),
            "decimal addresses": lines(TRICKY, 10, "{at:03} | {row}"),
            "a byte a line": lines(TRICKY, 1, word="{:02X}h"),
            "after a prompt": "$ cat /sys/class/drm/*/edid\nheader: 00 ff ff ff ff ff ff 00\n"
                              + plain,
            "GBK": ("电视机\r\n" + plain.replace(" ", "，")).encode("gbk"),
        })

    def test_broken_dumps_name_the_line(self):
        plain = lines(TRICKY, 16).splitlines(True)
        addressed = lines(TRICKY, 16, "{at:04x}: {row}").splitlines(True)
        for cause, text in [
            ("line 3.*not a whole row", plain[:2] + ["O" + plain[2][1:]] + plain[3:]),
            ("line 31.*missing", plain[:4] + plain[5:]),
            ("line 3.*address", addressed[:2] + addressed[3:]),
            ("line 9.*address", addressed[:8] + addressed[9:]),
            ("before the last extension", plain[:16]),
            ("line 41.*second", [xrandr(TRICKY), xrandr(edid(cta()))]),
            ("no EDID", ["hello"]),
            ("no EDID", []),
        ]:
            self.refuses(cause, "edid", self.write("dump", "".join(text)), "-o", "report.html")
        self.assertEqual(self.files(), ["dump"])

    def test_wrong_usage(self):
        path = self.write("edid", TRICKY)
        self.refuses("no EDID test", "edid", path, "--standard", "mobile")
        self.refuses("negative", "edid", path, "--peak", "-1")
        self.refuses("--format", "edid", path, "--format", "svg")


if __name__ == "__main__":
    unittest.main()
