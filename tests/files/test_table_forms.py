"""Every form of one small table gives the clean table's events and edges."""

import codecs
import gzip
import io
import unicodedata

import pytest

from igraph_dyncut._files import ReadOptions, read_events, read_graph

CLEAN = "source,target,time,weight\nAnn,Bob,10,1.5\nBob,Zoë,20,2\nZoë,Ann,30,1200.25\n"
EVENTS = [("Ann", "Bob", 10, 1.5), ("Bob", "Zoë", 20, 2), ("Zoë", "Ann", 30, 1200.25)]
HEADER, BODY = CLEAN.split("\n", 1)
LINES = CLEAN.splitlines()
SEMICOLONS = CLEAN.replace(",", ";")
SPACES = CLEAN.replace(",", " ")

FORMS = {
    "clean": CLEAN,
    "semicolons": SEMICOLONS,
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": SPACES,
    "aligned": CLEAN.replace(",", "  \t "),
    "padded": CLEAN.replace(",", " , "),
    "capitals": f"{HEADER.upper()}\n{BODY}",
    "other names": f"From,To,Timestamp,Capacity\n{BODY}",
    "short names": f"u,v,t,w\n{BODY}",
    "unknown ends": f"who,whom,time,weight\n{BODY}",
    "reversed": "\n".join(",".join(reversed(line.split(","))) for line in LINES),
    "index column": "\n".join(f"{index or ''},{line}" for index, line in enumerate(LINES)),
    "long text column": "\n".join([f"{HEADER},note", *(f'{line},"two\n# lines"' for line in LINES[1:])]),
    "title": f'"Mail" of 2020, by day\n\n{CLEAN}',
    "title with column names": f"Mail from staff to\n{SPACES}",
    "separator line": f"sep=;\n{SEMICOLONS}",
    "comments": f"# made by hand\n% and so on\n{CLEAN}  # the end\n",
    "trailing comment": SPACES.replace("1.5", "1.5 # the first"),
    "header in a comment": f"# a graph\n# {SPACES}",
    "header again": "\n".join([*LINES[:2], HEADER, *LINES[2:]]),
    "empty rows": "\n \n,,,\n".join(LINES),
    "empty column": CLEAN.replace("\n", ",\n"),
    "quoted": "\n".join(",".join(f'"{cell}"' for cell in line.split(",")) for line in LINES),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "decimal commas": SEMICOLONS.replace(".", ","),
    "decimal commas and spaces": SPACES.replace(".", ","),
    "thousands points": SEMICOLONS.replace(".", ",").replace("1200", "1.200"),
    "thousands commas": CLEAN.replace("1200.25", '"1,200.25"'),
    "exponents": CLEAN.replace("1.5", "15e-1"),
    "unsorted": "\n".join([HEADER, *reversed(LINES[1:])]),
    "split accent": CLEAN.replace("ë", unicodedata.normalize("NFD", "ë"), 1),
    "konect": "% asym positive\n% 3 3 3\nAnn Bob 1.5\t10\nBob Zoë 2\t20\nZoë Ann 1200.25\t30\n",
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows-1252": CLEAN.encode("cp1252"),
    "one windows-1252 letter": CLEAN.encode().replace("ë".encode(), b"\xeb", 1),
    "gzip": gzip.compress(CLEAN.encode("utf-16")),
}


def stream_of(content):
    return io.BytesIO(content if isinstance(content, bytes) else content.encode())


def named_events(source, **options):
    stream = read_events(source, ReadOptions(**options))
    return [(stream.names[u], stream.names[v], time, weight) for u, v, time, weight in stream.events]


def named_edges(content, **options):
    graph = read_graph(stream_of(content), ReadOptions(**options))
    return {frozenset((graph.names[u], graph.names[v])): weight for u, v, weight in graph.edges}


@pytest.mark.parametrize("form", FORMS)
def test_form_reads_as_the_clean_table(form):
    assert named_events(stream_of(FORMS[form])) == EVENTS
    assert named_edges(FORMS[form]) == {frozenset((u, v)): weight for u, v, _, weight in EVENTS}


@pytest.mark.parametrize(
    ("form", "note"),
    [
        ("semicolons", "separated by semicolon"),
        ("title", "the header is line 3; skipped 1 line above it"),
        ("comments", "skipped 3 comments"),
        ("empty rows", "skipped 6 empty rows"),
        ("long text column", "'note' ignored"),
        ("decimal commas", "decimal commas"),
        ("unsorted", "sorted the events"),
        ("windows-1252", "first on line 3, were read as Windows-1252"),
        ("konect", "u,v,weight,time (as in KONECT)"),
    ],
)
def test_notes_say_how_the_table_was_read(form, note):
    assert note in "\n".join(read_events(stream_of(FORMS[form])).notes)


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("a b\nb c\n", [("a", "b", 1), ("b", "c", 1)]),
        ("s u\nu v\nv t\n", [("s", "u", 1), ("u", "v", 1), ("v", "t", 1)]),
        ("node1,node2\nnode2,node3\n", [("node1", "node2", 1), ("node2", "node3", 1)]),
        ("source target 3\nsource a 1\n", [("source", "target", 3), ("source", "a", 1)]),
        ("a b 1,5\nb c 2,5\n", [("a", "b", 1.5), ("b", "c", 2.5)]),
        ("1 2\t5\n2 3\t6\n", [("1", "2", 5), ("2", "3", 6)]),
        ("New York,Los Angeles\nEl Paso,New York\n", [("New York", "Los Angeles", 1), ("El Paso", "New York", 1)]),
        ("Li, A\tWu, B\t2\n", [("Li, A", "Wu, B", 2)]),
        ('"New York" "El Paso" 2\n', [("New York", "El Paso", 2)]),
        ("1000000000000 7 1e12\n7 8 2e12\n", [("1000000000000", "7", 10**12), ("7", "8", 2 * 10**12)]),
        (f"a b {2**53 + 1}\nb c inf\n", [("a", "b", 2**53 + 1), ("b", "c", float("inf"))]),
        ("% bip unweighted\n1 1\n1 2\n", [("left 1", "right 1", 1), ("left 1", "right 2", 1)]),
        ("a,b,2020-03-04\na,b,2020-03-05\n", [("a", "b", 2)]),
        ("1\t2\n" * 200 + "2 3\n", [("1", "2", 200), ("2", "3", 1)]),
    ],
)
def test_table_without_a_header(content, edges):
    assert named_edges(content) == {frozenset((u, v)): weight for u, v, weight in edges}


@pytest.mark.parametrize(
    "content", ["a b 2.5 1600000000\n", "a b 1600000000 2.5\n", "2020-09-13 12:26:40 a b 2.5\n", "a,b,2.5,1600000000"]
)
def test_dates_and_unix_times_show_which_column_they_are(content):
    assert named_events(stream_of(content)) == [("a", "b", 1_600_000_000, 2.5)]


def test_names_that_look_alike_are_pointed_out():
    graph = read_graph(stream_of("1 2\n2.0 3\n"))
    assert graph.names == ["1", "2", "2.0", "3"]
    assert "'2' and '2.0' are two vertices" in "\n".join(graph.notes)


def test_rows_and_open_files():
    keys = HEADER.split(",")
    assert named_events(EVENTS, columns="u,v,time,weight") == EVENTS
    assert named_events(iter([keys, *EVENTS])) == EVENTS
    assert named_events(dict(zip(keys, event, strict=True)) for event in EVENTS) == EVENTS
    assert named_events([(1, 2, 0.5)]) == [("1", "2", 0.5, 1)]
    assert named_events(io.StringIO(CLEAN)) == EVENTS
