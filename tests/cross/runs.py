"""Reading what a probe prints, and gathering failures."""
import subprocess
import sys
from collections import defaultdict, namedtuple

SCENES = 6
Run = namedtuple("Run", "stack ticks results")
failures = []


def output_of(*words):
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


def require(condition, failure):
    if not condition:
        failures.append(failure)


def read_runs(file):
    runs = defaultdict(list)
    for step, stack, ticks, *results in map(str.split, file.read_text().splitlines()):
        runs[step].append(Run(int(stack), int(ticks), results))
    return runs


def finish():
    sys.exit("\n".join(f"FAILED: {failure}" for failure in failures) or None)
