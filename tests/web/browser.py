"""Drives a headless Chromium through its DevTools pipe, so that no port is opened."""
import base64
import json
import os
import select
import shutil
import subprocess
import time

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--lang=en-GB",
         "--host-resolver-rules=MAP * ~NOTFOUND", "--remote-debugging-pipe"]
PATIENCE = 120
KEYS = {"Tab": 9, "Enter": 13, "ArrowLeft": 37, "ArrowDown": 40}


class Browser:
    def __init__(self, folder):
        """Keeps its profile in `folder`, and downloads there."""
        flags = FLAGS + ["--no-sandbox"] * (os.geteuid() == 0)
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh",
             shutil.which("chromium"), *flags, f"--user-data-dir={folder}/profile"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.events, self.pending, self.count, self.session = [], b"", 0, {}
        self.send("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(folder))
        tab = self.send("Target.createTarget", url="about:blank")
        self.session = self.send("Target.attachToTarget", **tab, flatten=True)
        for domain in "Page", "Runtime", "Network", "Log":
            self.send(f"{domain}.enable")

    def close(self):
        with self.process:
            self.session = {}
            self.send("Browser.close")

    def receive(self):
        while b"\0" not in self.pending:
            ready, _, _ = select.select([self.process.stdout], [], [], PATIENCE)
            more = self.process.stdout.read(1 << 20) if ready else b""
            if not more:
                raise RuntimeError("Chromium does not answer")
            self.pending += more
        message, self.pending = self.pending.split(b"\0", 1)
        return json.loads(message)

    def send(self, method, **params):
        self.count += 1
        request = {"id": self.count, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        while (message := self.receive()).get("id") != self.count:
            self.events.append(message)
        if "error" in message or "exceptionDetails" in message["result"]:
            raise RuntimeError(f"{request}: {message}")
        return message["result"]

    def value(self, expression):
        return self.send("Runtime.evaluate", expression=expression, returnByValue=True,
                         awaitPromise=True)["result"].get("value")

    def wait(self, condition):
        """For an expression, or a function, to be true."""
        end = time.monotonic() + PATIENCE
        while not (condition() if callable(condition) else self.value(f"Boolean({condition})")):
            if time.monotonic() > end:
                raise TimeoutError(condition)
            time.sleep(0.02)

    def open(self, url, width=1280, height=900):
        self.send("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=width < 600)
        self.send("Page.navigate", url="about:blank")
        self.send("Page.navigate", url=url)
        self.wait("document.querySelector('h1')?.textContent")

    def press(self, *keys):
        for key in keys:
            for kind in "keyDown", "keyUp":
                self.send("Input.dispatchKeyEvent", type=kind, key=key,
                          text="\r" * (key == "Enter"), windowsVirtualKeyCode=KEYS[key])

    def drop(self, *paths, x=200, y=40):
        data = {"items": [], "files": [str(path) for path in paths], "dragOperationsMask": 1}
        for kind in "dragEnter", "dragOver", "drop":
            self.send("Input.dispatchDragEvent", type=kind, x=x, y=y, data=data)

    def screenshot(self, path):
        path.write_bytes(base64.b64decode(self.send("Page.captureScreenshot")["data"]))
