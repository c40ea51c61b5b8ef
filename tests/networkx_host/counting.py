"""A plugin for NetworkX's own tests. It counts the calls that the backend answers with a graph in the kernel."""

import sys
from collections import Counter

from igraph_dyncut.adapters._networkx import FUNCTIONS, plain_graphs

answered = Counter()


def pytest_configure():
    load = plain_graphs.Loaded.__init__

    def counting(self, *args):
        load(self, *args)
        frame = sys._getframe()
        while frame.f_code.co_name not in FUNCTIONS:
            frame = frame.f_back
        answered[frame.f_code.co_name] += 1

    plain_graphs.Loaded.__init__ = counting


def pytest_terminal_summary(terminalreporter):
    for name, count in answered.items():
        terminalreporter.write_line(f"answered {name}: {count}")
