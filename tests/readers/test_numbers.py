from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from outc_gen import RequestError
from outc_gen.readers.numbers import doubt_about_range, parse_number, parse_range


@pytest.mark.parametrize(
    ("typed", "values"),
    [
        ("5", [5]),
        ("1,2,5", [1, 2, 5]),
        ("0:0.4:0.1", [0, 0.1, 0.2, 0.3, 0.4]),
        ("120:132:5", [120, 125, 130, 132]),
        ("10:0:4", [10, 6, 2, 0]),
        ("10:0:-4", [10, 6, 2, 0]),
        ("−10:0:5", [-10, -5, 0]),
        ("0:1:0,25", [0, 0.25, 0.5, 0.75, 1]),
        ("32,5;35", [32.5, 35]),
        ("32,5", [32, 5]),
        ("7:7:1", [7]),
        ([1, "2,5"], [1, 2.5]),
        (range(3), [0, 1, 2]),
    ],
)
def test_range(typed, values):
    assert parse_range(typed).values().tolist() == values


def test_two_whole_numbers_that_could_be_one_are_remarked_on():
    assert "32 and 5" in doubt_about_range("32,5")
    assert doubt_about_range("32,5,6") is doubt_about_range("32.5,6") is None


@pytest.mark.parametrize("typed", ["", "nan", "inf", "1:2", "0:1:0", "0:5:-1", "0:1:1e-9", "1e999", "a", True, 10**400])
def test_bad_range_is_refused(typed):
    with pytest.raises(RequestError):
        parse_range(typed)


@given(st.integers(-20000, 20000), st.integers(1, 999), st.integers(1, 300))
def test_steps_are_the_decimal_ones(start, step, count):
    exact = [Decimal(start + index * step) / 100 for index in range(count)]
    assert parse_range(f"{exact[0]}:{exact[-1]}:{Decimal(step) / 100}").values().tolist() == list(map(float, exact))


@given(st.text() | st.text("0123456789-−.,;:e ", max_size=14))
def test_any_text_is_a_finite_value_or_a_refusal(text):
    try:
        assert abs(parse_number(text)) <= 1e15
        assert parse_range(text).count >= 1
    except RequestError as error:
        assert str(error).endswith(".")
