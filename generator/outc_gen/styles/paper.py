"""What a job and a template can both choose about the sheet."""

PAPER_SIZES_MM = {
    "A4": (210.0, 297.0),
    "Letter": (215.9, 279.4),
    "A3": (297.0, 420.0),
    "A2": (420.0, 594.0),
    "Tabloid": (279.4, 431.8),
}
POINTS_PER_MM = 72 / 25.4
ORIENTATIONS = ("landscape", "portrait")
CHART_STYLES = ("colour", "grey")
