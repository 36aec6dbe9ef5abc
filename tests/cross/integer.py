"""Prints what the integer solver takes on small cores, built from the pair of examples/embed.sh.

integer.sh runs it, with a new folder.
"""
import sys
from pathlib import Path

from call_graph import frames_in
from runs import SCENES, finish, output_of, read_runs, require

CODE_BUDGET, INSTRUCTION_BUDGET, STACK_BUDGET = 10 * 1024, 40_000, 640
# The flags, and the board. QEMU's M3 runs the M0's code, instruction for instruction.
CORES = {
    "Cortex-M4F": ("-mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16", "mps2-an386"),
    "Cortex-M3": ("-mcpu=cortex-m3", "mps2-an385"),
    "Cortex-M0": ("-mcpu=cortex-m0", "mps2-an385"),
}
BUDGETED = "Cortex-M4F", "Cortex-M3"
FRAME = "parse", "solve", "tables"
CALLERS = {"parse": "parse", "solve": "solve", "tables": "fill", "gain": "fill_gain"}
ENTRIES = ["vivid_metadata_parse", "vivid_fixed_ratio", "vivid_fixed_display_init",
           "vivid_fixed_curve_solve", "vivid_fixed_lut_init", "vivid_fixed_lut_fill"]
PROBE = ["tests/cross/probe_integer.c", "tests/helpers/random.c"]
FLAGS = "-std=c99 -ffunction-sections -fdata-sections -Iinclude -Ilib -Itests".split()
LINK = "--specs=nano.specs -nostartfiles -Wl,--gc-sections -T examples/firmware/board_mps2.ld"


def compiler(core):
    return ["arm-none-eabi-gcc", "-mthumb", *CORES[core][0].split(), *FLAGS]


def compile_solver(core, source, folder, *options):
    solver = folder / "solver.o"
    output_of(*compiler(core), *options, "-DVIVID_INTEGER_ONLY", "-Werror", "-c", source,
              "-o", solver)
    return solver


def check_calls(solver):
    """On a core with no FPU, floating point and 64-bit division would be calls to libgcc."""
    calls = set(output_of("arm-none-eabi-nm", "-uj", solver).split())
    require(calls <= {"memcpy", "memset", "memcmp"}, f"{solver} calls {calls}")


def check_size(core, solver, folder):
    output_of(*compiler(core), *LINK.split(), f"-Wl,--entry={ENTRIES[0]}", solver, "-o",
              folder / "measured", *(f"-Wl,--require-defined={entry}" for entry in ENTRIES))
    code, data, bss = map(int, output_of("arm-none-eabi-size", folder / "measured").split()[6:9])
    print(f"\n{core}: {code} bytes with every library, and {data + bss} writable")
    require(data + bss == 0, f"{core} has writable data")
    require(core not in BUDGETED or code <= CODE_BUDGET, f"{core} is over {CODE_BUDGET} bytes")


def run_on_host(source, folder):
    output_of("gcc", *FLAGS, "-O2", "-Wl,--gc-sections", source, *PROBE,
              "examples/firmware/board_host.c", "-lm", "-o", folder / "probe")
    (folder / "probe.txt").write_text(output_of(folder / "probe"))
    return read_runs(folder / "probe.txt")


def run_on_board(core, solver, folder):
    start_up = folder / "start_up.o"
    output_of(*compiler(core if core in BUDGETED else "Cortex-M3"), "-nostdlib", "-r", "-o",
              start_up, "examples/firmware/board_mps2.S", "tests/cross/probe_mps2.S")
    output_of(*compiler(core), *LINK.split(), "-Os", "-DON_BOARD", "-fcallgraph-info=su", *PROBE,
              solver, start_up, "-o", folder / "probe")
    output_of("timeout", "300", "qemu-system-arm", "-M", CORES[core][1], "-display", "none",
              "-serial", "none", "-monitor", "none", "-icount", "shift=0",
              "-chardev", f"file,id=console,path={folder}/probe.txt",
              "-semihosting-config", "enable=on,chardev=console", "-kernel", folder / "probe")
    return read_runs(folder / "probe.txt")


def check_runs(core, runs, host, folder):
    frames = {title.rpartition(":")[2]: size
              for title, size in frames_in(folder / "probe-probe_integer.ci").items()}
    stacks = {step: max(run.stack for run in runs[step]) - frames[caller]
              for step, caller in CALLERS.items()}
    for step in CALLERS:
        same = [run.results for run in runs[step]] == [run.results for run in host[step]]
        require(same and len(runs[step]) > SCENES, f"{step} on the {core} is not the host's")
    per_tick = 1e6 / runs["million"][0].ticks
    counts = {step: [run.ticks * per_tick for run in runs[step]] for step in CALLERS}
    counts["frame"] = [sum(frame) for frame in zip(*map(counts.get, FRAME))]
    print(f"{'':8}{'scenes, least':>15}{'scenes, most':>15}{'any message':>15}{'stack':>8}")
    for step, each in counts.items():
        figures = min(each[:SCENES]), max(each[:SCENES]), max(each)
        print(f"{step:8}" + "".join(f"{round(n, -2):15.0f}" for n in figures)
              + f"{stacks.get(step, ''):>8}")
    require(0 < max(stacks.values()) <= STACK_BUDGET, f"{core} is over {STACK_BUDGET} of stack")
    require(core not in BUDGETED or 0 < max(counts["frame"]) <= INSTRUCTION_BUDGET,
            f"{core} is over {INSTRUCTION_BUDGET} instructions")


def main(build):
    build.mkdir()
    output_of("examples/embed.sh", build)
    source = build / "vivid_core.c"
    host = run_on_host(source, build)
    for level in "-O0", "-O2":
        check_calls(compile_solver("Cortex-M3", source, build, level, "-ffreestanding"))
    for core in CORES:
        folder = build / core
        folder.mkdir()
        solver = compile_solver(core, source, folder, "-Os")
        check_size(core, solver, folder)
        check_runs(core, run_on_board(core, solver, folder), host, folder)
    finish()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
