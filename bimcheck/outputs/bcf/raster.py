"""Planar faces to pixels, and pixels to PNG."""

import struct
import zlib

import numpy as np
from numpy.typing import NDArray

from bimcheck.outputs.bcf.massing import Floats, Indices

WIDTH, HEIGHT = 560, 420

_FACE_BITS = 24
_DEPTH_STEPS = 16
"""To a pixel."""


def nearest_faces(edges: Floats, edge_face: Indices, planes: Floats) -> Indices:
    """(HEIGHT, WIDTH): at each pixel, 1 more than the index of the nearest face, or 0.

    `edges` is (edges, 2, 2), in pixels; those of a face form closed rings, of which any may be a hole. `planes` is
    (faces, 3): a face's nearness at (x, y) is ax + by + c pixels.
    """
    face, row, first, count = _spans(edges, edge_face)
    along, down, offset = (planes[face] * _DEPTH_STEPS).T
    nearness = along * (first + 0.5) + down * (row + 0.5) + offset
    # The face rides in the low bits, so that one maximum finds both the depth and its owner.
    start = (nearness.astype(np.int64) << _FACE_BITS) + face + 1
    step = _counted(count)
    keys = np.repeat(start, count) + ((np.repeat(along, count) * step).astype(np.int64) << _FACE_BITS)
    canvas = np.full(HEIGHT * WIDTH, np.iinfo(np.int64).min)
    np.maximum.at(canvas, np.repeat(row * WIDTH + first, count) + step, keys)
    canvas &= (1 << _FACE_BITS) - 1
    return canvas.astype(np.intp, copy=False).reshape(HEIGHT, WIDTH)


def _spans(edges: Floats, edge_face: Indices) -> tuple[Indices, Indices, Indices, Indices]:
    """The runs of pixels inside the faces: each one's face, row, first column and length."""
    x, y = edges[..., 0], edges[..., 1]
    top, bottom = _pixel(np.minimum(*y.T), HEIGHT), _pixel(np.maximum(*y.T), HEIGHT)
    edge = np.repeat(np.arange(len(edges)), bottom - top)
    row = top[edge] + _counted(bottom - top)
    share = (row + 0.5 - y[edge, 0]) / (y[edge, 1] - y[edge, 0])
    column = _pixel(x[edge, 0] + share * (x[edge, 1] - x[edge, 0]), WIDTH)
    crossings = np.sort((edge_face[edge] * HEIGHT + row) * (WIDTH + 1) + column)  # they pair up: in, out
    line, first = np.divmod(crossings[::2], WIDTH + 1)
    return line // HEIGHT, line % HEIGHT, first, crossings[1::2] - crossings[::2]


def _pixel(place: Floats, limit: int) -> Indices:
    """The first pixel whose middle is not before a place."""
    pixels: Indices = np.clip(np.ceil(place - 0.5), 0, limit).astype(np.intp)
    return pixels


def _counted(lengths: Indices) -> Indices:
    """0, 1, 2 and so on for each length, end to end."""
    steps: Indices = np.arange(lengths.sum()) - np.repeat(np.cumsum(lengths) - lengths, lengths)
    return steps


def png(pixels: NDArray[np.uint8], palette: NDArray[np.uint8]) -> bytes:
    """`pixels` are indices in `palette`, which is (colours, 3)."""
    height, width = pixels.shape
    rows = np.zeros((height, width + 1), dtype=np.uint8)  # each starts with its filter: none
    rows[:, 1:] = pixels
    header = struct.pack(">IIBBBBB", width, height, 8, 3, 0, 0, 0)  # 8 bits, indexed
    chunks = (
        (b"IHDR", header),
        (b"PLTE", palette.tobytes()),
        (b"IDAT", zlib.compress(rows.tobytes(), 1)),
        (b"IEND", b""),
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data)) for kind, data in chunks
    )
