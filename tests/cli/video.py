"""Small Y4M clips and their metadata, made and read without the tool."""
import json
import struct

SHIFTS = {"420": (1, 1), "422": (1, 0), "444": (0, 0)}
BT2020, BT709 = (0.2627, 0.0593), (0.2126, 0.0722)


class Clip:
    """`frames` is a list of [Y', Cb, Cr], each a list of codes."""

    def __init__(self, width, height, frames, sampling="444", bits=10, extra="F50:1 Ip A1:1"):
        self.width, self.height, self.frames = width, height, frames
        self.sampling, self.bits, self.extra = sampling, bits, extra

    @property
    def plane_sizes(self):
        x, y = SHIFTS[self.sampling]
        return [self.width * self.height] + [(self.width + x >> x) * (self.height + y >> y)] * 2

    def layout(self, count):
        return struct.Struct(f"<{count}{'H' if self.bits > 8 else 'B'}")

    def __bytes__(self):
        depth = f"p{self.bits}" if self.bits > 8 else ""
        header = f"YUV4MPEG2 W{self.width} H{self.height} C{self.sampling}{depth} {self.extra}\n"
        return header.encode() + b"".join(
            b"FRAME\n" + b"".join(self.layout(len(plane)).pack(*plane) for plane in frame)
            for frame in self.frames)

    @classmethod
    def parse(cls, data):
        header, _, data = data.partition(b"\n")
        words = header.decode().split()[1:]
        tags = {word[0]: word[1:] for word in words}
        bits = int(tags["C"][4:]) if tags["C"][4:].isdigit() else 8
        clip = cls(int(tags["W"]), int(tags["H"]), [], tags["C"][:3], bits,
                   " ".join(word for word in words if word[0] not in "WHC"))
        at = 0
        while at < len(data):
            assert data[at:at + 6] == b"FRAME\n"
            at += 6
            clip.frames.append([])
            for layout in map(clip.layout, clip.plane_sizes):
                clip.frames[-1].append(list(layout.unpack_from(data, at)))
                at += layout.size
        return clip


def greys(codes, **options):
    """One flat 2x2 frame for each 10-bit code."""
    return Clip(2, 2, [[[code] * 4, [512], [512]] for code in codes], "420", **options)


def scales(bits, full):
    """Luma's scale and offset, and chroma's scale, by BT.2100 Table 9."""
    step = 2 ** (bits - 8)
    return (2 ** bits - 1, 0, 2 ** bits - 1) if full else (219 * step, 16 * step, 224 * step)


def to_rgb(codes, bits=10, full=False):
    (kr, kb), (scale, offset, chroma_scale) = BT2020, scales(bits, full)
    y = (codes[0] - offset) / scale
    cb, cr = ((code - 2 ** (bits - 1)) / chroma_scale for code in codes[1:])
    r, b = y + 2 * (1 - kr) * cr, y + 2 * (1 - kb) * cb
    return [min(1, max(0, c)) for c in (r, (y - kr * r - kb * b) / (1 - kr - kb), b)]


def to_codes(rgb, bits=10, full=False, matrix=BT2020):
    """Not rounded."""
    (r, g, b), (kr, kb), (scale, offset, chroma_scale) = rgb, matrix, scales(bits, full)
    y = kr * r + (1 - kr - kb) * g + kb * b
    return [y * scale + offset] + [(c - y) / (2 - 2 * k) * chroma_scale + 2 ** (bits - 1)
                                   for c, k in ((b, kb), (r, kr))]


def message(average):
    """A statistics-mode message, as model.py takes it."""
    return {"code": 1, "avg": average, "var": 1500, "top": 3800, "sets": [], "gains": []}


def entry(average, **statements):
    """That message as a frame of metadata JSON; a frame with none if `average` is None."""
    if average is None:
        return {"origin": "none", **statements}
    return {"origin": "carried", "system_start_code": 1, "minimum_maxrgb_pq": 0,
            "average_maxrgb_pq": average, "variance_maxrgb_pq": 1500, "maximum_maxrgb_pq": 3800,
            "tone_mapping_enable_mode_flag": 0, "color_saturation_mapping_flag": 0, **statements}


def metadata_json(entries):
    return json.dumps({"format": "vivid-metadata", "version": 1, "order": "display",
                       "frames": [{"frame": i, **e} for i, e in enumerate(entries)]})
