"""libvivid from Python: expected tables, tone curves and pixels. See doc/python.md.

    import vivid
    curve = vivid.Curve(vivid.Display(peak_nits=1000, black_nits=0.05), scene=5)
    print(curve.map_codes([477, 550, 622]).Y)

A number gives a number, lists give lists, and a NumPy array gives an array. NumPy is optional.
"""
from __future__ import annotations

import ctypes
import functools
import json
import math
import numbers
import os
import sys
import warnings
from collections.abc import Callable, Sequence
from ctypes import byref, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint32, c_void_p
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

if TYPE_CHECKING:
    from numpy.typing import NDArray

__all__ = ["Curve", "Display", "Error", "Light", "SDR", "VividWarning", "expect", "pq_from_nits",
           "pq_to_nits", "version"]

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


# ---- The C interface. Every 1.x release keeps these constants and layouts. ----

_FORMAT_JSON = 2
_SEVERITY_ERROR = 2
_STANDARD_DCI = 4
_VARIANTS = {"code": 0, "text": 1}
_TRANSFERS = {"pq": 1, "hlg": 2}
_CURVE_OPEN_MAJOR = 0x0700
_CURVE_OPEN_MINOR = 0x3800
_EXPECTED_MAX_ROWS = 64
_T35_FIRST_BYTE = b"\x26"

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


class _Rgb(ctypes.Structure):
    _fields_ = [("r", c_double), ("g", c_double), ("b", c_double)]


class _Finding(ctypes.Structure):
    _fields_ = [("offset", c_int64), ("line", c_int64), ("frame", c_int64), ("code", c_char_p),
                ("field", c_char_p), ("message", c_char_p), ("severity", c_uint32)]


_Report = ctypes.CFUNCTYPE(None, c_void_p, ctypes.POINTER(_Finding))
_Write = ctypes.CFUNCTYPE(c_int32, c_void_p, c_void_p, c_size_t)


class _Listener(ctypes.Structure):
    _fields_ = [("report", _Report), ("context", c_void_p)]


class _Sink(ctypes.Structure):
    _fields_ = [("write", _Write), ("context", c_void_p)]


# Each function's result, then its parameters
_PROTOTYPES: dict[str, list[Any]] = {
    "version": [c_char_p],
    "status_text": [c_char_p, c_int32],
    "pq_to_nits": [c_double, c_double],
    "pq_from_nits": [c_double, c_double],
    "standard_find": [c_int32, c_char_p, c_void_p],
    "scene_find": [c_int32, c_char_p, c_void_p],
    "scene_metadata": [c_int32, c_uint32, c_uint32, c_void_p],
    "metadata_parse": [c_int32, c_char_p, c_size_t, c_void_p],
    "metadata_parse_body": [c_int32, c_char_p, c_size_t, c_void_p],
    "metadata_validate": [c_int32, c_void_p, c_void_p],
    "metadata_validate_bytes": [c_int32, c_char_p, c_size_t, c_void_p],
    "display_validate": [c_int32, c_void_p, c_void_p],
    "curve_solve": [c_int32, c_void_p, c_void_p, c_void_p],
    "curve_dispute": [c_int32, c_void_p, c_void_p, c_void_p],
    "curve_tone": [c_double, c_void_p, c_double],
    "curve_saturation": [c_double, c_void_p, c_double],
    "curve_map": [c_int32, c_void_p, c_uint32, _Rgb, c_void_p],
    "curve_flag_name": [c_char_p, c_uint32],
    "curve_flag_text": [c_char_p, c_uint32],
    "curve_write": [c_int32, c_void_p, c_uint32, c_uint32, c_void_p],
    "expect_standard": [c_int32, c_uint32, c_void_p, c_void_p, c_size_t, c_void_p],
    "expect_scene": [c_int32, c_uint32, c_uint32, c_void_p, c_void_p, c_size_t, c_void_p],
    "expect_metadata": [c_int32, c_void_p, c_void_p, c_void_p, c_size_t, c_void_p],
    "expected_write": [c_int32, c_void_p, c_size_t, c_uint32, c_void_p, c_uint32, c_void_p],
}


def _library_places() -> list[str]:
    if os.environ.get("VIVID_LIBRARY"):
        return [os.environ["VIVID_LIBRARY"]]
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


def _validate(what: str, function: Callable[..., int], *inputs: object) -> None:
    """Calls a function that ends with a listener, and raises or warns of what it finds."""
    found: list[tuple[int, str]] = []

    def report(_context: int, finding: Any) -> None:
        found.append((finding[0].severity, f"{what}: {finding[0].message.decode()}"))

    status = function(*inputs, byref(_Listener(_Report(report))))
    for severity, text in found:
        if severity == _SEVERITY_ERROR:
            raise Error(text)
        _warn(text)
    _require(status, what)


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


def _is_array(values: object) -> bool:
    return hasattr(values, "__array__")


def _flatten(values: Any) -> tuple[list[Any], tuple[int, ...]]:
    """The numbers in an array or in nested lists, and their shape."""
    if _is_array(values):
        if hasattr(values, "mask") and sys.modules["numpy"].ma.is_masked(values):
            raise Error("the array has masked values; fill them or leave them out")
        array = values.__array__()
        return array.ravel().tolist(), array.shape
    if not isinstance(values, Sequence) or isinstance(values, (str, bytes)):
        return [values], ()
    parts = [_flatten(part) for part in values]
    shapes = {shape for _, shape in parts} or {()}
    if len(shapes) > 1:
        raise Error("the lists differ in length")
    return [number for flat, _ in parts for number in flat], (len(parts), *shapes.pop())


def _checked(values: Any, most: float, what: str) -> tuple[list[float], tuple[int, ...]]:
    """The library would clamp, which hides a code passed for a signal."""
    flat, shape = _flatten(values)
    for number in flat:
        if not (isinstance(number, (float, int, numbers.Real)) and 0 <= float(number) <= most):
            raise Error(f"{what} must be a number from 0 to {most}, not {number!r}")
    return flat, shape


def _nested(flat: list[Any], shape: tuple[int, ...]) -> Any:
    if not shape:
        return flat[0]
    step = math.prod(shape[1:])
    return [_nested(flat[i * step:(i + 1) * step], shape[1:]) for i in range(shape[0])]


def _apply(function: Callable[[float], float], values: Any, most: float, what: str) -> Any:
    flat, shape = _checked(values, most, what)
    results = [function(number) for number in flat]
    if _is_array(values):
        return sys.modules["numpy"].array(results, dtype=float).reshape(shape)[()]
    return _nested(results, shape)


def _light(pixels: ctypes.Array[c_double], shape: tuple[int, ...], as_array: bool) -> Light:
    if as_array:
        table = sys.modules["numpy"].array(pixels).reshape(*shape, _PIXEL_DOUBLES)
        return Light(*(table[..., field].copy()[()] for field in _PIXEL_FIELDS))
    rows = [pixels[at:at + _PIXEL_DOUBLES] for at in range(0, len(pixels), _PIXEL_DOUBLES)]
    return Light(*(_nested([row[field] for row in rows], shape) for field in _PIXEL_FIELDS))


# ---- What the module offers ----

def version() -> str:
    """The version of the library that is loaded."""
    return str(_c().vivid_version().decode())


def pq_to_nits(pq: Numbers) -> Numbers:
    """ST 2084 signals in 0..1 to cd/m2."""
    nits: Numbers = _apply(_c().vivid_pq_to_nits, pq, 1, "a PQ signal")
    return nits


def pq_from_nits(nits: Numbers) -> Numbers:
    """0..10000 cd/m2 to ST 2084 signals."""
    pq: Numbers = _apply(_c().vivid_pq_from_nits, nits, 10000, "a luminance")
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
        function = functools.partial(_c().vivid_curve_tone, self._curve)
        output_pq: Numbers = _apply(function, input_pq, 1, "a PQ signal")
        return output_pq

    def saturation(self, input_pq: Numbers) -> Numbers:
        """S: the factor on the colour differences of a pixel with that maxRGB."""
        function = functools.partial(_c().vivid_curve_saturation, self._curve)
        factor: Numbers = _apply(function, input_pq, 1, "a PQ signal")
        return factor

    def map(self, signals: Sequence[Any] | NDArray[Any], transfer: str = "pq") -> Light:
        """Maps BT.2020 R'G'B' in 0..1, which is the last axis. `transfer` is 'pq' or 'hlg'."""
        flat, shape = _checked(signals, 1, "a signal (map_codes takes codes)")
        return self._map(flat, shape, transfer, _is_array(signals))

    def map_codes(self, codes: Sequence[Any] | NDArray[Any], transfer: str = "pq") -> Light:
        """The same for 10-bit full-range codes, as `vivid pixel` takes them."""
        flat, shape = _checked(codes, 1023, "a 10-bit code")
        if any(code % 1 for code in flat):
            raise Error("a 10-bit code must be a whole number (map takes signals in 0..1)")
        return self._map([code / 1023 for code in flat], shape, transfer, _is_array(codes))

    def _map(self, flat: list[float], shape: tuple[int, ...], transfer: str,
             as_array: bool) -> Light:
        if shape == (0,):
            shape = (0, 3)
        if shape[-1:] != (3,):
            raise Error(f"a colour is R, G and B along the last axis, but the shape is {shape}")
        kind = _TRANSFERS.get(str(transfer).lower())
        if kind is None:
            raise Error(f"the transfer must be 'pq' or 'hlg', not {transfer!r}")
        count = len(flat) // 3
        pixels = (c_double * (count * _PIXEL_DOUBLES))()
        function = _c().vivid_curve_map
        for i in range(count):
            pixel = byref(pixels, i * _PIXEL_DOUBLES * ctypes.sizeof(c_double))
            _require(function(self._curve, kind, _Rgb(*flat[3 * i:3 * i + 3]), pixel), "the colour")
        return _light(pixels, shape[:-1], as_array)
