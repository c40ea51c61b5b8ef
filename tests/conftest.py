import gc

import pytest

from igraph_dyncut._engine.upkeep import Upkeep
from igraph_dyncut._kernel import Way


@pytest.fixture(params=list(Way), ids=lambda way: way.name.lower())
def each_way(request, monkeypatch):
    """The policy as it is, and then forced to single flows, to updates and to rebuilds."""
    monkeypatch.setattr(Upkeep, "way", request.param)


def pytest_collection_finish():
    """The libraries are loaded by now, and no collection need go through their objects again."""
    gc.freeze()


def pytest_addoption(parser):
    parser.addoption("--operations", type=int, default=24_000, help="how many the state machine makes")
    parser.addoption("--first-seed", type=int, default=0, help="of the state machine")
