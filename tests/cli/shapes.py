"""Files of any shape and size, built from their formats' standards."""
import struct

from hevc import joined, message, sei

PARAMETER_SETS = [bytes.fromhex(unit) for unit in (
    "40010c01ffff0408000003009db800000300001e959809",
    "4201010408000003009db800000300001ea0208104d96566924caf010010",
    "4401c172b42240")]
IDR = bytes.fromhex("2801af1d80f7015bd6beccf0")
SEI = sei(message(2000))
HEVC = joined(PARAMETER_SETS + [SEI, IDR])


def trailing_picture(order_count):
    """The start of a P slice: first in its picture, PPS 0, and an order count of 8 bits."""
    return b"\2\1" + struct.pack(">H", 0b11010 << 11 | order_count << 3 | 7)


# MP4, after ISO/IEC 14496-12

def words(*numbers):
    return struct.pack(f">{len(numbers)}I", *numbers)


def box(kind, *parts):
    return words(8 + sum(map(len, parts))) + kind.encode() + b"".join(parts)


SAMPLE = b"".join(words(len(unit)) + unit for unit in (SEI, IDR))
SAMPLE_ENTRY = box("hvc1", bytes(78), box("hvcC", b"\1", bytes(20), b"\xff\3", *(
    struct.pack(">BHH", unit[0] >> 1, 1, len(unit)) + unit for unit in PARAMETER_SETS)))


def sample_tables(offsets, size=len(SAMPLE), per_chunk=1):
    return (box("stsz", words(0, size, per_chunk * len(offsets))) +
            box("stsc", words(0, 1, 1, per_chunk, 1)) +
            box("stco", words(0, len(offsets), *offsets)))


def movie(tables, entries=1, in_track=b"", in_movie=b""):
    table = box("stbl", box("stsd", words(0, entries), SAMPLE_ENTRY * entries), tables)
    media = box("mdia", box("mdhd", bytes(12), words(1000)), box("hdlr", bytes(8), b"vide"),
                box("minf", table))
    track = box("trak", box("tkhd", bytes(12), words(1)), in_track, media)
    return box("ftyp", b"isom") + box("moov", box("mvhd", bytes(12), words(1000)), in_movie, track)


def mp4(sample=SAMPLE, uses=1, gap=b"", **parts):
    """The index, a gap, and one sample, which the index lists `uses` times."""
    def index(offset):
        return movie(sample_tables([offset] * uses, len(sample)), **parts)
    return index(len(index(0)) + len(gap) + 8) + gap + box("mdat", sample)


def fragmented_mp4(tracks=1, in_fragment=b"", fragments=1):
    def fragment(offset):
        return box("moof", in_fragment, box("traf", box("tfhd", words(0x20000, 1)),
                                            box("trun", words(1, 1, offset))))
    defaults = (box("trex", words(0, 1 + i, 1, 40, len(SAMPLE), 0)) for i in range(tracks))
    return (movie(b"", in_movie=box("mvex", *defaults)) +
            (fragment(len(fragment(0)) + 8) + box("mdat", SAMPLE)) * fragments)


# Transport streams, after H.222.0

VIDEO_PID, FIRST_MAP_PID = 0x100, 0x200


def packets(pid, payload, counter=0):
    return b"".join(
        struct.pack(">BHB", 0x47, (at == 0) << 14 | pid, 0x10 | (counter + at // 184) % 16) +
        payload[at:at + 184].ljust(184, b"\xff") for at in range(0, len(payload), 184))


def section(table_id, number, body, place=0, last=0):
    data = struct.pack(">BHHBBB", table_id, 0xB000 | len(body) + 9, number, 0xC1, place,
                       last) + body
    crc = 0xFFFFFFFF
    for byte in data:
        crc ^= byte << 24
        for _ in range(8):
            crc = crc << 1 ^ (0x104C11DB7 if crc >> 31 else 0)
    return data + words(crc)


def program_tables(programs=1):
    """Only the last program's map is sent."""
    rows = [struct.pack(">HH", 1 + i, 0xE000 | FIRST_MAP_PID + i) for i in range(programs)]
    starts = range(0, programs, 200)
    association = b""
    for place, at in enumerate(starts):
        part = section(0, 1, b"".join(rows[at:at + 200]), place, len(starts) - 1)
        association += packets(0, b"\0" + part, len(association) // 188)
    streams = struct.pack(">HHBHH", 0xE000 | VIDEO_PID, 0xF000, 0x24, 0xE000 | VIDEO_PID, 0xF000)
    return association + packets(FIRST_MAP_PID + programs - 1,
                                 b"\0" + section(2, programs, streams))


def video_packet(counter=0):
    return packets(VIDEO_PID, bytes.fromhex("000001e0 0000 800000") + HEVC, counter)


NULL_PACKET = packets(0x1FFF, bytes(184))


# Others

def tiff(width, height):
    """Its header: 16-bit RGB in one strip, which is to follow."""
    tags = {256: width, 257: height, 258: 16, 262: 2, 273: 110, 277: 3, 278: height,
            279: 6 * width * height % 2 ** 32}
    return (b"II*\0" + struct.pack("<IH", 8, len(tags)) +
            b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags.items()) +
            bytes(4))


def edid(extensions):
    """Empty CTA-861 extensions, and right checksums."""
    blocks = [b"\0" + b"\xff" * 6 + bytes(11) + b"\1\3" + bytes(106) + bytes([extensions])]
    blocks += [b"\2\3\4" + bytes(124)] * extensions
    return b"".join(block + bytes([-sum(block) % 256]) for block in blocks)


def asset_map(assets):
    return "<AssetMap><AssetList>" + "".join(
        f"<Asset><Id>{name}</Id><ChunkList><Chunk><Path>{path}</Path></Chunk></ChunkList></Asset>"
        for name, path in assets) + "</AssetList></AssetMap>"
