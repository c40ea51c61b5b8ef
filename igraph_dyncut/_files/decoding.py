"""From a path or a stream to text: compression, encoding and line ends."""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import IO, Any, TypeGuard

from igraph_dyncut._engine.lazy import cached_property
from igraph_dyncut._files.options import File, ReadOptions, Source, is_text_encoding
from igraph_dyncut._files.origin import Origin

_Unpack = Callable[[IO[bytes]], Any]

LINE_LIMIT = 65_536
_HEAD_BYTES = 2 * LINE_LIMIT
_LONGEST_HEAD = 32 * LINE_LIMIT
_UNPACKING_STEP = 1 << 20
_UNPACKED_ONCE = 1 << 27  # bytes; more are unpacked twice, rather than held
_RATE_OF_FILLER = 500  # no graph packs this well, so there is no need to wait for the end

# By their byte-order marks, or else by where the zero bytes stand.
_ENCODINGS = {
    "UTF-32": rb"\xff\xfe\0\0|\0\0\xfe\xff",
    "UTF-16": rb"\xff\xfe|\xfe\xff",
    "UTF-8": rb"\xef\xbb\xbf",
    "UTF-16-LE": rb"([^\0]\0){2}",
    "UTF-16-BE": rb"(\0[^\0]){2}",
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


class Text:
    """A file's text. Only its ``head``, which reaches past the leading comments, is read before it is asked for whole.

    ``line`` is the number of the line that `lines` gave last, until it has given all.
    """

    def __init__(self, stream: IO[bytes], origin: Origin, encoding: str | None, max_unpacked: int) -> None:
        start = stream.read(_HEAD_BYTES)
        for packing, (magic, unpack) in _PACKINGS.items():
            if re.match(magic, start):
                stream = _unpacked(start + stream.read(), unpack, packing, origin, max_unpacked)
                start = stream.read(_HEAD_BYTES)
        for magic, kind in _NO_TEXT.items():
            if start.startswith(magic):
                raise origin.error(f"this is {kind}")
        self.origin = origin
        self.line: int | None = None
        self._start, self._rest = start, stream
        self._encoding = encoding or _marked_encoding(start)
        if self._encoding not in (None, "UTF-8"):
            origin.note(f"decoded as {self._encoding}")
        head = self._decoded(start, "replace")
        if len(start) < _HEAD_BYTES or not _NO_COMMENT.search(head):
            head = self.whole[:_LONGEST_HEAD]
        # Half a row could pass for a line of another format.
        end = head.rfind("\n") + 1
        self.head = head[:end] if end and len(head) - end <= LINE_LIMIT else head

    @cached_property
    def whole(self) -> str:
        if type(self._rest) is io.BufferedReader and self._rest.seekable():  # going back saves a copy of the file
            self._rest.seek(-len(self._start), os.SEEK_CUR)
            self._start = b""
        text = self._decoded(self._start + self._rest.read(), "surrogateescape")
        if not text.isascii() and (first := _STRAY_BYTES.search(text)):
            line = line_at(text, first.start())
            note = f"bytes that are not UTF-8, first on line {line}, were read as Windows-1252 (see --encoding)"
            self.origin.note(note, is_doubt=True)
            text = _STRAY_BYTES.sub(self._as_windows_1252, text)
        return text + "\n" if text and not text.endswith("\n") else text

    def lines(self) -> Iterator[str]:
        for number, line in enumerate(re.finditer("(.*)\n", self.whole), 1):
            self.line = number
            yield line[1]
        self.line = None

    def _decoded(self, content: bytes, errors: str) -> str:
        text = content.decode(self._encoding or "utf-8", errors)
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        if "\0" in text:
            line = line_at(text, text.index("\0"))
            raise self.origin.error("a NUL character: this is not text, or it needs --encoding", line)
        # Files that were joined keep their byte-order marks in the middle.
        return re.sub("\n\ufeff+", "\n", text.lstrip("\ufeff")) if "\ufeff" in text else text

    def _as_windows_1252(self, stray: re.Match[str]) -> str:
        text = stray[0].encode("ascii", "surrogateescape").decode("cp1252", "replace")
        if self._encoding or "\ufffd" in text:
            cause = f"the text is not {self._encoding or 'UTF-8 or Windows-1252'}; name its encoding with --encoding"
            raise self.origin.error(cause, line_at(stray.string, stray.start()))
        return text


def is_file(source: Source) -> TypeGuard[File]:
    # A DataFrame has an attribute for each column, and mail may well have one called "read".
    return isinstance(source, str | os.PathLike) or callable(getattr(source, "read", None))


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
                stream, encoding = io.BytesIO(file.read().encode("utf-8", "surrogatepass")), "UTF-8"
        try:
            yield Text(stream, origin, encoding, options.max_unpacked)
        except UnicodeError as fault:
            raise origin.error(f"the text cannot be decoded ({fault}); name its encoding with --encoding") from None


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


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
    origin.note(f"unpacked {packing}")
    stream.seek(0)
    return io.BytesIO(start) if size == len(start) else stream


def _marked_encoding(head: bytes) -> str | None:
    if (declared := _XML_ENCODING.match(head)) and is_text_encoding(name := declared[1].decode()):
        return name.upper()
    return next((encoding for encoding, mark in _ENCODINGS.items() if re.match(mark, head)), None)


class _Doled(io.BytesIO):
    """Gives little at a time, so that its position tells how much was unpacked: bzip2 fits gigabytes into one read."""

    def __init__(self, content: bytes) -> None:
        super().__init__(content)
        self._portion = 16 + len(content) // 1024

    def read(self, size: int | None = -1) -> bytes:
        return super().read(None if size is None else min(size, self._portion))
