"""Libraries that are slow to import, and so wait for their first use. igraph is one: it imports matplotlib."""

import signal
import sys
import threading
from importlib import import_module
from typing import Any


def library(name: str) -> Any:
    """The module. Ctrl-C waits until it is loaded, since half a library stays broken for the rest of the process."""
    if name in sys.modules or threading.current_thread() is not threading.main_thread():
        return import_module(name)
    if not callable(handler := signal.getsignal(signal.SIGINT)):
        return import_module(name)
    held: list[int] = []
    signal.signal(signal.SIGINT, lambda number, _: held.append(number))
    try:
        return import_module(name)
    finally:
        signal.signal(signal.SIGINT, handler)
        if held:
            signal.raise_signal(signal.SIGINT)
