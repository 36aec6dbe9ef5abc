"""What the checks of the library's boundary share."""
import os
import re
import shlex
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
INCLUDE = ROOT / "include"
LIB = ROOT / "lib"
CC = shlex.split(os.environ.get("CC", "cc"))
CXX = shlex.split(os.environ.get("CXX", "c++"))


def output_of(*words, stdin=""):
    """Runs a program, which must succeed."""
    result = subprocess.run([str(word) for word in words], input=stdin, capture_output=True,
                            text=True)
    if result.returncode != 0:
        raise RuntimeError(f"{shlex.join(result.args)} failed:\n{result.stdout}{result.stderr}")
    return result.stdout


def headers(include=INCLUDE):
    return sorted((include / "vivid").glob("*.h"))


def header_text(include=INCLUDE):
    return "".join(path.read_text(encoding="utf-8") for path in headers(include))


def without_comments(source):
    return re.sub(r"/\*.*?\*/", " ", source, flags=re.DOTALL)


def functions_in(source):
    """Every function that is declared, whether or not it is marked VIVID_API."""
    return set(re.findall(r"\b(vivid_\w+)\((?!\*)", without_comments(source)))


def declared_functions():
    return functions_in(header_text())


def preprocessed(header, *options, include=INCLUDE):
    """What a program sees that includes one public header."""
    return output_of(*CC, "-E", "-P", "-I", include, *options, "-xc", "-",
                     stdin=f"#include <vivid/{header}>\n")


def symbols(*options):
    """The object file, name and type letter of each symbol."""
    found = re.findall(r"^\S.*?(?:\[(.+)\])?: (\S+) (\w)", output_of("nm", "-AP", *options),
                       re.MULTILINE)
    assert found
    return found


def public_definitions(file):
    return {name for _, name, _ in symbols("-g", "--defined-only", file)} & declared_functions()
