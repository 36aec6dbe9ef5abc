"""Prints what the core takes on a Cortex-M4, and fails if that is over its budget.

Usage: footprint.py BOARD_BUILD HOST_BUILD COMPILER..., as cortex_m4.sh runs it.
"""
import sys
from collections import namedtuple
from pathlib import Path

from call_graph import CallGraph, frames_in
from runs import SCENES, finish, output_of, read_runs, require

CODE_BUDGET = 12 * 1024
STACK_BUDGET = 1024
# The probe's steps, its function for each, and the library's
STEPS = {"parse": ("parse", "vivid_metadata_parse"), "solve": ("solve", "vivid_curve_solve"),
         **dict.fromkeys(("tone", "saturation", "gain"), ("fill", "vivid_lut_fill")),
         "cube": ("fill3d", "vivid_lut3d_fill")}
FRAME = ["parse", "solve", "tone", "saturation"]  # as in the example
ENTRIES = ["vivid_display_init", "vivid_metadata_parse", "vivid_curve_solve", "vivid_lut_init",
           "vivid_lut_bytes", "vivid_lut_fill"]

BOARD, HOST, COMPILER = Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:]
ARCHIVE, IMAGE = BOARD / "lib" / "libvivid.a", BOARD / "measured"
Size = namedtuple("Size", "code writable")


def functions_in(file):
    symbols = map(str.split, output_of("arm-none-eabi-nm", file).splitlines())
    return {words[2]: words[1] for words in symbols if len(words) == 3 and words[1] in "Tt"}


def link(entries, *libraries):
    """The size of what `entries` reach. Calls that no library answers are left unresolved."""
    output_of(*COMPILER, "-nostdlib", "-T", "examples/firmware/board_mps2.ld", "-o", IMAGE,
              f"-Wl,--gc-sections,--unresolved-symbols=ignore-all,--entry={entries[0]}",
              *(f"-Wl,--require-defined={entry}" for entry in entries), ARCHIVE, *libraries)
    code, data, bss = map(int, output_of("arm-none-eabi-size", IMAGE).splitlines()[1].split()[:3])
    return Size(code, data + bss)


def check_size():
    everything = [name for name, kind in functions_in(ARCHIVE).items() if kind == "T"]
    core = link(ENTRIES)
    print(f"\n{'Bytes':44}{'code':>8}{'writable':>10}")
    for name, size in {
        "parse, solve and 1D tables": core,
        "  with libm": link(ENTRIES, "-lm"),
        "  and with soft double": link(ENTRIES, "-lm", "-lgcc"),
        "  and with the C library": link(ENTRIES, "-lm", "-lc_nano", "-lgcc"),
        "parse, solve, and 1D and 3D tables": link([*ENTRIES, "vivid_lut3d_fill"]),
        "the whole core": link(everything),
    }.items():
        print(f"{name:44}{size.code:8}{size.writable:10}")
    require(core.code <= CODE_BUDGET, f"{core.code} bytes of code are over {CODE_BUDGET}")
    for line in output_of("arm-none-eabi-size", ARCHIVE).splitlines()[1:]:
        _, data, bss, _, _, name = line.split()[:6]
        require(data == bss == "0", f"{name} has writable data")


def check_results(board, host):
    for step in STEPS:
        require(len(board[step]) == len(host[step]) > SCENES, f"runs of {step} are missing")
        for number, (theirs, ours) in enumerate(zip(board[step], host[step])):
            require(theirs.results == ours.results, f"{step} of message {number} is not the host's")
    print(f"Compared the flags and four 16-bit tables of {len(board['solve'])} more messages.")


def check_stack(runs):
    link([*ENTRIES, "vivid_lut3d_fill"])
    graph = CallGraph(BOARD.glob("lib/**/*.ci"), functions_in(IMAGE))

    def own_frame(function):
        return frames_in(BOARD / "probe-probe.ci")[f"tests/cross/probe.c:{function}"]

    power = runs["power"][0].stack - own_frame("power")
    print(f"\n{'Stack, bytes':20}{'graph':>8}{'with libm':>11}{'painted':>9}   deepest path")
    for caller, entry in dict.fromkeys(STEPS.values()):
        alone, path = graph.deepest(entry)
        whole, _ = graph.deepest(entry, outside=power)
        painted = max(run.stack - own_frame(caller) for step in STEPS for run in runs[step]
                      if STEPS[step][0] == caller)
        print(f"{entry:20}{alone:8}{whole:11}{painted:9}   {' > '.join(path[1:])}")
        require(0 < alone <= STACK_BUDGET, f"{entry} takes {alone} bytes of stack")
        require(0 < painted <= whole, f"the call graph is wrong about {entry}")
    print(f"{'pow':39}{power:9}")


def print_instructions(runs):
    per_tick = 1e6 / runs["million"][0].ticks
    ticks = {step: [run.ticks for run in runs[step]] for step in STEPS}
    ticks["the example's frame"] = [sum(frame) for frame in zip(*map(ticks.get, FRAME))]
    print(f"\n{'Instructions':20}{'scenes, least':>15}{'scenes, most':>15}{'any message':>15}")
    for step, counts in ticks.items():
        figures = min(counts[:SCENES]), max(counts[:SCENES]), max(counts)
        print(f"{step:20}" + "".join(f"{round(n * per_tick, -2):15.0f}" for n in figures))


if __name__ == "__main__":
    board_runs = read_runs(BOARD / "probe.txt")
    check_results(board_runs, read_runs(HOST / "probe.txt"))
    check_size()
    check_stack(board_runs)
    print_instructions(board_runs)
    finish()
