"""libvivid from Python: expected tables, curves, pixels, videos and verdicts. See doc/python.md.

    import vivid
    curve = vivid.Curve(vivid.Display(peak_nits=1000, black_nits=0.05), scene=5)
    print(curve.map_codes([477, 550, 622]).Y)

A number gives a number, lists give lists, and a NumPy array gives an array. NumPy is optional.
"""
from __future__ import annotations

import contextlib
import ctypes
import functools
import itertools
import json
import math
import numbers
import os
import sys
import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from ctypes import byref, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint32, c_void_p
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

if TYPE_CHECKING:
    from numpy.typing import NDArray

__all__ = ["Curve", "Display", "Error", "Frame", "Light", "SDR", "VividWarning", "check",
           "expect", "frames", "pq_from_nits", "pq_to_nits", "version"]

Numbers = TypeVar("Numbers", float, Sequence[Any], "NDArray[Any]")


class Error(ValueError):
    """An input that cannot be used. The text names the cause."""


class VividWarning(UserWarning):
    """A message breaks a rule, or a result is disputed or unusual."""


class Display(NamedTuple):
    """The display to map for, and the peak of the one that the content was mastered on."""
    peak_nits: float
    black_nits: float = 0.0
    mastering_nits: float = 4000.0
    sdr: bool = False
    variant: str = "code"  # or "text"; see doc/algorithm.md


SDR = Display(peak_nits=100.0, sdr=True)


class Light(NamedTuple):
    """What a display shows. Each field has a value for each colour, in the input's shape."""
    Y: Any  # cd/m2
    x: Any  # CIE 1931 chromaticity; black is given D65
    y: Any
    u: Any  # CIE 1976 u' and v'
    v: Any
    xyz: Any  # X, Y and Z
    nits: Any  # R, G and B in cd/m2, in the output's primaries
    signal: Any  # R', G' and B' in 0..1, as the output encodes them


class Frame(NamedTuple):
    """A frame of a video. What its file does not state is None."""
    number: int  # from 0, in display order
    origin: str  # of its metadata: "carried", "inherited", "none" or "undecoded"
    message: bytes | None  # the one in force, for Curve; None for the last two origins
    transfer: str | None  # "pq", "hlg" or "other"
    mastering_nits: float | None


# ---- The C interface. Every 1.x release keeps these constants and layouts. ----

_ORDER_DISPLAY = 0
_FORMAT_JSON = 2
_SEVERITY_ERROR = 2
_STANDARD_DCI = 4
_STANDARD_OF_SHEET = 256
_CHECK_ENTRIES = 512
_DEVICES = {None: 0, "projector": 1, "direct-view": 2}
_ROOMS = {None: 0, "review": 1, "theater": 2}
_VARIANTS = {"code": 0, "text": 1}
_TRANSFERS = {"pq": 1, "hlg": 2}
_FRAME_TRANSFERS = {1: "pq", 2: "hlg", 3: "other"}
_ORIGINS = ["none", "carried", "inherited", "undecoded"]
_FRAME_MESSAGE_CAPACITY = 256
_CURVE_OPEN_MAJOR = 0x0700
_CURVE_OPEN_MINOR = 0x3800
_EXPECTED_MAX_ROWS = 64
_T35_FIRST_BYTE = b"\x26"

_WARNINGS_OF_A_KIND = 10
_FRAMES_AT_ONCE = 256

# Structs that only the library looks into
_Metadata = ctypes.c_uint16 * 96
_Curve = ctypes.c_uint64 * 64
_Expected = ctypes.c_uint64 * 26

# A vivid_pixel as doubles, and where each field of Light lies in it
_PIXEL_DOUBLES = 16
_PIXEL_FIELDS: list[int | slice] = [7, 9, 10, 11, 12, slice(6, 9), slice(3, 6), slice(0, 3)]


class _Display(ctypes.Structure):
    _fields_ = [("size", c_uint32), ("output", c_uint32), ("peak_nits", c_double),
                ("black_nits", c_double), ("mastering_nits", c_double),
                ("variant", c_uint32), ("reserved", c_uint32)]


class _Setup(ctypes.Structure):
    _fields_ = [("size", c_uint32), ("standard", c_uint32), ("interfaces", c_uint32),
                ("device", c_uint32), ("room", c_uint32), ("reserved", c_uint32),
                ("declared_peak_nits", c_double), ("declared_black_nits", c_double),
                ("display", ctypes.POINTER(_Display)), ("edid", c_void_p),
                ("adaptation", c_uint32), ("language", c_uint32)]


class _Frame(ctypes.Structure):
    _fields_ = [("index", c_int64), ("decode_index", c_int64), ("offset", c_int64),
                ("mastering_nits", c_double), ("origin", c_uint32), ("transfer", c_uint32),
                ("range", c_uint32), ("message_size", c_uint32),
                ("message", ctypes.c_uint8 * _FRAME_MESSAGE_CAPACITY), ("metadata", _Metadata),
                ("reserved", c_uint32 * 16)]


class _FrameList(ctypes.Structure):
    _fields_ = [(name, c_uint32) for name in ("size", "form", "order", "frame_rate_numerator",
                                              "frame_rate_denominator")]


class _Finding(ctypes.Structure):
    _fields_ = [("offset", c_int64), ("line", c_int64), ("frame", c_int64), ("code", c_char_p),
                ("field", c_char_p), ("message", c_char_p), ("severity", c_uint32)]


_Report = ctypes.CFUNCTYPE(None, c_void_p, ctypes.POINTER(_Finding))
_Write = ctypes.CFUNCTYPE(c_int32, c_void_p, c_void_p, c_size_t)
_Read = ctypes.CFUNCTYPE(c_int64, c_void_p, ctypes.c_uint64, c_void_p, c_size_t)


class _Listener(ctypes.Structure):
    _fields_ = [("report", _Report), ("context", c_void_p)]


class _Sink(ctypes.Structure):
    _fields_ = [("write", _Write), ("context", c_void_p)]


class _Source(ctypes.Structure):
    _fields_ = [("length", c_int64), ("read", _Read), ("context", c_void_p)]


# Each function's result, then its parameters
_PROTOTYPES: dict[str, list[Any]] = {
    "version": [c_char_p],
    "status_text": [c_char_p, c_int32],
    "pq_to_nits_array": [None, c_void_p, c_size_t, c_void_p],
    "pq_from_nits_array": [None, c_void_p, c_size_t, c_void_p],
    "standard_find": [c_int32, c_char_p, c_void_p],
    "scene_find": [c_int32, c_char_p, c_void_p],
    "scene_metadata": [c_int32, c_uint32, c_uint32, c_void_p],
    "metadata_parse": [c_int32, c_char_p, c_size_t, c_void_p],
    "metadata_parse_body": [c_int32, c_char_p, c_size_t, c_void_p],
    "metadata_serialize": [c_int32, c_void_p, c_void_p, c_size_t, c_void_p],
    "metadata_validate": [c_int32, c_void_p, c_void_p],
    "metadata_validate_bytes": [c_int32, c_char_p, c_size_t, c_void_p],
    "display_validate": [c_int32, c_void_p, c_void_p],
    "curve_solve": [c_int32, c_void_p, c_void_p, c_void_p],
    "curve_dispute": [c_int32, c_void_p, c_void_p, c_void_p],
    "curve_tone_array": [None, c_void_p, c_void_p, c_size_t, c_void_p],
    "curve_saturation_array": [None, c_void_p, c_void_p, c_size_t, c_void_p],
    "curve_map_array": [c_int32, c_void_p, c_uint32, c_void_p, c_size_t, c_void_p],
    "curve_flag_name": [c_char_p, c_uint32],
    "curve_flag_text": [c_char_p, c_uint32],
    "curve_write": [c_int32, c_void_p, c_uint32, c_uint32, c_void_p],
    "expect_standard": [c_int32, c_uint32, c_void_p, c_void_p, c_size_t, c_void_p],
    "expect_scene": [c_int32, c_uint32, c_uint32, c_void_p, c_void_p, c_size_t, c_void_p],
    "expect_metadata": [c_int32, c_void_p, c_void_p, c_void_p, c_size_t, c_void_p],
    "expected_write": [c_int32, c_void_p, c_size_t, c_uint32, c_void_p, c_uint32, c_void_p],
    "frames_size": [c_size_t],
    "frames_init": [c_int32, c_void_p, c_size_t, c_void_p, c_uint32, c_void_p, c_void_p],
    "frames_next": [c_int32, c_void_p, c_void_p],
    "frames_list_of": [ctypes.POINTER(_FrameList), c_void_p],
    "readings_size": [c_size_t],
    "readings_init": [c_int32, c_void_p, c_size_t, c_uint32, c_void_p],
    "readings_read": [c_int32, c_void_p, c_void_p, c_void_p],
    "is_workbook": [c_int32, c_char_p, c_size_t],
    "workbook_size": [c_size_t],
    "workbook_read": [c_int32, c_void_p, c_void_p, c_size_t, c_void_p, c_void_p],
    "display_init": [None, c_void_p, c_size_t, c_double, c_double],
    "setup_init": [None, c_void_p, c_size_t, c_uint32],
    "record_setup": [c_int32, c_void_p, c_void_p, c_void_p],
    "report_size": [c_size_t, c_size_t],
    "report_init": [c_int32, c_void_p, c_size_t, c_void_p],
    "report_write": [c_int32, c_void_p, c_uint32, c_void_p],
    "check": [c_int32, c_void_p, c_void_p, c_void_p, c_void_p],
}


def _library_places() -> list[str]:
    if os.environ.get("VIVID_LIBRARY"):
        return [os.environ["VIVID_LIBRARY"]]
    packaged = Path(__file__).with_name("libvivid.so")  # see setup.py
    if packaged.exists():
        return [str(packaged)]
    names = {"win32": "libvivid-1.dll", "darwin": "libvivid.1.dylib"}
    name = names.get(sys.platform, "libvivid.so.1")
    built = Path(__file__).resolve().parent.parent.parent / "build" / "lib" / name
    # The loader misses meson's default folder until ldconfig has run.
    local = [*Path("/usr/local").glob(f"lib*/{name}"), *Path("/usr/local").glob(f"lib/*/{name}")]
    return [str(built), name, *map(str, local)]


@functools.lru_cache(maxsize=None)
def _c() -> ctypes.CDLL:
    failures = []
    for place in _library_places():
        try:
            library = ctypes.CDLL(place)
            for name, (result, *parameters) in _PROTOTYPES.items():
                function = getattr(library, f"vivid_{name}")
                function.restype, function.argtypes = result, parameters
            return library
        except (OSError, AttributeError) as failure:
            failures.append(f"\n  {failure}")
    raise OSError("Cannot load libvivid. Build it with examples/quickstart.sh, install it, or set "
                  "VIVID_LIBRARY to the path of the full shared library." + "".join(failures))


def _require(status: int, what: str) -> None:
    if status < 0:
        raise Error(f"{what}: {_c().vivid_status_text(status).decode()}")


def _warn(text: str) -> None:
    """Warns in the name of the first caller outside this module."""
    level = 1
    while sys._getframe(level).f_globals is globals():
        level += 1
    warnings.warn(text, VividWarning, stacklevel=level + 1)


class _Findings:
    """Hears the library on one input. A callback cannot raise, so `settle` does that later."""

    def __init__(self, what: str) -> None:
        self.what = what
        self.listener = byref(_Listener(_Report(self._report)))
        self.failure: BaseException | None = None
        self._warnings: list[str] = []
        self._counts: Counter[bytes] = Counter()

    def _report(self, _context: int, pointer: Any) -> None:
        found = pointer[0]
        places = ("line", found.line), ("frame", found.frame), ("byte", found.offset)
        where = self.what + "".join(f", {unit} {place}" for unit, place in places if place >= 0)
        text = f"{where}: " + b": ".join(filter(None, [found.field, found.message])).decode(
            errors="replace")
        self._counts[found.code] += 1
        if found.severity == _SEVERITY_ERROR:
            self.failure = self.failure or Error(text)
        elif self._counts[found.code] <= _WARNINGS_OF_A_KIND:
            is_last = self._counts[found.code] == _WARNINGS_OF_A_KIND
            self._warnings.append(text + " (no more of this kind are shown)" * is_last)

    def run(self, function: Callable[..., Any], *inputs: object) -> Any:
        """Calls it in a thread, since Ctrl-C would be lost in a callback of the main one."""
        with ThreadPoolExecutor(1) as thread:
            try:
                return thread.submit(function, *inputs).result()
            except BaseException as failure:
                self.failure = failure  # which ends the reading
                raise

    def settle(self, status: int) -> None:
        while self._warnings:
            _warn(self._warnings.pop(0))
        if self.failure:
            raise self.failure
        _require(status, self.what)


def _validate(what: str, function: Callable[..., int], *inputs: object) -> None:
    """Calls a function that ends with a listener, and raises or warns of what it finds."""
    findings = _Findings(what)
    findings.settle(function(*inputs, findings.listener))


def _memory(size: int) -> tuple[ctypes.Array[Any], int]:
    """The first arguments of an opaque object's init function."""
    return (ctypes.c_longdouble * -(-size // ctypes.sizeof(ctypes.c_longdouble)))(), size


def _written(function: Callable[..., int], *inputs: object) -> Any:
    """Calls a function that ends with a format and a sink, and reads its JSON."""
    text = bytearray()

    def write(_context: int, address: int, size: int) -> int:
        text.extend(ctypes.string_at(address, size))
        return 0

    _require(function(*inputs, _FORMAT_JSON, byref(_Sink(_Write(write)))), "the result")
    return json.loads(text)


# ---- Inputs ----

def _find(function: Callable[..., int], name: object, rule: str) -> int:
    found = c_uint32()
    if function(str(name).encode(), byref(found)) < 0:
        raise Error(f"{rule}, not {name!r}")
    return found.value


def _standard(name: str) -> int:
    return _find(_c().vivid_standard_find, name,
                 "the standard must be 'display', 'mobile', 'projector' or 'dci'")


def _scene(name: int | str) -> int:
    return _find(_c().vivid_scene_find, name,
                 "the scene must be 1 to 6, 'direct', 'sync1' or 'sync2'")


def _display(display: Display | None) -> _Display:
    if not isinstance(display, Display):
        raise Error(f"a vivid.Display(peak_nits, black_nits) is required, not {display!r}")
    for name, value in zip(display._fields, display[:3]):
        if not isinstance(value, numbers.Real):
            raise Error(f"the display's {name} must be a number, not {value!r}")
    if display.variant not in _VARIANTS:
        raise Error(f"the variant must be 'code' or 'text', not {display.variant!r}")
    ours = _Display(ctypes.sizeof(_Display), bool(display.sdr), *display[:3],
                    _VARIANTS[display.variant])
    _validate("the display", _c().vivid_display_validate, byref(ours))
    return ours


def _parsed(message: bytes | str) -> ctypes.Array[Any]:
    try:
        data = bytes.fromhex(message) if isinstance(message, str) else bytes(memoryview(message))
    except (TypeError, ValueError) as failure:
        raise Error(f"the message must be bytes or hexadecimal: {failure}") from None
    metadata = _Metadata()
    # No system_start_code is the header's first byte.
    if data.startswith(_T35_FIRST_BYTE):
        _validate("the message", _c().vivid_metadata_validate_bytes, data, len(data))
        _require(_c().vivid_metadata_parse(data, len(data), metadata), "the message")
    elif _c().vivid_metadata_parse_body(data, len(data), metadata) < 0:
        raise Error("the message is cut short, or is not HDR Vivid, which starts 26 00 04 00 05")
    else:
        _validate("the message", _c().vivid_metadata_validate, metadata)
    return metadata


@contextlib.contextmanager
def _opened(path: str | os.PathLike[str]) -> Iterator[tuple[_Source, _Findings, bytes]]:
    """A file as a source, a listener in its name, and its first bytes."""
    findings = _Findings(os.fsdecode(path))
    with open(path, "rb") as file:
        head = file.peek(64)
        length = file.seek(0, os.SEEK_END) if file.seekable() else -1

        def read(_context: int, offset: int, address: int, size: int) -> int:
            try:
                if length >= 0:
                    file.seek(offset)
                room = (ctypes.c_char * size).from_address(address)
                return -1 if findings.failure else file.readinto(room)
            except OSError as failure:
                findings.failure = failure
                return -1

        yield _Source(length, _Read(read)), findings, head


def _read_sheet(readings: c_void_p, path: str | os.PathLike[str]) -> None:
    with _opened(path) as (source, findings, head):
        read: tuple[Any, ...] = _c().vivid_readings_read, readings
        if _c().vivid_is_workbook(head, len(head)):
            read = _c().vivid_workbook_read, readings, *_memory(_c().vivid_workbook_size())
        findings.settle(findings.run(*read, byref(source), findings.listener))


def _setup(readings: c_void_p, display: Display | None, device: str | None,
           room: str | None) -> _Setup:
    """What the readings state, and over it what is given. vivid_check refuses a contradiction."""
    if device not in _DEVICES or room not in _ROOMS:
        raise Error("the device must be 'projector' or 'direct-view', and the room 'review' or "
                    f"'theater', not {device!r} and {room!r}")
    setup, shown_on = _Setup(), _Display()
    _c().vivid_setup_init(byref(setup), ctypes.sizeof(setup), 0)
    _c().vivid_display_init(byref(shown_on), ctypes.sizeof(shown_on), 0, 0)
    if _c().vivid_record_setup(readings, byref(setup), byref(shown_on)) < 0:
        raise Error("no sheet names its standard, so that must be given")
    setup.device, setup.room = _DEVICES[device] or setup.device, _ROOMS[room] or setup.room
    if display is not None or (setup.standard != _STANDARD_DCI and not setup.display):
        shown_on = _display(display)
    elif not setup.display:
        return setup
    setup.display = ctypes.pointer(shown_on)  # which keeps it alive
    for name in "peak_nits", "black_nits":
        if math.isnan(getattr(setup, f"declared_{name}")):
            setattr(setup, f"declared_{name}", getattr(shown_on, name))
    return setup


def _is_array(values: object) -> bool:
    return hasattr(values, "__array__")


def _unmasked(values: Any) -> Any:
    import numpy
    if isinstance(values, numpy.ma.MaskedArray) and values.mask.any():
        raise Error("the array has masked values; fill them or leave them out")
    return numpy.asarray(values)


def _flatten(values: Any) -> tuple[list[Any], tuple[int, ...]]:
    """The numbers in nested lists, and their shape."""
    if _is_array(values):
        array = _unmasked(values)
        return array.ravel().tolist(), array.shape
    if not isinstance(values, Sequence) or isinstance(values, (str, bytes)):
        return [values], ()
    parts = [_flatten(part) for part in values]
    shapes = {shape for _, shape in parts} or {()}
    if len(shapes) > 1:
        raise Error("the lists differ in length")
    return [number for flat, _ in parts for number in flat], (len(parts), *shapes.pop())


def _checked(values: Any, most: float, what: str) -> tuple[Any, tuple[int, ...]]:
    """A flat array or list, and the shape. The library would clamp, which hides a code passed for
    a signal."""
    array = _unmasked(values) if _is_array(values) else None
    if array is not None and array.dtype.kind in "biuf":
        flat, shape = array.astype(float, order="C", copy=False).ravel(), array.shape
        suspects = [flat.min().item(), flat.max().item()] if flat.size else []
    else:
        flat, shape = _flatten(values)
        suspects = flat
    for number in suspects:
        if not (isinstance(number, (float, int, numbers.Real)) and 0 <= float(number) <= most):
            raise Error(f"{what} must be a number from 0 to {most}, not {number!r}")
    return (flat if array is None else sys.modules["numpy"].asarray(flat, float)), shape


def _call(function: Callable[..., object], flat: Any, width: int = 1, out_width: int = 1) -> Any:
    """Calls an array function on items of `width` doubles. The result is flat, like the input."""
    count = len(flat) // width
    if _is_array(flat):
        flat = sys.modules["numpy"].require(flat, requirements="CA")
        array = sys.modules["numpy"].empty(count * out_width)
        function(flat.ctypes.data, count, array.ctypes.data)
        return array
    results = (c_double * (count * out_width))()
    function((c_double * len(flat))(*flat), count, results)
    return results[:]


def _nested(flat: list[Any], shape: tuple[int, ...]) -> Any:
    if not shape:
        return flat[0]
    step = math.prod(shape[1:])
    return [_nested(flat[i * step:(i + 1) * step], shape[1:]) for i in range(shape[0])]


def _apply(function: Callable[..., None], values: Any, most: float, what: str) -> Any:
    flat, shape = _checked(values, most, what)
    results = _call(function, flat)
    return results.reshape(shape)[()] if _is_array(results) else _nested(results, shape)


def _light(pixels: Any, shape: tuple[int, ...]) -> Light:
    if _is_array(pixels):
        table = pixels.reshape(*shape, _PIXEL_DOUBLES)
        return Light(*(table[..., field].copy()[()] for field in _PIXEL_FIELDS))
    rows = [pixels[at:at + _PIXEL_DOUBLES] for at in range(0, len(pixels), _PIXEL_DOUBLES)]
    return Light(*(_nested([row[field] for row in rows], shape) for field in _PIXEL_FIELDS))


def _frame(frame: _Frame) -> Frame:
    origin, message = _ORIGINS[frame.origin], None
    if origin in ("carried", "inherited"):
        room, size = ctypes.create_string_buffer(_FRAME_MESSAGE_CAPACITY), c_size_t()
        _require(_c().vivid_metadata_serialize(frame.metadata, room, len(room), byref(size)),
                 f"frame {frame.index}")
        message = room.raw[:size.value]
    return Frame(frame.index, origin, message, _FRAME_TRANSFERS.get(frame.transfer),
                 frame.mastering_nits or None)


# ---- What the module offers ----

def version() -> str:
    """The version of the library that is loaded."""
    return str(_c().vivid_version().decode())


def pq_to_nits(pq: Numbers) -> Numbers:
    """ST 2084 signals in 0..1 to cd/m2."""
    nits: Numbers = _apply(_c().vivid_pq_to_nits_array, pq, 1, "a PQ signal")
    return nits


def pq_from_nits(nits: Numbers) -> Numbers:
    """0..10000 cd/m2 to ST 2084 signals."""
    pq: Numbers = _apply(_c().vivid_pq_from_nits_array, nits, 10000, "a luminance")
    return pq


def expect(standard: str, display: Display | None = None, *, scene: int | str | None = None,
           message: bytes | str | None = None) -> list[dict[str, Any]]:
    """A standard's expected values: the rows of `vivid expect --format json`.

    With a scene or a message, the rows are every test signal under that metadata.
    """
    part = _standard(standard)
    if part == _STANDARD_DCI and not (display is None and scene is None and message is None):
        raise Error("dci has no tone mapping, so it takes no display, scene or message")
    if scene is not None and message is not None:
        raise Error("give a scene or a message, not both")
    shown_on = None if part == _STANDARD_DCI else byref(_display(display))
    rows, count = (_Expected * _EXPECTED_MAX_ROWS)(), c_size_t()
    rest = shown_on, rows, len(rows), byref(count)
    if scene is not None:
        status = _c().vivid_expect_scene(part, _scene(scene), *rest)
    elif message is not None:
        status = _c().vivid_expect_metadata(_parsed(message), *rest)
    else:
        status = _c().vivid_expect_standard(part, *rest)
    _require(status, "the expected values")
    return list(_written(_c().vivid_expected_write, rows, count, part, shown_on)["rows"])


def frames(path: str | os.PathLike[str]) -> Iterator[Frame]:
    """The frames of a video or a metadata file, read as they are asked for."""
    memory, reader, frame = _memory(_c().vivid_frames_size()), c_void_p(), _Frame()
    status = 0

    def each() -> Iterator[Frame]:
        nonlocal status
        while (status := _c().vivid_frames_next(reader, byref(frame))) == 0:
            yield _frame(frame)

    with _opened(path) as (source, findings, _):
        findings.settle(findings.run(_c().vivid_frames_init, *memory, byref(source),
                                     _ORDER_DISPLAY, findings.listener, byref(reader)))
        in_order = True
        while status == 0:
            batch = findings.run(list, itertools.islice(each(), _FRAMES_AT_ONCE))
            if in_order and _c().vivid_frames_list_of(reader)[0].order != _ORDER_DISPLAY:
                in_order = False
                _warn(f"{findings.what} is in decode order, so its frames are coded pictures")
            yield from batch
            findings.settle(status)


def check(sheet: str | os.PathLike[str], *more: str | os.PathLike[str],
          standard: str | None = None, display: Display | None = None,
          device: str | None = None, room: str | None = None) -> dict[str, Any]:
    """The report of `vivid check --format json` on CSV, .xlsx or .ti3 files, which are merged.

    A record sheet needs nothing more. Others need a `display`, or for dci a `device` and `room`.
    """
    part = _STANDARD_OF_SHEET if standard is None else _standard(standard)
    readings, readings_memory = c_void_p(), _memory(_c().vivid_readings_size())
    report, report_memory = c_void_p(), _memory(_c().vivid_report_size(_CHECK_ENTRIES))
    _require(_c().vivid_readings_init(*readings_memory, part, byref(readings)), "the readings")
    _require(_c().vivid_report_init(*report_memory, byref(report)), "the report")
    for path in sheet, *more:
        _read_sheet(readings, path)
    setup = _setup(readings, display, device, room)
    _validate("the check", _c().vivid_check, report, byref(setup), readings)
    return dict(_written(_c().vivid_report_write, report))


class Curve:
    """The tone mapping for one display, and either a scene of `standard` or a message.

    `flags` maps the name of each thing to know about the curve to a sentence on it.
    """

    def __init__(self, display: Display, *, scene: int | str | None = None,
                 message: bytes | str | None = None, standard: str = "display") -> None:
        part = _standard(standard)
        if part == _STANDARD_DCI:
            raise Error("dci has no tone mapping")
        if scene is not None and message is None:
            metadata = _Metadata()
            _require(_c().vivid_scene_metadata(part, _scene(scene), metadata), "the scene")
        elif message is not None and scene is None:
            metadata = _parsed(message)
        else:
            raise Error("give either a scene or a message")
        self._curve = _Curve()
        _require(_c().vivid_curve_solve(metadata, byref(_display(display)), self._curve),
                 "the curve")
        _require(_c().vivid_curve_dispute(metadata, self._curve, None), "the curve")
        self.flags: dict[str, str] = {}
        bits = c_uint32.from_buffer(self._curve).value
        for flag in (1 << place for place in range(32) if bits >> place & 1):
            name = _c().vivid_curve_flag_name(flag).decode()
            self.flags[name] = _c().vivid_curve_flag_text(flag).decode()
            if not flag & (_CURVE_OPEN_MAJOR | _CURVE_OPEN_MINOR):
                _warn(f"{name}: {self.flags[name]}")

    def coefficients(self) -> dict[str, Any]:
        """The solved curve, as `vivid curve --format json` has it."""
        solved = _written(_c().vivid_curve_write, self._curve, 2)
        return {key: solved[key] for key in solved if key not in ("format", "version", "points")}

    def tone(self, input_pq: Numbers) -> Numbers:
        """T: the output PQ for a maxRGB in 0..1, before the limit to the peak."""
        function = functools.partial(_c().vivid_curve_tone_array, self._curve)
        output_pq: Numbers = _apply(function, input_pq, 1, "a PQ signal")
        return output_pq

    def saturation(self, input_pq: Numbers) -> Numbers:
        """S: the factor on the colour differences of a pixel with that maxRGB."""
        function = functools.partial(_c().vivid_curve_saturation_array, self._curve)
        factor: Numbers = _apply(function, input_pq, 1, "a PQ signal")
        return factor

    def map(self, signals: Sequence[Any] | NDArray[Any], transfer: str = "pq") -> Light:
        """Maps BT.2020 R'G'B' in 0..1, which is the last axis. `transfer` is 'pq' or 'hlg'."""
        flat, shape = _checked(signals, 1, "a signal (map_codes takes codes)")
        return self._map(flat, shape, transfer)

    def map_codes(self, codes: Sequence[Any] | NDArray[Any], transfer: str = "pq") -> Light:
        """The same for 10-bit full-range codes, as `vivid pixel` takes them."""
        flat, shape = _checked(codes, 1023, "a 10-bit code")
        if (flat.round() != flat).any() if _is_array(flat) else any(code % 1 for code in flat):
            raise Error("a 10-bit code must be a whole number (map takes signals in 0..1)")
        signals = flat / 1023 if _is_array(flat) else [code / 1023 for code in flat]
        return self._map(signals, shape, transfer)

    def _map(self, flat: Any, shape: tuple[int, ...], transfer: str) -> Light:
        if shape == (0,):
            shape = (0, 3)
        if shape[-1:] != (3,):
            raise Error(f"a colour is R, G and B along the last axis, but the shape is {shape}")
        kind = _TRANSFERS.get(str(transfer).lower())
        if kind is None:
            raise Error(f"the transfer must be 'pq' or 'hlg', not {transfer!r}")
        function = functools.partial(_c().vivid_curve_map_array, self._curve, kind)
        return _light(_call(function, flat, 3, _PIXEL_DOUBLES), shape[:-1])
