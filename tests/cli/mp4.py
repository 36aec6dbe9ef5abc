"""MP4 files built from their samples after ISO/IEC 14496-12, without libvivid. Building one twice,
from samples without and with messages, gives what inject and remove must make of the other."""
import struct

import hevc

CUVV = bytes.fromhex("0000001e63757676000100040005") + bytes(16)
SOUND = [b"first sound", b"second sound"]
UNITS = hevc.units(bytes.fromhex(
    "00000140010c01ffff0408000003009db800000300001e959809"
    "0000014201010408000003009db800000300001ea0208104d96566924caf010010"
    "0000014401c172b42240" "0000012801af1d80f7015bd6beccf0"))
SETS, IDR = UNITS[:3], UNITS[3]


def u32(*numbers):
    return b"".join(struct.pack(">I", number % 2**32) for number in numbers)


def box(kind, *parts):
    return u32(8 + sum(map(len, parts))) + kind.encode() + b"".join(parts)


def framed(units, width=4):
    return b"".join(len(unit).to_bytes(width, "big") + unit for unit in units)


def entry(is_marked, width=4, declared=(), end=b""):
    """`declared` is the SEI array of the hvcC box, if it has one."""
    arrays = [[unit] for unit in SETS] + ([] if declared == () else [declared])
    hvcc = box("hvcC", b"\1" + bytes(20), bytes([0xFB + width, len(arrays)]), *(
        bytes([kind, 0, len(units)]) + framed(units, 2)
        for kind, units in zip([32, 33, 34, 39], arrays)))
    name = b"\x0eCUVA HDR Video" if is_marked else b""
    return box("hvc1", bytes(42), name.ljust(32, b"\0"), bytes(4), hvcc, box("what", b"stays"),
               CUVV if is_marked else b"", end)


def track(number, handler, sample_entry, *tables, extra=b"", is_here=True):
    dinf = box("dinf", box("dref", u32(0, 1), box("url ", u32(is_here), b"other.mp4\0")))
    stbl = box("stbl", box("stsd", u32(0, 1), sample_entry), *tables)
    return box("trak", box("tkhd", u32(0, 0, 0, number)), extra, box(
        "mdia", box("mdhd", u32(0, 0, 0, 1000)), box("hdlr", u32(0, 0), handler),
        box("minf", dinf, stbl)))


def settled(build):
    """`build` takes a function that finds bytes in the file, and is called until they stay put."""
    data = b""
    while (again := build(lambda part: max(data.find(part), 0))) != data:
        data = again
    return data


def plain(samples, sample_entry, sizes=None, order=(0, 1, 2), video=b"", sound=b"", is_here=True):
    """Three chunks of video between sound, auxiliary data and an item, with the index first."""
    def build(at):
        chunks = box("stsc", u32(0, 1, 1, 1, 1))
        table = sizes or box("stsz", u32(0, 0, 3, *map(len, samples)))
        tracks = [
            track(1, b"vide", sample_entry, chunks, table, video,
                  box("stco", u32(0, 3, *map(at, samples)))),
            track(2, b"soun", box("enca"), chunks, box("stsz", u32(0, 0, 2, *map(len, SOUND))),
                  box("co64", u32(0, 2), *(u32(0, at(s) if is_here else 99999) for s in SOUND)),
                  box("saio", u32(1), b"cenc", u32(0, 1, at(b"vectors") if is_here else 99999)),
                  extra=sound, is_here=is_here)]
        items = box("iloc", u32(1 << 24), b"\x44\x40\0\3",
                    b"\0\1\0\0\0\0", u32(0), b"\0\1", u32(at(samples[1]), len(samples[1])),
                    b"\0\2\0\0\0\0", u32(at(b"mdat")), b"\0\1", u32(at(b"item") - at(b"mdat"), 4),
                    b"\0\3\0\1\0\0", u32(0), b"\0\1", u32(9999, 4))
        a, b, c = (samples[i] for i in order)
        return (box("ftyp", b"isom") + box("moov", *tracks) + box("meta", u32(0), items) +
                box("mdat", a, SOUND[0], b, b"vectors", c, SOUND[1], b"item") + b"a trailer")
    return settled(build)


def fragmented(samples, sample_entry, base, has_sizes=True):
    """A fragment a sample, indexed by sidx, ssix and tfra. `base` is the flag of tfhd that says
    where offsets count from."""
    def fragment(n, at):
        start, sample = at(b"mfhd" + u32(0, n + 1)) - 12, samples[n]
        sound, vector = b"sound %d" % n, b"vector %d" % n
        video_base = at(sound) if base == 1 else start
        sound_base = at(sound) if base == 0 else video_base
        fields = u32(0, video_base) if base == 1 else b""
        video = box("traf", box("tfhd", u32(base, 1), fields), box(
            "trun", u32(0xB05 if has_sizes else 0x905, 1, at(sample) - video_base, 7, 40),
            u32(len(sample)) if has_sizes else b"", u32(80)))
        other = box("traf", box("tfhd", u32(base, 2), fields),
                    box("trun", u32(0x201, 1, at(sound) - sound_base, len(sound))),
                    box("saio", u32(0, 1, at(vector) - sound_base)) if base != 1 else b"")
        return [box("moof", box("mfhd", u32(0, n + 1)), video, other),
                box("mdat", sample, sound, vector)]

    def build(at):
        parts = [fragment(n, at) for n in range(len(samples))]
        moov = box("moov", track(1, b"vide", sample_entry), track(2, b"soun", box("enca")), box(
            "mvex", box("trex", u32(0, 1, 1, 40, len(IDR) + 5)),
            box("trex", u32(0, 2, 1, 40, 0))))
        ssix = box("ssix", u32(0, len(parts)),
                   *(u32(2, len(a), 1 << 24 | len(b)) for a, b in parts))
        sidx = box("sidx", u32(0, 1, 1000, 0, len(ssix), len(parts)),
                   *(u32(len(a + b), 40, 1 << 31) for a, b in parts))
        tfra = box("tfra", u32(0, 1, 1, len(parts)), *(
            u32(40 * n, at(b"mfhd" + u32(0, n + 1)) - 12) + b"\1\1\0\1" for n in range(len(parts))))
        return (box("ftyp", b"iso6") + moov + sidx + ssix + b"".join(a + b for a, b in parts) +
                box("mfra", tfra, box("mfro", u32(0, len(tfra) + 24))))
    return settled(build)
