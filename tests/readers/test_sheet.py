import datetime as dt

import pytest
from openpyxl import Workbook

from exhibit_gen import InputError
from exhibit_gen.readers.sheet import read_sheet
from exhibit_gen.readers.site_file import site_from

CSV = """\
Site,Applicant,Kind,Name,Channel,ERP H (kW),Height (ft)
Hill,Peña LLC,fm,WAAA,250,6.5,200
Vale,Vale Co,tv,WBBB,31,15,100 m
Hill,,fm,WCCC,260,250 W,150
"""
EXPECTED = {"Hill": [("WAAA", 6500, 60.96), ("WCCC", 250, 45.72)], "Vale": [("WBBB", 15_000, 100)]}


def read(path):
    sites = {name: site_from(document) for name, document in read_sheet(path).items()}
    return {name: [(s.name, s.erp_h_w, s.height_m) for s in site.sources] for name, site in sites.items()}


def problems(path):
    with pytest.raises(InputError) as caught:
        read(path)
    return str(caught.value)


@pytest.mark.parametrize(
    "content",
    [
        CSV.encode(),
        ("Renewals 2027,,\n\n" + CSV.replace("\nVale", "\n,,,,,,\n\nVale") + "\nPrepared in May\n").encode(
            "utf-8-sig"
        ),
        CSV.replace(",", ";").replace("6.5", "6,5").encode("cp1252"),
        CSV.replace(",", "\t").encode("utf-16"),
        ("sep=;\n" + CSV.replace(",", ";")).encode(),
        CSV.replace(" (kW),Height (ft)\n", ",Height,Remarks\n,,,,,kW,ft\n").encode(),
    ],
)
def test_excels_dialects(tmp_path, content):
    (path := tmp_path / "sites.csv").write_bytes(content)
    assert read(path) == EXPECTED


def workbook(path, *rows):
    book = Workbook()
    book.active.title = "Group"
    for row in (
        ["Renewals"],
        [],
        ["Site", "Applicant", "Date", "Kind", "Name", "Channel", "ERP H (kW)", "Height (m)"],
        *rows,
    ):
        book.active.append(row)
    book.active.merge_cells("A4:A5")
    book.save(path)
    return path


def test_workbook_with_merged_site_cells_and_a_date(tmp_path):
    rows = (
        ["Hill", "X", dt.date(2026, 3, 4), "fm", "A", 250, 6.5, 60],
        [None, None, None, "fm", "B", 260, 1, 50],
    )
    path = workbook(tmp_path / "sites.xlsx", *rows)
    assert read(path) == {"Hill": [("A", 6500, 60), ("B", 1000, 50)]}
    assert site_from(read_sheet(path)["Hill"]).exhibit.date == dt.date(2026, 3, 4)


def test_errors_name_sheet_row_and_column(tmp_path):
    path = workbook(tmp_path / "sites.xlsx", ["Hill", "X", None, "fm", "A", 250, "lots", 60])
    assert problems(path).startswith(
        'sites.xlsx: sheet "Group", row 4, column G (ERP H (kW)): "lots" is not a number'
    )
    assert "never calculated" in problems(workbook(path, ["Hill", "X", None, "fm", "A", 250, "=2*3", 60]))
    path.write_bytes(path.read_bytes()[:300])
    assert "not a readable workbook" in problems(path)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Hill,,", "Hill,Other Co,", 'disagrees with "Peña LLC" in row 2'),
        ("Hill,,", ",,", "row 4, column A: is empty"),
        ("Height (ft)", "Hieght (ft)", 'did you mean "height"'),
        ("Height (ft)", "Height (m HAAT)", "average terrain"),
        ("Height (ft)", "Height (ft),# of Panels", "is not a known column"),
        ("6.5", "6,5", "no head"),
    ],
)
def test_faults_in_a_sheet(tmp_path, old, new, message):
    (path := tmp_path / "sites.csv").write_text(CSV.replace(old, new), "utf-8")
    assert message in problems(path)


@pytest.mark.parametrize(
    ("head", "cell", "bays", "note"),
    [
        *((head, "4", 4, "") for head in ("# of Bays", "# Bays", "No. of bays", "Number of Elements")),
        *((head, "Unpaid", 1, "") for head in ("Notes", "# Note", "# Bays last year", "#")),
        ("Note", "Side-mounted.", 1, "Side-mounted."),
    ],
)
def test_counts_are_read_and_private_columns_are_not(tmp_path, head, cell, bays, note):
    (path := tmp_path / "sites.csv").write_text(
        f"Site,Licensee,Service,Name,Freq (MHz),ERP H,Height,{head}\nHill,X,LPFM,A,94.9,100 W,30 m,{cell}\n"
    )
    (station,) = site_from(read_sheet(path)["Hill"]).sources
    assert (station.kind, station.frequency_mhz, station.bays, station.note) == ("fm", 94.9, bays, note)


def test_too_many_rows(tmp_path):
    (path := tmp_path / "sites.csv").write_text(CSV + "a,b\n" * 20_000, "utf-8")
    assert "20,000 rows" in problems(path)
