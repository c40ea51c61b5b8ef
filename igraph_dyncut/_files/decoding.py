"""From a path or a stream to text: compression, encoding and line ends."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import sys
import zlib
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import islice
from typing import IO, Any, NamedTuple

import numpy as np

from igraph_dyncut._files.options import ReadOptions, is_text_encoding
from igraph_dyncut._files.origin import Origin

File = str | os.PathLike[str] | IO[Any]
_Unpack = Callable[[IO[bytes]], Any]

LINE_LIMIT = 65_536
_HEAD_BYTES = 16_384
_HEAD_BLOCKS = 8
_BLOCK = 4 * LINE_LIMIT  # characters; the first is shorter, as it may be all that is needed
_UNPACKING_STEP = 1 << 20
_UNPACKED_ONCE = 1 << 27  # bytes; more are unpacked twice, rather than held
_RATE_OF_FILLER = 500  # no graph packs this well, so there is no need to wait for the end

# UTF-32 comes first, since its little-endian mark starts with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
_PACKINGS: dict[str, tuple[bytes, _Unpack]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh\d1AY", bz2.open),
    "xz": (rb"\xfd7zXZ", lzma.open),
}
_NO_TEXT = {
    b"PK\x03\x04": "a zip archive or a spreadsheet (xlsx, ods); unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet (xls); save the sheet as CSV",
    b"\x28\xb5\x2f\xfd": "packed with zstd; unpack it",
    b"PAR1\x15": "Parquet; save it as CSV, with pandas.read_parquet(...).to_csv(...)",
}
_NO_COMMENT = re.compile(r"^[ \t]*[^\s#%~c]", re.MULTILINE)
_XML_ENCODING = re.compile(rb"""<\?xml[^>]*encoding=["']([\w.-]+)""")
# The decoder hands over each byte that it cannot read as one of these surrogates.
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")


class Block(NamedTuple):
    """Whole lines, from the one numbered ``line``. Only a line longer than `LINE_LIMIT` goes on into the next."""

    line: int
    text: str


class Text:
    """A file's text, to be read once: by blocks, by lines or whole.

    Attributes:
        head: The beginning, up to some way past the leading comments, to tell the format by.
        line: The number of the line that `lines` gave last, until it has given all.
    """

    def __init__(self, stream: IO[bytes], origin: Origin, encoding: str | None, max_unpacked: int) -> None:
        start, stream = _peek(stream)
        for packing, (magic, unpack) in _PACKINGS.items():
            if re.match(magic, start):
                start, stream = _peek(_unpacked(stream.read(), unpack, packing, origin, max_unpacked))
        for magic, kind in _NO_TEXT.items():
            if start.startswith(magic):
                raise origin.error(f"this is {kind}")
        self.origin = origin
        self.line: int | None = None
        self._encoding = encoding or _marked_encoding(start)
        self._fell_back = False
        if self._encoding not in (None, "UTF-8"):
            origin.notes.append(f"decoded as {self._encoding}")
        self._unread = self._decoded(io.TextIOWrapper(stream, self._encoding or "utf-8", "surrogateescape"))
        self._kept: deque[Block] = deque()
        self.head = ""
        for block in islice(self.blocks(keep=True), _HEAD_BLOCKS):
            self.head += block.text
            if _NO_COMMENT.search(block.text):
                break

    def blocks(self, keep: bool = False) -> Iterator[Block]:
        """With ``keep``, the next reader starts at the same place."""
        if keep:
            yield from self._kept
        while self._kept and not keep:
            yield self._kept.popleft()
        while block := next(self._unread, None):
            if keep:
                self._kept.append(block)
            yield block

    def lines(self, keep: bool = False) -> Iterator[str]:
        """Lines of any length, without their ends."""
        pieces: list[str] = []
        for block in self.blocks(keep):
            *lines, rest = block.text.split("\n")
            if lines:
                lines[0], pieces = "".join([*pieces, lines[0]]), []
            pieces.append(rest)
            for number, line in enumerate(lines, block.line):
                self.line = number
                yield line
        self.line = None

    def whole(self) -> str:
        return "".join(block.text for block in self.blocks())

    def _decoded(self, stream: IO[str]) -> Iterator[Block]:
        line, text = 1, "\n"
        while more := stream.read(LINE_LIMIT if line == 1 else _BLOCK):
            text = more if more.endswith("\n") else more + stream.readline(LINE_LIMIT + 1)
            if len(text) - len(more) <= LINE_LIMIT and not text.endswith("\n"):
                text += "\n"
            if "\0" in text:
                line += text.count("\n", 0, text.index("\0"))
                raise self.origin.error("a NUL character: this is not text, or it needs --encoding", line)
            yield Block(line, text if text.isascii() else self._mended(text, line))
            line += _count_lines(text)
        if not text.endswith("\n"):
            yield Block(line, "\n")

    def _mended(self, text: str, line: int) -> str:
        if "\ufeff" in text:
            # Files that were joined keep their byte-order marks in the middle.
            text = re.sub("(?m)^\ufeff+", "", text)
        if not _STRAY_BYTES.search(text):
            return text
        return "\n".join(
            _STRAY_BYTES.sub(partial(self._as_windows_1252, number), each)
            for number, each in enumerate(text.split("\n"), line)
        )

    def _as_windows_1252(self, number: int, stray: re.Match[str]) -> str:
        text = stray[0].encode("ascii", "surrogateescape").decode("cp1252", "replace")
        if self._encoding or "\ufffd" in text:
            tried = self._encoding or "UTF-8 or Windows-1252"
            raise self.origin.error(f"the text is not {tried}; name its encoding with --encoding", number)
        if not self._fell_back:
            self._fell_back = True
            self.origin.notes.append(
                f"bytes that are not UTF-8, first on line {number}, were read as Windows-1252 (see --encoding)"
            )
        return text


@contextmanager
def open_text(file: File, options: ReadOptions) -> Iterator[Text]:
    """Open a path, ``-`` for standard input, or take a stream, which is left open."""
    with ExitStack() as opened:
        stream: IO[bytes]
        encoding = options.encoding
        if file == "-":
            if sys.stdin is None:
                raise Origin("standard input").error("it is closed")
            origin, stream = Origin("standard input"), sys.stdin.buffer
        elif isinstance(file, str | os.PathLike):
            origin, stream = Origin(os.fspath(file)), opened.enter_context(open(file, "rb"))
        else:
            origin, stream = Origin(str(getattr(file, "name", "the stream"))), file
            if isinstance(file.read(0), str):
                stream, encoding = io.BytesIO(file.read().encode()), "UTF-8"
        try:
            yield Text(stream, origin, encoding, options.max_unpacked)
        except UnicodeError as fault:
            raise origin.error(f"the text cannot be decoded ({fault}); name its encoding with --encoding") from None


def _count_lines(text: str) -> int:
    """Faster than ``str.count`` on a block, the encoding included."""
    return int(np.count_nonzero(np.frombuffer(text.encode("utf-8", "surrogatepass"), np.uint8) == ord("\n")))


def _unpacked(content: bytes, unpack: _Unpack, packing: str, origin: Origin, limit: int) -> IO[bytes]:
    """It is measured before any is parsed, so that too much is refused in the time that unpacking takes."""
    stream = unpack(packed := _Doled(content))
    try:
        start = stream.read(_UNPACKED_ONCE)
        size, rate = len(start), len(start) // packed.tell()
        if size <= limit and rate > _RATE_OF_FILLER and rate * len(content) > 2 * limit:
            cause = f"it unpacks {rate:,}-fold so far, which would pass the limit of {limit:,} bytes"
            raise origin.error(f"{cause}; --max-unpacked raises it")
        while size <= limit and (more := stream.read(_UNPACKING_STEP)):
            size += len(more)
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as fault:
        raise origin.error(f"the {packing} data is damaged or cut short ({fault})") from None
    if size > limit:
        raise origin.error(f"it unpacks to more than the limit of {limit:,} bytes; --max-unpacked raises it")
    origin.notes.append(f"unpacked {packing}")
    stream.seek(0)
    return io.BytesIO(start) if size == len(start) else stream


def _marked_encoding(head: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    if re.match(rb"([^\0]\0){2}", head):
        return "UTF-16-LE"
    if re.match(rb"(\0[^\0]){2}", head):
        return "UTF-16-BE"
    declared = _XML_ENCODING.match(head)
    return declared[1].decode().upper() if declared and is_text_encoding(declared[1].decode()) else None


def _peek(stream: IO[bytes]) -> tuple[bytes, IO[bytes]]:
    """A stream's first bytes, and a stream that still starts with them. A pipe cannot seek back."""
    head = stream.read(_HEAD_BYTES)
    return head, io.BufferedReader(_Rejoined(head, stream))


class _Doled(io.BytesIO):
    """Gives little at a time, so that its position tells how much was unpacked: bzip2 fits gigabytes into one read."""

    def __init__(self, content: bytes) -> None:
        super().__init__(content)
        self._portion = 16 + len(content) // 1024

    def read(self, size: int | None = -1) -> bytes:
        return super().read(None if size is None else min(size, self._portion))


class _Rejoined(io.RawIOBase):
    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head = io.BytesIO(head)
        self._rest = rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        chunk = self._head.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(chunk)] = chunk
        return len(chunk)
