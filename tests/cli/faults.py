"""Faults to plant in model.py: its text, the faulty text, and the branch that is to blame."""
import types
from pathlib import Path

SOURCE = (Path(__file__).parent / "model.py").read_text()

# Found in published implementations
PUBLISHED = {
    "the distance to the target is unsigned": (
        "abs(self.peak - nits(self.target))", "(self.peak - nits(self.target)) % 65536",
        "display/below-target"),
    "the limit overflows from a p of 5.5": (
        "        has_headroom =", "        limit -= 0.25 * (self.p >= 5.5)\n        has_headroom =",
        "limit/p-above-4.5"),
    "the Delta mode is read from set 0": (
        '        base = chosen and chosen["base"]\n',
        '        base = chosen and chosen["base"]\n'
        '        base = base and [*base[:8], (self.message["sets"][0]["base"] or [0] * 9)[8],\n'
        '                         base[9]]\n', "set/second"),
    "b is lowered with no coded dark spline": (
        "if spline and self.guarded and y3 > x3", "if self.guarded and y3 > x3",
        "dark/uncoded-end-above-input"),
}

OWN = {
    "set 0 serves both outputs": (
        'if (s["target"] == 2080) == sdr]', 'if (s["target"] == 2080) == sdr or '
        'len(message["sets"]) == 1]', "set/for-other-output"),
    "the source peak has no floor": ("max(g, 0.5081)", "g", "source/floor"),
    "the source peak is not held to the mastering peak": (
        "self.mmax if g > self.mmax else max", "max", "source/mastering"),
    "SDR takes HDR's p": ("if self.sdr:\n            p =", "if False:\n            p =",
                          "statistics/sdr"),
    "K3 = 2 is taken as 2": ("self.top if k3 == 2 else k3", "k3", "base/k3-maximum"),
    "n is ignored": ("m_n / 10", "1", "base/n-not-1"),
    "b is not scaled": ("self.b *= (self.dmax - self.dmin) / self.target", "pass",
                        "adapt/b-scaled"),
    "mode 4 subtracts": ("step if mode in (0, 4)", "step if mode == 0", "delta/mode-4"),
    "the blend weight is not limited": ("min(step, 1)", "step", "adapt/blend-weight-0-or-1"),
    "p has no lower limit": (", 3, 7.5)", ", 0.1, 7.5)", "adapt/p-held-at-3"),
    "the lift is left out": ("(mb & 3) / 30", "0", "dark/lift"),
    "the limit is too high from a p of 5.5": (
        "        has_headroom =", "        limit += self.p >= 5.5\n        has_headroom =",
        "limit/p-above-4.5"),
    "every mode has headroom": ("self.mode < 3 and ", "", "headroom/barred-by-mode"),
    "b is never lowered": ("if spline and self.guarded and y3 > x3", "if False", "dark/b-lowered"),
    "the dark middle is not held": ("x2 if self.guarded else math.inf", "math.inf",
                                    "dark/middle-held"),
    "the bright start is not moved": ("if x1 < e:", "if False:", "bright/start-moved"),
    "mode 3 ends at the peak": ("self.target if self.mode == 3 else self.dmax", "self.dmax",
                                "bright/end-at-target"),
    "a pinned end is not moved": ("if pinned and y3 > x3:", "if False:", "bright/end-moved"),
    "MB is left out of the end slope": ("1.1 * mb / 255", "0", "bright/mode-2"),
    "spline mode 3 has a straight tail": (" and self.kind != 3:", ":", "tone/base-after-bright"),
    "T is limited to the peak": ("        return clamp(self.f(x))",
                                 "        return min(self.dmax, self.f(x))", "tone/above-peak"),
    "S has no floor": ("0.8, 1)", "0, 1)", "saturation/held-at-0.8"),
    "S has no ceiling": ("0.8, 1)", "0.8, 9)", "saturation/held-at-1"),
    "the roll-off goes on above the mastering peak": (
        "min(1, (x - self.dmax) / (self.mmax - self.dmax))",
        "(x - self.dmax) / (self.mmax - self.dmax)", "saturation/above-mastering"),
}


def model_with(*faults):
    source, module = SOURCE, types.ModuleType("faulty")
    for right, wrong, _ in faults:
        assert source.count(right) == 1, right
        source = source.replace(right, wrong)
    exec(source, module.__dict__)
    return module.Model
