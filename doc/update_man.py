"""Rewrites the commands in vivid.1 from the tool's --help. The rest of the page is edited by hand.

Usage: update_man.py build/examples/vivid/vivid
"""
import re
import subprocess
import sys
from pathlib import Path

PAGE = Path(__file__).resolve().with_name("vivid.1")
BEGIN, END = '.\\" From here, update_man.py writes.\n', '.\\" To here.\n'
ESCAPES = str.maketrans({"\\": r"\e", "-": r"\-", "'": r"\(aq", "`": r"\(ga", '"': r"\(dq",
                         "~": r"\(ti", "^": r"\(ha"})


def help_of(tool: str, command: str = "") -> str:
    return subprocess.check_output([tool, *command.split(), "--help"], encoding="utf-8")


def commands_of(tool: str) -> list[str]:
    return re.findall(r"^  (.+?)  +[A-Z]", help_of(tool), re.MULTILINE)


def roff(text: str) -> str:
    return re.sub(r"^\.", r"\\&.", text.translate(ESCAPES), flags=re.MULTILINE)


def section_of(command: str, text: str) -> list[str]:
    usage, rest = text.removeprefix("Usage: ").split("\n\n", 1)
    about, rest = rest.split("\n\nOptions:\n")
    options, example = rest.split("\n\nExample:\n")
    lines = [f".SS {command}", f".B {roff(usage)}"]
    for paragraph in about.split("\n\n"):
        lines += [".PP", roff(paragraph)]
    for option in re.split(r"\n(?=  -)", options):
        words, meaning = re.split(r"\s{2,}", option.strip(), maxsplit=1)
        if words != "-h, --help":
            lines += [".TP", f".B {roff(words)}", roff(" ".join(meaning.split()))]
    return [*lines, ".PP", "Example:", ".EX", roff(example.rstrip()), ".EE"]


def updated_page(tool: str) -> str:
    page = PAGE.read_text(encoding="utf-8")
    lines = [line + "\n" for command in commands_of(tool)
             for line in section_of(command, help_of(tool, command))]
    return page[:page.index(BEGIN)] + BEGIN + "".join(lines) + page[page.index(END):]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    PAGE.write_text(updated_page(sys.argv[1]), encoding="utf-8")
