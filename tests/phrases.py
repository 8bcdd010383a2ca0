"""Every English phrase that can reach a printed page, found in the source."""

import ast

from outc_gen.properties.catalogue import catalogue
from support import ROOT


def _is_call(node, name):
    return isinstance(node, ast.Call) and getattr(node.func, "id", "") == name


def _templates(node):
    """Errors and advice about flags go to the keyboard only, and stay in English."""
    if _is_call(node, "RequestError") or (isinstance(node, ast.FunctionDef) and node.name.startswith("_nothing")):
        return
    if _is_call(node, "Text") and isinstance(node.args[0], ast.Constant) and "--" not in node.args[0].value:
        yield node.args[0].value
    for child in ast.iter_child_nodes(node):
        yield from _templates(child)


def printed_phrases():
    """Each with the file that has it first."""
    found = {}
    for path in sorted((ROOT / "generator").rglob("*.py")):
        for template in _templates(ast.parse(path.read_text(encoding="utf-8"))):
            if any(letter.isalpha() for piece in template.split("{") for letter in piece.rpartition("}")[2]):
                found.setdefault(template, path)
    return found


def fluid_descriptions():
    """The short names that captions show beside an R number."""
    return [fluid.description for fluid in catalogue().values() if fluid.title != fluid.name]
