import pytest

from exhibit_gen.rules import channels
from exhibit_gen.rules.categories import category
from exhibit_gen.rules.envelope import along_arc_dbi, envelope_dbi
from exhibit_gen.rules.exemption import threshold_erp_w
from exhibit_gen.rules.limits import limit


@pytest.mark.parametrize(
    ("frequency_mhz", "public_mw_cm2", "occupational_mw_cm2"),
    [(0.3, 100, 100), (1.34, 100, 100), (2, 45, 100), (3, 20, 100), (10, 1.8, 9), (30, 0.2, 1), (300, 0.2, 1),
     (600, 0.4, 2), (1500, 1, 5), (100_000, 1, 5)],
)  # fmt: skip
def test_limits(frequency_mhz, public_mw_cm2, occupational_mw_cm2):
    assert limit(frequency_mhz, "public").density_uw_cm2 == pytest.approx(1000 * public_mw_cm2)
    assert limit(frequency_mhz, "occupational").density_uw_cm2 == pytest.approx(1000 * occupational_mw_cm2)


def test_field_limits_change_at_1340_khz_and_take_the_lower_at_an_edge():
    assert limit(1.34, "public")[1:] == (614, 1.63)
    assert limit(1.6, "public")[1:] == pytest.approx((515, 1.36875))
    assert limit(1.6, "occupational")[1:] == (614, 1.63)
    assert limit(30, "public").e_v_m == pytest.approx(824 / 30)


@pytest.mark.parametrize("frequency_mhz", [0.29, 100_001])
def test_no_limit_outside_the_table(frequency_mhz):
    with pytest.raises(ValueError, match="no exposure limit"):
        limit(frequency_mhz, "public")


def test_channel_plans():
    assert [channels.fm_frequency_mhz(number) for number in (200, 217, 300)] == [87.9, 91.3, 107.9]
    centers = [channels.tv_frequency_mhz(number) for number in (2, 4, 5, 6, 7, 13, 14, 31, 69)]
    assert centers == [57, 69, 79, 85, 177, 213, 473, 575, 803]


@pytest.mark.parametrize(
    ("frequency_mhz", "threshold_w"),
    [(1, 19_200_000), (10, 345_000), (100, 38_300), (500, 64_000), (2000, 192_000)],
)
def test_exemption_thresholds_at_100_m(frequency_mhz, threshold_w):
    assert threshold_erp_w(frequency_mhz, 100) == pytest.approx(threshold_w)


def test_no_threshold_inside_a_wavelength_over_two_pi():
    assert threshold_erp_w(1, 47) is None
    assert threshold_erp_w(1, 48) is not None


def test_envelope_is_the_higher_of_the_two_planes():
    assert along_arc_dbi(5, 14_250) == pytest.approx(11.526, abs=0.001)
    assert envelope_dbi(5, 14_250) == pytest.approx(14.526, abs=0.001)
    assert [envelope_dbi(60, mhz) for mhz in (6000, 14_250, 29_000)] == [-10, 0, 3]
    assert envelope_dbi(2, 14_250) is None


def test_categories():
    assert [category(*pair) for pair in ((1, 0.2), (1.01, 0.2), (5, 1), (6, 1.2), (50, 10), (51, 10.2))] == [
        1,
        2,
        2,
        3,
        3,
        4,
    ]
