import pytest

from igraph_dyncut._engine.upkeep import Upkeep
from igraph_dyncut._kernel import Way


@pytest.fixture(params=list(Way), ids=lambda way: way.name.lower())
def each_way(request, monkeypatch):
    """The policy as it is, and then forced to single flows, to updates and to rebuilds."""
    monkeypatch.setattr(Upkeep, "way", request.param)
