"""Output files that are either whole or absent."""

import os
import shutil
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory


def check_destination(path: str | os.PathLike[str], suffixes: Collection[str]) -> None:
    """Refuse a path that cannot be written, before any long work is done for it."""
    target = Path(path)
    if target.suffix.lower() not in suffixes:
        raise ValueError(f"{path}: the name must end in one of {', '.join(suffixes)}")
    if not target.parent.is_dir():
        raise ValueError(f"{path}: there is no folder {target.parent}")
    if target.exists() and not target.is_file():
        raise ValueError(f"{path}: this exists and is not a file")


@contextmanager
def whole_file(path: str | os.PathLike[str]) -> Iterator[Path]:
    """A scratch path that takes the place of ``path`` once the block has ended well."""
    target = Path(path).resolve()
    try:
        # Beside the target, since a rename is atomic only within one file system.
        with TemporaryDirectory(dir=target.parent, prefix=".") as folder:
            scratch = Path(folder, Path(path).name)
            yield scratch
            if target.exists():
                shutil.copymode(target, scratch)
            scratch.replace(target)
    except OSError as fault:
        raise OSError(fault.errno, fault.strerror or str(fault), os.fspath(path)) from None
