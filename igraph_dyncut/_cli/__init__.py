"""The ``igraph-dyncut`` command."""

import io
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

__all__ = ["PROGRAM", "main"]

PROGRAM = "igraph-dyncut"

# As a shell reports a process that SIGINT or SIGPIPE ended.
_INTERRUPTED = 130
_PIPE_CLOSED = 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status. A user's fault is one line on standard error."""
    place = ""
    try:
        with _leaving_at_once_on_interrupt():
            from igraph_dyncut._cli.arguments import parse_arguments

        arguments = parse_arguments(sys.argv[1:] if argv is None else argv)
        place = f"{arguments.file}: " if "file" in arguments else ""
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")  # names must survive any locale
        arguments.run(arguments)
        sys.stdout.flush()
        return 0
    except BrokenPipeError:
        # Python flushes again at exit, and would complain there.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    except KeyboardInterrupt:
        return _INTERRUPTED
    except MemoryError:
        message = "out of memory"
    except OSError as fault:
        message, place = f"{fault.filename}: {fault.strerror}" if fault.filename else str(fault), ""
    except OverflowError as fault:
        message = str(fault)
    except (ValueError, ImportError) as fault:
        message, place = str(fault), ""
    # Only here has the traceback let go of what filled the memory.
    print(f"{PROGRAM}: {place}{message}", file=sys.stderr)
    return 1


@contextmanager
def _leaving_at_once_on_interrupt() -> Iterator[None]:
    """A compiled library that is being imported may swallow a KeyboardInterrupt, or turn it into another error."""
    is_ours = False
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        with suppress(ValueError):  # not the main thread
            signal.signal(signal.SIGINT, lambda *_: os._exit(_INTERRUPTED))
            is_ours = True
    try:
        yield
    finally:
        if is_ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)
