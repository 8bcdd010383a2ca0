"""pydantic's findings, reworded for the person who typed the value."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from outc_gen.basics.errors import RequestError, shown, suggestion

# Names where a key was written: "page.toml, key 'paper'". The key is "" for the whole file.
Place = Callable[[str], str]

_EXPECTED = {
    "bool": "true or false",
    "string": "text in quotes",
    "int": "a whole number",
    "float": "a number",
    "finite": "a number",
    "model": "a table of keys",
    "dict": "a table of keys",
    "list": "a list",
    "tuple": "a list",
}


class Schema(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


SchemaType = TypeVar("SchemaType", bound=Schema)


def validated(schema: type[SchemaType], values: Mapping[str, Any], place: Place) -> SchemaType:
    """The checked values, or one RequestError with a line for every fault."""
    try:
        return schema.model_validate(values)
    except ValidationError as error:
        lines = []
        for fault in error.errors():
            where = place(".".join(part for part in fault["loc"] if isinstance(part, str)))
            lines.append(f"{where}: {_reworded(schema, fault)}" if where else _reworded(schema, fault))
        raise RequestError("\n".join(dict.fromkeys(lines))) from None


def _reworded(schema: type[Schema], fault: ErrorDetails) -> str:
    kind = fault["type"]
    if kind == "value_error":
        return str(fault["ctx"]["error"])
    if kind == "extra_forbidden":
        return f"unknown key. {suggestion(str(fault['loc'][-1]), _keys_at(schema, fault['loc'][:-1]))}"
    if kind == "missing":
        return "this is required."
    if expected := _EXPECTED.get(kind.partition("_")[0]) if kind.endswith(("type", "parsing", "number")) else None:
        return f"expected {expected}, not {shown(fault['input'])}."
    return f"{shown(fault['input'])} {fault['msg'].partition(' ')[2]}."


def _keys_at(schema: type[Schema], path: tuple[str | int, ...]) -> list[str]:
    for part in path:
        if isinstance(part, str):
            annotation: Any = schema.model_fields[part].annotation
            while not (isinstance(annotation, type) and issubclass(annotation, Schema)):
                annotation = annotation.__args__[0]
            schema = annotation
    return list(schema.model_fields)
