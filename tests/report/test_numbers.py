from decimal import Decimal

from hypothesis import given
from hypothesis import strategies as st

from exhibit_gen.report import numbers


def test_fractions_come_from_printed_densities_rounded_half_up():
    (column,) = numbers.columns([99.8272, 13.2575, 0.04499], [[200] * 3], as_percent=False)
    assert [str(value) for value in (*column.fractions, column.total)] == [
        "0.4992",
        "0.0663",
        "0.0002",
        "0.5657",
    ]


@given(
    st.lists(st.floats(0.01, 1), min_size=1, max_size=25),
    st.sampled_from([-1e-7, 1e-7, 1e-3, 0.5]),
    st.booleans(),
)
def test_a_table_adds_up_and_stays_on_its_side_of_the_limit(weights, excess, as_percent):
    limit = 1150 / 3
    densities = [limit * (1 + excess) * weight / sum(weights) for weight in weights]
    (column,) = numbers.columns(densities, [[limit] * len(weights)], as_percent)
    assert (column.total > 1) == (excess > 0)
    for density, shown_limit, fraction in zip(column.densities, column.limits, column.fractions, strict=True):
        assert abs(density / shown_limit - fraction) <= Decimal(5).scaleb(fraction.as_tuple().exponent - 1)


def test_prose():
    assert [numbers.percent(value) for value in (1e-9, 0.17535, 1.0, 1.00004)] == [
        "less than 0.1%",
        "17.5%",
        "100.0%",
        "100.004%",
    ]
    assert [numbers.milliwatts(value) for value in (0.5606, 7.586, 105.3)] == ["0.00056", "0.0076", "0.105"]
    assert numbers.up(110.31) == "110.4"
