"""Small x265 streams, taken apart without libvivid, and what FFmpeg sees in them."""
import functools
import json
import re
import subprocess

from harness import program

PREFIX_SEI, SUFFIX_SEI, CRA, VPS = 39, 40, 21, 32
HDR10 = ("colorprim=bt2020:transfer=smpte2084:colormatrix=bt2020nc:master-display="
         "G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,50)")
GOP = "keyint=16:min-keyint=16:scenecut=0:b-adapt=0:repeat-headers=1"
STRUCTURES = {
    "pyramid": f"{GOP}:bframes=7:rc-lookahead=10:b-pyramid=1:open-gop=0:aud=1",
    "open GOP": f"{GOP}:bframes=3:open-gop=1:log2-max-poc-lsb=4",
    "slices": f"{GOP}:bframes=3:ctu=16:slices=3:wpp=1:hash=1",
    "temporal layers": f"{GOP}:bframes=3:temporal-layers=1",
    "leading pictures": f"{GOP}:bframes=3:open-gop=0:radl=2",
}


@functools.lru_cache(maxsize=None)
def encode(parameters, frames=40):
    return subprocess.run(
        [program("ffmpeg"), "-v", "error", "-f", "lavfi", "-i", "testsrc2=s=64x64:r=25",
         "-frames:v", str(frames), "-pix_fmt", "yuv420p10le", "-c:v", "libx265", "-preset",
         "ultrafast", "-x265-params", f"log-level=none:info=0:{HDR10}:{parameters}", "-f", "hevc",
         "-"], check=True, capture_output=True).stdout


def units(stream):
    return [unit.rstrip(b"\0") for unit in stream.split(b"\0\0\1")[1:]]


def joined(nal_units, start_code=b"\0\0\0\1"):
    return b"".join(start_code + unit for unit in nal_units)


def kind(unit):
    return unit[0] >> 1


def starts_picture(unit):
    return kind(unit) < 32 and unit[2] >= 0x80


def message(tag):
    """Statistics only, with the tag as the average."""
    return bytes.fromhex(f"260004000501000{tag:03x}000fff00")


def escaped(payload):
    return re.sub(b"\0\0(?=[\0-\3])", b"\0\0\3", payload)


def sei(*payloads, nal_type=PREFIX_SEI):
    body = b"".join(bytes([4, len(payload)]) + payload for payload in payloads)
    return bytes([nal_type << 1, 1]) + escaped(body + b"\x80")


def tagged(nal_units):
    """Each picture gets a message whose tag is its place in decode order."""
    result, count = [], 0
    for unit in nal_units:
        if starts_picture(unit):
            result.append(sei(message(count)))
            count += 1
        result.append(unit)
    return result


def decoded_tags(path):
    """The tag that FFmpeg's decoder gives each frame, or None."""
    probe = subprocess.run([program("ffprobe"), "-v", "quiet", "-f", "hevc", "-show_frames", "-of",
                            "json", path], check=True, capture_output=True)
    return [next((int(data["average_maxrgb"].split("/")[0])
                  for data in frame.get("side_data_list", []) if "average_maxrgb" in data), None)
            for frame in json.loads(probe.stdout)["frames"]]


def decoded_pictures(path):
    return subprocess.run([program("ffmpeg"), "-v", "error", "-xerror", "-i", path, "-fps_mode",
                           "passthrough", "-f", "rawvideo", "-"],
                          check=True, capture_output=True).stdout


def tags_of(hex_lines):
    return [None if line == "-" else int(line[15:18], 16) for line in hex_lines.split()]
