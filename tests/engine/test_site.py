import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import K, codes, source, study


def mast(name="A", erp_w=1000, east_m=0, north_m=0, **keys):
    """Isotropic, 20 m above the head: K x ERP / 400 at its base, against a limit of 200."""
    return source(
        "generic",
        name=name,
        erp=f"{erp_w} W",
        position={"east": f"{east_m} m", "north": f"{north_m} m"},
        **keys,
    )


def fraction(erp_w, range_squared_m2):
    return K * erp_w / range_squared_m2 / 200


def test_the_verdict_uses_unrounded_values():
    assert study(source("stated", density="200 uW/cm2")).verdict == "complies"
    assert study(source("stated", density="200.0001 uW/cm2")).verdict == "exceeds"


def test_towers_apart_comply_point_by_point():
    found = study(mast(erp_w=1500), mast("B", 1500, east_m=200))
    assert found.total_fraction_public == pytest.approx(2 * fraction(1500, 400))
    assert (found.verdict, found.finding.by_sum) == ("complies", False)
    assert found.governing_fraction == pytest.approx(fraction(1500, 400) + fraction(1500, 40_400), rel=1e-3)
    assert study(mast(erp_w=1500), mast("B", 1500, east_m=5)).verdict == "exceeds"


def test_a_narrow_hot_spot_far_from_the_origin_is_found():
    found = study(mast(), mast("Low", 0.7, east_m=1234.567, north_m=-890.12, height="2.3 m"))
    assert found.verdict == "exceeds"
    assert found.worst_public.fraction_public == pytest.approx(fraction(0.7, 0.09), rel=1e-3)


TOWERS = st.lists(
    st.tuples(st.integers(-60, 60), st.integers(-60, 60), st.integers(12, 60), st.integers(1, 4)),
    min_size=2,
    max_size=4,
)


def fm_towers(towers):
    return [
        source(
            "fm",
            name=f"S{at}",
            element="epa-3",
            height=f"{height} m",
            bays=bays,
            position={"east": f"{east} m", "north": f"{north} m"},
        )
        for at, (east, north, height, bays) in enumerate(towers)
    ]


@settings(max_examples=15)
@given(TOWERS, st.sampled_from([0, 9]))
def test_no_place_on_a_fine_grid_beats_the_worst_place(towers, fence_m):
    found = study(*fm_towers(towers))
    axis = np.linspace(-110, 110, 221)
    places = (axis + 1j * axis[:, None]).ravel()
    distances = [np.abs(places - complex(*each.source.place_m)) for each in found.sources]
    total = sum(each.ground_uw_cm2(at) / 200 for each, at in zip(found.sources, distances, strict=True))
    worst = found.ground.worst(fence_m)
    assert worst.fraction_public >= 0.998 * total[np.min(distances, axis=0) >= fence_m].max()
    assert min(share.distance_m for share in worst.shares) >= fence_m - 1e-9


@settings(max_examples=15)
@given(TOWERS)
def test_the_order_of_sources_does_not_matter(towers):
    forward, backward = study(*fm_towers(towers)), study(*reversed(fm_towers(towers)))
    assert (forward.verdict, forward.total_fraction_public) == (
        backward.verdict,
        backward.total_fraction_public,
    )
    assert forward.worst_public.fraction_public == backward.worst_public.fraction_public


@pytest.mark.parametrize(
    ("erp_w", "setting", "verdict"),
    [
        (1000, {"fence_distance": "20 m"}, "complies"),
        # 4 kW is at the limit 16.4 m out; 15 kW at 45.9 m, and over the occupational limit at the base.
        (4000, {"controls": ["fence"]}, "exceeds"),
        (4000, {"fence_distance": "16 m"}, "exceeds"),
        (4000, {"fence_distance": "17 m"}, "complies_with_controls"),
        (15_000, {"fence_distance": "46 m"}, "exceeds"),
        (15_000, {"fence_distance": "46 m", "controls": ["power_reduction"]}, "complies_with_controls"),
    ],
)
def test_fences(erp_w, setting, verdict):
    assert study(mast(erp_w=erp_w), site=setting).verdict == verdict


def test_points_by_hand():
    points = [
        {"name": "Roof", "distance": "30 m", "azimuth": "90 deg", "height": "20 m"},
        {"name": "Valley", "distance": "30 m", "azimuth": "0 deg", "height": "-20 m"},
        {"name": "Anywhere", "distance": "30 m", "height": "20 m"},
    ]
    found = study(mast(east_m=40), mast("B", 10), points=points)
    roof, valley, anywhere = found.points
    assert roof.fraction_public == pytest.approx(fraction(1000, 100) + fraction(10, 900))
    assert valley.fraction_public == pytest.approx(fraction(1000, 2500 + 1600) + fraction(10, 900 + 1600))
    assert anywhere.fraction_public == pytest.approx(roof.fraction_public)
    assert (found.verdict, roof.category, valley.category) == ("exceeds", 2, 1)
    assert [share.result.name for share in roof.responsible] == ["A"]


def test_the_occupational_limit_needs_controls():
    points = [{"name": "Roof", "distance": "10 m", "height": "20 m", "access": "occupational"}]
    bare = study(mast(), points=points)
    assert (bare.verdict, codes(bare)) == ("exceeds", ["occupational-without-controls"])
    assert (
        study(mast(), points=points, site={"controls": ["locked_gate", "training"]}).verdict
        == "complies_with_controls"
    )


def test_a_point_at_the_antenna_is_finite_and_flagged():
    found = study(mast(relative_field=0.5), points=[{"name": "In it", "distance": "0 m", "height": "20 m"}])
    assert found.points[0].category == 4
    assert {"point-near-field", "point-in-main-beam"} <= set(codes(found))


@pytest.mark.parametrize(
    ("keys", "setting", "verdict", "density_uw_cm2"),
    [
        ({"power": "5 W"}, {}, "complies", 863.6),
        ({}, {}, "exceeds", 10_531),
        ({}, {"controls": ["signs"]}, "exceeds", 10_531),
        ({}, {"controls": ["barriers"]}, "complies_with_controls", 105.3),
        ({"height": "3.9 m"}, {}, "complies_with_controls", 105.3),
        ({"height": "3.9 m", "power": "700 W"}, {}, "exceeds", 1209),
        ({"height": "1 m", "min_elevation": "10 deg"}, {"fence_distance": "13 m"}, "exceeds", 10_531),
        (
            {"height": "1 m", "min_elevation": "10 deg"},
            {"fence_distance": "14 m"},
            "complies_with_controls",
            105.3,
        ),
    ],
)
def test_dish_verdicts(keys, setting, verdict, density_uw_cm2):
    found = study(source("dish", **keys), site=setting)
    assert (found.verdict, found.sources[0].max_density_uw_cm2) == (
        verdict,
        pytest.approx(density_uw_cm2, rel=1e-3),
    )


def test_a_dish_counts_in_a_shared_site_and_its_beam_reaches_a_roof():
    dish = source("dish", height="3.9 m", min_elevation="5 deg")
    assert study(dish, mast()).total_fraction_public == pytest.approx(0.1053 + fraction(1000, 400), rel=1e-3)
    roof = study(dish, points=[{"name": "Roof", "distance": "15 m", "height": "4 m"}])
    assert (roof.verdict, roof.points[0].fraction_public) == ("exceeds", pytest.approx(10.53, rel=1e-3))


def test_am_needs_its_fence_and_adds_to_the_total():
    def fenced(distance, *others):
        return study(
            source("am"), *others, site={"fence_distance": distance, "controls": ["power_reduction"]}
        )

    assert study(source("am", power="100 W")).verdict == "exceeds"
    assert fenced("3 m").verdict == "exceeds"
    # H falls as 1/r from the limit at about 3.7 m.
    assert (fenced("5 m").verdict, fenced("5 m").total_fraction_public) == (
        "complies_with_controls",
        pytest.approx(0.53, abs=0.05),
    )
    assert fenced("5 m", mast(erp_w=1500)).verdict == "exceeds"
    assert fenced("9 m", mast(erp_w=1500)).verdict == "complies_with_controls"


def test_exemption_of_one_and_of_several():
    # 3.83 x 20² = 1532 W.
    one = study(mast(erp_w=900))
    assert (one.exemption.tests[0].threshold_erp_w, one.is_exempt) == (pytest.approx(1532), True)
    assert not study(mast(erp_w=900), mast("B", 900)).exemption.is_exempt(0)
    assert study(mast(erp_w=900), source("stated", density="80 uW/cm2")).is_exempt
    assert not study(mast(erp_w=900), source("stated", density="84 uW/cm2")).is_exempt
    assert not study(mast(erp_w=1600, relative_field=0.2)).is_exempt


def test_exemption_runs_from_the_lowest_bay_to_the_nearest_person():
    array = source("fm", bays=3)
    assert study(array).exemption.tests[0].distance_m == pytest.approx(50 - 3.0622, abs=1e-3)
    roof = {"name": "Roof", "distance": "8 m", "height": "50 m"}
    assert study(array, points=[roof]).exemption.tests[0].distance_m == pytest.approx(8)
    assert "exemption-not-met" in codes(study(array, points=[roof], exhibit={"form": "exemption"}))


def test_work_on_the_tower():
    found = study(mast(), mast("High", height="100 m"), site={"work_heights": ["20 m", "60 m", "97 m"]})
    assert found.sources[0].climber_distance_m == pytest.approx(K**0.5)
    (climb,) = found.climbs
    assert [work.must_reduce for work in climb.work] == [("A",), (), ("High",)]
    assert np.ravel(climb.zones_m) == pytest.approx([16.2, 27.8, 94.2, 100], abs=0.11)
    assert climb.is_over_at_top


def test_a_climber_is_counted_from_feet_to_head():
    (climb,) = study(mast(), site={"work_heights": ["15 m", "28 m"]}).climbs
    # 1 kW at 22 m is 5 m from the first one's head and 6 m from the second one's feet.
    assert [work.fraction_occupational for work in climb.work] == pytest.approx([K / 25, K / 36])


def test_no_remedy_moves_a_fence_inward():
    remedy = study(source("am", power="5 kW"), site={"fence_distance": "10 ft"}).site_remedy
    assert (remedy.min_fence_m, remedy.min_fence_with_power_reduction_m) == (None, pytest.approx(3.048))


def test_remedies_by_hand():
    found = study(mast(erp_w=4000))
    # sqrt(K x 4000 / 200) = 25.85 m above the head; 200 / 334.1 = 0.5986; sqrt(25.85² - 20²) = 16.38 m.
    assert found.remedies == (("A", 27.9, 0.598),)
    assert found.site_remedy == (0.598, 16.4, None)
    assert study(mast(erp_w=15_000)).site_remedy[1:] == (None, 45.9)


@settings(max_examples=8)
@given(TOWERS)
def test_feeding_a_remedy_back_complies(towers):
    first, *others = fm_towers(towers)
    others = [other | {"erp_h": "20 W", "erp_v": "20 W"} for other in others]
    first |= {"erp_h": "200 kW", "erp_v": "0 W"}
    found = study(first, *others)
    (remedy,) = found.remedies
    assert study(first | {"height": f"{remedy.min_height_m} m"}, *others).verdict == "complies"
    assert study(first | {"erp_h": f"{200 * remedy.max_erp_factor} kW"}, *others).verdict == "complies"
    fence_m = found.site_remedy.min_fence_m or found.site_remedy.min_fence_with_power_reduction_m
    setting = {"fence_distance": f"{fence_m} m", "controls": ["power_reduction"]}
    assert study(first, *others, site=setting).verdict == "complies_with_controls"
