"""Tables as people and spreadsheets write them: of edges, of timed events, or an adjacency matrix.

1. `sources` makes a `table` of `columns`. A text's separator comes from `fields`, and its titles from `header`.
2. `splitting` cuts the text into `pieces`, which pandas reads, and writes anew those that lack `regularity`.
3. `roles` says what each column is, if need be by its `content`.
4. `names`, `edges` and `time_columns` turn the columns into vertices, capacities and times.
"""
