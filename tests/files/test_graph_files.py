import csv
import gzip
import io
import math

import igraph
import pytest

from igraph_dyncut._files import InputError, ReadOptions, check_destination, read_graph, whole_file, write_tree

GML = """graph [ directed 0
  node [ id 7 label "Zoë" ] node [ id 8 label "A &amp; B" ] node [ id 9 label "alone" ]
  edge [ source 7 target 8 weight 2.5 ] ]"""
GRAPHML = """<?xml version="1.0" encoding="{}"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="w" for="edge" attr.name="weight" attr.type="double"/><graph edgedefault="undirected">
<node id="Zoë"/><node id="A &amp; B"/><node id="alone"/>
<edge source="Zoë" target="A &amp; B"><data key="w">2.5</data></edge></graph></graphml>"""
PAJEK = '*Vertices 3\n1 "Zoë"\n2 "A & B"\n3 "alone"\n*Edges\n1 2 2.5'


def read(content, **choices):
    return read_graph(io.BytesIO(content if isinstance(content, bytes) else content.encode()), **choices)


def gml(*edges, directed=0):
    listed = "".join(f"edge [ source {u} target {v} {attributes} ]" for u, v, attributes in edges)
    return f"graph [ directed {directed} node [ id 0 ] node [ id 1 ] node [ id 2 ] {listed} ]"


@pytest.mark.parametrize(
    "content",
    [
        GML,
        GML.replace("ë", "&#235;"),
        GML.encode("cp1252"),
        gzip.compress(GML.encode("utf-16"), mtime=0),
        GRAPHML.format("UTF-8"),
        GRAPHML.format("UTF-16").encode("utf-16"),
        GRAPHML.format("macintosh").encode("macintosh"),
        PAJEK,
        PAJEK.replace("\n", "\r\n").encode("utf-8-sig"),
    ],
)
def test_igraph_format(content):
    graph = read(content)
    assert (graph.names, graph.edges) == (["Zoë", "A & B", "alone"], [(0, 1, 2.5)])


def test_repeated_labels_give_way_to_ids():
    assert read(GML.replace("alone", "Zoë")).names == ["7", "8", "9"]


@pytest.mark.parametrize("content", [gml((0, 1, "weight 2 capacity 3")), "from,to,weight,capacity\n0,1,2,3\n"])
def test_rival_capacities_need_a_choice(content):
    with pytest.raises(InputError, match="could each be"):
        read(content)
    assert read(content, capacity="capacity").edges == [(0, 1, 3)]
    assert read(content, weighted=False).edges == [(0, 1, 1)]
    with pytest.raises(InputError, match=r"'seats'.*'weight'"):
        read(content, capacity="seats")


@pytest.mark.parametrize("content", [gml((0, 1, "seats 4")), "from,to,seats\n0,1,4\n"])
def test_unused_attribute_is_pointed_out(content):
    graph = read(content)
    assert graph.edges == [(0, 1, 1)]
    assert all(word in "\n".join(graph.notes) for word in ("'seats'", "--capacity"))
    assert read(content, capacity="seats").edges == [(0, 1, 4)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (gml((0, 1, "weight -2")), "from '0' to '1' is negative"),
        (gml((0, 1, "weight 2"), (1, 2, "")), "from '1' to '2' is missing"),
        (gml((0, 1, 'weight "much"')), "not a number: 'much'"),
        ("graph [\nnode [ id 0 ]\nnode [ id ]\n]", "not valid GML: .*line 3"),
        (GRAPHML.format("UTF-8")[:-9], "not valid GraphML"),
    ],
)
def test_bad_graph(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_table_flags_are_not_ignored_silently():
    with pytest.raises(InputError, match="flags for tables"):
        read(GML, options=ReadOptions(columns="u,v"))


@pytest.mark.parametrize(
    ("content", "default", "summed", "largest"),
    [
        ("a b 2\nb a 2\nb c 1\nc b 1\nc c 9\n", 2, 4, 2),
        ("a b 2\nb a 3\n", 5, 5, 3),
        (f"a b {2**62}\nb a {2**62 + 1}\n", 2**63 + 1, 2**63 + 1, 2**62 + 1),
        ("*Vertices 2\n*Arcs\n1 2 2\n2 1 2\n", 2, 4, 2),
        ("p edge 2 2\ne 1 2\ne 2 1\n", 1, 2, 1),
        ("a b 2\nb a 2\nb c 1\n", 4, 4, 2),
        (gml((0, 1, "weight 2"), (1, 0, "weight 2"), directed=1), 2, 4, 2),
        (gml((0, 1, "weight 2"), (1, 0, "weight 2")), 4, 4, 2),
    ],
)
def test_both_ways(content, default, summed, largest):
    for both_ways, capacity in [(None, default), ("sum", summed), ("max", largest)]:
        assert read(content, both_ways=both_ways).edges[0] == (0, 1, capacity)
    assert "--both-ways" in "\n".join(read(content).notes)


NAMES = ["#1", 'say "hi", Zoë', "<a & b>", "007", "x;=1", "-5"]
PATH = [(0, 1, 2), (1, 2, 0.25), (2, 3, math.inf), (3, 4, 10**12), (4, 5, 1)]


@pytest.mark.parametrize("name", ["tree.csv", "tree.graphml", "tree.GML"])
def test_written_tree_reads_back(tmp_path, name):
    write_tree(tmp_path / name, NAMES, PATH)
    graph = read_graph(tmp_path / name)
    assert (graph.names, graph.edges) == (NAMES, PATH)
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize("formula", ["=1+1", "+A1", "-1+1", "@SUM(A1)", "\t=1"])
def test_formula_is_defused_in_csv_only(tmp_path, formula):
    for name in ("tree.csv", "tree.graphml"):
        write_tree(tmp_path / name, [formula, "b"], [(0, 1, 3)])
    assert list(csv.reader((tmp_path / "tree.csv").read_text().splitlines()))[1] == [f"'{formula}", "b", "3"]
    assert igraph.read(str(tmp_path / "tree.graphml")).vs["name"] == [formula, "b"]


def test_failed_write_leaves_the_old_file(tmp_path):
    target = tmp_path / "tree.graphml"
    target.write_text("old")
    with pytest.raises(KeyboardInterrupt), whole_file(target) as scratch:
        scratch.write_text("half")
        raise KeyboardInterrupt
    with pytest.raises(ValueError, match="cannot write"):
        write_tree(target, ["\x01", "b"], [(0, 1, 1)])
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("name", "message"), [("t.xls", "must end in"), ("no/t.csv", "no folder"), ("d.csv", "a file")]
)
def test_bad_destination(tmp_path, name, message):
    (tmp_path / "d.csv").mkdir()
    with pytest.raises(ValueError, match=message):
        check_destination(tmp_path / name, [".csv"])


@pytest.mark.parametrize(
    "spell",
    [
        lambda x: gml((0, 1, "weight 0.5"), (1, 2, f"weight {x}")),
        lambda x: f"source,target,weight\n0,1,0.5\n1,2,{x}\n",
        lambda x: f"source;target;weight\n0;1;0,5\n1;2;{x}\n",
    ],
)
def test_a_solvers_noise_is_no_edge(spell):
    graph = read(spell("-1e-12"))
    assert (graph.names, graph.edges) == (["0", "1", "2"], [(0, 1, 0.5)])
    with pytest.raises(InputError, match="negative"):
        read(spell("-2e-9"))
