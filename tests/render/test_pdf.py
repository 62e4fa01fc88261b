"""The PDF as a file, and its typesetting."""

import datetime as dt
import io
import os
import re
from collections import Counter

import pdfplumber
import pypdf
import pytest
from fontTools.ttLib import TTFont

import exhibit_gen
from exhibit_gen.render import repeated_rows
from exhibit_gen.render.exhibit import render
from exhibit_gen.render.theme import theme_for
from tests.helpers import SAMPLES, page_texts, run, source, study, write_site

LONG_NAME = "The Board of Trustees of the Consolidated Example State University and Technical Colleges."


def tags(path):
    def walk(element):
        element = element.get_object()
        if isinstance(element, dict) and "/S" in element:
            yield element
            kids = element.get("/K", [])
            for kid in kids if isinstance(kids, list) else [kids]:
                yield from walk(kid)

    return list(walk(pypdf.PdfReader(path).root_object["/StructTreeRoot"]["/K"][0]))


def test_the_file(sample_pdf):
    path = sample_pdf("fm-auxiliary")
    reader = pypdf.PdfReader(path)
    assert 8 <= len(reader.pages) <= 12
    assert path.stat().st_size < 1_000_000
    assert {tuple(page.mediabox) for page in reader.pages} == {(0, 0, 612, 792)}
    assert reader.metadata.title.startswith("Exhibit 22: Radiofrequency Exposure Evaluation")
    assert reader.metadata.author == "Example & Sample Engineering"
    assert "Conclusion" in str(reader.outline)
    assert re.search(rb'pdfaid:part(="|>)3', reader.root_object["/Metadata"].get_data())
    assert reader.root_object["/OutputIntents"]
    fonts = [
        font.get_object()["/DescendantFonts"][0]["/FontDescriptor"]
        for font in reader.pages[0]["/Resources"]["/Font"].values()
    ]
    assert all("/FontFile2" in font and "exhibit" in font["/FontName"] for font in fonts)
    figures = [tag for tag in tags(path) if tag["/S"] == "/Figure"]
    assert len(figures) == 5
    assert all(figure["/Alt"] for figure in figures)
    assert not any(page.images for page in reader.pages), "plots are vectors"
    for number, text in enumerate(page_texts(path), 1):
        assert f"Page {number} of {len(reader.pages)}" in text
        assert "Exhibit 22" in text
        assert "Example & Sample Engineering" in text


def test_the_same_bytes_from_another_process_and_folder(sample_pdf, tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    env = os.environ | {"TMPDIR": str(scratch)}
    assert run("build", SAMPLES / "fm-auxiliary.yaml", "-o", tmp_path, env=env).returncode == 0
    assert list(scratch.iterdir()) == [], "temporary files are cleared"
    assert (tmp_path / "fm-auxiliary.pdf").read_bytes() == sample_pdf("fm-auxiliary").read_bytes()


@pytest.mark.parametrize("look", ["classic", "modern"])
def test_repeated_rows_match_the_ordinary_layout(sample_pdf, tmp_path, monkeypatch, look):
    quick = sample_pdf("fm-auxiliary", look)
    monkeypatch.setattr(repeated_rows, "fold", lambda html: (html, []))
    ordinary = exhibit_gen.build(SAMPLES / "fm-auxiliary.yaml", tmp_path, look)
    assert quick.read_bytes() != ordinary.read_bytes()
    with pdfplumber.open(quick) as first, pdfplumber.open(ordinary) as second:
        for one, other in zip(first.pages, second.pages, strict=True):
            assert [(char["text"], char["fontname"][7:]) for char in one.chars] == [
                (char["text"], char["fontname"][7:]) for char in other.chars
            ]
            assert (
                max(
                    abs(a[side] - b[side])
                    for a, b in zip(one.chars, other.chars, strict=True)
                    for side in ("x0", "top")
                )
                < 0.1
            )
    cells = [
        [tag["/S"] for tag in tags(path) if tag["/S"] in ("/Table", "/TR", "/TD", "/TH")]
        for path in (quick, ordinary)
    ]
    assert cells[0] == cells[1]
    assert Counter(cells[0])["/TD"] > 1515


@pytest.mark.parametrize("look", ["classic", "modern"])
def test_embedded_fonts_hold_every_glyph_that_is_set(sample_pdf, look):
    fonts = pypdf.PdfReader(sample_pdf("fm-auxiliary", look)).pages[0]["/Resources"]["/Font"]
    assert len(fonts) >= 4
    for font in (entry.get_object() for entry in fonts.values()):
        content = font["/DescendantFonts"][0]["/FontDescriptor"]["/FontFile2"].get_data()
        face = TTFont(io.BytesIO(content))
        drawn = {at for at, name in enumerate(face.getGlyphOrder()) if face["glyf"][name].numberOfContours}
        pairs = re.findall(r"<(\w{4})> <(\w{4})>", font["/ToUnicode"].get_data().decode())[1:]
        inked = {int(glyph, 16) for glyph, code in pairs if chr(int(code, 16)).strip()}
        assert inked
        assert inked <= drawn
        assert len(content) < 60_000


def test_a_plots_labels_are_set_whole(sample_pdf):
    runs = []
    page = pypdf.PdfReader(sample_pdf("fm-auxiliary")).pages[4]
    page.extract_text(visitor_operand_before=lambda operator, operands, *_: runs.append(operator))
    assert "Maximum 99.83 µW/cm² at 21 m" in page_texts(sample_pdf("fm-auxiliary"))[4]
    # The page has about 25 labels and lines, and 400 letters.
    assert 15 < runs.count(b"TJ") < 60


@pytest.mark.parametrize(
    ("css", "is_spared"),
    [
        ("", True),
        ("h1, body > h2.minor { color: red } .logo { height: 1in } @page { margin: 1in }", True),
        ("h2, td { color: red }", False),
        ("body { letter-spacing: 1pt }", False),
        ("h2 ~ table { color: red }", False),
        (":not(p, h2) { color: red }", False),
        ("h2 { & ~ table td { color: red } }", False),
        ("@media print { td { color: red } }", False),
    ],
)
def test_which_stylesheets_spare_the_tabulations(css, is_spared):
    assert repeated_rows.spares_tabulations(css) is is_spared


def test_a_themes_page_rules_lose_no_row(tmp_path):
    (theme := tmp_path / "theme").mkdir()
    (theme / "theme.css").write_text("@page { margin: 2in 1in } h2 { font-size: 20pt }")
    path = exhibit_gen.build(write_site(tmp_path / "a.yaml", source("fm")), tmp_path, theme)
    with pdfplumber.open(path) as pdf:
        body = "\n".join(page.crop((0, 140, 612, 652)).extract_text() for page in pdf.pages)
    assert re.findall(r"^(\d+)(?: \d+\.\d\d){3} ", body, re.M) == [str(meter) for meter in range(51)]


def test_the_maximum_is_in_bold_italic(sample_pdf):
    with pdfplumber.open(sample_pdf("fm-auxiliary")) as pdf:
        page = next(page for page in pdf.pages if "aux: tabulation" in page.extract_text())
        marked = "".join(char["text"] for char in page.chars if re.search("Bold.*Italic", char["fontname"]))
    assert marked == "bold italic" + "21" + "53.08" + "46.75" + "99.83" + "49.9"


def faults_of_layout(path):
    with pdfplumber.open(path) as pdf:
        for number, page in enumerate(pdf.pages, 1):
            if any(char["x0"] < 71 or char["x1"] > 541 for char in page.chars if char["text"].strip()):
                yield number, "outside the margins"
            body = page.crop((0, 62, 612, 726)).filter(lambda item: item.get("upright", True))
            lines = body.extract_text_lines()
            last = lines[-1]
            if number < len(pdf.pages) and last["bottom"] < 280:
                yield number, "nearly empty"
            if last["chars"][0]["size"] > 11.5 or last["text"].startswith("Table "):
                yield number, "stranded heading"
            if re.search(r"\d\n(m|ft|kW|MHz|µW/cm²)[ ,.)]|W/\n", body.extract_text()):
                yield number, "number parted from its unit"
            calls = [char["text"] for char in body.chars if round(char["size"], 1) == 7.5]
            notes = [
                line["text"][0]
                for line in lines
                if re.match(r"\d\. ", line["text"]) and line["chars"][0]["size"] < 9
            ]
            if calls != notes:
                yield number, "footnote parted from its call"


@pytest.mark.parametrize("look", ["classic", "modern"])
@pytest.mark.parametrize(
    "name", ["fm-auxiliary", "shared-tower-lptv", "ku-band-uplink", "crowded-hilltop", "am-with-translator"]
)
def test_typesetting(sample_pdf, name, look):
    assert list(faults_of_layout(sample_pdf(name, look))) == []


def test_25_stations_and_long_names(tmp_path):
    names = ["W" * 70, *(f"Station number {number} with a long descriptive name" for number in range(24))]
    sources = [
        source("tv" if at % 2 else "fm", name=name, height=f"{150 + at} m") for at, name in enumerate(names)
    ]
    site = write_site(
        tmp_path / "a.yaml",
        *sources,
        exhibit={"applicant": LONG_NAME, "form": "narrative", "include": "tower"},
    )
    path = exhibit_gen.build(site, tmp_path)
    assert list(faults_of_layout(path)) == []
    continued = [text for text in page_texts(path) if re.search(r"descriptive name \d+\.\d\d ", text)]
    assert all("Limit (µW/cm²)" in text for text in continued)
    assert continued


def test_an_exemption_takes_at_most_two_pages(sample_pdf):
    assert len(page_texts(sample_pdf("lpfm-exempt"))) <= 2


def test_an_undated_site_takes_the_day_of_the_build():
    found = study(source("stated"), exhibit={"date": None})
    pdf, _ = render(found, theme_for(found.site, None, ""), dt.date(2031, 2, 3))
    assert "February 3, 2031" in page_texts(pdf)[0]
