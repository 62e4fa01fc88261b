import datetime as dt
import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exhibit_gen.model import quantities as q
from exhibit_gen.model.dates import parse_date


@pytest.mark.parametrize(
    ("parse", "typed", "value"),
    [
        *(
            (q.power_w, text, 10_000)
            for text in ("10.0 KW", "10kw", "10,000 watts", "40 dBW", "10 dBk", "70 dBm", "10\xa0kW")
        ),
        *(
            (q.height_m, text, 30.48)
            for text in ("100 feet", "100'", "100’", "100 ft.", "30.48 meters AGL", "30,48 m")
        ),
        (q.power_w, "5 mW", 0.005),
        (q.power_w, "−10 dBW", 0.1),
        (q.FREQUENCY.parse, "91.3 MHZ", 91.3),
        (q.FREQUENCY.parse, "14,250 MHz", 14_250),
        (q.DENSITY.parse, "27.9 µW/cm²", 27.9),
        (q.DENSITY.parse, "0.2 mW/cm^2", 200),
        (q.GAIN.parse, "10 dBd", 12.15),
        (q.wavelengths, "half wave", 0.5),
        (q.wavelengths, "1/2", 0.5),
    ],
)
def test_quantities_as_people_write_them(parse, typed, value):
    assert parse(typed) == pytest.approx(value)


@pytest.mark.parametrize("typed", ["December 21, 2026", "12/21/2026", "2026-12-21", "21 Dec 2026"])
def test_dates(typed):
    assert parse_date(typed) == dt.date(2026, 12, 21)


def test_ambiguity_is_named():
    with pytest.raises(ValueError, match=r"ambiguous.*milliwatts"):
        q.power_w("5 mw")
    with pytest.raises(ValueError, match=r"ambiguous.*decimal commas"):
        q.power_w("1,250 kW", "decimal")


_PIECES = st.sampled_from(
    [*"0123456789.,-+e '\"/%", "kW", "m", "dBW", "ft", "nan", "inf", "²", "٣", "999", "wave"]
)


@settings(max_examples=400)
@given(st.lists(_PIECES, max_size=9).map("".join) | st.text(max_size=12) | st.floats())
def test_a_parser_gives_a_finite_value_or_a_user_error(typed):
    for parse in (
        q.power_w,
        q.height_m,
        q.FREQUENCY.parse,
        q.SIDEBANDS.parse,
        q.ratio,
        q.wavelengths,
        q.count,
    ):
        with suppress(ValueError):
            assert not math.isnan(parse(typed))
    with suppress(ValueError):
        assert isinstance(parse_date(typed), dt.date)
