"""A user's property table, read for proofreading: each cell's value, and the digits it was given to.

The shared reader gives the grid, the names and the numbers. Here the grid is cut into sections down the page
(`sections`), and those into panels across it (`panels`), which become the table's parts (`parts`).
"""

from outc_gen.commands.compare.reading.table import read_printed_table

__all__ = ["read_printed_table"]
