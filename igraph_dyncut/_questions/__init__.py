"""Every question, once, for every host. An adapter reports changes to a `Mirror` and subclasses `Questions`."""

from igraph_dyncut._questions.base import MinimumCut
from igraph_dyncut._questions.mirror import UNWATCHABLE, Mirror, Reading
from igraph_dyncut._questions.scenarios import Questions, Sensitivity
from igraph_dyncut._questions.watches import Watch

__all__ = ["UNWATCHABLE", "MinimumCut", "Mirror", "Questions", "Reading", "Sensitivity", "Watch"]
