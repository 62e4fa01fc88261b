import json
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exhibit_gen import InputError, evaluate, load_site
from tests.helpers import refusal, site_data, source, write_site

YAML = """\
exhibit:
  applicant: "Radio Peña: 1"
  label: 007
sources:
  - kind: fm
    name: WXYZ
    channel: 217B
    erp_h: 10 kW
    height: 33.5 m
"""
TOML = """\
[exhibit]
applicant = "Radio Peña: 1"
label = "007"
[[sources]]
kind = "fm"
name = "WXYZ"
channel = "217B"
erp_h = "10 kW"
height = "33.5 m"
"""
JSON = json.dumps(
    {
        "exhibit": {"applicant": "Radio Peña: 1", "label": "007"},
        "sources": [{"kind": "fm", "name": "WXYZ", "channel": "217B", "erp_h": "10 kW", "height": "33.5 m"}],
    },
    indent=2,
    ensure_ascii=False,
)
FORMATS = {"yaml": YAML, "toml": TOML, "json": JSON}


def curly(text):
    return "".join(part + "“”"[at % 2] for at, part in enumerate(text.split('"')))[:-1]


SAVED = {
    "plain": lambda text: text.encode(),
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "non-breaking spaces": lambda text: text.replace(" ", "\xa0").encode("cp1252"),
    "curly quotes": lambda text: curly(text).encode(),
    "capitals": lambda text: (
        text.replace("erp_h", "ERP_H").replace("fm", "FM").replace("sources", "Sources").encode()
    ),
}


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("saved", SAVED)
def test_however_it_was_saved(tmp_path, suffix, saved):
    path = tmp_path / f"site.{suffix}"
    path.write_bytes(SAVED[saved](FORMATS[suffix]))
    site = load_site(path)
    assert (site.exhibit.applicant, site.exhibit.label) == ("Radio Peña: 1", "007")
    assert (site.sources[0].frequency_mhz, site.sources[0].erp_h_w, site.sources[0].height_m) == (
        91.3,
        10_000,
        33.5,
    )


@pytest.mark.parametrize("label", ["007", "1.10", "NO", "1e3", "12:30", "0x1F", "2026-01-02"])
def test_yaml_retypes_nothing(tmp_path, label):
    (path := tmp_path / "site.yaml").write_text(YAML.replace("007", label), "utf-8")
    assert load_site(path).exhibit.label == label


@pytest.mark.parametrize(
    ("suffix", "first", "second"),
    [("yaml", "8:12", "9:13"), ("toml", "8:9", "9:10"), ("json", "11:16", "12:17")],
)
def test_every_error_at_once_with_line_and_column(tmp_path, suffix, first, second):
    path = tmp_path / f"site.{suffix}"
    path.write_text(FORMATS[suffix].replace("10 kW", "5 mw").replace("33.5 m", "33"), "utf-8")
    power, height = refusal(path).splitlines()
    assert power.startswith(f'site.{suffix}:{first}: sources[0].erp_h: "5 mw" is ambiguous')
    assert (
        height == f'site.{suffix}:{second}: sources[0].height: "33" needs a unit, such as "33 m" or "33 ft"'
    )


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.yaml", YAML.replace("  label", "\tlabel"), "a.yaml:3:1: is indented with a tab"),
        ("a.yaml", YAML + "    Height: 40 m\n", "repeated key, first given on line 9"),
        ("a.json", JSON.replace('"name"', '"kind": "tv", "name"'), "repeated key"),
        ("a.toml", TOML + 'height = "4 m"\n', "repeated key"),
        ("a.yaml", YAML.replace("007", "Exhibit #22"), 'cut off at "#"'),
        ("a.yaml", YAML.replace("33.5", "33,5").replace("10 kW", "1,250 kW"), "decimal commas"),
        ("a.yaml", YAML + "---\n" + YAML, "second document"),
        ("a.yaml", "", "is empty"),
        ("a.yaml", "#" * 2_000_001, "limit of 2 MB"),
        ("a.yaml", "[" * 100_000, "nested deeper"),
        ("a.json", "[" * 100_000, "nested deeper"),
        ("a.toml", "a = " + "[" * 100_000, "nested deeper"),
        ("a.toml", "a." * 100_000 + "b = 1", "nested deeper"),
        (
            "a.yaml",
            "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12)),
            "50,000 values",
        ),
    ],
    ids=lambda value: value[:25],
)
def test_refusals_name_their_cause(tmp_path, name, text, message):
    (tmp_path / name).write_text(text, "utf-8")
    assert message in refusal(tmp_path / name)


def test_another_code_page_is_not_misread(tmp_path):
    (path := tmp_path / "site.yaml").write_bytes(YAML.replace("Peña", "Свобода").encode("cp1251"))
    assert "save it as UTF-8" in refusal(path)


def test_500_sources_and_no_more(tmp_path):
    sources = [source("stated", name=f"S{number}") for number in range(501)]
    assert len(load_site(write_site(tmp_path / "a.yaml", *sources[:500])).sources) == 500
    assert "limit is 500" in refusal(write_site(tmp_path / "a.yaml", *sources))


def test_anchors_and_merges(tmp_path):
    (path := tmp_path / "site.yaml").write_text(
        YAML.replace("- kind", "- &a\n    kind") + "  - {<<: *a, name: B}\n", "utf-8"
    )
    assert [(entry.name, entry.height_m) for entry in load_site(path).sources] == [
        ("WXYZ", 33.5),
        ("B", 33.5),
    ]


_DAMAGE = st.lists(
    st.tuples(st.integers(0, 300), st.sampled_from([*"\"'[]{}:,#&*!|>-=.\t\n\\\0é", ""])), max_size=4
)


@settings(max_examples=300)
@given(st.sampled_from(sorted(FORMATS)), _DAMAGE)
def test_a_damaged_file_gives_a_site_or_a_user_error(tmp_path, suffix, damage):
    text = FORMATS[suffix]
    for at, piece in damage:
        text = text[:at] + piece + text[at + 1 :]
    (path := tmp_path / f"site.{suffix}").write_text(text, "utf-8")
    with suppress(InputError):
        assert load_site(path).sources


_ODD = st.recursive(
    st.none()
    | st.sampled_from(["0", "1e400 m", "-1 m", "0.1 m", "1e-9 W", "100 MW", "90 deg", "x.csv", "yes"])
    | st.text(max_size=4),
    lambda inner: (
        st.lists(inner, max_size=2)
        | st.dictionaries(st.sampled_from(["file", "east", "x"]), inner, max_size=2)
    ),
    max_leaves=3,
)
_KEYS = (
    "kind name height erp_h erp power pattern element position excluded channel bays min_elevation"
    " tower_height"
)


@settings(max_examples=300)
@given(st.sampled_from(["fm", "tv", "dish", "generic", "am", "stated"]), st.sampled_from(_KEYS.split()), _ODD)
def test_any_value_gives_finite_results_or_a_user_error(tmp_path, kind, key, value):
    (path := tmp_path / "site.json").write_text(json.dumps(site_data(source(kind) | {key: value})))
    with suppress(InputError):
        assert json.dumps(evaluate(load_site(path)).to_dict(), allow_nan=False)
