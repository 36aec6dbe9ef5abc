"""Matroska files built after RFC 9559, without libvivid."""
import hevc
import mp4

SEGMENT, CLUSTER = "18538067", "1f43b675"


def element(name, *parts, is_sized=True):
    """`name` is the ID in hexadecimal. A number stands for its two bytes."""
    content = b"".join(p.to_bytes(2, "big") if isinstance(p, int) else p for p in parts)
    size = (0x4000 | len(content)).to_bytes(2, "big") if is_sized else b"\xff"
    return bytes.fromhex(name) + size + content


def track(number, codec=b"V_MPEGH/ISO/HEVC", extra=b"", width=4):
    entry = mp4.entry(False, width)
    record = entry[entry.index(b"hvcC") + 4:entry.index(b"what") - 4]
    return element("ae", element("63a2", record), element("86", codec), element("83", 1),
                   element("d7", number), extra)


def block(tag, time, number=b"\x82", flags=0, width=4, name="a3"):
    """A picture whose message has the tag."""
    return element(name, number, time.to_bytes(2, "big", signed=True), bytes([flags]),
                   mp4.framed([hevc.sei(hevc.message(tag)), mp4.IDR], width))


def cluster(time, *parts, is_sized=True):
    return element(CLUSTER, element("e7", time), *parts, is_sized=is_sized)


def tracks(*entries):
    return element("1654ae6b", *entries)


def file(*parts, is_sized=True):
    return (element("1a45dfa3", element("4282", b"matroska")) +
            element(SEGMENT, *parts, is_sized=is_sized))
