"""Running the tool under the limits of a process, so that a fault fails a test and no more."""
import os
import resource
import subprocess
from pathlib import Path

from harness import TOOL, Result, ToolTest

MIB = 1 << 20
CPU_SECONDS = 60
HAS_ASAN = b"__asan_init" in Path(TOOL).read_bytes()


class GuardedTest(ToolTest):
    def guarded(self, *words, memory=128 * MIB, file_size=64 * MIB, prepare=None, **streams):
        """`prepare` runs in the tool's process before it starts; `streams` go to subprocess.run."""
        def set_limits():
            limits = {resource.RLIMIT_CPU: CPU_SECONDS, resource.RLIMIT_FSIZE: file_size,
                      resource.RLIMIT_CORE: 0}
            if not HAS_ASAN:  # it maps terabytes, and has a limit of its own
                limits[resource.RLIMIT_DATA] = memory
            for kind, most in limits.items():
                resource.setrlimit(kind, (most, most))
            if prepare:
                prepare()

        asan = f"{os.environ.get('ASAN_OPTIONS', '')}:hard_rss_limit_mb={memory // MIB + 256}"
        process = subprocess.run(
            [TOOL, *map(str, words)], cwd=self.folder, preexec_fn=set_limits, close_fds=False,
            env={**os.environ, "ASAN_OPTIONS": asan},
            **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams})
        process.stdout = process.stdout or b""
        result = Result(process)
        self.assertNotRegex(result.err, "Sanitizer|runtime error:|out of memory")
        return result
