"""Emulated meters on pseudo-terminals that the tests make.

As a program, it runs a command beside an emulated JETI specbos 1211, which the real spotread takes
for a meter. That is only for the inside of `unshare -r -m -n`, since it replaces /dev: spotread
would otherwise write to the machine's serial ports, and may open every device that it has.
"""
import json
import os
import subprocess
import sys
import tempfile
import threading
import tty

ACK, BEL, NAK = "\x06", "\x07", "\x15"


class Port:
    """`answer` gives the reply to a command, or None to pull the plug."""

    def __init__(self, answer):
        self.master, self.slave = os.openpty()
        tty.setraw(self.slave)
        self.name, self.heard = os.ttyname(self.slave), []
        self.thread = threading.Thread(target=self.serve, args=(answer,), daemon=True)
        self.thread.start()

    def serve(self, answer):
        with open(self.master, "r+b", buffering=0) as port:
            line = b""
            try:
                while True:
                    line += port.read(1)
                    if line.endswith(b"\r"):
                        self.heard.append(line[:-1].decode("latin-1"))
                        reply, line = answer(self.heard[-1]), b""
                        if reply is None:
                            return
                        port.write(reply.encode())
            except OSError:
                pass  # closed

    def close(self):
        os.close(self.slave)
        self.thread.join()


def specbos(exposures):
    """Each exposure is X, Y and Z, or an error code."""
    now = [None]
    fixed = {"*idn?": "JETI_SB1211", "*vers?": "1.0", "*para:spnum?": "spectrometer number: 1234",
             "*para:wavbeg?": "Predefined start wave: 380", "*contr:mhead?": "mhead: 0",
             "*para:wavend?": "Predefined end wave: 780", "*contr:laser?": "laser: 0",
             "*fetch:sprad": "a\rb\r" + "0.001\r" * 401}

    def answer(line):
        command = line[line.find("*"):] if "*" in line else ""
        if command == "*init":
            now[0] = exposures.pop(0)
            return NAK if isinstance(now[0], int) else ACK + BEL
        if command == "*stat:err?":
            return f"Error Code: {now[0]}\r"
        if command == "*fetch:XYZ":
            return "X: {}\rY: {}\rZ: {}\r".format(*now[0])
        return fixed[command] + "\r" if command in fixed else ACK if command else ""
    return answer


def make_private_dev():
    with tempfile.TemporaryDirectory() as folder:
        script = """mount -t tmpfs none "$0"; cd "$0"; touch null; mount --bind /dev/null null
            mkdir -p pts bus/usb/001; mount -t devpts -o newinstance,ptmxmode=666 none pts
            ln -s pts/ptmx ptmx; cd /; mount --move "$0" /dev"""
        subprocess.run(["sh", "-ec", script, folder], check=True)
    assert sorted(os.listdir("/dev")) == ["bus", "null", "ptmx", "pts"]


def main(outer_namespace, exposures, *command):
    assert os.readlink("/proc/self/ns/mnt") != outer_namespace
    make_private_dev()
    port = Port(specbos(json.loads(exposures)))
    os.symlink(port.name, "/dev/ttyUSB0")
    return subprocess.run(command, timeout=120).returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
