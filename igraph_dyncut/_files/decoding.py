"""From a path or a stream to text: compression, encoding and line ends."""

import codecs
import gzip
import io
import os
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import IO, Any

from igraph_dyncut._files.options import is_text_encoding
from igraph_dyncut._files.origin import Origin

File = str | os.PathLike[str] | IO[Any]

LINE_LIMIT = 65_536
_HEAD_BYTES = 16_384

# UTF-32 comes first, since its little-endian mark starts with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
    codecs.BOM_UTF8: "UTF-8",
}
_PACKED = {
    b"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or save it as CSV",
    b"\xd0\xcf\x11\xe0": "a spreadsheet; save it as CSV",
    b"BZh91AY": "packed with bzip2; unpack it",
    b"\xfd7zXZ": "packed with xz; unpack it",
}
_XML_ENCODING = re.compile(rb"""<\?xml[^>]*encoding=["']([\w.-]+)""")
# The decoder hands over each byte that it cannot read as one of these surrogates.
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")


class Text:
    """A file's text, to be read once, by lines or whole. ``head`` is its beginning, to tell its format by."""

    def __init__(self, stream: IO[bytes], origin: Origin, encoding: str | None) -> None:
        head, stream = _peek(stream)
        if head.startswith(b"\x1f\x8b"):
            origin.notes.append("unpacked gzip")
            head, stream = _peek(gzip.GzipFile(fileobj=stream))
        for magic, kind in _PACKED.items():
            if head.startswith(magic):
                raise origin.error(f"this is {kind}")
        self.origin = origin
        self._encoding = encoding or _marked_encoding(head)
        self._fell_back = False
        if self._encoding not in (None, "UTF-8"):
            origin.notes.append(f"decoded as {self._encoding}")
        self.head = head.decode(self._encoding or "utf-8", "replace").lstrip("\ufeff")
        self._stream = io.TextIOWrapper(stream, self._encoding or "utf-8", "surrogateescape")

    def lines(self) -> Iterator[tuple[int, str]]:
        """Numbered lines with their line end. No more than the limit is ever read in search of one."""
        for number, line in enumerate(iter(lambda: self._stream.readline(LINE_LIMIT + 1), ""), 1):
            if "\0" in line:
                raise self.origin.error("a NUL character: this is not text, or it needs --encoding", number)
            if len(line) > LINE_LIMIT and not line.endswith("\n"):
                raise self.origin.error(f"the line is longer than the limit of {LINE_LIMIT:,} characters", number)
            yield number, line if line.isascii() else self._mended(line, number)

    def whole(self) -> str:
        return "".join(line if line.isascii() else self._mended(line, n) for n, line in enumerate(self._stream, 1))

    def _mended(self, line: str, number: int) -> str:
        # Files that were joined keep their byte-order marks in the middle.
        return _STRAY_BYTES.sub(lambda stray: self._as_windows_1252(stray[0], number), line.lstrip("\ufeff"))

    def _as_windows_1252(self, stray: str, number: int) -> str:
        text = stray.encode("ascii", "surrogateescape").decode("cp1252", "replace")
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
def open_text(file: File, encoding: str | None) -> Iterator[Text]:
    """Open a path, ``-`` for standard input, or take a stream, which is left open."""
    with ExitStack() as opened:
        stream: IO[bytes]
        if file == "-":
            origin, stream = Origin("standard input"), sys.stdin.buffer
        elif isinstance(file, str | os.PathLike):
            origin, stream = Origin(os.fspath(file)), opened.enter_context(open(file, "rb"))
        else:
            origin, stream = Origin(str(getattr(file, "name", "the stream"))), file
            if isinstance(file.read(0), str):
                stream, encoding = io.BytesIO(file.read().encode()), "UTF-8"
        try:
            yield Text(stream, origin, encoding)
        except (gzip.BadGzipFile, zlib.error, EOFError) as fault:
            raise origin.error(f"the gzip data is damaged or cut short ({fault})") from None
        except UnicodeError as fault:
            raise origin.error(f"the text cannot be decoded ({fault}); name its encoding with --encoding") from None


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


def _peek(stream: IO[bytes] | gzip.GzipFile) -> tuple[bytes, IO[bytes]]:
    """A stream's first bytes, and a stream that still starts with them. A pipe cannot seek back."""
    head = stream.read(_HEAD_BYTES)
    return head, io.BufferedReader(_Rejoined(head, stream))


class _Rejoined(io.RawIOBase):
    def __init__(self, head: bytes, rest: IO[bytes] | gzip.GzipFile) -> None:
        self._head = io.BytesIO(head)
        self._rest = rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        chunk = self._head.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(chunk)] = chunk
        return len(chunk)
