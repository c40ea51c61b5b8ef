"""Each host behind one small interface. Vertices are positions here, and `label` gives the host's own name for one."""

import igraph
import pytest

from igraph_dyncut import DynamicCutTree, wrap


class Host:
    parallel = True

    def label(self, vertex):
        return vertex

    def labels(self):
        return [self.label(vertex) for vertex in range(self.n())]

    def positions(self, labels):
        known = self.labels()
        return {known.index(label) for label in labels}

    def side_and_edges(self, cut):
        return self.positions(cut.side), sorted(sorted(self.positions(edge)) for edge in cut.edges)

    def parts(self, partition):
        assert type(partition) is list
        return sorted(sorted(self.positions(part)) for part in partition)

    @property
    def cuts(self):
        return self.graph.cuts

    def reweigh_all(self, capacities):
        for edge, capacity in enumerate(capacities):
            self.reweigh(edge, capacity)


class Standalone(Host):
    parallel = False

    def __init__(self, n, edges, **settings):
        self.graph = DynamicCutTree(n, edges, **settings)

    cuts = property(lambda self: self.graph)

    def state(self):
        stored = self.graph.__getstate__()
        return stored["vertices"], sorted(stored["edges"]), stored["next_vertex"]

    def labels(self):
        return self.graph.__getstate__()["vertices"]

    def n(self):
        return len(self.labels())

    def label(self, vertex):
        return self.labels()[vertex]

    def edges(self):
        ids, edges, _ = self.state()
        return [(ids.index(u), ids.index(v), capacity) for u, v, capacity in edges]

    def add_edge(self, u, v, capacity):
        self.graph.set_capacity(self.label(u), self.label(v), capacity)

    def reweigh(self, edge, capacity):
        self.add_edge(*self.edges()[edge][:2], capacity)

    def add_edges(self, edges):
        us, vs = ([self.label(edge[end]) for edge in edges] for end in (0, 1))
        self.graph.set_capacities(us, vs, [capacity for _, _, capacity in edges])

    def reweigh_all(self, capacities):
        self.add_edges([(u, v, capacity) for (u, v, _), capacity in zip(self.edges(), capacities, strict=True)])

    def delete_edge(self, edge):
        self.reweigh(edge, 0)

    def delete_edges(self, chosen):
        edges = self.edges()
        self.add_edges([(*edges[edge][:2], 0) for edge in chosen])

    def add_vertex(self):
        self.graph.add_vertex()

    def delete_vertex(self, vertex):
        self.graph.remove_vertex(self.label(vertex))

    def tree_edges(self, tree):
        return [(*edge.tuple, edge["flow"]) for edge in tree.es]


class Igraph(Host):
    def __init__(self, n, edges, **settings):
        plain = igraph.Graph(n, [edge[:2] for edge in edges], edge_attrs={"weight": [edge[2] for edge in edges]})
        plain.vs["colour"], plain.es["kind"], plain["title"] = range(n), range(len(edges)), "mine"
        self.graph = wrap(plain, **settings)

    def state(self):
        return igraph.Graph.__reduce__(self.graph)[1]

    def n(self):
        return self.graph.vcount()

    def edges(self):
        return [(*edge.tuple, 1 if edge["weight"] is None else edge["weight"]) for edge in self.graph.es]

    def add_edge(self, u, v, capacity):
        self.graph.add_edge(u, v, weight=capacity, fresh=True)

    def reweigh(self, edge, capacity):
        self.graph.es[edge]["weight"] = capacity

    def add_edges(self, edges):
        self.graph.add_edges([edge[:2] for edge in edges], {"weight": [edge[2] for edge in edges]})

    def reweigh_all(self, capacities):
        self.graph.es["weight"] = capacities

    def delete_edge(self, edge):
        self.graph.delete_edges(edge)

    delete_edges = delete_edge

    def add_vertex(self):
        self.graph.add_vertices(1)

    def delete_vertex(self, vertex):
        self.graph.delete_vertices(vertex)

    def side_and_edges(self, cut):
        return set(cut.partition[0]), sorted(list(edge.tuple) for edge in cut.es)

    def parts(self, partition):
        assert isinstance(partition, igraph.VertexClustering)
        return sorted(partition)

    tree_edges = Standalone.tree_edges


class GraphTool(Host):
    def __init__(self, n, edges, **settings):
        graph_tool = pytest.importorskip("graph_tool", reason="graph-tool is absent; install python3-graph-tool")
        from igraph_dyncut.adapters.graph_tool import wrap

        plain = graph_tool.Graph(directed=False)
        plain.add_vertex(n)
        plain.ep["weight"], plain.vp["name"] = plain.new_ep("double"), plain.new_vp("string", map(str, range(n)))
        for u, v, capacity in edges:
            plain.ep["weight"][plain.add_edge(u, v)] = capacity
        self.graph = wrap(plain, **settings)

    def state(self):
        graph = self.graph
        return graph.get_edges([graph.edge_index, graph.ep["weight"]]).tolist(), list(graph.vp["name"])

    def n(self):
        return self.graph.num_vertices()

    def edges(self):
        return [(int(edge.source()), int(edge.target()), self.graph.ep["weight"][edge]) for edge in self.graph.edges()]

    def add_edge(self, u, v, capacity):
        self.graph.ep["weight"][self.graph.add_edge(u, v)] = capacity

    def reweigh(self, edge, capacity):
        self.graph.ep["weight"][list(self.graph.edges())[edge]] = capacity

    def add_edges(self, edges):
        self.graph.add_edge_list(
            [(u, v, float(capacity)) for u, v, capacity in edges], eprops=[self.graph.ep["weight"]]
        )

    def delete_edge(self, edge):
        self.delete_edges([edge])

    def delete_edges(self, chosen):
        edges = list(self.graph.edges())
        for edge in chosen:
            self.graph.remove_edge(edges[edge])

    def add_vertex(self):
        self.graph.add_vertex()

    def delete_vertex(self, vertex):
        self.graph.remove_vertex(vertex)

    def tree_edges(self, tree):
        return [(int(edge.source()), int(edge.target()), tree.ep["flow"][edge]) for edge in tree.edges()]


class NetworkXMulti(Host):
    kind = "MultiGraph"

    def __init__(self, n, edges, **settings):
        nx = pytest.importorskip("networkx", minversion="3.4")
        from igraph_dyncut.adapters.networkx import wrap

        labels, plain = [(9 - v, f"v{v}", ("t", v))[v % 3] for v in range(n)], getattr(nx, self.kind)(title="mine")
        plain.add_nodes_from(labels, colour=1)
        plain.add_weighted_edges_from((labels[u], labels[v], capacity) for u, v, capacity in edges)
        self.graph = wrap(plain, **settings)

    def state(self):
        return repr((self.graph.graph, self.graph._node, self.graph._adj))

    def n(self):
        return len(self.graph)

    def label(self, vertex):
        return list(self.graph)[vertex]

    def edges(self):
        labels = list(self.graph)
        return [(labels.index(u), labels.index(v), c) for u, v, c in self.graph.edges(data="weight", default=1)]

    def add_edge(self, u, v, capacity):
        self.graph.add_edge(self.label(u), self.label(v), weight=capacity, fresh=True)

    def reweigh(self, edge, capacity):
        list(self.graph.edges(data=True))[edge][2]["weight"] = capacity

    def delete_edge(self, edge):
        self.graph.remove_edge(*list(self.graph.edges)[edge])

    def add_edges(self, edges):
        self.graph.add_weighted_edges_from([(self.label(u), self.label(v), capacity) for u, v, capacity in edges])

    def delete_edges(self, chosen):
        edges = list(self.graph.edges)
        self.graph.remove_edges_from([edges[edge] for edge in chosen])

    def add_vertex(self):
        self.graph.add_node(next(label for label in range(100, 999) if label not in self.graph))

    def delete_vertex(self, vertex):
        self.graph.remove_node(self.label(vertex))

    def tree_edges(self, tree):
        return [(*self.positions(edge), value) for *edge, value in tree.edges(data="flow")]


class NetworkXSimple(NetworkXMulti):
    kind = "Graph"


HOSTS = {
    "standalone": Standalone,
    "igraph": Igraph,
    "graph_tool": GraphTool,
    "networkx": NetworkXSimple,
    "networkx_multi": NetworkXMulti,
}
each_host = pytest.mark.parametrize("kind", HOSTS.values(), ids=HOSTS)
