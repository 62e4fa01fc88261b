"""Site files."""

import os
from pathlib import Path

from exhibit_gen.errors import bad_input
from exhibit_gen.model.site import Site
from exhibit_gen.readers.access import shown
from exhibit_gen.readers.documents import read_document, validate
from exhibit_gen.readers.named_files import NamedFiles
from exhibit_gen.readers.suffixes import is_sheet
from exhibit_gen.readers.tree import Document


def site_from(document: Document) -> Site:
    return validate(Site, document, NamedFiles(document.origin.folder)).read_from(document.origin)


def load_site(path: str | os.PathLike[str]) -> Site:
    """Read and validate one site. Raises InputError with every fault that was found."""
    path = Path(path)
    if not is_sheet(path):
        return site_from(read_document(path))
    from exhibit_gen.readers.sheet import read_sheet

    first, *others = read_sheet(path).values()
    if others:
        raise bad_input(f"holds {len(others) + 1} sites; use build_batch for a sheet of several", shown(path))
    return site_from(first)
