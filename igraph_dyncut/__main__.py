"""``python -m igraph_dyncut`` is the ``igraph-dyncut`` command."""

import sys

from igraph_dyncut._cli import main

if __name__ == "__main__":
    sys.exit(main())
