"""The typefaces of pages and plots. All come from files, so that a PDF is the same on every machine."""

import io
import logging
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from exhibit_gen.errors import SetupError, bad_input
from exhibit_gen.model.firm import Firm, Typeface
from exhibit_gen.paths import TEMPLATES
from exhibit_gen.readers.access import read_bytes, shown

# Regular, bold, italic and bold italic, as CSS weight and style.
_CUTS = (("normal", "normal"), ("bold", "normal"), ("normal", "italic"), ("bold", "italic"))


class Face(NamedTuple):
    family: str
    weight: str
    style: str
    content: bytes


class Fonts(NamedTuple):
    faces: tuple[Face, ...]
    # A file with the regular face's widths, or wider ones, for laying out plots.
    metrics_file: str

    @property
    def are_the_firms(self) -> bool:
        return self.faces[0].family == "exhibit-firm"

    @property
    def families(self) -> str:
        return ", ".join(dict.fromkeys(face.family for face in self.faces))


def _matplotlib_font(name: str) -> Path:
    spec = find_spec("matplotlib")
    if spec is None or spec.origin is None:
        raise SetupError("matplotlib is missing; install exhibit-gen again")
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{name}.ttf"


def _built_in(name: str) -> list[Path]:
    if name == "serif":
        return [_matplotlib_font(f"STIXGeneral{cut}") for cut in ("", "Bol", "Italic", "BolIta")]
    return [
        TEMPLATES / "fonts" / f"SourceSans3-{cut}.ttf" for cut in ("Regular", "Semibold", "It", "SemiboldIt")
    ]


def checked_font(content: bytes, file: str) -> bytes:
    from fontTools.ttLib import TTFont

    logging.getLogger("fontTools").setLevel(logging.CRITICAL)
    try:
        font = TTFont(io.BytesIO(content))
        # Reading every table's bytes finds a file that was cut short.
        for tag in font.reader.tables:
            font.reader[tag]
        if font.getBestCmap() and font["hmtx"] and ("glyf" in font or "CFF " in font or "CFF2" in font):
            return content
    except Exception:  # fontTools raises whatever its parsers hit
        pass
    raise bad_input("is not a usable font; copy the .ttf, .otf or .woff file again", file)


def fonts_for(firm: Firm) -> Fonts:
    base = (
        firm.typeface if firm.typeface in ("serif", "sans") else "serif" if firm.look == "classic" else "sans"
    )
    files = _built_in(str(base))
    fallback = _matplotlib_font("DejaVuSans")
    faces = [Face(f"exhibit-{base}", *cut, path.read_bytes()) for cut, path in zip(_CUTS, files, strict=True)]
    faces.append(Face("exhibit-fallback", *_CUTS[0], fallback.read_bytes()))
    if not isinstance(own := firm.typeface, Typeface):
        return Fonts(tuple(faces), str(files[0]))
    own_faces = [
        Face("exhibit-firm", *cut, checked_font(read_bytes(path), shown(path)))
        for cut, path in zip(_CUTS, (own.regular, own.bold, own.italic, own.bold_italic), strict=True)
        if path
    ]
    return Fonts((*own_faces, *faces), str(fallback))
