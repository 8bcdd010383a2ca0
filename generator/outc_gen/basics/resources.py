"""Where the shipped `configs/` and `templates/` folders are."""

from pathlib import Path


def shipped(folder: str) -> Path:
    """The wheel carries the folder inside the package; a checkout has it at the top."""
    package = Path(__file__).resolve().parents[1]
    inside = package / folder
    return inside if inside.is_dir() else package.parents[1] / folder
