"""A short cut for the tabulations, whose 500 cells each would be most of WeasyPrint's work.

Before layout, a run of rows that differ only in their digits is folded into its first row, which is made
as tall as the run. Before the PDF is written, the folded rows are set under it, in its font and columns,
with the same table tags. A test holds the result equal to the ordinary layout. It is used only where the
tabulations have the built-in styles and fonts, since a theme could style the rows apart.
"""

import re
from collections.abc import Iterator
from typing import Any

Runs = list[list[list[str]]]
_TABULATION = re.compile(r'(<table class="tabulation[^>]*>.*?<tbody>\n)(.*?)(</tbody>)', re.S)
_NUMBER = re.compile(r"(?<=>)[\d.,]+(?=</td>)")
_PLAIN_ROW = re.compile(r'<tr>(<td( class="second")?>[\d.,]+</td>)+</tr>')
_MARK = "data-folded"
# Elements and classes that are neither in a tabulation's body nor around it.
_ELSEWHERE = re.compile(
    r"((h1|h2|p|figure|figcaption|caption)(\.[\w-]+)*"
    r"|\.(letterhead|logo|firm-name|tagline|address|caption|label|finding|footnote|running-header|running-footer"
    r"|cover|cover-title|certification|signature|seal))(::?(before|after))?"
)


def spares_tabulations(css: str) -> bool:
    """Whether a theme's stylesheet certainly leaves their rows alone."""
    import tinycss2

    def is_elsewhere(rule: Any) -> bool:
        if rule.type != "qualified-rule":
            return bool(rule.type == "at-rule" and rule.lower_at_keyword == "page")
        subjects = [
            re.split(r"[\s>+~]+", part.strip())[-1] for part in tinycss2.serialize(rule.prelude).split(",")
        ]
        has_nested_rules = any(token.type == "{} block" for token in rule.content)
        return not has_nested_rules and all(map(_ELSEWHERE.fullmatch, subjects))

    return all(map(is_elsewhere, tinycss2.parse_stylesheet(css, skip_comments=True, skip_whitespace=True)))


def fold(html: str) -> tuple[str, Runs]:
    """The HTML without the folded rows, and the cells of each run of them."""
    runs: Runs = []
    # Only glyphs that WeasyPrint has set are in the embedded font.
    glyphs: set[str] = set()

    def fold_table(table: re.Match[str]) -> str:
        kept: list[tuple[str, list[list[str]]]] = []
        shape = ""
        for row in table[2].splitlines():
            cells = _NUMBER.findall(row)
            is_plain = bool(_PLAIN_ROW.fullmatch(row))
            if is_plain and _NUMBER.sub("", row) == shape and glyphs.issuperset("".join(cells)):
                kept[-1][1].append(cells)
                continue
            kept.append((row, []))
            shape = _NUMBER.sub("", row)
            glyphs.update("".join(cells) * is_plain)
        rows = []
        for row, run in kept:
            rows.append(
                row.replace("<tr>", f'<tr {_MARK}="{len(runs)}" style="height: {len(run) + 1}lh">')
                if run
                else row
            )
            runs.extend([run] if run else [])
        return table[1] + "".join(rows) + table[3]

    return _TABULATION.sub(fold_table, html), runs


def _marked_rows(document: Any) -> Iterator[tuple[int, Any, Any]]:
    """Page index, table and row of each row that stands for a run."""
    from weasyprint.formatting_structure.boxes import BlockBox, TableBox

    def tables(box: Any) -> Iterator[Any]:
        for child in box.children:
            if isinstance(child, TableBox):
                yield child
            elif isinstance(child, BlockBox):
                yield from tables(child)

    for index, page in enumerate(document.pages):
        for table in tables(page._page_box):
            for group in table.children:
                yield from ((index, table, row) for row in group.children if row.element.get(_MARK))


def fits(document: Any, runs: Runs) -> bool:
    """Whether each tabulation stayed on one page. A run cannot break as its rows could."""
    rows = list(_marked_rows(document))
    is_whole = all(
        len(table.children[-1].children) == len(table.element.find("tbody")) for _, table, _ in rows
    )
    return is_whole and len(rows) == len(runs)


def _number(reference: bytes) -> int:
    return int(reference.split()[0])


class _Page:
    """A page's drawing operators and its map from marked content to tags."""

    def __init__(self, pdf: Any, index: int) -> None:
        self.reference = pdf.page_references[index]
        self.operators = pdf.objects[_number(pdf.objects[_number(self.reference)]["Contents"])].stream
        root = pdf.objects[_number(pdf.catalog["StructTreeRoot"])]
        self.parents = pdf.objects[_number(root["ParentTree"])]["Nums"][2 * index + 1]

    def text_of(self, content_id: int) -> tuple[bytes, int]:
        """The operator that sets the font of some marked text, and the position just after that text."""
        start = self.operators.index({"MCID": content_id})
        end = self.operators.index(b"EMC", start)
        return next(
            operator for operator in self.operators[start + 1 : end] if operator.endswith(b" Tf")
        ), end + 1


def _unfold_row(document: Any, pdf: Any, page: _Page, row: Any, run: list[list[str]]) -> None:
    from exhibit_gen.render.frozen import Frozen

    last_tag = row.children[-1].mark
    set_font, position = page.text_of(pdf.objects[_number(last_tag["K"][0])]["K"][0])
    name, size = set_font.decode().split()[:2]
    font = next(font for font in document.fonts.values() if f"/{font.hash}" == name)
    glyphs = {text: glyph for glyph, text in font.to_unicode.items()}
    texts = [cell.children[0].children[0] for cell in row.children]
    # Each column's link to its head is stored once.
    attributes = [Frozen(cell.mark["A"].data) for cell in row.children]
    for attribute in attributes:
        pdf.add_object(attribute)
    baseline, step = texts[0].position_y + texts[0].baseline, row.children[0].children[0].height
    body = pdf.objects[_number(pdf.objects[_number(last_tag["P"])]["P"])]
    common = b"<</Type /StructElem/Pg " + page.reference
    operators, row_tags = [], []
    for down, cells in enumerate(run, 1):
        pdf.add_object(row_tag := Frozen())
        cell_tags = []
        for cell, text, attribute in zip(cells, texts, attributes, strict=True):
            width = sum(font.widths[glyphs[character]] for character in cell) * float(size) / 1000
            shown = "".join(f"{glyphs[character]:04x}" for character in cell).encode()
            content_id = len(page.parents)
            operators.append(
                b"/Span <</MCID %d>> BDC BT 1 0 0 -1 %.3f %.3f Tm %s [<%s>] TJ ET EMC"
                % (content_id, text.position_x + text.width - width, baseline + down * step, set_font, shown)
            )
            pdf.add_object(
                tag := Frozen(
                    common
                    + b"/S /TD/K [%d]/P %s/A %s>>" % (content_id, row_tag.reference, attribute.reference)
                )
            )
            page.parents.append(tag.reference)
            cell_tags.append(tag.reference)
        row_tag.content = common + b"/S /TR/K [%s]/P %s>>" % (b" ".join(cell_tags), body.reference)
        row_tags.append(row_tag.reference)
    page.operators.insert(position, b"\n".join(operators))
    after = body["K"].index(last_tag["P"]) + 1
    body["K"][after:after] = row_tags


def unfold(document: Any, pdf: Any, runs: Runs) -> None:
    for index, _, row in _marked_rows(document):
        _unfold_row(document, pdf, _Page(pdf, index), row, runs[int(row.element.get(_MARK))])
