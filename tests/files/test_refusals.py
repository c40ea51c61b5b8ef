"""Bad and ambiguous tables get one line with the place and the cause, and the flag that it names settles it."""

import gzip
import io
import random

import pytest

from igraph_dyncut._files import InputError, ReadOptions, read_events, read_graph
from igraph_dyncut._files.decoding import LINE_LIMIT


def read(reader, content, **options):
    return reader(io.BytesIO(content if isinstance(content, bytes) else content.encode()), ReadOptions(**options))


@pytest.mark.parametrize("reader", [read_events, read_graph])
@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no rows of data"),
        ("# only this\n\n", "no rows of data"),
        ("from,to,time\n", "no rows of data below the header"),
        ("from,to,time,weight\na,b,1,1\n\na,c,2,-3\n", "line 4: the weight '-3' is negative"),
        ("from,to,time,weight\na,b,1,nan\n", "line 2: the weight 'nan' is not a number; a - in --columns"),
        ("from,to,time,weight\na,b,1,1_0\n", "line 2: the weight '1_0' is not a number"),
        ("from,to,time,weight\na,b,1,1e-999\n", "line 2: .* beyond the range"),
        ("from,to,time,weight\na,b,1,\n", "line 2: the weight is missing"),
        ("from,to,time,weight\na,b,1,1,5\n", "line 2: 5 fields where the table has 4"),
        ("from;to;time;weight\na;b;1;1,5\na;c;2;2.5\n", "line 3: .* not a number with a decimal comma"),
        ("from,to,time\na,b,1\nfrom,to,time,a,c,2\n", "line 3: 6 fields where the table has 3"),
        ("from , to , time\na , b , 1\na,x , b , 2\n", "line 3: 4 fields where the table has 3"),
        ("from,to,time\na,,1\n", "line 2: the target is missing"),
        ('from,to,time\na,b,1\n"a,c,2\nb,c,3\n', "line 3: the quotes do not pair up"),
        ('from,to,time\na,b,1\n"a,c,2\nb",c,3\n', "line 3: .* holds a line break"),
        ("from,weight,time\na,1,1\n", "the header names no target"),
        ("from,sender,to,time\na,b,c,1\n", "'from' and 'sender' could each be the source"),
        ("1 2 3\n2 3 4\n3 4\n4 5 6\n", "line 3: 2 fields where the table has 3"),
        ("1 2 3 4 5\n", "5 columns and no header"),
        (b"a b 1\nb\0 c 2\n", "line 2: a NUL character"),
        (b"a b 1\n\x81 c 2\n", "line 2: the text is not UTF-8 or Windows-1252"),
        ("a b 1\n".encode("utf-16")[:-1], "cannot be decoded"),
        ("[[1,2]]", "this is JSON"),
        (b"PK\x03\x04....", "zip archive or a spreadsheet"),
        (gzip.compress(b"a b 1\n" * 50, mtime=0)[:-9], "gzip data is damaged or cut short"),
    ],
)
def test_bad_table(reader, content, message):
    with pytest.raises(InputError, match=message) as refusal:
        read(reader, content)
    assert "\n" not in str(refusal.value)


LOG = [f"{step % 3} {step % 3 + 1} {step * 60}\n" for step in range(60)]
SYMMETRIC = "".join(f"{u} {u + 1} 7\n{u + 1} {u} 7\n" for u in range(20))


@pytest.mark.parametrize(
    ("content", "flag", "options", "first_edge"),
    [
        ("3 2 0 0 1\n1 2 5\n2 3 6\n", "--skip-lines 1", {"skip_lines": 1}, ("1", "2", 5)),
        ("Lines,,\n1,2,5\n2,3,6\n", "--skip-lines 1", {"skip_lines": 1}, ("1", "2", 5)),
        ("a b 1 2\n", "--columns u,v,time,weight", {"columns": "u,v,time,weight"}, ("a", "b", 2)),
        ("a b 1600000001\n", "--columns u,v,time", {"columns": "u,v,time"}, ("a", "b", 1)),
        ("".join(LOG), "--columns u,v,time", {"columns": "u,v,time"}, ("0", "1", 20)),
        ("".join(random.Random(1).sample(LOG, 60)), "--columns u,v,time", {"columns": "u,v,time"}, ("0", "1", 20)),
        ("1600000001 1 2\n", "--columns time,u,v", {"columns": "time,u,v"}, ("1", "2", 1)),
        ("Von;Nach;Menge\na;b;2\n", "--columns", {"columns": "u,v,weight"}, ("a", "b", 2)),
        ("x y\n1 2\n", "--no-header", {"header": False}, ("x", "y", 1)),
        ("a;b;1,234\n", "--decimal comma", {"decimal": "comma"}, ("a", "b", 1.234)),
        ("a;b;1.234\n", "--decimal comma", {"decimal": "comma"}, ("a", "b", 1234)),
        ("#c,#go,2\nrust,#go,1\n", "--no-comments", {"comments": False}, ("#c", "#go", 2)),
        ("Ђ b\nЃ b\n".encode("cp1251"), "--encoding", {"encoding": "cp1251"}, ("Ђ", "b", 1)),
    ],
)
def test_flag_settles_a_graph(content, flag, options, first_edge):
    with pytest.raises(InputError, match=flag):
        read(read_graph, content)
    graph = read(read_graph, content, **options)
    *ends, weight = first_edge
    assert (*sorted(map(graph.names.index, ends)), weight) in graph.edges


@pytest.mark.parametrize(
    ("content", "columns", "first_time"),
    [("10 1 2\n20 2 3\n30 3 1\n", "time,u,v", 10), ("a b 1 2\n", "u,v,weight,time", 2), (SYMMETRIC, "u,v,time", 7)],
)
def test_columns_settle_a_stream(content, columns, first_time):
    with pytest.raises(InputError, match=f"--columns {columns}"):
        read(read_events, content)
    assert read(read_events, content, columns=columns).events[0] == (0, 1, first_time, 1)


def test_header_and_separator_can_be_stated():
    assert read(read_graph, "cat|dog\na|b\n", header=True, separator="|").names == ["a", "b"]
    with pytest.raises(InputError, match="line 1: the header does not name two columns"):
        read(read_graph, "title\na b\n", header=True)


@pytest.mark.parametrize(
    ("content", "message"),
    [("a b\n", "no column holds times"), ("a a 1\n", "no event joins"), ("graph [ ]", "this is a GML graph")],
)
def test_no_stream(content, message):
    with pytest.raises(InputError, match=message):
        read(read_events, content)


def test_columns_must_match_the_table():
    with pytest.raises(InputError, match="names 2 columns, but there are 3"):
        read(read_graph, "a b 1\n", columns="u,v")


@pytest.mark.parametrize(
    "options",
    [
        {"columns": "u,v,x"},
        {"columns": "u,u,v"},
        {"columns": "u,time"},
        {"skip_lines": -1},
        {"separator": "ab"},
        {"decimal": ";"},
        {"encoding": "hex"},
    ],
)
def test_bad_option_is_named(options):
    with pytest.raises(ValueError, match="--" + next(iter(options)).replace("_", "-")):
        ReadOptions(**options)


def test_long_line_is_refused_before_its_end():
    stream = io.BytesIO(b"a b\n" + b"x" * (100 * LINE_LIMIT))
    with pytest.raises(InputError, match="line 2: the line is longer than the limit"):
        read_graph(stream)
    assert stream.tell() < 3 * LINE_LIMIT
    assert len(read(read_graph, "a " + "x" * (LINE_LIMIT - 2) + "\n").edges) == 1


@pytest.mark.parametrize(
    ("rows", "message"),
    [([], "there are none"), (["a b 1"], "row 1: a row must be"), ([(1, 2, 3), (1, None, 4)], "row 2: the target")],
)
def test_bad_rows(rows, message):
    with pytest.raises(InputError, match=message):
        read_events(rows)
