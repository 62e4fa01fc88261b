from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from exhibit_gen import InputError, evaluate, load_site
from exhibit_gen.readers.patterns import read_pattern
from tests.helpers import K, codes, refusal, source, write_site

ROWS = ((-10, 0.2), (0, 1.0), (30, 0.5), (90, 0.1))
LMS = (
    '<?xml version="1.0" encoding="UTF-8"?>\n<elevationPattern xmlns="http://mb.fcc.gov/elevationPattern">\n'
    + "".join(
        f"<elevationData><depressionAgle>{angle}</depressionAgle><fieldValue>{field}</fieldValue></elevationData>\n"
        for angle, field in ROWS
    )
    + "</elevationPattern>"
)
FILES = {
    "plain.csv": "Depression angle,Relative field\n-10,0.2\n0,1\n30,0.5\n90,0.1\n",
    "negative.csv": "Model X\n\nAngle;Field\n10;0,2\n0;1\n-30;0,5\n-90;0,1\n",
    "groups.csv": "Angle,Field,dB,,Angle,Field,dB\n-10,0.2,-14,,30,0.5,-6\n0,1,0,,90,0.1,-20\n",
    "db.csv": "Depression (deg),Level (dB)\n-10,-13.9794\n0,0\n30,-6.0206\n90,-20\n",
    "percent.csv": "Depression,Field (%)\n-10,20\n0,100\n30,50\n90,10\n",
    "power.csv": "Depression,Relative power\n-10,0.04\n0,1\n30,0.25\n90,0.01\n",
    "splat.el": "0.0 0.0\n-10 0.2\n0\t1\n30  0.5\n90 0.1\n",
    "lms.xml": LMS,
}


@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_pattern(tmp_path, name):
    (tmp_path / name).write_text(FILES[name])
    pattern = read_pattern(tmp_path / name)
    assert pattern.angles_deg == (-10, 0, 30, 90)
    assert pattern.field_h == pytest.approx((0.2, 1, 0.5, 0.1), abs=1e-5)


def test_workbook_with_h_and_v(tmp_path):
    book = Workbook()
    for row in (("Depression angle", "Field V", "Field H"), (0, 1, 1), (90, 0.3, 0.1)):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert read_pattern(tmp_path / "a.xlsx")[3:5] == ((1, 0.1), (1, 0.3))


def test_msi_takes_the_higher_of_front_and_back(tmp_path):
    loss = {0: 0, 10: 20, 170: 6.0206, 350: 40, 190: 40}
    blocks = "Horizontal 360\n" + "".join(f"{a} 0\n" for a in range(360))
    blocks += "Vertical 360\n" + "".join(f"{a} {loss.get(a, 60)}\n" for a in range(360))
    (path := tmp_path / "a.msi").write_text("NAME X\nGAIN 15\n" + blocks)
    field = dict(zip(*read_pattern(path)[2:4], strict=True))
    assert [field[angle] for angle in (-10, 0, 10, 90)] == pytest.approx([0.01, 1, 0.5, 0.001])
    path.write_text(path.read_text().rpartition("331 ")[0])
    with pytest.raises(InputError, match="promises 360 rows"):
        read_pattern(path)


def site_with(folder, text, name="p.csv", **options):
    (folder / name).write_text(text)
    return write_site(folder / "site.yaml", source("tv", pattern={"file": name, **options}))


def level_at(path, distance_m):
    return evaluate(load_site(path)).sources[0].profile[distance_m].total_uw_cm2


def test_an_open_sign_must_be_stated(tmp_path):
    both_ways = "Angle,Field\n-90,0.1\n0,1\n90,0.3\n"
    assert "below_horizon" in refusal(site_with(tmp_path, both_ways))
    assert "below_horizon" in refusal(site_with(tmp_path, "Elevation,Field\n0,1\n90,0.3\n"))
    for sign, field in (("negative", 0.1), ("positive", 0.3)):
        assert level_at(site_with(tmp_path, both_ways, below_horizon=sign), 0) == pytest.approx(
            K * 10_000 * field**2 / 2500
        )


def test_a_short_pattern_takes_full_field_and_warns(tmp_path):
    path = site_with(tmp_path, "Depression,Field\n0,1\n30,0.01\n")
    assert level_at(path, 0) == pytest.approx(K * 10_000 / 2500)
    assert "pattern-short" in codes(evaluate(load_site(path)))


def test_floor_and_tilt(tmp_path):
    ramp = "Depression,Field\n0,1\n50,0\n90,0\n"
    assert "pattern-zeros" in codes(evaluate(load_site(site_with(tmp_path, ramp))))
    assert codes(evaluate(load_site(site_with(tmp_path, ramp, floor=0.05)))) == []
    assert level_at(tmp_path / "site.yaml", 0) == pytest.approx(K * 10_000 * 0.05**2 / 2500)
    # At 45 degrees, a tilt of 5 reads the table at 40, where the field is 0.2.
    expected = pytest.approx(K * 10_000 * 0.2**2 / 5000)
    assert level_at(site_with(tmp_path, ramp, tilt="5 deg"), 50) == expected
    assert level_at(site_with(tmp_path, "5 180\n-10 1\n0 1\n50 0\n90 0\n", "p.el"), 50) == expected


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        (
            "p.csv",
            "Depression,Field\n0,1\n45,O.5\n90,0.1\n",
            'p.csv:3: row 3, column B: "O.5" is not a number',
        ),
        ("p.csv", "Depression,Field\nx,1\n45,0.5\n90,0.1\n", "p.csv:2"),
        ("p.csv", "Depression,Field\n0,100\n90,10\n", "p.csv:2: 100 is not a relative field"),
        ("p.csv", "Depression,Field\n0,1\n0,0.5\n90,0.1\n", "another value on line 2"),
        ("p.csv", "Angle,Field\n0,1\n180,0.5\n350,0.9\n", "not the azimuth one"),
        ("p.el", "0 0\n0 1\n45\n", "p.el:3"),
        ("p.xml", '<!DOCTYPE a [<!ENTITY b "c">]><a/>', "DOCTYPE"),
    ],
)
def test_bad_patterns_name_their_own_line(tmp_path, name, text, message):
    assert message in refusal(site_with(tmp_path, text, name))


@settings(max_examples=300)
@given(
    st.sampled_from(sorted(FILES)),
    st.lists(st.tuples(st.integers(0, 90), st.sampled_from([*',;\n"-9e<x ', ""])), max_size=4),
)
def test_a_damaged_pattern_gives_a_pattern_or_a_user_error(tmp_path, name, damage):
    text = FILES[name]
    for at, piece in damage:
        text = text[:at] + piece + text[at + 1 :]
    (tmp_path / name).write_text(text)
    with suppress(InputError):
        assert max(read_pattern(tmp_path / name).field_h) <= 1.02
