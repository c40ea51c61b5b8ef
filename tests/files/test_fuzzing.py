"""Seeded random input: damaged files get one line, and the readers of whole arrays agree with plain Python."""

import io
import math
import random
from collections import defaultdict
from datetime import datetime, timezone
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from samples import SAMPLES, by_names, read

from igraph_dyncut._files import InputError, ReadOptions, read_events
from igraph_dyncut._files.edge_list import EdgeList, undirected
from igraph_dyncut._files.origin import Origin
from igraph_dyncut._files.tables import pieces, splitting

DEBRIS = [
    *"[]{}<>\"'#%*~&;:,.-+\\ \t\n0é\xa0²",
    "",
    "nan",
    "inf",
    "1e999",
    "9" * 30,
    "9" * 5000,
    "null",
    "[]",
    "\udcff",
]
TEXTS = {
    **{name: (content, name.split()[0]) for name, (content, _) in SAMPLES.items() if len(content) < 5000},
    "table": ("from,to,time,weight\na,b,2020-01-01,1.5\nb,c,2020-01-02 10:00,2\n", "table"),
    "bare table": ("1 2 1600000000\n2 3 1600000001.5\n3 1 1600000002\n", "table"),
    "matrix": ("0;4;1,5\n4;0;2\n1,5;2;0\n", "matrix"),
}


def damaged(content, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(content) + 1)
        end = start + rng.choice([0, 1, 1, 3, 20])
        content = content[:start] + rng.choice([*DEBRIS, content[start:end] * 2]) + content[end:]
    return content.encode("utf-8", "surrogateescape")


@pytest.mark.parametrize("name", TEXTS)
def test_damaged_file_is_a_graph_or_one_line(name):
    content, kind = TEXTS[name]
    rng = random.Random(name)
    for _ in range(150):
        mutant = damaged(content, rng)
        try:
            if kind == "table" and rng.random() < 0.5:
                assert read_events(io.BytesIO(mutant)).events
                continue
            graph = read(mutant, format=rng.choice([None, kind]), max_vertices=1000)
        except InputError as refusal:
            assert "\n" not in str(refusal)
            assert len(str(refusal)) < 400
        else:
            assert len(set(graph.names)) == len(graph.names)
            assert all(0 <= u < v < len(graph.names) and capacity > 0 for u, v, capacity in graph.edges)


def outcome(content, **options):
    try:
        graph = read(content, **options)
    except InputError as refusal:
        return str(refusal)
    return graph.names, graph.edges, graph.notes


ODDITIES = [
    *["#a", "%a", "#", "", " ", ",", ";", '"', '""', '"a\nb"', '"a,b"', '" a"', '"a"b', '"a" ', 'a"b', '"a\tb"', '"7"'],
    *["a ", "a\xa0", "\ta", "\x1f", "\x0c7", "NA", "nan", "True", "2020-01-01 10:00", "10:00", "from", "\\", "1_0"],
    *["0", "07", "-0", "+7", "7.", "7.0", " 7 ", "7.5 ", "1e3", "1e-400", "inf", "9" * 19, "8" * 19, "9" * 25, "٣"],
]


@pytest.mark.parametrize("separator", [",", ";", "\t", " ", ", ", " \t "])
def test_pandas_reads_pieces_as_python_reads_single_rows(separator, monkeypatch):
    monkeypatch.setattr(splitting, "_PIECE", 90)
    rng = random.Random(separator)
    header = separator.join(["from", "to", "weight"])
    for oddity in ODDITIES:
        quoted = rng.random() < 0.4  # which takes a piece another way
        names = rng.choice([["a", "b", "7", "07", "Zoë", '"q"'], ["0", "1", "7", "10", "11", '"12"']])[: 5 + quoted]
        weights = rng.choice([["0", "1", "25"], ["0.5", "2", "0.1234567", '"3.25"']])[: 3 + quoted]
        rows = [[*rng.choices(names, k=2), rng.choice(weights)] for _ in range(20)]
        rng.choice(rows[5:])[rng.randrange(3)] = oddity
        lines = [header, *map(separator.join, rows)]
        extra = [*[lines[3]] * 9, header, "", f" {lines[3]} ", lines[3] + separator * 2, f"{lines[3]}{separator}1"]
        lines.insert(rng.randrange(5, 20), rng.choice(extra))
        content = "\n".join(lines)
        with monkeypatch.context() as slow:
            slow.setattr(splitting, "inspected", lambda piece, *_, **__: piece)
            slow.setattr(splitting, "_PIECE", len(content))
            slow.setattr(pieces, "_values", pieces._texts)
            expected = outcome(content)
        assert outcome(content) == expected, content


@pytest.mark.parametrize("odd", ["5", "05", "00", "5.0", "+5", "9" * 8, "9" * 16, "9" * 17])
def test_numbers_as_names_stay_text(odd):
    rng = random.Random(odd)
    pairs = [[str(rng.randrange(10 ** rng.randint(1, len(odd) + 1))) for _ in "uv"] for _ in range(300)] + [[odd, "5"]]
    graph = read("from,to\n" + "\n".join(map(",".join, pairs)))
    assert graph.names == list(dict.fromkeys(name for pair in pairs for name in pair))
    assert by_names(graph).keys() == {tuple(sorted(pair)) for pair in pairs if pair[0] != pair[1]}


@pytest.mark.parametrize("weight", ["-1", "1.2.3", "1e", "1e999", "1e-999"])
def test_error_far_down_names_its_line(weight):
    with pytest.raises(InputError, match=f"line 50002: the weight '{weight}' is"):
        read("from,to,weight\n" + "10,20,30\n" * 50_000 + f"1,2,{weight}\n1,2,3\n")


SPELLINGS = {
    "small": lambda rng: str(rng.randrange(5)),
    "long": lambda rng: str(rng.randrange(10**18)),
    "longer": lambda rng: str(rng.randrange(10**19)),
    "decimals": lambda rng: rng.choice(["0.1", ".25", "3.", "007.50", "12", "123456789.123456789"]),
    "floats": lambda rng: repr(rng.random() * 10.0 ** rng.randrange(-20, 12)),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
@pytest.mark.parametrize("mirrored", [False, True])
def test_large_table_against_plain_sums(spelling, mirrored):
    rng = random.Random(spelling)
    rows = [(*map(str, rng.sample(range(40), 2)), SPELLINGS[spelling](rng)) for _ in range(6000)]
    sums = defaultdict(Fraction)
    for u, v, weight in rows:
        sums[min(u, v), max(u, v)] += int(weight) if weight.isdecimal() else Fraction(float(weight))
    rows += [(v, u, weight) for u, v, weight in rng.sample(rows, len(rows) * mirrored)]
    edges = by_names(read("from,to,weight\n" + "\n".join(map(",".join, rows))))
    assert edges.keys() == {pair for pair, total in sums.items() if total}
    tolerance = 1e-15 if spelling in ("decimals", "floats") else 0
    assert all(abs(Fraction(edges[pair]) - sums[pair]) <= sums[pair] * tolerance for pair in edges)


@pytest.mark.parametrize("places", [2, 14, 17, 25])
def test_weights_are_the_nearest_floats(places):
    rng = random.Random(places)
    cells = [f"{rng.uniform(1, 9):.{places}f}" for _ in range(500)]
    graph = read("from,to,weight\n" + "".join(f"a,{row},{cell}\n" for row, cell in enumerate(cells)))
    assert graph.capacities.tolist() == list(map(float, cells))


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_numeric_times_are_exact(spelling):
    rng = random.Random(spelling)
    cells = [SPELLINGS[spelling](rng) for _ in range(200)]
    stream = read_events([("a", "b", cell) for cell in cells], ReadOptions("u,v,time", time_format="s"))
    assert stream.times.seconds() == sorted(map(Decimal, cells))


@pytest.mark.parametrize("pattern", ["%Y-%m-%d", "%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M:%SZ"])
def test_iso_times(pattern):
    rng = random.Random(pattern)
    cells = [datetime.fromtimestamp(rng.randrange(2**32), timezone.utc).strftime(pattern) for _ in range(200)]
    moments = (datetime.strptime(cell, pattern).replace(tzinfo=timezone.utc) for cell in cells)
    stream = read_events([("a", "b", cell) for cell in cells])
    assert stream.times.seconds() == sorted(math.floor(moment.timestamp()) for moment in moments)


def test_pairs_among_so_many_vertices_that_their_keys_are_cut_short():
    rng = random.Random(0)
    ends = [0, 1, 2, 2**29, 2**29 + 1, 2**30 - 1]
    rows = [(*rng.sample(ends, 2), rng.randrange(1, 9)) for _ in range(40)]
    sums = defaultdict(int)
    for u, v, weight in rows:
        sums[min(u, v), max(u, v)] += weight
    edges = EdgeList(Origin("x"), range(2**30), np.arange(40), *np.array(rows).T)
    us, vs, capacities, _ = undirected(edges, "sum")
    assert list(zip(zip(us, vs, strict=True), capacities, strict=True)) == list(sums.items())


def test_rows_inside_a_quoted_cell_are_no_rows(monkeypatch):
    monkeypatch.setattr(splitting, "_PIECE", 20)
    content = 'from,to,note\na,b,"' + "x,y,z\n" * 30 + '"\n' + "b,c,z\n" * 30
    assert by_names(read(content)) == {("a", "b"): 1, ("b", "c"): 30}
