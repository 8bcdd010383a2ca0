"""Whatever a config holds, reading it gives a request or a refusal."""

import json
import tempfile
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from outc_gen import RequestError
from outc_gen.commands import COMMANDS
from outc_gen.commands.config import SHARED_KEYS, read_request
from outc_gen.commands.shared.options import DocumentOptions, SectionOptions
from outc_gen.commands.shared.origin import Origin

WORDS = [
    "R22",
    "best",
    "ip",
    "1:5:2",
    "3,5",
    "p=barg",
    "heat_duty=5",
    "t=1,x=1",
    "1:2:isobaric",
    "2",
    "",
    "a/\0",
    "1e999",
]
TEXT = st.text(st.characters(codec="utf-8", max_codepoint=0xFFFF), max_size=12) | st.sampled_from(WORDS)
SCALARS = st.one_of(
    TEXT.map(json.dumps),
    st.integers(-(10**30), 10**30).map(str),
    st.floats().map(repr),
    st.sampled_from(["true", "false", "1979-05-27", "07:32:00", "0", "5"]),
)
VALUES = st.recursive(
    SCALARS,
    lambda inner: (
        st.lists(inner, max_size=3).map(lambda items: f"[{', '.join(items)}]")
        | st.tuples(st.sampled_from(["p", "heat_duty", "t"]), inner).map(lambda pair: "{{ {} = {} }}".format(*pair))
    ),
    max_leaves=4,
)
NEEDED = {"cycle": {"t_evap": "0", "t_cond": "30"}, "problem": {"name": "2"}, "state": {"t": "0"}}


def read(content):
    with tempfile.TemporaryDirectory() as folder, suppress(RequestError):
        path = Path(folder, "any.toml")
        path.write_bytes(content)
        assert read_request(None, {"config": path}, Origin()).jobs


def lines(pairs):
    return "".join(f"{key} = {value}\n" for key, value in pairs.items())


@given(st.binary(max_size=60) | st.text(st.sampled_from('[]{}=",.#\\\n\r\t 1aé'), max_size=40).map(str.encode))
def test_any_bytes(content):
    read(content)


@given(st.dictionaries(st.sampled_from([*SHARED_KEYS, *DocumentOptions.declared, "format"]), VALUES, max_size=2))
def test_any_value_at_the_top(pairs):
    read(f'{lines(pairs)}[[section]]\ncommand = "tables"'.encode())


@pytest.mark.parametrize("command", COMMANDS)
@settings(max_examples=80)
@given(data=st.data())
def test_any_value_in_a_section(command, data):
    keys = st.sampled_from([*COMMANDS[command].options.declared, *SectionOptions.declared])
    pairs = NEEDED.get(command, {}) | data.draw(st.dictionaries(keys, VALUES, min_size=1, max_size=2))
    read(f'[[section]]\ncommand = "{command}"\n{lines(pairs)}'.encode())
