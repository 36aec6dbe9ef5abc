"""Prints constants.h. Usage, in this folder: python3 make_constants.py >constants.h"""
import re
import textwrap
from collections.abc import Iterable
from decimal import Decimal, getcontext
from math import factorial
from pathlib import Path

getcontext().prec = 50
LN2 = Decimal(2).ln()
STEPS = 32
# ST 2084
M1, M2 = Decimal(2610) / 16384, Decimal(2523) / 32
C1, C2, C3 = Decimal(3424) / 4096, Decimal(2413) / 128, Decimal(2392) / 128


def scaled(value: Decimal, bits: int = 30) -> int:
    return round(value * (1 << bits))


def define(name: str, value: Decimal) -> None:
    print(f"#define {name} ((vivid_fixed){scaled(value)})")


def define_list(name: str, numbers: Iterable[int | str]) -> None:
    lines = textwrap.wrap(", ".join(map(str, numbers)), 92)
    print(" \\\n    ".join([f"#define {name}", *lines]))


def print_decimals() -> None:
    """Those that the sources name."""
    sources = "".join(path.read_text() for path in Path(__file__).parent.glob("*.c"))
    print("/* Q0_25 is 0.25. */")
    for whole, fraction in sorted(set(re.findall(r"\bQ(\d+)_(\d+)\b", sources))):
        define(f"Q{whole}_{fraction}", Decimal(f"{whole}.{fraction}"))
    define("LOG2_OF_1023", Decimal(1023).ln() / LN2)


def print_arithmetic() -> None:
    nodes = [1 + Decimal(i) / STEPS for i in range(STEPS + 1)]
    print(f"\n/* With 31 bits of fraction: 1/(1 + i/{STEPS}), minus its log2, and 2^(i/{STEPS}) */")
    inverses = [scaled(1 / node, 31) for node in nodes]
    define_list("INVERSES", (f"{n}U" for n in inverses))
    define_list("LOGARITHMS", (f"{scaled(31 - Decimal(n).ln() / LN2, 31)}U" for n in inverses))
    define_list("POWERS", (f"{scaled(2 ** (node - 1), 31)}U" for node in nodes[:-1]))
    print("\n/* Taylor's terms in r to r^4 of log2(1 + r) and 2^r, with 30, 26, 22 and 18 bits */")
    orders = range(1, 5)
    define_list("LOG2_TERMS", (scaled(-(-1) ** k / LN2 / k, 34 - 4 * k) for k in orders))
    define_list("EXP2_TERMS", (scaled(LN2**k / factorial(k), 34 - 4 * k) for k in orders))


def print_pq() -> None:
    scale = 2 * M2 / LN2
    print("\n/* ST 2084, in the form that pq.c explains */")
    for name, value in {"M1": M1, "INVERSE_M1": 1 / M1, "K": (1 - C1) * scale, "A": 1 + C1,
                        "B": C2 + C3, "INVERSE_G": 1 / scale,
                        "LOG2_MAX_NITS": Decimal(10000).ln() / LN2}.items():
        define(f"FIXED_PQ_{name}", value)
    print("\n/* atanh(z)/z and tanh(z)/z, as cubics in z^2 */")
    define_list("ATANH_TERMS", (scaled(Decimal(1) / k) for k in (1, 3, 5, 7)))
    define_list("TANH_TERMS",
                (scaled(Decimal(n) / d) for n, d in ((1, 1), (-1, 3), (2, 15), (-17, 315))))


if __name__ == "__main__":
    print("/* Written by make_constants.py. */\n#ifndef VIVID_FIXED_CONSTANTS_H\n"
          "#define VIVID_FIXED_CONSTANTS_H\n/* clang-format off */\n")
    print_decimals()
    print_arithmetic()
    print_pq()
    print("\n/* clang-format on */\n#endif")
