"""What one cell means, in a table or in a format: a number, a date, a time, or the title of a column."""
