"""Numbers that pandas would change, padded names and times with fractions, keep their spelling through every piece."""

import io
import math
import random
from decimal import Decimal

import pytest
from samples import by_names, read

from igraph_dyncut._files import InputError, ReadOptions, read_events
from igraph_dyncut._files.tables import pieces, splitting

LAYOUTS = ["{},{},{}", '"{}", "{}", {}', "{},{},{},", " {} \t{}  {}", "{}\t{}\t{}"]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(("digits", "places"), [(3, 3), (12, 9), (25, 7), (40, 12)])
def test_names_and_times_are_as_they_stood(layout, digits, places, monkeypatch):
    monkeypatch.setattr(splitting, "_PIECE", 1500)
    rng = random.Random(layout)
    padded = [f"{rng.randrange(10 ** rng.randint(1, digits)):0{rng.randint(2, digits)}}" for _ in range(30)]
    times = sorted((f"{rng.uniform(-2e9, 2e9):.{rng.randint(0, places)}f}" for _ in range(90)), key=Decimal)
    targets = rng.choice([["-0", "+7", "7", "-7", "0"], ["1", "2"], ["9" * 19, "+" + "0" * 18]])
    rows = [(rng.choice(padded) + "0", rng.choice(targets), time) for time in times]
    content = "".join(layout.format(*row) + "\n" for row in rows)
    stream = read_events(io.StringIO(content), ReadOptions("u,v,time", time_format="s", header=False))
    found = [(stream.names[u], stream.names[v], stream.times.text(row)) for row, (u, v, *_) in enumerate(stream.events)]
    assert found == rows
    assert stream.names == list(dict.fromkeys(name for row in rows for name in row[:2]))
    assert stream.times.seconds() == list(map(Decimal, times))


@pytest.mark.parametrize("pattern", ["{:04}", "{}.0", "{:.1e}", "{:+}"])
@pytest.mark.parametrize("rival", [None, "7", "7.00", "-7"])
def test_one_number_in_two_spellings_is_two_names(pattern, rival, monkeypatch):
    monkeypatch.setattr(splitting, "_PIECE", 50)
    rows = [(pattern.format(step % 9), pattern.format(step % 4 + 9)) for step in range(36)]
    rows += [(rows[0][1], rival), (rival, rows[0][0])] if rival else []
    graph = read("from,to\n" + "\n".join(map(",".join, rows)))
    assert graph.names == list(dict.fromkeys(name for row in rows for name in row))
    assert by_names(graph).keys() == {tuple(sorted(row)) for row in rows}


@pytest.mark.parametrize("usual", ["3", "3.0", "2.5"])
@pytest.mark.parametrize(
    ("cell", "weight"),
    [("inf", math.inf), ("1e20", 1e20), (str(2**53 + 1), 2**53 + 1), ("9" * 19, 10**19 - 1), ("", 7)],
)
def test_one_weight_that_a_float_does_not_settle(usual, cell, weight, monkeypatch):
    monkeypatch.setattr(splitting, "_PIECE", 50)
    cells = [*[usual] * 20, cell, "4", "-1e-12"]
    content = "from,to,weight\n" + "".join(f"a,{row},{cell}\n" for row, cell in enumerate(cells))
    found = [capacity for *_, capacity in read(content, choices={"default_capacity": 7}).edges]
    expected = [*[2.5 if usual == "2.5" else 3] * 20, weight, 4]
    assert (found, list(map(type, found))) == (expected, list(map(type, expected)))


def test_only_the_columns_in_use_are_parsed(monkeypatch):
    asked, read_piece = [], pieces.Piece.read
    monkeypatch.setattr(pieces.Piece, "read", lambda *call, **how: asked.append(call[1]) or read_piece(*call, **how))
    assert by_names(read("id,from,note,to,km,weight\nL1,1,old,2,0.5,40\n")) == {("1", "2"): 40}
    assert asked[1:] == [[1, 3, 5]]  # after the first row


@pytest.mark.parametrize("separator", ":.-e¦")
def test_a_separator_that_may_stand_in_a_number(separator):
    graph = read("01,02,5\n1,02,6\n".replace(",", separator), separator=separator)
    assert by_names(graph) == {("01", "02"): 5, ("02", "1"): 6}


@pytest.mark.parametrize(
    ("content", "options", "edges"),
    [
        ("0,to\n1,2\n0,to\n", {"source": "0"}, {("1", "2"): 1}),
        ("1 2 5\n1 3 5\n2\xa03 6 7\n", {}, "line 3: 4 fields where the table has 3"),
        ('a,b\n"a"c,b\n', {}, "line 2: the quotes do not pair up"),
        ('a,b\na,"c,d"\n"c,d"\n', {}, "line 3: 1 field where the table has 2"),
        ("1 2 x\n1 3 x\n2 2020-01-01 10:00\n", {"columns": "u,v,-"}, "line 3: 2 fields where the table has 3"),
    ],
)
def test_lines_that_only_look_regular(content, options, edges):
    if isinstance(edges, str):
        with pytest.raises(InputError, match=edges):
            read(content, **options)
    else:
        assert by_names(read(content, **options)) == edges


def test_a_weight_of_3_among_floats_is_not_like_the_name_3_point_0():
    rows = [(str(100 + row), f"{row % 4 + 1}.0", [1, 2, 3, 4, 2.5][row % 5]) for row in range(20)]
    graph = read("".join(f"{u} {v} {weight}\n" for u, v, weight in rows))
    assert by_names(graph) == {tuple(sorted((u, v))): weight for u, v, weight in rows}
