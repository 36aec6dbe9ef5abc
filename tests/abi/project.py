"""What the checks of the library's boundary share."""
import os
import re
import shlex
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
INCLUDE = ROOT / "include"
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


def declared_functions():
    """Every function that the headers declare, whether or not it is marked VIVID_API."""
    return set(re.findall(r"\b(vivid_\w+)\((?!\*)", without_comments(header_text())))
