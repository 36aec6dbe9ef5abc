"""Runs clang-tidy on every C file, or a compiler's type check on those that are not tests.

Usage: each_source.py tidy|gcc|clang, after build/ has been set up with the tests.
"""
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

TYPE_CHECK = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Werror",
              "-fsyntax-only"]
# Before version 15, GCC speaks of a string with no room for its NUL only among these warnings.
CPP_WARNINGS = ["-Wc++-compat", "-Wno-error=c++-compat"]
UNTERMINATED = "initializer-string"
FLAGS_OUTSIDE_THE_BUILD = ["-Iinclude", "-Ilib", "-Itests", "-Iexamples/vivid",
                           "-Ibuild/examples/firmware"]
TOPIC_LIST = re.compile(r"lib/\w+/\w+\.c")  # it includes a topic's sources
# A part of a path, and the machine that such a file is written for
FOREIGN_TARGETS = {"windows.c": "x86_64-w64-mingw32", "/arm/": "aarch64-linux-gnu"}


def build_flags() -> dict[str, list[str]]:
    """The include paths, macros and instruction sets that meson gives each file."""
    with open("build/compile_commands.json", encoding="utf-8") as database:
        entries = json.load(database)
    flags: dict[str, list[str]] = {}
    for entry in entries:
        words = [word for word in shlex.split(entry["command"]) if word[:2] in ("-I", "-D", "-m")]
        flags.setdefault(
            os.path.relpath(os.path.join("build", entry["file"])),
            ["-I" + os.path.join("build", w[2:]) if w[:2] == "-I" else w for w in words])
    return flags


def command_for(check: str, path: str, flags: list[str]) -> list[str]:
    target = next((name for part, name in FOREIGN_TARGETS.items() if part in path), None)
    if check == "gcc":
        return [f"{target}-gcc" if target else "gcc", *TYPE_CHECK, *CPP_WARNINGS, *flags, path]
    if target:
        flags = [f"--target={target}", *flags]
    if check == "clang":
        return ["clang", *TYPE_CHECK, *flags, path]
    exceptions = []
    if TOPIC_LIST.fullmatch(path):
        exceptions = ["--checks=-bugprone-suspicious-include"]
    return ["clang-tidy", "--quiet", *exceptions, path, "--", "-std=c99", *flags]


def passes(command: list[str]) -> bool:
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                            check=False)
    is_good = result.returncode == 0 and UNTERMINATED not in result.stdout
    if not is_good:
        print(result.stdout, end="")
    return is_good


def main(check: str) -> int:
    patterns = ["*.c"] if check == "tidy" else ["*.c", ":!tests", ":!fuzz"]
    patterns.append(":!examples/kernel")  # only the kernel's own build has its headers
    paths = subprocess.check_output(["git", "ls-files", "--", *patterns], text=True).split()
    flags = build_flags()
    commands = [command_for(check, path, flags.get(path, FLAGS_OUTSIDE_THE_BUILD))
                for path in paths]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(passes, commands))
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
