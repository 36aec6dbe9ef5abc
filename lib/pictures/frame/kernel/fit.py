"""Fits the kernels' coefficients again, and prints each set's error beside that of the source's.

Exits with 1 if a set in the source is over twice as far off as its minimax fit, beyond what
single precision loses to round-off, or further off than its function's comment states.
"""
import re
import sys
from pathlib import Path
from typing import Iterator, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
M1, M2, C1, C2, C3 = 2610 / 16384, 2523 / 32, 3424 / 4096, 2413 / 128, 2392 / 128  # ST 2084
HLG_A, HLG_C = 0.17883277, 0.559910729529562  # BT.2100
ROUND_OFF = 2 ** -22
LOG_OF_POLE = M2 * np.log2(C2 / C3)
# Which of the errors in its function's comment is a set's, where it is not the first.
PLACE_IN_COMMENT = {"log_2: quartic": 1, "log_2: quintic": 2, "computed_root_of_pq": 1,
                    "computed_pq_of_root: cubic": 1, "sdr_of_light: by_bits": 1,
                    "computed_light_of_pq: rough_top": 1}


class Fit(NamedTuple):
    """The least, over coefficients c, of the largest |weight (columns c - wanted)|."""
    name: str
    columns: Array
    wanted: Array
    weight: Array
    source: Array
    exact_at: tuple[int, ...] = ()  # places among the points

    def error(self, coefficients: Array) -> float:
        return float(np.abs(self.weight * (self.columns @ coefficients - self.wanted)).max())

    def solve(self) -> Array:
        """Lawson's method: least squares, with more say each time for the worst points."""
        weight = self.weight.copy()
        weight[list(self.exact_at)] *= 1e4
        columns, wanted = self.columns * weight[:, None], self.wanted * weight
        scale = np.abs(columns).max(axis=0)
        columns = columns / scale
        say = np.ones(len(wanted))
        for _ in range(300):
            root = np.sqrt(say / say.max())
            best: Array = np.linalg.lstsq(columns * root[:, None], wanted * root, rcond=None)[0]
            say = say / say.max() * np.abs(columns @ best - wanted) + 1e-300
        return np.array(best / scale)


def numbers(source: str, pattern: str) -> Array:
    """The signed constants in the pattern's group."""
    found = re.search(pattern, source, re.DOTALL)
    assert found, pattern
    words = re.findall(r"(?:- ?)?\b\d[\d.]*(?:e[-+]\d+)?", found[1])
    return np.array([float(word.replace(" ", "")) for word in words])


def stated_error(source: str, name: str) -> float:
    """From the comment above the set's function; infinite if that states none."""
    found = re.search(rf"/\*((?:(?!\*/).)*)\*/\s+{name.split(':')[0]}\(", source, re.DOTALL)
    assert found, name
    errors = re.findall(r"\d[\d.]*e-\d+", found[1])
    return float(errors[PLACE_IN_COMMENT.get(name, 0)] if errors else "inf")


def span(low: float, high: float) -> Array:
    return np.linspace(low, high, 2001)


def powers(x: Array, count: int) -> Array:
    return np.vander(x, count, increasing=True)


def root_of(signal: Array) -> Array:
    p = signal ** (1 / M2)
    return np.array((p - C1) / (C2 - C3 * p))


def signal_of(root: Array) -> Array:
    return np.array(((C1 + C2 * root) / (1 + C3 * root)) ** M2)


def terms_of(source: str, function: str, name: str) -> Array:
    return numbers(source, rf"\n {function}\(.*? {name}\[\] = \{{(.*?)\}}")


def light_fit(source: str, function: str, prefix: str, x: Array, least: float) -> Fit:
    """amplitude = x top(x) / bottom(x) is linear in both once multiplied out, and bottom is near
    enough to the source's to serve in the weight. Its last coefficient is 1. The error is a share
    of the light, or of `least`."""
    top, bottom = (terms_of(source, function, prefix + name) for name in ("top", "bottom"))
    amplitude = np.sqrt(100 * root_of(x) ** (1 / M1))
    below = powers(x, len(bottom))
    weight = 2 * np.maximum(amplitude, 1e-3) / np.maximum(amplitude ** 2, least)
    return Fit(f"{function}: {prefix}top",
               np.hstack([powers(x, len(top)) * x[:, None], -below[:, :-1] * amplitude[:, None]]),
               amplitude * below[:, -1], weight / np.abs(below @ bottom),
               np.concatenate([top, bottom[:-1]]))


def fits(source: str) -> Iterator[Fit]:
    def polynomial(function: str, name: str, x: Array, wanted: Array, weight: Array,
                   *exact_at: int) -> Fit:
        terms = terms_of(source, function, name)
        return Fit(f"{function}: {name}", powers(x, len(terms)), wanted, weight, terms, exact_at)

    m, unit, even = span(1, 2), span(1e-9, 1), span(1, 1)
    parabola = polynomial("log_2", "parabola", m, np.log2(m) - (m - 1), even, 0, -1)
    yield parabola
    yield polynomial("log_2", "quartic", m, np.log2(m) - (m - 1), even)
    yield polynomial("log_2", "quintic", m, np.log2(m) - (m - 1), even)
    yield polynomial("octaves_from_pole", "terms", m - 1.5, np.log2(m) + 1 - LOG_OF_POLE, even)
    # Relative to the least share that green can be part of: its own, and blue's as the largest.
    share_weight = 0.678 * unit ** 6 / (0.0593 + 0.678 * unit ** (1 / M1))
    yield polynomial("add_light", "terms", unit, unit ** (1 / M1 - 6), share_weight, -1)
    yield polynomial("find_hlg_levels", "exp_2", span(-0.26, 0), 2 ** span(-0.26, 0), even, -1)
    s = -24 * span(1, 0) ** 2  # the kernel has only its rough logarithm
    mantissa = 2 ** (s % 1)
    rough_log = np.floor(s) + mantissa - 1 + powers(mantissa, 3) @ parabola.source
    yield polynomial("sdr_of_light", "factor", rough_log, 2 ** (-s / 22), 2 ** (s / 2), -1)
    bits = (np.floor(s) + mantissa + 126) * 2 ** 23
    yield polynomial("sdr_of_light", "by_bits", bits, 2 ** (-s / 22), 2 ** (s / 2), -1)
    high = span(1e-6, 0.5)
    scene = (np.exp((high + 0.5 - HLG_C) / HLG_A) + 1 - 4 * HLG_A) / 12
    yield polynomial("scene_of_hlg", "rise", high, (scene - 1 / 12) / high, high / scene)

    root = span(0.2, 1)
    s = np.log2(signal_of(root)) - LOG_OF_POLE
    yield Fit("computed_root_of_pq", np.stack([s, even, 1 / s], 1), root, 1 / root,
              numbers(source, r"return (mad\(s, splat.*?) / s;"))

    # The shifts of the reciprocal are taken as they stand. The weights turn an error in the eighth
    # root into one in the signal, or into a share of the light, from the same root of 0.2 up.
    fine, rough = numbers(source, r"splat\(fine \? (.*?)\)")
    signal = signal_of(unit)
    yield polynomial("computed_pq_of_root", "parabola", 1 / (unit + rough),
                     (signal + 2e-6) ** (1 / 8), 8 * signal ** (7 / 8))
    signal = signal_of(root)
    light_per_signal = np.gradient(np.log(root) / M1, signal)
    yield polynomial("computed_pq_of_root", "cubic", 1 / (root + fine), (signal + 2e-6) ** (1 / 8),
                     8 * signal ** (7 / 8) * light_per_signal)

    yield light_fit(source, "computed_light_of_pq", "", span(1e-4, 1), 0.01)
    yield light_fit(source, "computed_light_of_pq", "rough_", span(1e-4, 1), 0.01)

    yield light_fit(source, "wide_light_of_pq", "", span(0.002, 1) ** 2, 20)
    yield polynomial("wide_scene_of_hlg", "bright", high - 0.25, scene, 1 / scene)
    z = span(1e-6, 0.1716)
    yield polynomial("wide_log_2", "odd", z * z, 2 * np.arctanh(z) / np.log(2) / z, z)
    x = span(-0.5, 0.5)
    yield polynomial("wide_exp_2", "terms", x, 2 ** x, 2 ** -x, len(x) // 2)
    signal = signal_of(unit)
    yield polynomial("wide_pq_of_root", "terms", 1 / (1 + C3 * unit), signal ** (1 / 16),
                     16 * signal ** (15 / 16))


def main(folder: Path) -> int:
    source = "".join(path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.h")))
    source = re.sub(r"KERNEL_INLINE \w+ (\w+)\(", r"\n \1(", source)
    status = 0
    for fit in fits(source):
        best = fit.solve()
        stated = stated_error(source, fit.name)
        form = "{:.17g}" if fit.name.startswith("wide") else "{:.9g}F"
        is_good = fit.error(fit.source) <= min(2 * fit.error(best) + ROUND_OFF, stated)
        print(f"{fit.name}: error {fit.error(best):.2g}; the source's {fit.error(fit.source):.2g}"
              f"{f' (stated: {stated:.2g})' if np.isfinite(stated) else ''}"
              f"{'' if is_good else ', which is too large'}\n"
              f"    {{{', '.join(map(form.format, best))}}}")
        status |= not is_good
    return status


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent))
