"""A file in a known format is read right, or refused under that format's name."""

import bz2
import gzip
import io
import json
import lzma
import math
import random
from functools import partial

import igraph
import networkx as nx
import numpy as np
import pandas
import pytest
import scipy.io
from samples import DIMACS, GEPHI_GML, JSON, METIS, MTX, NAMED, PAJEK, SAMPLES, TNTP, YED_GRAPHML, by_names, read

from igraph_dyncut._files import InputError, decoding, read_events, read_graph, write_tree


@pytest.mark.parametrize("name", SAMPLES)
def test_sample(name):
    content, edges = SAMPLES[name]
    windows = content.replace("\n", "\r\n").encode("utf-16")
    for graph in read(content), read(windows), read(content.rstrip(), "x.gexf", format=name.split()[0]):
        assert (len(graph.names), by_names(graph)) == (3, edges)
    assert set(read(content, choices={"weighted": False}).capacities) <= {1, 2}
    with pytest.raises(InputError, match="graph, and not a table of events"):
        read_events(io.StringIO(content))


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
@pytest.mark.parametrize("held", [10, 1000])
def test_packed(pack, held, monkeypatch):
    monkeypatch.setattr(decoding, "_UNPACKED_ONCE", held)
    assert by_names(read(pack(PAJEK.encode()))) == NAMED
    with pytest.raises(InputError, match="damaged or cut short"):
        read(pack(PAJEK.encode())[:-9])


def random_graph(names):
    rng = random.Random(0)
    graph = nx.relabel_nodes(nx.connected_watts_strogatz_graph(len(names), 4, 0.5, seed=1), dict(enumerate(names)))
    for _, _, attributes in graph.edges(data=True):
        attributes["weight"] = rng.choice([1, 3, 0.25, 1e-7, 3_000_000_000, 1.5e20, math.inf])
    return graph


def weights_of(graph, name=str):
    return {tuple(sorted((name(u), name(v)))): weight for u, v, weight in graph.edges(data="weight")}


def write_node_link(graph, path, edges):
    path.write_text(json.dumps(nx.node_link_data(graph, edges=edges), indent=1))


WORDS = ["Zoë", "007", "7", "a&b", "<c>", "graph", "p", "c", "东"]
PHRASES = [*WORDS, "New York", "it's"]


@pytest.mark.parametrize(
    ("write", "names"),
    [
        (nx.write_gml, [*PHRASES, 'say "hi"', "[x]", "#1"]),
        (nx.write_graphml_xml, [*PHRASES, 'say "hi"']),
        (partial(nx.write_graphml_xml, named_key_ids=True, infer_numeric_types=True), PHRASES),
        (nx.write_pajek, PHRASES),
        (nx.write_edgelist, WORDS),
        (nx.write_edgelist, [(x, y) for x in range(3) for y in range(3)]),
        (partial(nx.write_edgelist, delimiter="\t"), PHRASES),
        (partial(nx.write_edgelist, delimiter=","), PHRASES),
        (nx.write_weighted_edgelist, WORDS),
        (partial(write_node_link, edges="links"), PHRASES),
        (partial(write_node_link, edges="edges"), [5, 4, 3, 2, 1, 0, (1, 2)]),
    ],
)
def test_what_networkx_writes(write, names, tmp_path):
    graph = random_graph(names)
    write(graph, tmp_path / "file")
    assert by_names(read_graph(tmp_path / "file")) == weights_of(graph)


@pytest.mark.filterwarnings("ignore:Infinite value")
@pytest.mark.parametrize("kind", ["gml", "graphml", "graphmlz", "pajek", "lgl", "ncol"])
def test_what_igraph_writes(kind, tmp_path):
    source = random_graph([word for word in WORDS if word.isascii()])
    graph = igraph.Graph.TupleList(source.edges(data="weight"), weights=True)
    graph.write(str(tmp_path / f"file.{kind}"), kind)
    assert by_names(read_graph(tmp_path / f"file.{kind}")) == weights_of(source)


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("convert", [nx.to_scipy_sparse_array, nx.to_numpy_array])
def test_what_scipy_writes(convert, symmetry, tmp_path):
    graph = random_graph(range(1, 13))
    graph.remove_edges_from([(u, v) for u, v, weight in graph.edges(data="weight") if weight == math.inf])
    scipy.io.mmwrite(tmp_path / "file.mtx", convert(graph, range(1, 13), dtype=float), symmetry=symmetry)
    assert by_names(read_graph(tmp_path / "file.mtx")) == weights_of(graph)


@pytest.mark.parametrize("size", [3, 4, 9])
def test_adjacency_matrix_is_read_on_request(size):
    matrix = np.triu(np.random.default_rng(size).integers(1, 9, (size, size)), 1)
    edges = {(str(u + 1), str(v + 1)): matrix[u, v] for u, v in zip(*matrix.nonzero(), strict=True)}
    for square in matrix, matrix + matrix.T, matrix + matrix.T + np.eye(size, dtype=int):
        content = pandas.DataFrame(square).to_csv(sep=" ", header=False, index=False)
        with pytest.raises(InputError, match="may be an adjacency matrix; give --format matrix"):
            read(content)
        assert by_names(read(content, format="matrix")) == edges
    names = [f"v{number + 1}" for number in range(size)]
    for index in True, False:
        content = pandas.DataFrame(matrix, names, names).to_csv(index=index)
        with pytest.raises(InputError, match="--format matrix"):
            read(content)
        assert by_names(read(content, format="matrix")) == {(f"v{u}", f"v{v}"): w for (u, v), w in edges.items()}


def test_matrix_rows_are_matched_by_name():
    assert by_names(read(",a,b,c\nb,4,0,2\nc,0,2,0\na,0,4,0\n", format="matrix")) == {("a", "b"): 4, ("b", "c"): 2}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("0 4\n4 0\n1 1\n", "not square"),
        (",a,b\na,0,1\nc,1,0\n", "'c' names 1 row and 0 columns"),
        ("a,a\n0,1\n1,0\n", "'a' names 2 rows and 2 columns"),
        (",a,b\na,0,1\nb,n/a,0\n", "line 3: the weight 'n/a' is not a number$"),
    ],
)
def test_bad_adjacency_matrix(content, message):
    with pytest.raises(InputError, match=message):
        read(content, format="matrix")


@pytest.mark.parametrize("separator", ["\t", ", "])
def test_title_with_spaces_does_not_make_them_the_separator(separator):
    content = "from|to|Capacity (MW)\nNew York|b|5\n".replace("|", separator)
    assert by_names(read(content)) == {("New York", "b"): 5}


def test_tntp_titles_that_cannot_be_told_apart():
    links = "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 1\n~ Init node Term node {} ;\n1 2 5 7 ;\n"
    assert read(links.format("Capacity Free Flow Time")).edges == [(0, 1, 5)]
    with pytest.raises(InputError, match="titles does not fit"):
        read(links.format("Free Flow Time Capacity"))


def test_rectangular_matrix_market_is_bipartite():
    graph = read("%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 2\n2 1\n")
    assert (len(graph.names), by_names(graph)) == (5, {("column 2", "row 1"): 1, ("column 1", "row 2"): 1})


def test_two_mode_pajek_matrix():
    assert by_names(read("*Vertices 3 1\n*Matrix\n4 5\n")) == {("1", "2"): 4, ("1", "3"): 5}


def test_metis_that_is_shaped_like_a_table():
    clique = "4 6 0\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n"
    assert by_names(read(clique)) == {(str(u), str(v)): 1 for u, v in nx.complete_graph(range(1, 5)).edges}
    assert by_names(read(clique, format="table"))["2", "3"] == 4
    size = 20_000
    ring = "".join(f"{(vertex - 1) % size + 1} {(vertex + 1) % size + 1}\n" for vertex in range(size))
    assert len(read(f"{size} {size}\n{ring}").edges) == size


def test_isolated_vertices_are_kept():
    assert read("4 1\n\n4\n\n2\n").edges == [(1, 3, 1)]
    assert read("# a\nb\n# c\n").names == ["a", "b", "c"]


def test_group_with_an_edge_is_a_vertex():
    graph = read(YED_GRAPHML.replace('target="n1::n1"/>', 'target="n1"/>'))
    assert by_names(graph) == {("n0", "n1::n0"): 2.5, ("n1::n0", "n1::n1"): 7, ("n0", "n1"): 1}


def test_yed_edge_labels_can_be_the_capacities():
    graph = read(YED_GRAPHML, choices={"capacity": "label", "default_capacity": 5})
    assert by_names(graph) == {("Ann", "Bob"): 40, ("Bob", "Cy"): 5, ("Ann", "Cy"): 5}


@pytest.mark.parametrize(
    "content",
    [
        GEPHI_GML.replace("value 1.0", ""),
        JSON.replace('"weight": 1}', '"weight": null}'),
        "Ann Bob {'weight': 2.5}\nBob Cy {'weight': 7}\nAnn Cy {}\n",
        "from,to,weight\nAnn,Bob,2.5\nBob,Cy,7\nAnn,Cy,\n",
        "Ann Bob 2.5\nBob Cy 7\nAnn Cy\n",
    ],
)
def test_default_capacity(content):
    with pytest.raises(InputError, match="--default-capacity"):
        read(content)
    assert by_names(read(content, choices={"default_capacity": math.inf})) == {**NAMED, ("Ann", "Cy"): math.inf}


@pytest.mark.parametrize("content", ["a b\n", "a b {}\n", "a b\nb c\nc d 4\n"])
def test_default_capacity_where_few_edges_have_one(content):
    assert set(read(content, choices={"default_capacity": 4}).capacities) == {4}


@pytest.mark.parametrize("template", ["from,to,{}\na,b,4\n", "a b {{'{}': 4}}\n"])
def test_titles_of_capacities(template):
    for title in "Capacity (MW)", "edge_weight", "Line capacity [kVA]":
        assert read(template.format(title)).edges == [(0, 1, 4)]
    for title in "capacity_factor", "maxWeight":
        with pytest.raises(InputError, match=f"'{title}' may hold the capacities"):
            read(template.format(title))
        assert read(template.format(title), choices={"capacity": title}).edges == [(0, 1, 4)]


@pytest.mark.parametrize(
    ("content", "message", "options", "edges"),
    [
        ("# a\nb 3\n", "--format lgl or --format table", {"format": "lgl"}, {("a", "b"): 3}),
        ("# 2020\n1 3\n", "--format lgl or --format table", {"format": "table"}, {("1", "3"): 1}),
        ("2 2 1\n1 2 5\n", "counts of vertices and edges; give --skip-lines 1", {"skip_lines": 1}, {("1", "2"): 5}),
        ("2 3\n" + "1 2\n" * 3, "--no-header", {"header": False}, {("2", "3"): 1, ("1", "2"): 3}),
    ],
)
def test_doubt_is_settled_by_a_flag(content, message, options, edges):
    with pytest.raises(InputError, match=message):
        read(content)
    assert by_names(read(content, **options)) == edges


@pytest.mark.parametrize(
    "content",
    [
        "# edges\n1 2\n2 3\n3 1\n",
        "# edges\na b\nb c\nc a\n",
        "1 2 3\n2 3 4\n3 4 5\n",
        "3 2\n1 2\n1 3\n",
        "p q 3\nc p 1\na c 2\n",
        "Our first graph [2020]\nfrom,to\na,b\nb,c\nc,a\n",
    ],
)
def test_table_is_not_taken_for_a_format(content):
    assert len(read(content, "edges.net").edges) == 3


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("x", GEPHI_GML[:-3], "GML: it ends before"),
        ("x", GEPHI_GML * 2, "GML: it holds 2 graphs"),
        ("x", GEPHI_GML.replace("id n1", "id n0"), "GML: two nodes have the id 'n0'"),
        ("x", GEPHI_GML.replace("target n1", "target n9"), "GML: an edge ends at 'n9'"),
        ("x", GEPHI_GML.replace("graphics [", "edge [ source n0 target n1"), "GML: an edge stands at"),
        ("x", GEPHI_GML.replace("2.5", "2,5"), "not a number: '2,5'"),
        ("x", GEPHI_GML.replace("2.5", "2.5 value 3"), "not a number: '2.5, 3'"),
        ("x.gml.gz", "a b\n", "GML: it holds 0 graphs.*; --format can name another"),
        ("x", YED_GRAPHML.replace("</graph></", "<hyperedge/></graph></"), "GraphML: it holds a hyperedge"),
        ("x", YED_GRAPHML.replace("</graph></", "</graph><graph/></"), "GraphML: it holds 2 graphs"),
        ("x", YED_GRAPHML.replace('id="d7"', 'id="d9"'), "GraphML: it uses the key 'd7'"),
        ("x", YED_GRAPHML.replace("<graphml", '<!DOCTYPE x [<!ENTITY a "b">]><graphml'), "GraphML: .* entities"),
        ("x", PAJEK * 2, r"Pajek: it holds a second network \(line 15\)"),
        ("x", PAJEK.replace("*Edges\n", ""), "Pajek: it describes vertex 1 twice"),
        ("x", PAJEK.replace("*Edges", "*Links"), "Pajek: it has the unknown section"),
        ("x", PAJEK.replace("2 3 7", "2 4 7"), "Pajek: the vertices are 1 to 3"),
        ("x", PAJEK.replace("2 3 7", "2 3 7 000"), "Pajek: '000' stands"),
        ("x", "*Vertices 2\n*Matrix\n0 1\n", "Pajek: the matrix has too few rows"),
        ("x", MTX.replace("2.5", "2,5"), r"Matrix Market: '2 1 \+2,5' stands .*line 4"),
        ("x", MTX.replace("real", "integer"), "Matrix Market: .* an entry of this"),
        ("x", MTX.replace("real", "pattern"), "Matrix Market: .* an entry of this"),
        ("x", MTX.replace("real", "complex"), "Matrix Market: .* holds no capacities"),
        ("x", MTX.replace("1e0", "1e-999"), "Matrix Market: '3 1 1e-999'"),
        ("x", MTX.replace("3 1 1e0\n", ""), "Matrix Market: it declares 3 entries and lists 2"),
        ("x", MTX.replace("3 1 1e0", "2 3 7"), "Matrix Market: .* both sides of the diagonal"),
        ("x", MTX.replace("3 1 1e0", "4 1 1"), "not valid Matrix Market"),
        ("x.mtx", "3 3 1\n1 2 5\n", "Matrix Market: '3 3 1' stands"),
        ("x", DIMACS.replace("a 1 3 1\n", ""), "DIMACS: it declares 3 edges and lists 2"),
        ("x", DIMACS.replace("a 1 3 1", "a 1 3"), "DIMACS: 'a 1 3' stands"),
        ("x.graph", METIS.replace("2 7 1 1", "2 8 1 1"), "METIS: vertex 3 and the vertices before it"),
        ("x.metis", METIS.replace("2 7 1 1\n", ""), "METIS: it ends before the line of vertex 3"),
        ("x.metis", METIS.replace("3 3 0", "3 4 0"), "METIS: it declares 4 edges"),
        ("x", TNTP.replace("LINKS> 4", "LINKS> 5"), "TNTP: it declares 5 edges"),
        ("x", TNTP.replace("9\t3", "3"), "TNTP: .* a link with 4 fields"),
        ("x", "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n2 : 5.0;\n", "TNTP: .* the one named _net"),
        ("x.lgl", "", "it is empty"),
        ("x.lgl", "a b\n", "LGL: 'a b' stands"),
        ("x", JSON[:-1], r"JSON: Expecting .*line 4"),
        ("x", JSON.replace("2.5", "1e-999"), "beyond the range"),
        ("x", JSON.replace("2.5", "NaN"), "not a number: 'NaN'"),
        ("x", JSON.replace("2.5", '2.5, "weight": 3'), "JSON: an object has the key 'weight' twice"),
        ("x", json.dumps(nx.adjacency_data(nx.path_graph(3))), "JSON, but no object"),
        ("x", "Jean Valjean Cosette {}\n", "NetworkX edge list: .* not plainly two names"),
        ("x", "a b {}\nb c 3\n", "NetworkX edge list: 'b c 3' stands"),
        ("x", "a b {'weight': 2 * 3}\n", "not a number"),
        ("x", "a\tb\tNaN\nc\td\t2.5\n", "line 1: the weight 'NaN' is not a number"),
        ("x", "a b 1e308\na b 1e308\n", "more than a float can hold"),
    ],
)
def test_broken_file(name, content, message):
    with pytest.raises(InputError, match=message):
        read(content, name)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("x", "\n".join(nx.generate_gexf(nx.path_graph(3))), "GEXF.*read_gexf"),
        ("x", '// made by hand\nstrict graph "G"\n{\n graph [ rankdir LR ]\n a -- b\n}\n', "DOT.*gv2gml"),
        ("x", "digraph{a->b}", "DOT"),
        ("x", b"PK\x03\x04", "xlsx.*CSV"),
        ("x", "?SNDlib native format; type: network; version: 1.0\nNODES (\n a ( 1 2 )\n)\n", "SNDlib.*table"),
        ("x", '<?xml version="1.0"?>\n<network xmlns="http://sndlib.zib.de/network"/>', "SNDlib"),
        ("x", "% nine buses\nfunction mpc = case9\nmpc.branch = [\n1 4 0 0.05 0 250;\n];\n", "MATPOWER.*columns 1, 2"),
        ("x", "#script.py\n# GMT Fri Jan 01 00:00:00 2021\n# \n1 2 3\n2 3 4\n", "adjacency list.*read_adjlist"),
        ("x.tgf", "1 a\n2 b\n#\n1 2\n", "TGF"),
        ("x", "nodedef>name,label\na,x\n", "GDF"),
        ("x", "<html><table>", "XML or HTML"),
    ],
)
def test_foreign_format_is_named(name, content, message):
    with pytest.raises(InputError, match=message):
        read(content, name)


def test_other_libraries_read_our_gml(tmp_path):
    names = ["Zoë 东", 'say "hi"', "a &amp; b", "007", "two\nlines", "[x]", "7"]
    values = [1e-7, 1e22, math.inf, 3_000_000_000, 0.1 + 0.2, 0]
    write_tree(tmp_path / "tree.gml", names, [(0, v, value) for v, value in enumerate(values, 1)])
    tree = nx.read_gml(tmp_path / "tree.gml")
    assert (list(tree), [value for *_, value in tree.edges(data="value")]) == (names, values)
    assert read_graph(tmp_path / "tree.gml").names == names
    with pytest.warns(RuntimeWarning, match="entities"):  # igraph leaves those beyond ASCII as they are
        other = igraph.Graph.Read_GML(str(tmp_path / "tree.gml"))
    assert (other.vs["label"][1:4], other.es["value"]) == (names[1:4], values)
