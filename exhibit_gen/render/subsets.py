"""Cuts embedded fonts down with our own HarfBuzz.

WeasyPrint would use the system's if there is one, and else fontTools, which is ten times slower and gives
other bytes.
"""

from collections.abc import Iterable
from typing import Any

import uharfbuzz as hb

# The text is already shaped, so a PDF has no use for these.
_UNUSED_TABLES = (b"BASE", b"DSIG", b"GDEF", b"GPOS", b"GSUB", b"JSTF", b"LTSH", b"PCLT", b"SVG ")


def subset(content: bytes, index: int, glyphs: Iterable[int]) -> bytes:
    """The glyphs keep their numbers, which the pages already use."""
    wanted = hb.SubsetInput()
    wanted.glyph_set.update(set(glyphs))
    wanted.drop_table_tag_set.update({int.from_bytes(tag) for tag in _UNUSED_TABLES})
    wanted.flags = hb.SubsetFlags.RETAIN_GIDS | hb.SubsetFlags.DESUBROUTINIZE | hb.SubsetFlags.NO_HINTING
    return bytes(hb.subset(hb.Face(content, index), wanted).blob.data)


class SubsettedFonts(dict[str, Any]):
    """Takes the place of a document's `fonts`, which WeasyPrint fills as it paints."""

    def __setitem__(self, key: str, font: Any) -> None:
        usual = font.subset

        def cut(glyphs: Iterable[int], hinting: bool) -> None:
            try:
                font.file_content = subset(font.file_content, font.index, glyphs)
            except RuntimeError:
                usual(glyphs, hinting)

        font.subset = cut
        super().__setitem__(key, font)
