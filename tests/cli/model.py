"""A second implementation of doc/algorithm.md, written formula by formula and sharing no code
with the library. It covers what tests/data/curves.tsv leaves out."""
import math

M1, M2, C1, C2, C3 = 0.1593017578125, 78.84375, 0.8359375, 18.8515625, 18.6875
LUMA = (0.2627, 0.6780, 0.0593)
# Worked out from the primaries in rational arithmetic.
TO_709 = (
    (1.660491002108, -0.587641138789, -0.072849863320),
    (-0.124550474522, 1.132899897126, -0.008349422604),
    (-0.018150763355, -0.100578898008, 1.118729661363),
)
XYZ_2020 = (
    (0.636958048301, 0.144616903586, 0.168880975164),
    (0.262700212011, 0.677998071519, 0.059301716470),
    (0.000000000000, 0.028072693049, 1.060985057711),
)
XYZ_709 = (
    (0.412390799266, 0.357584339384, 0.180480788402),
    (0.212639005872, 0.715168678768, 0.072192315361),
    (0.019330818716, 0.119194779795, 0.950532152250),
)


def nits(e):
    root = e ** (1 / M2)
    return 10000 * (max(root - C1, 0) / (C2 - C3 * root)) ** (1 / M1)


def pq(light):
    y = (light / 10000) ** M1
    return ((C1 + C2 * y) / (1 + C3 * y)) ** M2 if light > 0 else 0


def clamp(x, low=0, high=1):
    return max(low, min(high, x))


def dot(row, column):
    return sum(a * b for a, b in zip(row, column))


def ramp(x, *points):
    for (x1, y1), (x2, y2) in zip(points, points[1:]):
        if x <= x2:
            return y1 + (y2 - y1) * max(0, x - x1) / (x2 - x1)
    return points[-1][1]


def hermite(x, x1, y1, s1, x2, y2, s2):
    h = x2 - x1
    t = (x - x1) / h
    return ((1 + 2 * t) * (1 - t) ** 2 * y1 + t * (1 - t) ** 2 * h * s1
            + t * t * (3 - 2 * t) * y2 + t * t * (t - 1) * h * s2)


def bridge(x, x1, x2, x3, y1, y2, y3, s1, s3):
    h1, h2 = x2 - x1, x3 - x2
    if h1 == 0 or h2 == 0:
        return hermite(x, x1, y1, s1, x3, y3, s3)
    s2 = (3 * (h2 * (y2 - y1) / h1 + h1 * (y3 - y2) / h2) - h2 * s1 - h1 * s3) / (2 * (h1 + h2))
    return hermite(x, x1, y1, s1, x2, y2, s2) if x <= x2 else hermite(x, x2, y2, s2, x3, y3, s3)


def pack(message):
    """The message's bytes in hexadecimal."""
    fields = [(message["code"], 8), (0, 12)] + [(message[k], 12) for k in ("avg", "var", "top")]
    sets = message["sets"]
    fields += [(1, 1), (len(sets) - 1, 1)] if sets else [(0, 1)]
    for one in sets:
        fields += [(one["target"], 12), (bool(one["base"]), 1)]
        fields += zip(one["base"] or [], (14, 6, 10, 10, 6, 2, 2, 4, 3, 7))
        fields += [(1, 1), (len(one["splines"]) - 1, 1)] if one["splines"] else [(0, 1)]
        for mode, mb, *rest in one["splines"]:
            fields += [(mode, 2)] + ([(mb, 8)] if mode in (0, 2) else [])
            fields += zip(rest, (12, 10, 10, 8))
    fields += [(1, 1), (len(message["gains"]), 3)] + [(g, 8) for g in message["gains"]]
    bits = "".join(format(value, f"0{width}b") for value, width in fields)
    bits += "0" * (-len(bits) % 8)
    return "2600040005" + int(bits, 2).to_bytes(len(bits) // 8, "big").hex()


def unpack(text):
    """The reverse of pack."""
    bits = iter("".join(format(byte, "08b") for byte in bytes.fromhex(text)[5:]))

    def take(*widths):
        return [int("".join(next(bits) for _ in range(width)), 2) for width in widths]

    def flag():
        return take(1)[0]

    def spline():
        mode, = take(2)
        return [mode, *(take(8) if mode in (0, 2) else [0]), *take(12, 10, 10, 8)]

    def one_set():
        return {"target": take(12)[0],
                "base": take(14, 6, 10, 10, 6, 2, 2, 4, 3, 7) if flag() else None,
                "splines": [spline() for _ in range(flag() and flag() + 1)]}

    code, _, avg, var, top = take(8, 12, 12, 12, 12)
    return {"code": code, "avg": avg, "var": var, "top": top,
            "sets": [one_set() for _ in range(flag() and flag() + 1)],
            "gains": take(*[8] * (flag() and take(3)[0]))}


class Model:
    def __init__(self, message, peak, black, mastering, sdr, variant="code"):
        self.message, self.peak, self.sdr = message, peak, sdr
        self.by_text = variant == "text" and not sdr
        self.dmax, self.dmin, self.mmax = pq(peak), pq(black), pq(mastering)
        self.avg, self.top = message["avg"] / 4095, message["top"] / 4095
        g = 0.2 * self.top + 0.8 * self.avg + 0.4 * message["var"] / 4095
        self.src = max(self.dmax, self.mmax if g > self.mmax else max(g, 0.5081))
        sets = [s for s in message["sets"] if (s["target"] == 2080) == sdr]
        if self.by_text:
            sets.sort(key=lambda s: abs(s["target"] / 4095 - self.dmax))
        try:
            self.fell_back = not self.solve(sets[0] if sets else None)
        except (ZeroDivisionError, OverflowError, ValueError):
            self.fell_back = True
        if self.fell_back:
            self.solve(None)

    def denominator(self, x):
        return (self.k1 * self.p - self.k2) * x ** self.n + self.k3

    def shape(self, x):
        return math.pow(self.p * x ** self.n / self.denominator(x), self.m)

    def f(self, x):
        return self.a * self.shape(x) + self.b

    def df(self, x):
        return self.a * self.shape(x) * self.m * self.n * self.k3 / (x * self.denominator(x))

    def solve(self, chosen):
        base = chosen and chosen["base"]
        splines = chosen["splines"] if chosen else []
        self.target = chosen["target"] / 4095 if chosen else None
        self.mode = base[8] if base else 0
        self.guarded = self.mode not in (2, 3, 6)
        self.solve_base(base)
        self.solve_dark(base, next((s for s in reversed(splines) if s[0] == 0), None))
        self.solve_bright(next((s for s in reversed(splines) if s[0] != 0), None))
        last = max(1, self.dark[2], self.bright[2] if self.bright else 0)
        numbers = [self.a, self.b, *self.dark, *(self.bright or [])]
        return self.denominator(last) > 0 and all(abs(v) <= 1e9 for v in numbers)

    def solve_base(self, base):
        avg, src = self.avg, self.src
        if self.sdr:
            p = ramp(avg, (0.1, 6.0), (0.6, 3.5)) + ramp(src, (0.67, 0.3), (0.75, 0.6))
        else:
            p = ramp(avg, (0.3, 4.0), (0.6, 3.5)) + ramp(src, (0.75, 0), (0.9, 0.6))
        values, fit = [p, 2.4, 1, 1, 1, 1], True
        if base:
            m_p, m_m, m_a, m_b, m_n, k1, k2, k3, mode, delta = base
            coded = [10 * m_p / 16383, m_m / 10, m_n / 10, k1, k2, self.top if k3 == 2 else k3]
            self.a, self.b = m_a / 1023, m_b / 4092
            distance = abs(self.peak - nits(self.target))
            step = delta / 127 * math.sqrt(distance / 100)
            apart = abs(self.dmax - self.target) >= 0.5 / 4095 if self.by_text else distance > 1
            fit = apart and mode in (1, 5)
            w = min(step, 1) if fit else 0
            values = [(1 - w) * c + w * v for c, v in zip(coded, values)]
            if apart and mode in (0, 2, 4, 6):
                values[0] = clamp(values[0] + (step if mode in (0, 4) else -step), 3, 7.5)
                self.a *= (self.dmax - self.dmin) / self.target
                self.b *= (self.dmax - self.dmin) / self.target
        self.p, self.m, self.n, self.k1, self.k2, self.k3 = values
        if fit:
            self.a, self.b = (self.dmax - self.dmin) / self.shape(src), self.dmin

    def solve_dark(self, base, spline):
        h1, h2, self.lift = 0.15, 0.075, 0
        if spline:
            _, mb, th, d1, d2, strength = spline
            x1, h1, h2, k = th / 4095, d1 / 4092, d2 / 4092, 2 * strength / 255 - 1
            slope, self.lift = (mb >> 2) / 63, (mb & 3) / 30
        else:
            x1 = 0 if self.sdr else ramp(self.avg, (0.3, 0.25), (0.6, 0.1))
            slope = ramp(self.avg, (0.3, 1), (0.6, 0.9 if self.sdr else 0.96))
        limit = ramp(self.p, (2.5, 0.99), (3.5, 0.879), (4.5, 0.777), (7.5, 0.54))
        has_headroom = base and self.mode < 3 and self.a > limit
        if has_headroom and self.by_text:
            r = limit * self.shape(self.src) + self.b
            w = (self.dmax - r) / (self.src - r)
            slope = clamp(slope + (1 - slope) * w, slope, 1)
            x1, self.b = clamp(x1 + (self.src - x1) * w, x1, 1), (1 - w) * self.b
        elif has_headroom:
            r = limit * self.shape(self.src)
            if self.dmax > r and 2.35 <= self.m <= 2.45 and 0.95 <= self.n <= 1.05:
                w = (self.dmax - r) / (self.src - r)
                slope, x1 = slope + (1 - slope) * w, x1 + (self.src - x1) * w
            self.b = 0 if spline else self.b
        x2 = x1 + h1
        x3 = x2 + h2
        y1, y3 = slope * x1 + self.lift, self.f(x3)
        if spline and self.guarded and y3 > x3:
            self.b, y3 = self.b - (y3 - x3), x3
        if h1 + h2 == 0:
            self.dark = (x1, x1, x1, y1, y1, y1, slope, slope)
            return
        y2 = y1 + (y3 - y1) * h1 / (h1 + h2)
        if spline:
            y2 = min(y2 + (y3 - y1) * k / 2, x2 if self.guarded else math.inf)
        elif self.sdr:
            y2 = self.f(x2)
        self.dark = (x1, x2, x3, y1, y2, y3, slope, self.df(x3))

    def solve_bright(self, spline):
        self.bright = None
        if not spline:
            return
        kind, mb, th, d1, d2, strength = spline
        x1, k, e = th / 4095, 2 * strength / 255 - 1, self.dark[2]
        x2 = x1 + d1 / 4092
        x3 = x2 + d2 / 4092
        if x3 <= e:
            return
        if x1 < e:
            x1, x2 = e, (e + x3) / 2
        y3 = self.f(x3) if kind == 3 else self.target if self.mode == 3 else self.dmax
        pinned = kind != 3 and self.guarded and y3 >= x3
        if pinned and y3 > x3:
            x2, x3 = (x1 + y3) / 2, y3
        if x3 == x1:
            return
        y1, s1 = self.f(x1), self.df(x1)
        c = (y3 - y1) / (x3 - x1)
        y2 = y1 + c * (x2 - x1) + (y3 - y1) * k / 2
        if kind != 3 and self.guarded:
            y2 = min(y2, x2)
        if pinned:
            s3 = 1
        elif kind == 1:
            pull = max(s1, c / 10 if k < 0 else (y3 - y1) / (x3 - x2) if x3 > x2 else c)
            s3 = min(math.inf if self.by_text else 1, pull * abs(k) + c * (1 - abs(k)))
        else:
            s3 = self.df(x3) - (1.1 * mb / 255 if kind == 2 else 0)
        self.bright, self.kind = (x1, x2, x3, y1, y2, y3, s1, s3), kind

    def tone(self, x):
        dark, bright = self.dark, self.bright
        if x <= dark[0]:
            return clamp(dark[6] * x + self.lift)
        if x <= dark[2]:
            return clamp(bridge(x, *dark))
        if bright and bright[0] < x <= bright[2]:
            return clamp(bridge(x, *bright))
        if bright and x > bright[2] and self.kind != 3:
            return clamp(bright[5] + bright[7] * (x - bright[2]))
        return clamp(self.f(x))

    def saturation(self, x):
        gains = self.message["gains"]
        if not gains or x == 0:
            return 1
        if x <= self.dmax or len(gains) < 2:
            return clamp((self.tone(x) / x) ** (gains[0] / 128), 0.8, 1)
        t = min(1, (x - self.dmax) / (self.mmax - self.dmax)) if self.mmax > self.dmax else 1
        roll_off = 0.4 * ((gains[1] & 0xFC) / 128) * t ** (2 ** (gains[1] & 3))
        return max(0, self.saturation(self.dmax) - roll_off)

    def hlg_to_pq(self, signal):
        code = self.message["code"]
        white = 1000 if code <= 2 else 2000 * (code - 2)
        scene = [e * e / 3 if e <= 0.5 else (math.exp((e - 0.55991073) / 0.17883277)
                                             + 0.28466892) / 12 for e in signal]
        gain = white * dot(LUMA, scene) ** (0.2 + 0.42 * math.log10(white / 1000))
        return [pq(gain * e) for e in scene]

    def light(self, signal, hlg=False):
        """Each output primary's cd/m2, and XYZ."""
        signal = self.hlg_to_pq(signal) if hlg else signal
        x = max(signal)
        toned = [pq(nits(e) * nits(self.tone(x)) / nits(x)) for e in signal]
        luma = dot(LUMA, toned)
        rgb = [nits(clamp(luma + self.saturation(x) * (e - luma))) for e in toned]
        rgb = [clamp(dot(row, rgb), 0, 100) for row in TO_709] if self.sdr else [
            min(c, self.peak) for c in rgb]
        return rgb, [dot(row, rgb) for row in (XYZ_709 if self.sdr else XYZ_2020)]
