"""Cells of text become the numbers that Python makes of them."""

import random

import pytest

from igraph_dyncut._files.cells import Cells
from igraph_dyncut._files.decoding import Block
from igraph_dyncut._files.tables.plain_rows import split_plain


def test_the_nearest_floats():
    rng = random.Random(1)
    texts = [repr(rng.random() * 10.0 ** rng.randint(-320, 300)) for _ in range(5000)]
    texts += ["+1.5", "-0", ".5", "5.", "1E3", "1e-400", "9007199254740993", "0.1000000000000000055511151231257827"]
    assert Cells.of(texts).floats.tolist() == list(map(float, texts))


@pytest.mark.parametrize("text", ["", "+", "+-1", "1e", "1.2.3", "1-2", "e5", "1e400"])
def test_one_cell_that_is_no_finite_number(text):
    assert Cells.of(["1e-3", text]).floats is None


def test_whole_numbers():
    numbers = [0, 7, 99_999_999, 100_000_000, 2**31, 1234567890123456]
    for end in range(1, len(numbers) + 1):
        assert Cells.of(list(map(str, numbers[:end]))).integers.tolist() == numbers[:end]


@pytest.mark.parametrize("text", ["", "00", "01", "-1", "+1", "1.0", "1 2", "1/", "1:", "٣", "123456789:", "1234567x9"])
def test_one_cell_that_is_no_whole_number_as_python_prints_it(text):
    assert Cells.of(["1", text]).integers is None


def test_empty_lines_below_a_wide_table_take_no_memory():
    assert split_plain(Block(1, "\n" * 250_000), ",", 10**9, None, "#") is None
